#include "plots/papers/claim.h"

#include "base/units.h"

static const Evidence no_evidence = {"-", {VERDICT_UNMEASURED, VERDICT_UNMEASURED}};

static const char *ratio_text(Arena *arena, double mean, double least, double most) {
    return least < most ? arena_printf(arena, "%s (%s to %s)", units_ratio(mean).text,
                                       units_number(least).text, units_number(most).text)
                        : arena_text(arena, units_ratio(mean).text);
}

const char *claim_published_text(Arena *arena, const Claim *claim) {
    const Published published = claim->published;
    if (claim->count)
        return "all";
    if (published.mean > 0)
        return ratio_text(arena, published.mean, published.least, published.most);
    return published.below_one ? "below 1×" : "above 1×";
}

static Evidence weigh_count(Arena *arena, const Claim *claim, Side scheme) {
    size_t all = 0;
    const size_t found = claim->count(scheme, &all);
    const Verdict verdict = found == all ? VERDICT_HOLDS : VERDICT_FAILS;
    return all ? (Evidence){arena_printf(arena, "%zu of %zu", found, all), {verdict, verdict}}
               : no_evidence;
}

Evidence claim_weigh(Arena *arena, const Claim *claim, Side baseline, Side scheme) {
    if (!baseline.run || !scheme.run)
        return no_evidence;
    if (claim->count)
        return weigh_count(arena, claim, scheme);
    const Ratios ratios = claim->measure(claim, baseline, scheme);
    if (ratios.count == 0)
        return no_evidence;
    const char *text = ratio_text(arena, ratios_mean(ratios), ratios.least, ratios.most);
    return (Evidence){ratios.bounded ? arena_printf(arena, "%s, with time-outs", text) : text,
                      rule_judge(ratios_mean(ratios), claim->published)};
}

/* The sides may be of two runs, so a query is known by its text. NULL if it has no time. */
static const Cell *timed_cell(const Measured *measured, const char *backend, const char *query) {
    const Load *load = measured_load(measured, backend);
    for (size_t i = 0; load && i < measured->queries.count; i++)
        if (text_equal(measured->queries.items[i].text, query) && cell_has_time(&load->cells[i]))
            return &load->cells[i];
    return NULL;
}

static void add_times(Ratios *ratios, const Claim *claim, const Measured *top, Side over,
                      const Measured *bottom, Side under) {
    for (size_t i = 0; top->data.triples == bottom->data.triples && i < top->queries.count; i++) {
        const QueryInfo *query = &top->queries.items[i];
        const Cell *a = timed_cell(top, over.backend, query->text),
                   *b = timed_cell(bottom, under.backend, query->text);
        if (!a || !b || (claim->wanted && !claim->wanted(query, claim->context)))
            continue;
        if (!over.by_work)
            ratios_add(ratios, a->time.median_ms / b->time.median_ms);
        else if (a->work.value && b->work.value)
            ratios_add(ratios, (double)a->work.value / (double)b->work.value);
        ratios->bounded |= a->status == STATUS_TIMEOUT || b->status == STATUS_TIMEOUT;
    }
}

void claim_add_times(Ratios *ratios, const Claim *claim, Side baseline, Side scheme, size_t nth) {
    if (nth < MIN(baseline.run->datasets.count, scheme.run->datasets.count))
        add_times(ratios, claim, &baseline.run->datasets.items[nth], baseline,
                  &scheme.run->datasets.items[nth], scheme);
}

Ratios claim_times_at_all_sizes(const Claim *claim, Side baseline, Side scheme) {
    Ratios ratios = {0};
    for (size_t i = 0; i < scheme.run->datasets.count; i++)
        claim_add_times(&ratios, claim, baseline, scheme, i);
    return ratios;
}

Ratios claim_times(const Claim *claim, Side baseline, Side scheme) {
    Ratios ratios = {0};
    add_times(&ratios, claim, side_largest(baseline), baseline, side_largest(scheme), scheme);
    return ratios;
}

Ratios claim_ratio(double over, double under) {
    Ratios ratios = {0};
    if (over > 0 && under > 0)
        ratios_add(&ratios, over / under);
    return ratios;
}

/* One that is missing has neither a size nor a time. */
static const Load *load_of(Side side) {
    static const Load none;
    const Load *load = measured_load(side_largest(side), side.backend);
    return load && !side.by_work ? load : &none;
}

Ratios claim_bytes(const Claim *claim, Side baseline, Side scheme) {
    (void)claim;
    return claim_ratio(load_of(baseline)->bytes, load_of(scheme)->bytes);
}

Ratios claim_table_bytes(const Claim *claim, Side baseline, Side scheme) {
    (void)claim;
    const Load *over = load_of(baseline), *under = load_of(scheme);
    return claim_ratio(over->bytes - load_index_bytes(over),
                       under->bytes - load_index_bytes(under));
}

Ratios claim_load_time(const Claim *claim, Side baseline, Side scheme) {
    (void)claim;
    return claim_ratio(load_seconds(load_of(baseline)), load_seconds(load_of(scheme)));
}

Ratios claim_load_time_before_indexes(const Claim *claim, Side baseline, Side scheme) {
    (void)claim;
    return claim_ratio(load_of(baseline)->load_s, load_of(scheme)->load_s);
}
