#include "plots/dataset_facts.h"

#include "base/units.h"

char *dataset_fact(const json_t *dataset, const char *key) {
    const json_t *value = json_object_get(dataset, key);
    if (json_is_integer(value))
        return text_copy(units_count((uint64_t)json_integer_value(value)).text);
    if (json_is_real(value))
        return text_printf(json_real_value(value) < 1e9 ? "%.3f" : "%.3g", json_real_value(value));
    return text_copy(json_flag_at(dataset, "cyclic") ? "endless (cycles)" : "too many to count");
}

Grid dataset_facts(const json_t *dataset) {
    static const char *const rows[][2] = {
        {"Statements", "triples"},
        {"Terms", "terms"},
        {"Classes", "classes"},
        {"Properties", "properties"},
        {"Statements in G", "generic_triples"},
        {"Nodes in G", "generic_nodes"},
        {"Predicates in G", "generic_predicates"},
        {"Largest out-degree", "max_out_degree"},
        {"Mean out-degree", "mean_out_degree"},
        {"Largest in-degree", "max_in_degree"},
        {"Mean in-degree", "mean_in_degree"},
        {"Longest path", "longest_path"},
        {"Distinct paths from a root", "paths"},
        {"Pairs of a node and a path", "path_rows"},
        {"Walks from a root", "path_walks"},
    };
    Grid grid = {.columns = 2};
    grid_add(&grid, "Dataset");
    grid_add(&grid, "%s%s", json_text_at(dataset, "name"),
             json_flag_at(dataset, "generated") ? " (generated)" : "");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        grid_add(&grid, "%s", rows[i][0]);
        ARRAY_PUSH(grid.cells, dataset_fact(dataset, rows[i][1]));
    }
    return grid;
}
