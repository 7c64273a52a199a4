#include "datasets/analysis/subset.h"

#include "base/random.h"
#include "datasets/analysis/digraph.h"
#include "datasets/analysis/schema.h"

static void copy_triple(const Graph *graph, const Triple *t, GraphBuilder *builder) {
    builder_add_terms(builder, graph_term(graph, t->s), graph_term(graph, t->p),
                      graph_term(graph, t->o));
}

static Graph finish(const Graph *graph, GraphBuilder *builder) {
    prefixes_add_all(&builder->prefixes, &graph->prefixes);
    Graph subset = builder_finish(builder);
    for (size_t i = 0; i < graph->hierarchies.count; i++)
        strings_add(&subset.hierarchies, "%s", graph->hierarchies.items[i]);
    return subset;
}

/* Following a predicate with cycles, such as `related`, would pull in most of the graph. */
static bool *find_followed(const Graph *graph) {
    bool *followed = NEW(bool, graph->term_count);
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Predicate *predicate = &graph->predicates.items[i];
        if (!predicate->has_resources)
            continue;
        Digraph digraph = digraph_of(graph, predicate->triples, false, NULL);
        Components components = digraph_components(&digraph);
        followed[predicate->id] = !components.cyclic || !graph_is_generic(graph, predicate->id);
        components_free(&components);
        digraph_free(&digraph);
    }
    return followed;
}

/* Blank nodes come last, so that they mostly arrive with their owners. */
static Ids draw_subjects(const Graph *graph, uint64_t seed) {
    Ids subjects = {0};
    schema_add_ends(&subjects, graph->triples, false);
    size_t named = 0;
    while (named < subjects.count && term_is_iri(graph_term(graph, subjects.items[named])))
        named++;
    random_shuffle(&(Random){seed}, subjects.items, named);
    return subjects;
}

Graph subset_of_size(const Graph *graph, size_t triples, uint64_t seed) {
    bool *followed = find_followed(graph), *taken = NEW(bool, graph->term_count);
    Ids subjects = draw_subjects(graph, seed), pending = {0};
    GraphBuilder builder = {0};
    for (size_t i = 0; i < subjects.count && builder.triples.count < triples; i++) {
        ARRAY_PUSH(pending, subjects.items[i]);
        while (pending.count) {
            const TermId node = pending.items[--pending.count];
            FOR_TRIPLES(t, graph_with_s(graph, taken[node] ? NO_ID : node)) {
                copy_triple(graph, t, &builder);
                ARRAY_PUSH(pending, t->p); /* a property comes with its declaration */
                if (followed[t->p] || term_is_blank(graph_term(graph, t->o)))
                    ARRAY_PUSH(pending, t->o);
            }
            taken[node] = true;
        }
    }
    free(followed);
    free(taken);
    free(subjects.items);
    free(pending.items);
    return finish(graph, &builder);
}

Graph subset_of_part(const Graph *graph, bool schema) {
    GraphBuilder builder = {0};
    FOR_TRIPLES(t, graph->triples)
        if (schema_holds(graph, t) == schema)
            copy_triple(graph, t, &builder);
    return finish(graph, &builder);
}
