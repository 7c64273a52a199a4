#include "records/mix.h"

static const Member of_query[] = {
    {MEMBER_AS(MixQuery, text, "query")},
    {MEMBER(MixQuery, length)},
    {MEMBER(MixQuery, rows)},
    {MEMBER(MixQuery, ms), .positive = true},
};
static const Form query_form = RECORD_FORM(MixQuery, of_query);
static const Form queries_form = LIST_FORM(query_form);

static bool is_ok(const void *mix) {
    return ((const Mix *)mix)->status == STATUS_OK;
}

static bool has_total(const void *record) {
    const Mix *mix = record;
    return is_ok(mix) || (mix->status == STATUS_TIMEOUT && mix->each.count);
}

static const Member of_mix[] = {
    {MEMBER_AS(Mix, template_name, "template")},
    {MEMBER(Mix, family)},
    {MEMBER_OF(Mix, status, status_form)},
    {MEMBER(Mix, reason), .optional = true},
    {MEMBER(Mix, queries), .positive = true},
    {MEMBER(Mix, rows)},
    {MEMBER_OF(Mix, each, queries_form), .optional = true},
    {MEMBER(Mix, total_ms), has_total, .positive = true},
    {MEMBER(Mix, geomean_ms), is_ok, .positive = true},
    {MEMBER(Mix, ci_low_ms), is_ok, .positive = true},
    {MEMBER(Mix, ci_high_ms), is_ok, .positive = true},
    {MEMBER_OF(Mix, passes_ms, samples_form), is_ok},
    {MEMBER(Mix, disturbed), is_ok},
};
const Form mix_form = RECORD_FORM(Mix, of_mix);
