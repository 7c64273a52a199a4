#include "backends/layouts/shared/id_triples.h"

const TermTable id_terms = {.table = "term", .whole = true};

static const Table term_table = {"term", "id INTEGER, term TEXT", "id", "term"};
static const Table triple_table = {"triple", "s INTEGER, p INTEGER, o INTEGER", "s, p, o",
                                   "p, o, s; o, s, p"};

void id_triples_load(Store *store) {
    store_begin(store, &term_table);
    for (TermId id = 0; id < store->graph->term_count; id++)
        STORE_ROW(store, id_value(id), term_value(store, id));
    store_begin(store, &triple_table);
    FOR_TRIPLES(t, store->graph->triples)
        STORE_ROW(store, id_value(t->s), id_value(t->p), id_value(t->o));
    store_part(store, (Part){.from = "triple",
                             .s = field_id("s", &id_terms),
                             .p = field_id("p", &id_terms),
                             .o = field_id("o", &id_terms)});
}

uint64_t id_triples_estimate(const Graph *graph, const BackendOptions *options) {
    (void)options;
    uint64_t bytes = graph->triples.count * 45;
    for (size_t i = 0; i < graph->term_count; i++)
        bytes += graph->terms[i].length * 2 + 20;
    return bytes;
}

const char *id_triples_census(SqlWriter *writer, const Query *query) {
    (void)writer;
    if (query->census == CENSUS_LITERALS)
        return "SELECT term FROM term WHERE term < '" TERM_PAST_LITERALS "'";
    if (query->census == CENSUS_RESOURCES)
        return "SELECT term FROM term WHERE term >= '" TERM_PAST_LITERALS
               "' AND (EXISTS (SELECT 1 FROM triple WHERE s = id) "
               "OR EXISTS (SELECT 1 FROM triple WHERE o = id))";
    return NULL;
}
