/* Jena2's statement table, which is Matono's baseline, with Jena2's two indexes. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/published/paper_indexes.h"
#include "backends/layouts/published/published.h"

static void load(Store *store) {
    static const PaperIndexes indexes[] = {{"triple", "subject, predicate; object"}, {0}};
    paper_indexes_load(store, flat_layout.load, indexes);
}

const Layout published_flat_layout = {.load = load};
