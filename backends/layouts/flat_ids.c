/* The baseline that a good engineer would build today: a dictionary of terms, triples of ids
 * under covering indexes, and paths as a chain of semi-joins. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/shared/id_triples.h"

const Layout flat_ids_layout = {
    .name = "flat-ids",
    .summary = "a term dictionary, covering indexes and semi-joins: the tuned baseline",
    .path_plan = PLAN_STEPWISE,
    .load = id_triples_load,
    .estimate = id_triples_estimate,
    .whole_query = id_triples_census,
};
