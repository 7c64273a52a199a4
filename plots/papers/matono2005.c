#include "plots/dataset_facts.h"
#include "plots/papers/study.h"

#include "base/units.h"

static void write_table_2(Study *study, const Measured *measured) {
    static const char *const queries[][2] = {{"1", "subclasses"},
                                             {"1", "superproperties"},
                                             {"2", "descendants"},
                                             {"2", "ancestors"},
                                             {"2", "property-descendants"},
                                             {"3", "descendants-at"},
                                             {"3", "ancestors-at"},
                                             {"4", "is-subclass"},
                                             {"4", "is-subproperty"},
                                             {"5", "domain"},
                                             {"5", "range"},
                                             {"6", "properties-with-domain"},
                                             {"7", "all-resources"},
                                             {"8", "all-classes"},
                                             {"8", "all-properties"},
                                             {"9", "all-literals"},
                                             {"10", "instances"},
                                             {"11", "instances-deep"},
                                             {"12", "statements"},
                                             {"13", "statements-deep"}};
    Grid grid = {.columns = 2 + measured->loads.count};
    grid_header(&grid, "Query|Template");
    for (size_t j = 0; j < measured->loads.count; j++)
        grid_add(&grid, "%s", measured->loads.items[j].backend);
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        const size_t query = figure_find_query(measured, queries[i][1], "large");
        grid_add(&grid, "%s", queries[i][0]);
        grid_add(&grid, "%s", queries[i][1]);
        for (size_t j = 0; j < measured->loads.count; j++) {
            const Cell *cell =
                query == SIZE_MAX ? &(Cell){0} : &measured->loads.items[j].cells[query];
            if (cell->status == STATUS_OK)
                grid_add(&grid, "%zu%s", (size_t)cell->statements,
                         cell->prepared.recursive.value ? ", recursive" : "");
            else
                grid_add(&grid, "%s", status_name(cell->status));
        }
    }
    gallery_add_table(
        study->gallery,
        study_exhibit(study, "Table", "2",
                      "statements sent for each schema query, and whether the plan recurses"),
        &grid);
    gallery_add_text(
        study->gallery, "p class=\"note\"",
        "On %s, with each template's largest case. For Redland, a statement is one look-up.",
        measured->data.name);
}

static void write_table_3(Study *study, const Measured *measured) {
    const Profile *data = &measured->data;
    const struct {
        const char *label, *published;
        Quantity ours;
    } rows[] = {
        {"Statements", "258,288", units_count(data->triples)},
        {"Statements in G", "240,687", units_count(data->generic_triples)},
        {"Resources in G", "147,140", units_count(data->generic_nodes)},
        {"Predicates in G", "11", units_count(data->generic_predicates)},
        {"Largest out-degree", "1,467", units_count(data->max_out_degree)},
        {"Mean out-degree", "3.733", dataset_mean(data->mean_out_degree)},
        {"Largest in-degree", "17,601", units_count(data->max_in_degree)},
        {"Mean in-degree", "1.771", dataset_mean(data->mean_in_degree)},
        {"Paths", "10,000", dataset_count(data, data->paths)},
        {"Longest path", "17", dataset_count(data, data->longest_path)},
        {"Walks from a root", "38,255,366", dataset_walks(data)},
    };
    Grid grid = {.columns = 3};
    grid_header(&grid, "Statistic|Published");
    ARRAY_PUSH(grid.cells, measured_title(measured));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        grid_add(&grid, "%s", rows[i].label);
        grid_add(&grid, "%s", rows[i].published);
        grid_add(&grid, "%s", rows[i].ours.text);
    }
    gallery_add_table(study->gallery, study_exhibit(study, "Table", "3", "the data"), &grid);
}

static void write_table_4(Study *study, const Measured *measured) {
    static const char *const rows[][2] = {{"class", "0"},     {"property", "0"},
                                          {"type", "17,601"}, {"resource", "38,255,366"},
                                          {"path", "10,000"}, {"triple", "240,687"}};
    Grid grid = {0};
    grid_header(&grid, "Table|Published rows|Our rows");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        grid_add(&grid, "%s", rows[i][0]);
        grid_add(&grid, "%s", rows[i][1]);
        grid_add(&grid, "%s", study_table_rows(study, measured, "path", rows[i][0]));
    }
    gallery_add_table(study->gallery,
                      study_exhibit(study, "Table", "4", "the path scheme's tables"), &grid);
    gallery_add_text(
        study->gallery, "p class=\"note\"", "On %s. The resource table has a row for each %s.",
        measured->data.name,
        study->as_published ? "walk" : "node and path, where the paper's has one for each walk");
}

void matono2005_write(Study *study) {
    const Measured *schema = study_largest(study, "schema"), *paths = study_largest(study, "paths");
    if (schema)
        write_table_2(study, schema);
    if (!paths)
        return;
    write_table_3(study, paths);
    write_table_4(study, paths);
    Chart chart = figure_path_lengths(paths, 64);
    chart.name = study_exhibit(study, "Figure", "6", "time against path length");
    study_add_chart(study, &chart);
}

static size_t single_accesses(Side side, size_t *of) {
    const Measured *measured = side_largest(side);
    const Load *load = measured_load(measured, side.backend);
    size_t single = 0;
    for (size_t i = 0; load && i < measured->queries.count; i++)
        if (query_has_template(&measured->queries.items[i],
                               " descendants ancestors property-descendants property-ancestors "
                               "is-subclass is-subproperty ")) {
            ++*of;
            single += load->cells[i].statements == 1 && !load->cells[i].prepared.recursive.value;
        }
    return single;
}

static const unsigned short_paths[] = {1, 2}, long_paths[] = {5, 64};

// clang-format off
static const Setup trials[] = {
    {"Tuned, on the published set-up's subset", "-subset", "-subset", NULL},
    {"Only path tuned", AS_PUBLISHED, "-subset", NULL},
    {"Only flat tuned", "-subset", AS_PUBLISHED, NULL},
    {0},
};

const Claim matono2005_claims[] = {
    {"A closure takes one statement, without recursion", {.mean = 0},
     "schema", "path", "path", .count = single_accesses},
    {"flat is faster on paths shorter than 3", {.below_one = true},
     "paths", "flat", "path", .measure = claim_times, .wanted = query_has_length, .context = short_paths, .trials = trials},
    {"path is faster on paths longer than 4", {.mean = 0},
     "paths", "flat", "path", .measure = claim_times, .wanted = query_has_length, .context = long_paths, .trials = trials},
    {0},
};
// clang-format on
