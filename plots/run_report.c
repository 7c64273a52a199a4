#include "plots/run_report.h"

#include "base/units.h"
#include "plots/dataset_facts.h"
#include "plots/figures.h"
#include "plots/heat_map.h"
#include "plots/ranking.h"

#include <math.h>

static void add_winner(const Measured *measured, const Ranking *ranking, Buffer *out) {
    const Score *second = NULL, *own = &ranking->scores[ranking->winner - measured->loads.items];
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Score *other = &ranking->scores[i];
        if (other != own && measured->loads.items[i].ranked && other->ratio > 0 &&
            other->failed - other->timed_out <= own->failed &&
            (!second || other->ratio < second->ratio))
            second = other;
    }
    buffer_add_text(out, ranking->winner->backend);
    if (own->failed)
        buffer_printf(out, ", though it failed on %zu", own->failed);
    if (second && second->ratio < 1.1)
        buffer_printf(out, ", about level with %s",
                      measured->loads.items[second - ranking->scores].backend);
    else if (second)
        buffer_printf(out, ", %s as fast as the next, %s", units_ratio(second->ratio).text,
                      measured->loads.items[second - ranking->scores].backend);
}

static void add_cost(const Measured *measured, const Load *winner, Buffer *out) {
    const Load *smallest = winner, *quickest = winner;
    for (const Load *load = measured->loads.items;
         load < measured->loads.items + measured->loads.count; load++)
        if (load->ranked && load->status == STATUS_OK && load->bytes > 0) {
            smallest = load->bytes < smallest->bytes ? load : smallest;
            quickest = load->seconds < quickest->seconds ? load : quickest;
        }
    if (winner->bytes == 0)
        return;
    buffer_printf(out, " It takes %s", units_bytes(winner->bytes).text);
    if (smallest != winner)
        buffer_printf(out, " (%s the smallest, %s)",
                      units_ratio(winner->bytes / smallest->bytes).text, smallest->backend);
    buffer_printf(out, " and loads in %s", units_seconds(winner->seconds).text);
    if (quickest != winner && quickest->seconds > 0)
        buffer_printf(out, " (%s the quickest, %s)",
                      units_ratio(winner->seconds / quickest->seconds).text, quickest->backend);
    buffer_add_char(out, '.');
}

static void add_lead(Gallery *gallery, const Measured *measured, const Ranking *ranking,
                     const char *verdict) {
    const char *tag = "p class=\"lead\"";
    if (ranking->empty)
        gallery_add_text(gallery, tag, "The backends are %s", verdict);
    else if (ranking->queries < measured->queries.count)
        gallery_add_text(gallery, tag, "Best over %zu of the %zu queries: %s", ranking->queries,
                         measured->queries.count, verdict);
    else
        gallery_add_text(gallery, tag, "Best over all %zu queries: %s", ranking->queries, verdict);
}

static void add_winners(Gallery *gallery, const Results *results, const Measured *measured) {
    Strings families = ranking_families(measured);
    Buffer text = {0};
    for (size_t i = 0; i <= families.count; i++) {
        const Ranking ranking = ranking_of(results, measured, i ? families.items[i - 1] : NULL);
        buffer_clear(&text);
        if (ranking.winner)
            add_winner(measured, &ranking, &text);
        buffer_add_text(&text, ranking.winner  ? "."
                               : ranking.empty ? RANKING_EMPTY "."
                                               : "no ranked backend answered.");
        if (i == 0 && ranking.winner)
            add_cost(measured, ranking.winner, &text);
        if (i == 0)
            add_lead(gallery, measured, &ranking, text.data);
        else
            gallery_add_text(gallery, "li", "For %s queries: %s", families.items[i - 1], text.data);
        buffer_add_text(&gallery->html, i == 0 ? "<ul>\n" : "");
        free(ranking.scores);
    }
    buffer_add_text(&gallery->html, "</ul>\n");
    buffer_free(&text);
    strings_free(&families);
}

static void add_answer(Gallery *gallery, const Results *results, const Measured *measured) {
    gallery_add_text(gallery, "h2", "Which scheme suits this data");
    if (!results->complete)
        gallery_add_text(gallery, "p class=\"alert\"", "This run is unfinished.");
    if (results_have_findings(results))
        gallery_add_text(
            gallery, "p class=\"alert\"",
            "Some backends gave wrong answers or errors; the table of queries has the reasons.");
    if (json_number_at(measured->json, "skipped") > 0)
        gallery_add_text(gallery, "p class=\"alert\"",
                         "%.0f bad statements of the data were skipped.",
                         json_number_at(measured->json, "skipped"));
    if (measured->queries.count)
        add_winners(gallery, results, measured);
    Grid summary = ranking_grid(results, measured),
         clients = ranking_clients_grid(results, measured);
    gallery_add_table(gallery, "summary", &summary);
    Buffer tally = {0};
    ranking_add_tally(measured, &tally);
    gallery_add_text(gallery, "p class=\"note\"",
                     RANKING_LEGEND " A backend with fewer failures always ranks first. %s",
                     tally.data);
    buffer_free(&tally);
    if (grid_rows(&clients) > 1)
        gallery_add_table(gallery, "clients", &clients);
    grid_free(&clients);
}

/* A point only where all queries have a time, so that the line compares like with like. */
static void sweep_point_mean_time(Series *series, double x, const Measured *measured,
                                  const Load *load, const void *unused) {
    (void)unused;
    double logarithms = 0;
    for (size_t i = 0; i < measured->queries.count; i++) {
        if (!cell_has_time(&load->cells[i]))
            return;
        logarithms += log(load->cells[i].median);
    }
    if (measured->queries.count)
        series_add_value(series, x, exp(logarithms / (double)measured->queries.count));
}

static void add_sweeps(Gallery *gallery, const Results *results) {
    static const struct {
        const char *name, *title, *y_label;
        SweepPoint point;
    } sweeps[] = {
        {"sweep-queries", "Query time against size", "Geometric mean time (ms)",
         sweep_point_mean_time},
        {"sweep-sizes", "Store size against size", "Size (MB)", sweep_point_size},
        {"sweep-loads", "Load time against size", "Loading and indexing (s)",
         sweep_point_load_time},
    };
    for (size_t i = 0; results->datasets.count > 1 && i < COUNT_OF(sweeps); i++) {
        Chart chart = {.name = sweeps[i].name,
                       .title = sweeps[i].title,
                       .y_label = sweeps[i].y_label,
                       .log_y = i == 0,
                       .caption =
                           "Each subset lies within the next. A time-out counts at its limit."};
        figure_add_sweep(&chart, results, sweeps[i].point, NULL, NULL);
        gallery_add_chart(gallery, &chart);
    }
}

static void add_figures(Gallery *gallery, const Results *results, const Measured *measured) {
    static const char *const families[][2] = {{"hierarchy", "Hierarchy queries"},
                                              {"schema", "Schema queries"},
                                              {"instance", "Instance queries"},
                                              {"navigation", "Navigation queries"},
                                              {"custom", "Your queries"}};
    gallery_add_text(gallery, "h2", "Figures");
    Chart chart = figure_path_lengths(measured, 64);
    gallery_add_chart(gallery, &chart);
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        chart = figure_templates(measured, families[i][0]);
        chart.name = arena_printf(&chart.arena, "%s-queries", families[i][0]);
        figure_title(&chart, families[i][1], measured);
        gallery_add_chart(gallery, &chart);
    }
    chart = figure_sizes(measured);
    gallery_add_chart(gallery, &chart);
    chart = figure_load_times(measured);
    gallery_add_chart(gallery, &chart);
    add_sweeps(gallery, results);
}

static void add_pairs(Buffer *out, json_t *object) {
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        buffer_separate(out, "; ");
        buffer_printf(out, "%s: ", key);
        json_add_plain(out, value);
    }
}

void run_report_add_machine(Gallery *gallery, const Results *results) {
    static const char *const rows[][2] = {{"Program", "program"},
                                          {"Machine", "machine"},
                                          {"Libraries", "libraries"},
                                          {"Method", "method"}};
    Grid grid = {.columns = 2};
    grid_add(&grid, "Started");
    grid_add(&grid, "%s, with seed %.0f", json_text_at(results->document, "started"),
             json_number_at(results->document, "seed"));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Buffer pairs = {0};
        add_pairs(&pairs, json_object_get(results->document, rows[i][1]));
        grid_add(&grid, "%s", rows[i][0]);
        grid_add(&grid, "%s", buffer_text(&pairs));
        buffer_free(&pairs);
    }
    gallery_add_table(gallery, NULL, &grid);
}

static void add_method(Gallery *gallery, const Results *results, const Measured *measured) {
    gallery_add_text(gallery, "h2", "Method and machine");
    gallery_add_text(gallery, "p",
                     "A time runs from binding a prepared query's arguments to holding its last "
                     "row's terms in the client. Every timed "
                     "execution is checked against a reference by row count and digest. After a "
                     "warm-up, samples are taken in rounds across "
                     "the backends, one query at a time, each backend in a process of its own. A "
                     "time is the median of at least six "
                     "samples, with a distribution-free 95%% interval.%s",
                     json_flag_at(json_object_get(results->document, "method"), "cold")
                         ? " Before each sample the store was reopened and, where possible, "
                           "evicted from the page cache."
                         : "");
    run_report_add_machine(gallery, results);
    gallery_add_text(gallery, "h3", "Backends");
    Grid grid = {0};
    grid_header(&grid, "Backend|Settings and choices");
    for (const Load *load = measured->loads.items;
         load < measured->loads.items + measured->loads.count; load++) {
        Buffer pairs = {0};
        buffer_add_text(&pairs, json_text_at(load->json, "reason"));
        add_pairs(&pairs, json_object_get(load->json, "facts"));
        add_pairs(&pairs, json_object_get(load->json, "settings"));
        grid_add(&grid, "%s", load->backend);
        grid_add(&grid, "%s", buffer_text(&pairs));
        buffer_free(&pairs);
    }
    gallery_add_table(gallery, NULL, &grid);
    gallery_add_text(gallery, "h3", "Data");
    grid = dataset_facts(measured->json);
    gallery_add_table(gallery, "dataset", &grid);
}

bool run_report_write(const Results *results, const char *folder, Gallery *gallery, Error *error) {
    if (results->datasets.count == 0)
        return FAIL(error, "the run in %s has no results yet", folder);
    gallery_open(gallery, folder);
    const Measured *largest = &results->datasets.items[results->datasets.count - 1];
    add_answer(gallery, results, largest);
    add_figures(gallery, results, largest);
    for (size_t i = results->datasets.count; i > 0 && largest->queries.count; i--) {
        gallery_add_text(gallery, "h2", "Every query on %s", results->datasets.items[i - 1].name);
        heat_map_add(gallery, &results->datasets.items[i - 1]);
    }
    add_method(gallery, results, largest);
    char *name = measured_title(largest),
         *title = text_printf("rdfbench: %s, %s triples", name,
                              units_count((uint64_t)largest->triples).text);
    const bool ok = gallery_write_page(gallery, title, error);
    free(name);
    free(title);
    return ok;
}
