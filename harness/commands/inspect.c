#include "backends/sql/layout.h"
#include "base/grid.h"
#include "base/units.h"
#include "datasets/analysis/path_set.h"
#include "datasets/analysis/schema.h"
#include "datasets/analysis/validation.h"
#include "harness/cli/console.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/data.h"
#include "plots/dataset_facts.h"
#include "records/form_json.h"

typedef struct {
    uint64_t max_path_rows, k, rows;
    bool complete;
} PathIndex;

typedef struct {
    uint64_t violations, statements, fitting_statements, populated_classes;
} SchemaFit;

/* It has an estimate, or the reason why it is unsupported. */
typedef struct {
    const char *backend, *unsupported;
    MaybeCount estimated_bytes;
} LayoutCost;

typedef struct {
    Profile data;
    PathIndex path_index;
    SchemaFit schema_fit;
    ARRAY(LayoutCost) layouts;
    Arena arena;
} Inspection;

static SchemaFit schema_fit_of(const Graph *graph) {
    Validation validation = validation_of(graph);
    Ids populated = {0};
    schema_add_ends(&populated, graph_with_p(graph, graph->type), true);
    const SchemaFit fit = {validation.violations, validation.statements, validation.fitting,
                           populated.count};
    free(populated.items);
    validation_free(&validation);
    return fit;
}

static PathIndex path_index_of(const Settings *settings, const Graph *graph) {
    const uint64_t budget = store_row_budget(graph, &settings->backend);
    PathSet set = path_set_build(graph, budget);
    const PathIndex index = {budget, set.bound, set.rows, set.complete};
    path_set_free(&set);
    return index;
}

static void add_layouts(const Settings *settings, const Graph *graph, Inspection *inspection) {
    for (size_t i = 0; i < settings->known->count; i++) {
        const BackendSpec *spec = &settings->known->items[i];
        if (!spec->layout || spec->unranked || registry_is_sharded(spec))
            continue;
        Error error;
        LayoutCost cost = {.backend = spec->name};
        if (!spec->layout->fits || spec->layout->fits(graph, spec->engine, &error))
            cost.estimated_bytes =
                KNOWN(MaybeCount, registry_estimate_bytes(spec, graph, &settings->backend));
        else
            cost.unsupported = arena_text(&inspection->arena, error.message);
        ARRAY_PUSH(inspection->layouts, cost);
    }
}

static void write_layouts(const Inspection *inspection, Buffer *out) {
    Grid grid = {0};
    grid_header(&grid, "Layout, rough size|SQLite|PostgreSQL");
    Buffer refusals = {0};
    for (size_t i = 0; i < inspection->layouts.count; i++) {
        const LayoutCost *cost = &inspection->layouts.items[i];
        if (grid.cells.count % grid.columns == 0)
            grid_add(&grid, "%.*s", (int)strcspn(cost->backend, ":"), cost->backend);
        grid_add(&grid, "%s",
                 cost->unsupported ? "unsupported"
                                   : units_bytes((double)cost->estimated_bytes.value).text);
        if (cost->unsupported)
            buffer_printf(&refusals, "%s: %s\n", cost->backend, cost->unsupported);
    }
    grid_write_plain(&grid, out);
    buffer_add_text(out, buffer_text(&refusals));
    buffer_free(&refusals);
    grid_free(&grid);
}

static void write_text(const Inspection *inspection, Buffer *out) {
    Grid facts = dataset_facts(&inspection->data);
    grid_write_plain(&facts, out);
    grid_free(&facts);
    const PathIndex *index = &inspection->path_index;
    const SchemaFit *fit = &inspection->schema_fit;
    buffer_printf(out, "\nPath layouts: %s k = %zu steps, in %s rows of a budget of %s.\n",
                  index->complete ? "all paths are indexed, up to" : "paths are indexed only up to",
                  (size_t)index->k, units_count(index->rows).text,
                  units_count(index->max_path_rows).text);
    buffer_printf(out,
                  "Schema-specific layouts: %s. %.0f%% of the statements in G fit a declared\n"
                  "domain and range, and `rdfbench validate` finds %s.\n\n",
                  units_of(fit->populated_classes, "class table", "class tables").text,
                  100 * (double)fit->fitting_statements / (double)MAX(fit->statements, 1),
                  units_of(fit->violations, "violation", "violations").text);
    write_layouts(inspection, out);
}

static const Member of_path_index[] = {
    {MEMBER(PathIndex, max_path_rows)},
    {MEMBER(PathIndex, k)},
    {MEMBER(PathIndex, complete)},
    {MEMBER(PathIndex, rows)},
};
static const Form path_index_form = RECORD_FORM(PathIndex, of_path_index);

static const Member of_schema_fit[] = {
    {MEMBER(SchemaFit, violations)},
    {MEMBER(SchemaFit, statements)},
    {MEMBER(SchemaFit, fitting_statements)},
    {MEMBER(SchemaFit, populated_classes)},
};
static const Form schema_fit_form = RECORD_FORM(SchemaFit, of_schema_fit);

static const Member of_cost[] = {
    {MEMBER(LayoutCost, estimated_bytes)},
    {MEMBER(LayoutCost, unsupported)},
};
static const Form cost_form = RECORD_FORM(LayoutCost, of_cost);

static const Member of_inspection[] = {
    {MEMBERS_OF(Inspection, data, profile_form)},
    {MEMBER_OF(Inspection, path_index, path_index_form)},
    {MEMBER_OF(Inspection, schema_fit, schema_fit_form)},
};
static const Form inspection_form = RECORD_FORM(Inspection, of_inspection);

static void write_json(const Inspection *inspection, Buffer *out) {
    json_t *report = form_to_json(&inspection_form, inspection), *layouts = json_object();
    for (size_t i = 0; i < inspection->layouts.count; i++)
        json_object_set_new(layouts, inspection->layouts.items[i].backend,
                            form_to_json(&cost_form, &inspection->layouts.items[i]));
    json_object_set_new(report, "layouts", layouts);
    json_add_to(out, report, JSON_INDENT(2));
    buffer_add_char(out, '\n');
    json_decref(report);
}

static Outcome inspect(Settings *settings, const Dataset *dataset, Error *error) {
    (void)error;
    const Graph *graph = &dataset->graph;
    data_advise(dataset);
    console_progress("counting the paths");
    Inspection inspection = {.path_index = path_index_of(settings, graph)};
    console_progress("checking the schema");
    inspection.schema_fit = schema_fit_of(graph);
    inspection.data = data_profile(dataset, graph, &inspection.arena);
    add_layouts(settings, graph, &inspection);
    Buffer out = {0};
    (settings->json ? write_json : write_text)(&inspection, &out);
    console_print(&out);
    free(inspection.layouts.items);
    arena_free(&inspection.arena);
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
