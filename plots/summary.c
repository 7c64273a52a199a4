#include "plots/summary.h"

Quantity summary_ratio(Estimate ratio) {
    return units_ratio_within(ratio.median, ratio.low, ratio.high);
}

static void add_score(Grid *grid, Score own, bool empty) {
    const size_t broken = own.failed - own.timed_out;
    if (broken) /* a ratio would look like a measurement */
        grid_add(grid, "%zu failed", broken);
    else if (own.ratio.median > 0)
        grid_add(grid, "%s%s", own.timed_out ? ">" : "", summary_ratio(own.ratio).text);
    else
        grid_add(grid, own.timed_out ? "timeout" : empty ? "empty" : "-");
}

static void add_costs(Grid *grid, const Load *load) {
    const Estimate time = load_time(load);
    if (load->status != STATUS_OK)
        grid_add(grid, "%s", status_name(load->status));
    else if (load->ci_low_s.known)
        grid_add(grid, "%s (%s–%s)", units_seconds(time.median).text, units_seconds(time.low).text,
                 units_seconds(time.high).text);
    else
        grid_add(grid, "%s", units_seconds(time.median).text);
    grid_add(grid, "%s", load->bytes > 0 ? units_bytes(load->bytes).text : "-");
}

Grid summary_grid(const Run *run, const Measured *measured, Way way) {
    const bool has_costs = way == ranking_headline(measured);
    Strings families = ranking_families(measured);
    Grid grid = {.columns = (has_costs ? 3 : 1) + families.count};
    grid_header(&grid, has_costs ? "backend|load|size" : "backend");
    Ranking *rankings = NEW(Ranking, families.count);
    for (size_t i = 0; i < families.count; i++) {
        grid_add(&grid, "%s", families.items[i]);
        rankings[i] = ranking_of(run, measured, families.items[i], way);
    }
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        const bool loaded = load->status == STATUS_OK;
        grid_add(&grid, "%s%s", load->backend, load->ranked ? "" : " (unranked)");
        if (has_costs)
            add_costs(&grid, load);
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

const char *summary_legend(const Run *run) {
    return run_spans_processes(run) ? "Query columns: geometric mean time, relative to the best, "
                                      "with its 95% interval. '>' counts time-outs at their limit."
                                    : "Query columns: geometric mean time, relative to the best. "
                                      "'>' counts time-outs at their limit.";
}

const char *summary_heading(const Run *run, Way way) {
    if (way == BY_MIX)
        return "The mix: many different queries, each planned, prepared and run once.";
    return run->conditions.method.cold
               ? "Cold: one prepared query, after its store was evicted from memory."
               : "Hot: one prepared query, repeated.";
}

static void add_mix(Grid *grid, const Mix *mix) {
    if (mix && mix->total_ms > 0)
        grid_add(grid, "%s%s", mix->status == STATUS_TIMEOUT ? ">" : "",
                 units_seconds(mix->total_ms / 1e3 / (double)mix->queries).text);
    else
        grid_add(grid, "%s", mix ? status_name(mix->status) : "-");
}

Grid summary_mixes_grid(const Measured *measured) {
    Mixes templates = measured_mixes(measured);
    Grid grid = {.columns = 2 + measured->loads.count};
    grid_header(&grid, "template|queries");
    for (size_t j = 0; j < measured->loads.count; j++)
        grid_add(&grid, "%s", measured->loads.items[j].backend);
    for (size_t i = 0; i < templates.count; i++) {
        grid_add(&grid, "%s", templates.items[i].template_name);
        grid_add(&grid, "%s", units_count(templates.items[i].queries).text);
        for (size_t j = 0; j < measured->loads.count; j++)
            add_mix(&grid, load_mix(&measured->loads.items[j], templates.items[i].template_name));
    }
    free(templates.items);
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

Grid summary_clients_grid(const Measured *measured) {
    Grid grid = {0};
    grid_header(&grid, "backend|clients|queries/s|p50|p95|p99");
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        if (load->throughput.status != STATUS_MISSING)
            add_throughput(&grid, load->backend, &load->throughput);
    }
    return grid;
}

static void add_counts(const char *what, const size_t *counts, Buffer *out) {
    buffer_printf(out, "%s: %s ok", what, units_count(counts[STATUS_OK]).text);
    for (Status status = STATUS_MISSING; status <= STATUS_ERROR; status++)
        if (status != STATUS_OK && (counts[status] || status == STATUS_WRONG))
            buffer_printf(out, ", %s %s", units_count(counts[status]).text, status_name(status));
    buffer_add_text(out, ". ");
}

void summary_add_tally(const Measured *measured, Buffer *out) {
    size_t cells[STATUS_ERROR + 1] = {0}, mixes[STATUS_ERROR + 1] = {0};
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        for (size_t j = 0; j < measured->queries.count; j++)
            cells[load->cells[j].status]++;
        for (size_t j = 0; j < load->mixes.count; j++)
            mixes[load->mixes.items[j].status]++;
    }
    if (ranking_headline(measured) == BY_MIX)
        add_counts("Mixes", mixes, out);
    add_counts("Cells", cells, out);
    buffer_add_text(out, cells[STATUS_OK] || mixes[STATUS_OK] || !measured->queries.count
                             ? "Every timed answer was checked against the reference."
                             : "No answer was timed.");
}

static void add_empty_families(const Measured *measured, Buffer *out) {
    Strings families = ranking_empty_families(measured);
    for (size_t i = 0; i < families.count; i++) {
        text_make_printable(families.items[i]);
        buffer_printf(out, "The %s queries are " RANKING_EMPTY ".\n", families.items[i]);
    }
    strings_free(&families);
}

static void write_ranking(const Run *run, const Measured *measured, Way way, Buffer *out) {
    Grid grid = summary_grid(run, measured, way);
    if (run_spans_processes(run) && measured->queries.count)
        buffer_printf(out, "%s\n", summary_heading(run, way));
    grid_write_plain(&grid, out);
    buffer_add_char(out, '\n');
    grid_free(&grid);
}

static void add_failed_load(const Load *load, Buffer *out) {
    char *line =
        text_printf("%s did not load: %s", load->backend, load->reason ? load->reason : "");
    text_make_printable(line);
    buffer_printf(out, "%s\n", line);
    free(line);
}

void summary_write(const Run *run, const Measured *measured, Buffer *out) {
    char *title = measured_title(measured);
    text_make_printable(title);
    buffer_printf(out, "\n%s%s: %s, %s\n\n", title,
                  conditions_as_published(&run->conditions) ? ", with the layouts as published"
                                                            : "",
                  units_of(measured->data.triples, "triple", "triples").text,
                  units_of(measured->queries.count, "query", "queries").text);
    free(title);
    if (ranking_headline(measured) == BY_MIX)
        write_ranking(run, measured, BY_MIX, out);
    write_ranking(run, measured, BY_CELLS, out);
    Grid clients = summary_clients_grid(measured);
    if (grid_rows(&clients) > 1) {
        grid_write_plain(&clients, out);
        buffer_add_char(out, '\n');
    }
    if (measured->queries.count) {
        buffer_printf(out, "%s\n", summary_legend(run));
        add_empty_families(measured, out);
        summary_add_tally(measured, out);
        buffer_add_char(out, '\n');
    }
    for (size_t i = 0; i < measured->loads.count; i++)
        if (status_is_fault(measured->loads.items[i].status) && run_spans_processes(run))
            add_failed_load(&measured->loads.items[i], out);
    for (size_t i = 0; i < run->conditions.invocation.refused.count; i++) {
        char *reason = text_copy(run->conditions.invocation.refused.items[i]);
        text_make_printable(reason);
        buffer_printf(out, "Skipped: %s\n", reason);
        free(reason);
    }
    grid_free(&clients);
}
