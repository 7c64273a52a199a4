#include "backends/layouts/shared/tables.h"

static const Table triple_table = {
    .name = "triple",
    .columns = "subject TEXT, predicate TEXT, object TEXT",
    .key = "subject, predicate, object",
    .indexes = "predicate, object, subject; object",
};

void tables_write_triples(Store *store, const char *const *lacking) {
    Ids left_out = {0};
    for (size_t i = 0; lacking && lacking[i]; i++)
        ARRAY_PUSH(left_out, graph_find(store->graph, lacking[i]));
    ids_make_set(&left_out);
    store_begin(store, &triple_table);
    FOR_TRIPLES(t, store->graph->triples)
        if (!ids_contain(&left_out, t->p))
            STORE_ROW(store, term_value(store, t->s), term_value(store, t->p),
                      term_value(store, t->o));
    store_part(store, (Part){.from = "triple",
                             .s = field_text("subject"),
                             .p = field_text("predicate"),
                             .o = field_text("object"),
                             .lacking = lacking});
    free(left_out.items);
}

void tables_write_pairs(Store *store, const char *name, const char *predicate, Field s, Field o,
                        Objects objects) {
    const Graph *graph = store->graph;
    store_begin(store, &(Table){name,
                                store_text(store, "%s %s, %s %s", s.column, field_type(s), o.column,
                                           field_type(o)),
                                store_text(store, "%s, %s", o.column, s.column),
                                store_text(store, "%s, %s", s.column, o.column)});
    const Predicate *used = graph_predicate(graph, graph_find(graph, predicate));
    FOR_TRIPLES(t, used ? used->triples : (Triples){0})
        if (objects != OBJECTS_RESOURCE || !graph_is_literal(graph, t->o))
            STORE_ROW(store, field_value(store, s, t->s), field_value(store, o, t->o));
    if (used && used->has_literals != used->has_resources)
        objects = used->has_literals ? OBJECTS_LITERAL : OBJECTS_RESOURCE;
    store_part(
        store,
        (Part){.from = name, .s = s, .p = field_fixed(predicate), .o = o, .objects = objects});
}

bool signature_at(const Graph *graph, TermId property, size_t nth, Signature *signature) {
    const Triples domains = graph_with_sp(graph, property, graph->domain),
                  ranges = graph_with_sp(graph, property, graph->range);
    *signature = (Signature){nth < domains.count ? domains.items[nth].o : NO_ID,
                             nth < ranges.count ? ranges.items[nth].o : NO_ID};
    return nth < domains.count || nth < ranges.count;
}

void signature_add_parts(Store *store, const char *table, Field property, const TermTable *coding,
                         bool repeats) {
    store_part(store, (Part){table, "domain", property, field_fixed(RDFS_DOMAIN),
                             field_id("domain", coding), .repeats = repeats});
    store_part(store, (Part){table, "range", property, field_fixed(RDFS_RANGE),
                             field_id("range", coding), .repeats = repeats});
}
