#include "workloads/reference.h"

static TermId find(void *graph, const char *term) {
    return graph_find(graph, term);
}

static Text text(void *graph, TermId id) {
    return ((const Graph *)graph)->terms[id];
}

static bool visit_matching(Triples candidates, TermId object, TripleVisitor visit, void *context) {
    FOR_TRIPLES(t, candidates)
        if ((object == ANY_TERM || t->o == object) && !visit(context, *t))
            return false;
    return true;
}

static bool match(void *store, Triple pattern, TripleVisitor visit, void *context) {
    const Graph *graph = store;
    const bool has_s = pattern.s != ANY_TERM, has_p = pattern.p != ANY_TERM,
               has_o = pattern.o != ANY_TERM;
    if (has_s && has_p && has_o)
        return !graph_has(graph, pattern) || visit(context, pattern);
    if (has_s)
        return visit_matching(has_p ? graph_with_sp(graph, pattern.s, pattern.p)
                                    : graph_with_s(graph, pattern.s),
                              pattern.o, visit, context);
    if (has_p)
        return visit_matching(has_o ? graph_with_po(graph, pattern.p, pattern.o)
                                    : graph_with_p(graph, pattern.p),
                              pattern.o, visit, context);
    for (size_t i = 0; i < graph->predicates.count; i++) {
        pattern.p = graph->predicates.items[i].id;
        if (!match(store, pattern, visit, context))
            return false;
    }
    return true;
}

bool reference_evaluate(const Graph *graph, const Query *query, Evaluation *evaluation,
                        RowSink *sink) {
    return evaluate(&(TripleSource){find, text, match, (void *)graph, NULL}, query, evaluation,
                    sink);
}

void reference_run(const Graph *graph, const Query *query, RowSink *sink) {
    reference_evaluate(graph, query, &(Evaluation){0}, sink);
}

Answer reference_answer(const Graph *graph, const Query *query, bool blind) {
    RowSink sink = {.blind = blind};
    reference_run(graph, query, &sink);
    return sink.answer;
}
