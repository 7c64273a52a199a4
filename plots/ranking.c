#include "plots/ranking.h"

Strings ranking_families(const Measured *measured) {
    Strings families = {0};
    for (size_t i = 0; i < measured->queries.count; i++) {
        const char *family = measured->queries.items[i].family;
        if (*family && !strings_contain(&families, family))
            strings_add(&families, "%s", family);
    }
    return families;
}

double ranking_best_time(const Measured *measured, size_t query) {
    double best = 0;
    for (const Load *load = measured->loads.items;
         load < measured->loads.items + measured->loads.count; load++)
        if (load->ranked && load->cells[query].status == STATUS_OK &&
            (best == 0 || load->cells[query].time.median_ms < best))
            best = load->cells[query].time.median_ms;
    return best;
}

static bool was_answered(const Measured *measured, size_t query) {
    for (size_t i = 0; i < measured->loads.count; i++)
        if (measured->loads.items[i].cells[query].status == STATUS_OK)
            return true;
    return false;
}

static bool is_in(const QueryInfo *query, const char *family) {
    return *query->family && (!family || text_equal(family, query->family));
}

static bool is_empty(const Measured *measured, const char *family) {
    bool answered = false;
    for (size_t i = 0; i < measured->queries.count; i++) {
        if (!is_in(&measured->queries.items[i], family))
            continue;
        if (measured->queries.items[i].rows)
            return false;
        answered |= was_answered(measured, i);
    }
    return answered;
}

Strings ranking_empty_families(const Measured *measured) {
    Strings families = ranking_families(measured), empty = {0};
    for (size_t i = 0; i < families.count; i++)
        if (is_empty(measured, families.items[i]))
            strings_add(&empty, "%s", families.items[i]);
    strings_free(&families);
    return empty;
}

Way ranking_headline(const Measured *measured) {
    for (size_t i = 0; i < measured->loads.count; i++)
        if (measured->loads.items[i].mixes.count)
            return BY_MIX;
    return BY_CELLS;
}

const char *ranking_cells_name(const Run *run) {
    return run->conditions.method.cold ? "Cold" : "Hot";
}

/* What one ranking counts. */
typedef struct {
    Ids cells;
    Mixes mixes;
    size_t mixed_queries;
} Field;

static Field field_of(const Measured *measured, const char *family) {
    Strings left_out = family ? (Strings){0} : ranking_empty_families(measured);
    Field field = {{0}, {0}, 0};
    for (uint32_t i = 0; i < measured->queries.count; i++)
        if (is_in(&measured->queries.items[i], family) &&
            !strings_contain(&left_out, measured->queries.items[i].family))
            ARRAY_PUSH(field.cells, i);
    Mixes all = measured_mixes(measured);
    for (size_t i = 0; i < all.count; i++) {
        const Mix *mix = &all.items[i];
        if (family ? !text_equal(family, mix->family) : strings_contain(&left_out, mix->family))
            continue;
        ARRAY_PUSH(field.mixes, *mix);
        field.mixed_queries += mix->queries;
    }
    free(all.items);
    strings_free(&left_out);
    return field;
}

static void count_status(Score *own, Status status) {
    own->answered += status == STATUS_OK;
    own->timed_out += status == STATUS_TIMEOUT;
    own->failed += status != STATUS_OK;
}

/* In both scores, `ratio` is still the mean time itself. */
static Score score_cells(const Run *run, const Load *load, const Field *field) {
    Score own = {0};
    Geomean mean = {0};
    for (size_t i = 0; i < field->cells.count; i++) {
        const Cell *cell = &load->cells[field->cells.items[i]];
        geomean_add(&mean, cell->status == STATUS_OK ? cell_time(cell)
                                                     : estimate_exact(run_timeout_ms(run)));
        count_status(&own, cell->status);
    }
    own.ratio = geomean_of(mean);
    return own;
}

static Score score_mixes(const Run *run, const Load *load, const Field *field) {
    const double limit_ms =
        MAX(run->conditions.method.mix_budget_s.value * 1e3, run_timeout_ms(run));
    Score own = {0};
    Geomean mean = {0};
    for (size_t i = 0; i < field->mixes.count; i++) {
        const Mix *mix = load_mix(load, field->mixes.items[i].template_name);
        geomean_add(&mean, mix && mix->total_ms > 0 ? mix_total(mix) : estimate_exact(limit_ms));
        count_status(&own, mix ? mix->status : STATUS_MISSING);
    }
    /* A backend does not win by a mix that missed what it gets wrong. */
    const bool looks_sound = own.answered && own.failed == own.timed_out;
    for (size_t i = 0; looks_sound && i < field->cells.count; i++)
        own.failed += status_is_fault(load->cells[field->cells.items[i]].status);
    own.ratio = geomean_of(mean);
    return own;
}

static bool beats(Score own, Score other) {
    return own.failed < other.failed ||
           (own.failed == other.failed && own.ratio.median < other.ratio.median);
}

static Estimate relative(const Run *run, const Load *load, Score own, Score best) {
    if (load->status != STATUS_OK || !(own.answered || own.timed_out))
        return (Estimate){0};
    const Estimate ratio = estimate_ratio(own.ratio, best.ratio);
    return run_spans_processes(run) && !own.failed && !best.failed ? ratio
                                                                   : estimate_exact(ratio.median);
}

Ranking ranking_of(const Run *run, const Measured *measured, const char *family, Way way) {
    Field field = field_of(measured, family);
    Ranking ranking = {.scores = NEW(Score, measured->loads.count),
                       .queries = way == BY_MIX ? field.mixed_queries : field.cells.count,
                       .empty = is_empty(measured, family)};
    Score best = {0};
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        const Score own = ranking.scores[i] =
            (way == BY_MIX ? score_mixes : score_cells)(run, load, &field);
        if (!ranking.empty && load->ranked && own.answered &&
            (!ranking.winner || beats(own, best))) {
            ranking.winner = load;
            best = own;
        }
    }
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        ranking.scores[i].ratio = !ranking.winner ? (Estimate){0}
                                  : load == ranking.winner
                                      ? estimate_exact(1)
                                      : relative(run, load, ranking.scores[i], best);
    }
    free(field.cells.items);
    free(field.mixes.items);
    return ranking;
}
