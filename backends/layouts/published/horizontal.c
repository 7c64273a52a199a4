/* RDFS2RDB's horizontal baseline, on which each query reads the whole table. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/published/paper_indexes.h"
#include "backends/layouts/published/published.h"

static void load(Store *store) {
    static const PaperIndexes indexes[] = {{0}};
    paper_indexes_load(store, horizontal_layout.load, indexes);
}

static bool fits(const Graph *graph, const Engine *engine, Error *error) {
    return horizontal_layout.fits(graph, engine, error);
}

const Layout published_horizontal_layout = {.load = load, .fits = fits};
