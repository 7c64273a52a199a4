#include "datasets/values/moment.h"

enum { WIDEST_ZONE_MINUTES = 14 * 60, FIRST_YEAR = 1900 };

static bool take(Text *text, char c) {
    const bool found = text->length && *text->data == c;
    *text = text_from(*text, found);
    return found;
}

static size_t count_digits(Text text) {
    size_t count = 0;
    while (count < text.length && char_is_digit(text.data[count]))
        count++;
    return count;
}

static bool take_digits(Text *text, size_t count, int *value) {
    if (count_digits(*text) != count)
        return false;
    *value = 0;
    for (size_t i = 0; i < count; i++)
        *value = *value * 10 + text->data[i] - '0';
    *text = text_from(*text, count);
    return true;
}

static bool take_field(Text *text, char before, int most, int *value) {
    return take(text, before) && take_digits(text, 2, value) && *value <= most;
}

static bool take_date(Text *text, struct tm *date) {
    const int sign = take(text, '-') ? -1 : 1;
    const size_t length = count_digits(*text);
    int year = 0, month = 0, day = 0;
    if (length < 4 || length > 9 || (length > 4 && *text->data == '0') ||
        !take_digits(text, length, &year) || !take_field(text, '-', 12, &month) ||
        !take_field(text, '-', 31, &day))
        return false;
    *date = (struct tm){.tm_year = sign * year - FIRST_YEAR, .tm_mon = month - 1, .tm_mday = day};
    timegm(date);
    return date->tm_mday == day && date->tm_mon == month - 1;
}

static bool take_time(Text *text, Moment *moment) {
    struct tm *time = &moment->local;
    if (!take_field(text, 'T', 24, &time->tm_hour) || !take_field(text, ':', 59, &time->tm_min) ||
        !take_field(text, ':', 59, &time->tm_sec))
        return false;
    if (take(text, '.')) {
        moment->fraction = (Text){text->data, count_digits(*text)};
        if (moment->fraction.length == 0)
            return false;
        *text = text_from(*text, moment->fraction.length);
    }
    while (moment->fraction.length && moment->fraction.data[moment->fraction.length - 1] == '0')
        moment->fraction.length--;
    return time->tm_hour < 24 || !(time->tm_min || time->tm_sec || moment->fraction.length);
}

static bool read_zone(Text text, Moment *moment) {
    moment->zone = text;
    if (text.length == 0 || text_is(text, "Z"))
        return true;
    const bool is_west = *text.data == '-';
    int hours = 0, minutes = 0;
    if (!take_field(&text, is_west ? '-' : '+', 14, &hours) ||
        !take_field(&text, ':', 59, &minutes))
        return false;
    moment->zone_minutes = (is_west ? -1 : 1) * (hours * 60 + minutes);
    return text.length == 0 && abs(moment->zone_minutes) <= WIDEST_ZONE_MINUTES;
}

bool moment_parse(Text text, bool has_time, Moment *moment) {
    *moment = (Moment){.has_time = has_time, .fraction = text_of("")};
    if (!take_date(&text, &moment->local) || (has_time && !take_time(&text, moment)) ||
        !read_zone(text, moment))
        return false;
    moment->seconds = timegm(&moment->local) - (int64_t)moment->zone_minutes * 60;
    return true;
}

bool moment_of(Text term, Moment *moment) {
    const Text type = term_xsd_type(term);
    return (text_is(type, "dateTime") || text_is(type, "date")) &&
           moment_parse(term_text(term), text_is(type, "dateTime"), moment);
}

static int compare_shifted(const Moment *a, int64_t shift, const Moment *b) {
    return a->seconds + shift != b->seconds ? ORDER(a->seconds + shift, b->seconds)
                                            : text_compare(a->fraction, b->fraction);
}

bool moment_compare(const Moment *a, const Moment *b, int *order) {
    const int64_t doubt = !a->zone.length == !b->zone.length ? 0 : WIDEST_ZONE_MINUTES * 60;
    *order = compare_shifted(a, 0, b);
    return compare_shifted(a, -doubt, b) == compare_shifted(a, doubt, b);
}
