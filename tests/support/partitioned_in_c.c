#include "tests/support/partitioned_in_c.h"

#include "backends/layouts/shared/id_triples.h"
#include "backends/layouts/shared/tables.h"
#include "backends/sql/sql_backend.h"

#include <stdio.h>

static void load(Store *store) {
    const Graph *graph = store->graph;
    store_begin(store, &(Table){"term", "id INTEGER, term TEXT", "id", "term"});
    for (TermId id = 0; id < graph->term_count; id++)
        STORE_ROW(store, id_value(id), term_value(store, id));
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const TermId p = graph->predicates.items[i].id;
        tables_write_pairs(store, store_text(store, "p_%u", p), graph_term(graph, p),
                           field_id("s", &id_terms), field_id("o", &id_terms), OBJECTS_ANY);
    }
}

static const Layout layout = {
    .name = "partitioned-in-c", .summary = "", .load = load, .estimate = id_triples_estimate};

void partitioned_in_c_register(BackendSpecs *known) {
    for (const Engine *const *engine = engines; *engine; engine++) {
        BackendSpec spec = {.summary = "", .type = &sql_backend, .layout = &layout, *engine};
        snprintf(spec.name, sizeof spec.name, "%s:%s", layout.name, (*engine)->name);
        ARRAY_PUSH(*known, spec);
    }
}
