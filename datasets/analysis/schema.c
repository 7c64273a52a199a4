#include "datasets/analysis/schema.h"

static const char *const class_types[] = {CLASS_TYPES}, *const property_types[] = {PROPERTY_TYPES};

void schema_add_ends(Ids *ids, Triples triples, bool objects) {
    FOR_TRIPLES(t, triples) {
        const TermId end = objects ? t->o : t->s;
        if (ids->count == 0 || ids->items[ids->count - 1] != end)
            ARRAY_PUSH(*ids, end);
    }
}

static Ids declared(const Graph *graph, const char *const *types, size_t count, TermId hierarchy) {
    Ids ids = {0};
    for (size_t i = 0; i < count; i++)
        schema_add_ends(&ids, graph_with_po(graph, graph->type, graph_find(graph, types[i])),
                        false);
    schema_add_ends(&ids, graph_with_p(graph, hierarchy), false);
    schema_add_ends(&ids, graph_with_p(graph, hierarchy), true);
    return ids;
}

Ids schema_classes(const Graph *graph) {
    Ids ids = declared(graph, class_types, COUNT_OF(class_types), graph->subclass);
    ids_make_set(&ids);
    return ids;
}

Ids schema_properties(const Graph *graph) {
    Ids ids = declared(graph, property_types, COUNT_OF(property_types), graph->subproperty);
    schema_add_ends(&ids, graph_with_p(graph, graph->domain), false);
    schema_add_ends(&ids, graph_with_p(graph, graph->range), false);
    ids_make_set(&ids);
    return ids;
}

Ids schema_named_classes(const Graph *graph, bool in_use) {
    Ids ids = schema_classes(graph);
    schema_add_ends(&ids, graph_with_p(graph, graph->domain), true);
    schema_add_ends(&ids, graph_with_p(graph, graph->range), true);
    schema_add_ends(&ids, graph_with_p(graph, in_use ? graph->type : NO_ID), true);
    ids_make_set(&ids);
    return ids;
}

Ids schema_used_properties(const Graph *graph) {
    Ids ids = schema_properties(graph);
    for (size_t i = 0; i < graph->predicates.count; i++)
        if (graph_is_generic(graph, graph->predicates.items[i].id))
            ARRAY_PUSH(ids, graph->predicates.items[i].id);
    ids_make_set(&ids);
    return ids;
}

bool schema_holds(const Graph *graph, const Triple *triple) {
    static const char *const declaring[] = {CLASS_TYPES, PROPERTY_TYPES};
    if (triple->p != graph->type)
        return !graph_is_generic(graph, triple->p);
    for (size_t i = 0; i < COUNT_OF(declaring); i++)
        if (text_equal(graph_term(graph, triple->o), declaring[i]))
            return true;
    return false;
}
