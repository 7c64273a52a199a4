/* GenRepr: Resources gives each resource an id, and Triples has ids but for literals, which
 * stand inline. Every column leads an index, as in the paper; the indexes also cover. */
#include "backends/layouts/layouts.h"

static const TermTable resources = {.table = "resources"};

static const Table resource_table = {"resources", "id INTEGER, term TEXT", "id", "term"};
static const Table triple_table = {
    .name = "triples",
    .columns = "predid INTEGER, subid INTEGER, objid INTEGER, objvalue TEXT",
    .indexes =
        "subid, predid, objid; predid, objid, subid; predid, objvalue, subid; objid; objvalue",
};

static void load(Store *store) {
    const Graph *graph = store->graph;
    store_begin(store, &resource_table);
    for (TermId id = 0; id < graph->term_count; id++)
        if (!graph_is_literal(graph, id))
            STORE_ROW(store, id_value(id), term_value(store, id));
    store_begin(store, &triple_table);
    FOR_TRIPLES(t, graph->triples) {
        const bool literal = graph_is_literal(graph, t->o);
        STORE_ROW(store, id_value(t->p), id_value(t->s), id_value(literal ? NO_ID : t->o),
                  term_value(store, literal ? t->o : NO_ID));
    }
    const Field s = field_id("subid", &resources), p = field_id("predid", &resources);
    store_part(store, (Part){"triples", "objid", s, p, field_id("objid", &resources),
                             .objects = OBJECTS_RESOURCE});
    store_part(store, (Part){"triples", "objvalue", s, p, field_text("objvalue"),
                             .objects = OBJECTS_LITERAL});
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    (void)options;
    return graph_inline_bytes(graph) * 2;
}

const Layout generic_layout = {
    .name = "generic",
    .summary = "Resources and Triples, with ids for resources and literals inline (GenRepr)",
    .path_plan = PLAN_JOIN,
    .load = load,
    .estimate = estimate,
};
