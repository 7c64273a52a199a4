#include "backends/sql/layout.h"
#include "base/grid.h"
#include "base/json.h"
#include "base/units.h"
#include "datasets/analysis/path_set.h"
#include "datasets/analysis/schema.h"
#include "datasets/analysis/validation.h"
#include "harness/cli/console.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/data.h"
#include "plots/dataset_facts.h"

static void add_fit(const Graph *graph, json_t *report) {
    Validation validation = validation_of(graph);
    Ids populated = {0};
    schema_add_ends(&populated, graph_with_p(graph, graph->type), true);
    json_object_set_new(report, "schema_fit",
                        json_pack("{sI sI sI sI}", "violations", (json_int_t)validation.violations,
                                  "statements", (json_int_t)validation.statements,
                                  "fitting_statements", (json_int_t)validation.fitting,
                                  "populated_classes", (json_int_t)populated.count));
    free(populated.items);
    validation_free(&validation);
}

static void add_path_index(const Settings *settings, const Graph *graph, json_t *report) {
    const uint64_t budget = store_row_budget(graph, &settings->backend);
    PathSet set = path_set_build(graph, budget);
    json_object_set_new(report, "path_index",
                        json_pack("{sI sI sb sI}", "max_path_rows", (json_int_t)budget, "k",
                                  (json_int_t)set.bound, "complete", set.complete, "rows",
                                  (json_int_t)set.rows));
    path_set_free(&set);
}

static void add_layouts(const Settings *settings, const Graph *graph, json_t *report) {
    json_t *costs = json_object();
    for (size_t i = 0; i < settings->known->count; i++) {
        const BackendSpec *spec = &settings->known->items[i];
        if (!spec->layout || spec->unranked)
            continue;
        Error error;
        const bool fits = !spec->layout->fits || spec->layout->fits(graph, spec->engine, &error);
        json_object_set_new(
            costs, spec->name,
            fits ? json_pack("{sI}", "estimated_bytes",
                             (json_int_t)registry_estimate_bytes(spec, graph, &settings->backend))
                 : json_pack("{ss}", "unsupported", error.message));
    }
    json_object_set_new(report, "layouts", costs);
}

static void describe_layouts(json_t *costs, Buffer *out) {
    Grid grid = {0};
    grid_header(&grid, "Layout, rough size|SQLite|PostgreSQL");
    Buffer refusals = {0};
    const char *name;
    json_t *cost;
    json_object_foreach(costs, name, cost) {
        if (grid.cells.count % grid.columns == 0)
            grid_add(&grid, "%.*s", (int)strcspn(name, ":"), name);
        const char *refusal = json_text_at(cost, "unsupported");
        grid_add(&grid, "%s",
                 *refusal ? "unsupported"
                          : units_bytes(json_number_at(cost, "estimated_bytes")).text);
        if (*refusal)
            buffer_printf(&refusals, "%s: %s\n", name, refusal);
    }
    grid_write_plain(&grid, out);
    buffer_add_text(out, buffer_text(&refusals));
    buffer_free(&refusals);
    grid_free(&grid);
}

static void describe(json_t *report, Buffer *out) {
    Grid facts = dataset_facts(report);
    grid_write_plain(&facts, out);
    grid_free(&facts);
    const json_t *index = json_object_get(report, "path_index"),
                 *fit = json_object_get(report, "schema_fit");
    buffer_printf(out, "\nPath layouts: %s k = %.0f steps, in %s rows of a budget of %s.\n",
                  json_flag_at(index, "complete") ? "all paths are indexed, up to"
                                                  : "paths are indexed only up to",
                  json_number_at(index, "k"),
                  units_count((uint64_t)json_number_at(index, "rows")).text,
                  units_count((uint64_t)json_number_at(index, "max_path_rows")).text);
    buffer_printf(
        out,
        "Schema-specific layouts: %s. %.0f%% of the statements in G fit a declared\n"
        "domain and range, and `rdfbench validate` finds %s.\n\n",
        units_of((uint64_t)json_number_at(fit, "populated_classes"), "class table", "class tables")
            .text,
        100 * json_number_at(fit, "fitting_statements") / MAX(json_number_at(fit, "statements"), 1),
        units_of((uint64_t)json_number_at(fit, "violations"), "violation", "violations").text);
    describe_layouts(json_object_get(report, "layouts"), out);
}

static Outcome inspect(Settings *settings, const Dataset *dataset, Error *error) {
    (void)error;
    const Graph *graph = &dataset->graph;
    data_advise(dataset);
    const Statistics statistics = statistics_of(graph);
    json_t *report = data_describe(dataset, graph, &statistics);
    add_path_index(settings, graph, report);
    add_fit(graph, report);
    add_layouts(settings, graph, report);
    Buffer out = {0};
    if (settings->json) {
        json_add_to(&out, report, JSON_INDENT(2));
        buffer_add_char(&out, '\n');
    } else {
        describe(report, &out);
    }
    console_print(&out);
    json_decref(report);
    return EXIT_FINE;
}

static Outcome run(Settings *settings, Error *error) {
    return data_with(settings, inspect, error);
}

static const Option options[] = {
    {"json", 0, NULL, OPTION_FLAG, SETTING(json), "print JSON"},
    {"max-path-rows", 0, "N", OPTION_COUNT, SETTING(backend.max_path_rows),
     "the row budget, as for `run`"},
    {0},
};

const Command inspect_command = {
    .name = "inspect",
    .operands = "DATA...",
    .summary = "show a dataset's statistics, and what each layout would cost",
    .details = "Prints the dataset's statistics, how deep a path index would reach, how well the "
               "data fits the schema-specific "
               "layouts, and a rough size for each layout. G is the graph without its type, "
               "subclass, subproperty, domain and "
               "range statements.",
    .options = {options, data_options},
    .run = run,
};
