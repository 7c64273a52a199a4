/* RDFS2RDB has keys, and leaves all other indexes to future work. */
#include "backends/layouts/layouts.h"
#include "backends/layouts/published/paper_indexes.h"
#include "backends/layouts/published/published.h"

static void load(Store *store) {
    static const PaperIndexes indexes[] = {{"namespace", "id"},
                                           {"resource", "id"},
                                           {"class_[0-9]*", "insid"},
                                           {"attributes_[0-9]*", "insid"},
                                           {0}};
    paper_indexes_load(store, multi_layout.load, indexes);
}

const Layout published_multi_layout = {.load = load};
