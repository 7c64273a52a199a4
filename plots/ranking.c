#include "plots/ranking.h"

#include "base/units.h"

#include <math.h>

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

static Strings empty_families(const Measured *measured) {
    Strings families = ranking_families(measured), empty = {0};
    for (size_t i = 0; i < families.count; i++)
        if (is_empty(measured, families.items[i]))
            strings_add(&empty, "%s", families.items[i]);
    strings_free(&families);
    return empty;
}

static Ids counted_queries(const Measured *measured, const char *family) {
    Strings left_out = family ? (Strings){0} : empty_families(measured);
    Ids queries = {0};
    for (uint32_t i = 0; i < measured->queries.count; i++)
        if (is_in(&measured->queries.items[i], family) &&
            !strings_contain(&left_out, measured->queries.items[i].family))
            ARRAY_PUSH(queries, i);
    strings_free(&left_out);
    return queries;
}

static Score score(const Run *run, const Load *load, const Ids *queries) {
    Score own = {0};
    double logarithms = 0;
    const size_t count = queries->count;
    for (size_t i = 0; i < count; i++) {
        const Cell *cell = &load->cells[queries->items[i]];
        logarithms += log(cell->status == STATUS_OK ? cell->time.median_ms : run_timeout_ms(run));
        own.timed_out += cell->status == STATUS_TIMEOUT;
        own.failed += cell->status != STATUS_OK;
    }
    own.ratio = count && load->status == STATUS_OK && (own.failed < count || own.timed_out)
                    ? exp(logarithms / (double)count)
                    : 0;
    return own;
}

Ranking ranking_of(const Run *run, const Measured *measured, const char *family) {
    Ids queries = counted_queries(measured, family);
    Ranking ranking = {.scores = NEW(Score, measured->loads.count),
                       .queries = queries.count,
                       .empty = is_empty(measured, family)};
    Score best = {0};
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        const Score own = ranking.scores[i] = score(run, load, &queries);
        if (!ranking.empty && load->ranked && own.ratio > 0 &&
            own.ratio < run_timeout_ms(run) * 0.999 &&
            (!ranking.winner || own.failed < best.failed ||
             (own.failed == best.failed && own.ratio < best.ratio))) {
            ranking.winner = load;
            best = own;
        }
    }
    for (size_t i = 0; i < measured->loads.count; i++)
        ranking.scores[i].ratio = ranking.winner ? ranking.scores[i].ratio / best.ratio : 0;
    free(queries.items);
    return ranking;
}

static void add_score(Grid *grid, Score own, bool empty) {
    const size_t broken = own.failed - own.timed_out;
    if (broken) /* a ratio would look like a measurement */
        grid_add(grid, "%zu failed", broken);
    else if (own.ratio > 0)
        grid_add(grid, "%s%s", own.timed_out ? ">" : "", units_ratio(own.ratio).text);
    else
        grid_add(grid, own.timed_out ? "timeout" : empty ? "empty" : "-");
}

Grid ranking_grid(const Run *run, const Measured *measured) {
    Strings families = ranking_families(measured);
    Grid grid = {.columns = 3 + families.count};
    grid_header(&grid, "backend|load|size");
    Ranking *rankings = NEW(Ranking, families.count);
    for (size_t i = 0; i < families.count; i++) {
        grid_add(&grid, "%s", families.items[i]);
        rankings[i] = ranking_of(run, measured, families.items[i]);
    }
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        const bool loaded = load->status == STATUS_OK;
        grid_add(&grid, "%s%s", load->backend, load->ranked ? "" : " (unranked)");
        grid_add(&grid, "%s",
                 loaded ? units_seconds(load_seconds(load)).text : status_name(load->status));
        grid_add(&grid, "%s", load->bytes > 0 ? units_bytes(load->bytes).text : "-");
        for (size_t j = 0; j < families.count; j++)
            add_score(&grid, loaded ? rankings[j].scores[i] : (Score){0},
                      loaded && rankings[j].empty);
    }
    for (size_t i = 0; i < families.count; i++)
        free(rankings[i].scores);
    free(rankings);
    strings_free(&families);
    return grid;
}

static void add_throughput(Grid *grid, const char *backend, const Throughput *throughput) {
    const double latencies[] = {throughput->p50_ms, throughput->p95_ms, throughput->p99_ms};
    const bool ok = throughput->status == STATUS_OK;
    grid_add(grid, "%s", backend);
    grid_add(grid, "%zu", (size_t)throughput->clients);
    grid_add(grid, "%s",
             ok ? units_number(throughput->throughput_per_s).text
                : status_name(throughput->status));
    for (size_t i = 0; i < COUNT_OF(latencies); i++)
        grid_add(grid, "%s", ok ? units_seconds(latencies[i] / 1e3).text : "-");
}

Grid ranking_clients_grid(const Measured *measured) {
    Grid grid = {0};
    grid_header(&grid, "backend|clients|queries/s|p50|p95|p99");
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        if (load->throughput.status != STATUS_MISSING)
            add_throughput(&grid, load->backend, &load->throughput);
    }
    return grid;
}

void ranking_add_tally(const Measured *measured, Buffer *out) {
    size_t counts[STATUS_ERROR + 1] = {0};
    for (size_t i = 0; i < measured->loads.count; i++)
        for (size_t j = 0; j < measured->queries.count; j++)
            counts[measured->loads.items[i].cells[j].status]++;
    buffer_printf(out, "Cells: %s ok", units_count(counts[STATUS_OK]).text);
    for (Status status = STATUS_MISSING; status <= STATUS_ERROR; status++)
        if (status != STATUS_OK && (counts[status] || status == STATUS_WRONG))
            buffer_printf(out, ", %s %s", units_count(counts[status]).text, status_name(status));
    buffer_add_text(out, ". Every timed answer was checked against the reference.");
}

static void add_empty_families(const Measured *measured, Buffer *out) {
    Strings families = empty_families(measured);
    for (size_t i = 0; i < families.count; i++) {
        text_make_printable(families.items[i]);
        buffer_printf(out, "The %s queries are " RANKING_EMPTY ".\n", families.items[i]);
    }
    strings_free(&families);
}

void ranking_write_summary(const Run *run, const Measured *measured, Buffer *out) {
    char *title = measured_title(measured);
    text_make_printable(title);
    buffer_printf(out, "\n%s: %s triples, %zu queries\n\n", title,
                  units_count(measured->data.triples).text, measured->queries.count);
    free(title);
    Grid grid = ranking_grid(run, measured), clients = ranking_clients_grid(measured);
    grid_write_plain(&grid, out);
    buffer_add_char(out, '\n');
    if (grid_rows(&clients) > 1) {
        grid_write_plain(&clients, out);
        buffer_add_char(out, '\n');
    }
    if (measured->queries.count) {
        buffer_add_text(out, RANKING_LEGEND "\n");
        add_empty_families(measured, out);
        ranking_add_tally(measured, out);
        buffer_add_char(out, '\n');
    }
    grid_free(&grid);
    grid_free(&clients);
}
