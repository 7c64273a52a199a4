#include "datasets/analysis/statistics.h"

#include "datasets/analysis/digraph.h"
#include "datasets/analysis/path_set.h"
#include "datasets/analysis/schema.h"

enum { MOST_COUNTED_ROWS = 20000000 };

static uint64_t size_of(Ids ids) {
    free(ids.items);
    return ids.count;
}

static void measure_generic(const Graph *graph, Statistics *statistics) {
    Digraph generic = digraph_of_generic(graph);
    uint64_t sources = 0, targets = 0;
    for (size_t node = 0; node < generic.terms.count; node++) {
        const uint32_t out = generic.starts[node + 1] - generic.starts[node];
        sources += out > 0;
        targets += generic.in_degrees[node] > 0;
        statistics->generic_triples += out;
        statistics->max_out_degree = MAX(statistics->max_out_degree, out);
        statistics->max_in_degree = MAX(statistics->max_in_degree, generic.in_degrees[node]);
    }
    statistics->generic_nodes = generic.terms.count;
    statistics->mean_out_degree = (double)statistics->generic_triples / (double)MAX(sources, 1);
    statistics->mean_in_degree = (double)statistics->generic_triples / (double)MAX(targets, 1);
    statistics->cyclic =
        !digraph_count_walks(&generic, &statistics->path_walks, &statistics->longest_path);
    digraph_free(&generic);
}

Statistics statistics_of(const Graph *graph) {
    Statistics statistics = {.triples = graph->triples.count,
                             .terms = graph->term_count,
                             .predicates = graph->predicates.count,
                             .classes = size_of(schema_classes(graph)),
                             .properties = size_of(schema_properties(graph))};
    for (size_t i = 0; i < graph->predicates.count; i++)
        statistics.generic_predicates += graph_is_generic(graph, graph->predicates.items[i].id);
    measure_generic(graph, &statistics);
    if (!statistics.cyclic && statistics.longest_path <= LONGEST_PATH) {
        PathSet set = path_set_build(graph, MOST_COUNTED_ROWS);
        statistics.paths_counted = set.complete;
        statistics.paths = set.order.count;
        statistics.path_rows = set.rows;
        path_set_free(&set);
    }
    return statistics;
}
