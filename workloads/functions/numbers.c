#include "workloads/functions/numbers.h"

#include "datasets/values/compare.h"
#include "datasets/values/moment.h"
#include "datasets/values/number.h"

typedef enum { YEAR, MONTH, DAY, HOURS, MINUTES, SECONDS, TIMEZONE, ZONE_TEXT } MomentField;

static bool calculate(const Call *call, Buffer *out) {
    Number a, b;
    if (!number_of(call->arguments[0], &a))
        return false;
    if (call->count > 1)
        return number_of(call->arguments[1], &b) &&
               number_add_result(out, a, (char)call->variant, b);
    number_add_rounded(out, a, call->variant == '-' ? TO_NEGATIVE : TO_SAME);
    return true;
}

static bool round_off(const Call *call, Buffer *out) {
    Number number;
    if (!number_of(call->arguments[0], &number))
        return false;
    number_add_rounded(out, number, (Rounding)call->variant);
    return true;
}

static bool draw(const Call *call, Buffer *out) {
    number_add_real(out, (double)(function_random(call->state) >> 11) * 0x1p-53, NUMBER_DOUBLE);
    return true;
}

static bool now(const Call *call, Buffer *out) {
    if (!call->state->now)
        call->state->now = time(NULL);
    char text[32];
    strftime(text, sizeof text, "%FT%TZ", gmtime_r(&(time_t){call->state->now}, &(struct tm){0}));
    term_add_literal(out, text_of(text), (Text){0}, text_of(NS_XSD "dateTime"));
    return true;
}

static void add_duration(Buffer *out, int minutes) {
    buffer_printf(out, "\"%sPT%s", minutes < 0 ? "-" : "", minutes ? "" : "0S");
    if (minutes / 60)
        buffer_printf(out, "%dH", abs(minutes) / 60);
    if (minutes % 60)
        buffer_printf(out, "%dM", abs(minutes) % 60);
    buffer_add_text(out, TERM_ANNOTATION_MARK XSD("dayTimeDuration"));
}

static bool field_of(const Call *call, Buffer *out) {
    const MomentField field = (MomentField)call->variant;
    Moment moment;
    if (!moment_of(call->arguments[0], &moment))
        return false;
    const struct tm *local = &moment.local;
    const int whole[] = {local->tm_year + 1900, local->tm_mon + 1, local->tm_mday, local->tm_hour,
                         local->tm_min};
    const Text fraction = moment.fraction.length ? moment.fraction : text_of("0");
    if (field < SECONDS)
        number_add_integer(out, whole[field]);
    else if (field == SECONDS)
        buffer_printf(out, "\"%d.%.*s" TERM_ANNOTATION_MARK XSD("decimal"), local->tm_sec,
                      (int)fraction.length, fraction.data);
    else if (field == TIMEZONE)
        add_duration(out, moment.zone_minutes);
    else
        term_add_literal(out, moment.zone, (Text){0}, (Text){0});
    return field == TIMEZONE ? moment.zone.length > 0
                             : moment.has_time || field <= DAY || field == ZONE_TEXT;
}

static bool cast_to_number(const Call *call, Buffer *out) {
    const Text term = call->arguments[0];
    const NumberKind kind = (NumberKind)call->variant;
    Number number;
    bool boolean = false;
    return (function_takes_string(term) ? number_parse(text_trim(term_text(term)), kind, &number)
            : term_boolean(term, &boolean)
                ? number_parse(text_of(boolean ? "1" : "0"), kind, &number)
                : number_of(term, &number)) &&
           number_add_as(out, number, kind);
}

static bool cast_to_boolean(const Call *call, Buffer *out) {
    const Text term = call->arguments[0], text = text_trim(term_text(term));
    const TermFamily family = term_family(term);
    bool truth = text_is(text, "true") || text_is(text, "1");
    return (family == FAMILY_STRING ? truth || text_is(text, "false") || text_is(text, "0")
                                    : (family == FAMILY_NUMBER || family == FAMILY_BOOLEAN) &&
                                          term_truth(term, &truth)) &&
           function_answer(out, truth);
}

static bool cast_to_string(const Call *call, Buffer *out) {
    const Text term = call->arguments[0];
    Number number;
    bool boolean = false;
    if (number_of(term, &number))
        number_add_string(out, number);
    else if (term_boolean(term, &boolean))
        buffer_add_text(out, boolean ? "\"true" : "\"false");
    else if (term_is_iri(term.data))
        term_add_literal(out, term_iri(term), (Text){0}, (Text){0});
    else
        buffer_add(out, term.data, term_plain(term).length);
    return !term_is_blank(term.data);
}

/* The variant has a time. */
static bool cast_to_moment(const Call *call, Buffer *out) {
    const Text term = call->arguments[0], text = text_trim(term_text(term));
    Moment moment;
    if (!(function_takes_string(term) ? moment_parse(text, call->variant, &moment)
                                      : moment_of(term, &moment)))
        return false;
    const char *time = moment.has_time ? strchr(text.data, 'T') : moment.zone.data;
    buffer_printf(out, "\"%.*s", (int)((call->variant ? moment.zone.data : time) - text.data),
                  text.data);
    buffer_printf(out, "%s%.*s" TERM_ANNOTATION_MARK XSD("%s"),
                  call->variant && !moment.has_time ? "T00:00:00" : "", (int)moment.zone.length,
                  moment.zone.data, call->variant ? "dateTime" : "date");
    return true;
}

const Function number_functions[] = {
    {"+", 1, 2, calculate, '+', false},
    {"-", 1, 2, calculate, '-', false},
    {"*", 2, 2, calculate, '*', false},
    {"/", 2, 2, calculate, '/', false},
    {"ABS", 1, 1, round_off, TO_ABSOLUTE, false},
    {"CEIL", 1, 1, round_off, TO_CEILING, false},
    {"FLOOR", 1, 1, round_off, TO_FLOOR, false},
    {"ROUND", 1, 1, round_off, TO_NEAREST, false},
    {"RAND", 0, 0, draw, 0, true},
    {"NOW", 0, 0, now, 0, true},
    {"YEAR", 1, 1, field_of, YEAR, false},
    {"MONTH", 1, 1, field_of, MONTH, false},
    {"DAY", 1, 1, field_of, DAY, false},
    {"HOURS", 1, 1, field_of, HOURS, false},
    {"MINUTES", 1, 1, field_of, MINUTES, false},
    {"SECONDS", 1, 1, field_of, SECONDS, false},
    {"TIMEZONE", 1, 1, field_of, TIMEZONE, false},
    {"TZ", 1, 1, field_of, ZONE_TEXT, false},
    {XSD("integer"), 1, 1, cast_to_number, NUMBER_INTEGER, false},
    {XSD("decimal"), 1, 1, cast_to_number, NUMBER_DECIMAL, false},
    {XSD("float"), 1, 1, cast_to_number, NUMBER_FLOAT, false},
    {XSD("double"), 1, 1, cast_to_number, NUMBER_DOUBLE, false},
    {XSD("boolean"), 1, 1, cast_to_boolean, 0, false},
    {XSD("string"), 1, 1, cast_to_string, 0, false},
    {XSD("dateTime"), 1, 1, cast_to_moment, true, false},
    {XSD("date"), 1, 1, cast_to_moment, false, false},
    {0},
};
