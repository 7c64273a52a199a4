#include "backends/layouts/shared/id_triples.h"

const TermTable id_terms = {.table = "term", .whole = true};

static const Table term_table = {"term", "id INTEGER, term TEXT", "id", "term"};
static const Table triple_table = {"triple", "s INTEGER, p INTEGER, o INTEGER", "s, p, o",
                                   "p, o, s; o, s, p"};

static int compare_ends(const void *a, const void *b) {
    const Triple *first = a, *second = b;
    return first->p != second->p ? ORDER(first->p, second->p) : ORDER(first->o, second->o);
}

static void write_triples(Store *store, Renumbering renumbering) {
    ARRAY(Triple) own = {0};
    for (TermId s = 0; s < store->graph->term_count; s++) {
        own.count = 0;
        FOR_TRIPLES(t, graph_with_s(store->graph, renumbered_term(renumbering, s)))
            ARRAY_PUSH(own, (Triple){s, renumbered_id(renumbering, t->p),
                                     renumbered_id(renumbering, t->o)});
        if (renumbering.ids)
            ARRAY_SORT(own, compare_ends);
        for (size_t i = 0; i < own.count; i++)
            STORE_ROW(store, id_value(s), id_value(own.items[i].p), id_value(own.items[i].o));
    }
    free(own.items);
}

void id_triples_load(Store *store) {
    id_triples_load_renumbered(store, (Renumbering){0});
}

void id_triples_load_renumbered(Store *store, Renumbering renumbering) {
    store_begin(store, &term_table);
    for (TermId id = 0; id < store->graph->term_count; id++)
        STORE_ROW(store, id_value(id), term_value(store, renumbered_term(renumbering, id)));
    store_begin(store, &triple_table);
    write_triples(store, renumbering);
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
