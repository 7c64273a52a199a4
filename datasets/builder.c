/* Turns collected triples into a Graph: sorts the terms, renumbers, and builds both orders. */
#include "datasets/graph.h"

#include "datasets/term_sort.h"

TermId builder_term(GraphBuilder *builder, Text term) {
    return interner_add(&builder->terms, term.data, term.length);
}

void builder_add(GraphBuilder *builder, TermId s, TermId p, TermId o) {
    ARRAY_PUSH(builder->triples, (Triple){s, p, o});
}

void builder_add_terms(GraphBuilder *builder, const char *s, const char *p, const char *o) {
    builder_add(builder, builder_term(builder, text_of(s)), builder_term(builder, text_of(p)),
                builder_term(builder, text_of(o)));
}

void builder_free(GraphBuilder *builder) {
    interner_free(&builder->terms);
    free(builder->triples.items);
    prefixes_free(&builder->prefixes);
    *builder = (GraphBuilder){0};
}

static void number_terms(GraphBuilder *builder, Graph *graph) {
    const Text *terms = builder->terms.strings.items;
    TermId *renamed = NEW(TermId, builder->terms.strings.count);
    for (size_t i = 0; i < builder->triples.count; i++) {
        const Triple t = builder->triples.items[i];
        renamed[t.s] = renamed[t.p] = renamed[t.o] = 1;
    }
    Ids used = {0};
    for (TermId id = 0; id < builder->terms.strings.count; id++)
        if (renamed[id])
            ARRAY_PUSH(used, id);
    term_sort(&used, terms);
    graph->term_count = used.count;
    graph->terms = NEW(Text, graph->term_count);
    for (TermId id = 0; id < graph->term_count; id++) {
        graph->terms[id] = terms[used.items[id]];
        renamed[used.items[id]] = id;
    }
    for (size_t i = 0; i < builder->triples.count; i++) {
        Triple *t = &builder->triples.items[i];
        *t = (Triple){renamed[t->s], renamed[t->p], renamed[t->o]};
    }
    free(used.items);
    free(renamed);
}

typedef enum { BY_SUBJECT, BY_PREDICATE, BY_OBJECT } Order;

static TermId key_of(const Triple *t, Order order) {
    return order == BY_SUBJECT ? t->s : order == BY_PREDICATE ? t->p : t->o;
}

/* Where each key's triples would start; one more entry holds the count. */
static uint32_t *count_starts(Triples triples, size_t keys, Order order) {
    uint32_t *starts = NEW(uint32_t, keys + 1);
    FOR_TRIPLES(t, triples)
        starts[key_of(t, order) + 1]++;
    for (size_t key = 0; key < keys; key++)
        starts[key + 1] += starts[key];
    return starts;
}

/* Stable, so three passes sort by three keys. */
static void counting_sort(Triples from, Triple *to, size_t keys, Order order) {
    uint32_t *next = count_starts(from, keys, order);
    FOR_TRIPLES(t, from)
        to[next[key_of(t, order)]++] = *t;
    free(next);
}

static void sort_triples(Graph *graph, Triple *spare, size_t count) {
    Triple *sorted = graph->by_subject = NEW(Triple, count);
    counting_sort((Triples){spare, count}, sorted, graph->term_count, BY_OBJECT);
    counting_sort((Triples){sorted, count}, spare, graph->term_count, BY_PREDICATE);
    counting_sort((Triples){spare, count}, sorted, graph->term_count, BY_SUBJECT);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || memcmp(&sorted[kept - 1], &sorted[i], sizeof(Triple)) != 0)
            sorted[kept++] = sorted[i];
    graph->triples = (Triples){sorted, kept};
    graph->subject_starts = count_starts(graph->triples, graph->term_count, BY_SUBJECT);
    graph->by_predicate = NEW(Triple, kept);
    counting_sort(graph->triples, spare, graph->term_count, BY_OBJECT);
    counting_sort((Triples){spare, kept}, graph->by_predicate, graph->term_count, BY_PREDICATE);
}

static void list_predicates(Graph *graph) {
    const Triple *triples = graph->by_predicate;
    for (size_t first = 0, end = 0; first < graph->triples.count; first = end) {
        while (end < graph->triples.count && triples[end].p == triples[first].p)
            end++;
        /* Literals sort before resources, so the two ends tell which kinds there are. */
        ARRAY_PUSH(graph->predicates,
                   (Predicate){.id = triples[first].p,
                               .triples = {triples + first, end - first},
                               .has_literals = graph_is_literal(graph, triples[first].o),
                               .has_resources = !graph_is_literal(graph, triples[end - 1].o),
                               .functional = true});
    }
    for (size_t i = 1; i < graph->triples.count; i++) {
        const Triple *t = &graph->by_subject[i];
        if (t[-1].s == t->s && t[-1].p == t->p)
            ((Predicate *)graph_predicate(graph, t->p))->functional = false;
    }
}

Graph builder_finish(GraphBuilder *builder) {
    Graph graph = {.prefixes = builder->prefixes, .text = builder->terms.arena};
    builder->prefixes = (Prefixes){0};
    builder->terms.arena = (Arena){0};
    number_terms(builder, &graph);
    interner_free(&builder->terms);
    sort_triples(&graph, builder->triples.items, builder->triples.count);
    builder_free(builder);
    list_predicates(&graph);
    graph.type = graph_find(&graph, RDF_TYPE);
    graph.subclass = graph_find(&graph, RDFS_SUBCLASS);
    graph.subproperty = graph_find(&graph, RDFS_SUBPROPERTY);
    graph.domain = graph_find(&graph, RDFS_DOMAIN);
    graph.range = graph_find(&graph, RDFS_RANGE);
    return graph;
}
