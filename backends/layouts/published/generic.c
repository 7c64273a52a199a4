/* GenRepr, with one index on each column. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/published/paper_indexes.h"
#include "backends/layouts/published/published.h"

static void load(Store *store) {
    static const PaperIndexes indexes[] = {
        {"resources", "id; term"}, {"triples", "predid; subid; objid; objvalue"}, {0}};
    paper_indexes_load(store, generic_layout.load, indexes);
}

const Layout published_generic_layout = {.load = load};
