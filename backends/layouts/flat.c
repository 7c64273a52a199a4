/* The flat layout, as in Jena2: every triple is a row of one table, with its terms inline.
 * A path of n steps is an n-way self-join. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/tables.h"

static void load(Store *store) {
    tables_write_triples(store, NULL);
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    (void)options;
    return graph_inline_bytes(graph) * 7 / 2;
}

const Layout flat_layout = {
    .name = "flat",
    .summary = "one table of triples, terms inline",
    .path_plan = PLAN_JOIN,
    .load = load,
    .estimate = estimate,
};
