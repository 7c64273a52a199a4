#include "datasets/graph.h"

#include "base/hash.h"

void graph_free(Graph *graph) {
    free(graph->terms);
    free(graph->predicates.items);
    free(graph->by_subject);
    free(graph->by_predicate);
    free(graph->subject_starts);
    prefixes_free(&graph->prefixes);
    strings_free(&graph->hierarchies);
    arena_free(&graph->text);
    *graph = (Graph){0};
}

static int compare_term(const void *wanted, const void *term) {
    return strcmp(wanted, ((const Text *)term)->data);
}

TermId graph_find(const Graph *graph, const char *term) {
    const Text *found = bsearch(term, graph->terms, graph->term_count, sizeof(Text), compare_term);
    return found ? (TermId)(found - graph->terms) : NO_ID;
}

static int compare_predicate(const void *wanted, const void *predicate) {
    return ORDER(*(const TermId *)wanted, ((const Predicate *)predicate)->id);
}

const Predicate *graph_predicate(const Graph *graph, TermId p) {
    if (graph->predicates.count == 0)
        return NULL;
    return bsearch(&p, graph->predicates.items, graph->predicates.count, sizeof(Predicate),
                   compare_predicate);
}

Triples graph_with_s(const Graph *graph, TermId s) {
    if (s == NO_ID)
        return (Triples){graph->by_subject, 0};
    const uint32_t *start = &graph->subject_starts[s];
    return (Triples){graph->by_subject + start[0], start[1] - start[0]};
}

Triples graph_with_p(const Graph *graph, TermId p) {
    const Predicate *predicate = graph_predicate(graph, p);
    return predicate ? predicate->triples : (Triples){graph->by_subject, 0};
}

static size_t count_below(Triples sorted, bool by_object, uint64_t limit) {
    size_t low = 0, high = sorted.count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if ((by_object ? sorted.items[middle].o : sorted.items[middle].p) < limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Triples narrow(Triples sorted, bool by_object, TermId id) {
    const size_t first = count_below(sorted, by_object, id);
    return (Triples){sorted.items + first,
                     count_below(sorted, by_object, (uint64_t)id + 1) - first};
}

Triples graph_with_sp(const Graph *graph, TermId s, TermId p) {
    return narrow(graph_with_s(graph, s), false, p);
}

Triples graph_with_po(const Graph *graph, TermId p, TermId o) {
    return narrow(graph_with_p(graph, p), true, o);
}

const Triple *graph_triple(const Graph *graph, Triple triple) {
    const Triples found = narrow(graph_with_sp(graph, triple.s, triple.p), true, triple.o);
    return found.count ? found.items : NULL;
}

bool graph_has(const Graph *graph, Triple triple) {
    return graph_triple(graph, triple);
}

bool graph_is_generic(const Graph *graph, TermId p) {
    return p != graph->type && p != graph->subclass && p != graph->subproperty &&
           p != graph->domain && p != graph->range;
}

uint64_t graph_digest(const Graph *graph) {
    uint64_t digest = 0;
    for (size_t i = 0; i < graph->term_count; i++)
        digest = hash_combine(digest, hash_bytes(graph->terms[i].data, graph->terms[i].length));
    FOR_TRIPLES(t, graph->triples)
        digest = hash_combine(hash_combine(hash_combine(digest, t->s), t->p), t->o);
    return digest;
}

uint64_t graph_inline_bytes(const Graph *graph) {
    uint64_t bytes = 0;
    FOR_TRIPLES(t, graph->triples)
        bytes += graph->terms[t->s].length + graph->terms[t->p].length + graph->terms[t->o].length;
    return bytes;
}
