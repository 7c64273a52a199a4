#include "plots/dataset_facts.h"

#include <stdio.h>

Quantity dataset_mean(double mean) {
    Quantity shown;
    snprintf(shown.text, sizeof shown.text, mean < 1e9 ? "%.3f" : "%.3g", mean);
    return shown;
}

Quantity dataset_count(const Profile *data, MaybeCount count) {
    if (count.known)
        return units_count(count.value);
    return data->cyclic ? (Quantity){"endless (cycles)"} : (Quantity){"too many to count"};
}

Quantity dataset_walks(const Profile *data) {
    const MaybeNumber walks = data->path_walks;
    if (walks.known && (walks.value < 0 || walks.value >= 0x1p53)) /* no longer exact */
        return dataset_mean(walks.value);
    return dataset_count(data, (MaybeCount){walks.known ? (uint64_t)walks.value : 0, walks.known});
}

Grid dataset_facts(const Profile *data) {
    const struct {
        const char *label;
        Quantity value;
    } rows[] = {
        {"Statements", units_count(data->triples)},
        {"Terms", units_count(data->terms)},
        {"Classes", units_count(data->classes)},
        {"Properties", units_count(data->properties)},
        {"Statements in G", units_count(data->generic_triples)},
        {"Nodes in G", units_count(data->generic_nodes)},
        {"Predicates in G", units_count(data->generic_predicates)},
        {"Largest out-degree", units_count(data->max_out_degree)},
        {"Mean out-degree", dataset_mean(data->mean_out_degree)},
        {"Largest in-degree", units_count(data->max_in_degree)},
        {"Mean in-degree", dataset_mean(data->mean_in_degree)},
        {"Longest path", dataset_count(data, data->longest_path)},
        {"Distinct paths from a root", dataset_count(data, data->paths)},
        {"Pairs of a node and a path", dataset_count(data, data->path_rows)},
        {"Walks from a root", dataset_walks(data)},
    };
    Grid grid = {.columns = 2};
    grid_add(&grid, "Dataset");
    grid_add(&grid, "%s%s", data->name, profile_mark(data));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        grid_add(&grid, "%s", rows[i].label);
        grid_add(&grid, "%s", rows[i].value.text);
    }
    return grid;
}
