#include "workloads/languages/pattern.h"

#include "datasets/vocabulary.h"
#include "workloads/scope.h"
#include "workloads/simplify/simplify.h"

enum { MOST_PIECES = 500 };

void pattern_open(Pattern *pattern, const char *text, const char *source,
                  const WorkloadOptions *options, Error *error) {
    *pattern = (Pattern){.graph = options->graph};
    pattern->join = node_new(&pattern->query, NODE_JOIN);
    scanner_open(&pattern->scanner, text, source, options, &pattern->query.arena, error);
}

Slot pattern_variable(Pattern *pattern) {
    return query_variable(&pattern->query);
}

bool pattern_has_room(Pattern *pattern) {
    return ++pattern->pieces <= MOST_PIECES ||
           SYNTAX_ERROR(&pattern->scanner,
                        "the query is too large: the limit is %d patterns, groups and conditions",
                        MOST_PIECES);
}

void pattern_add(Pattern *pattern, Node *node) {
    pattern->pieces++;
    ARENA_PUSH(&pattern->query.arena, pattern->join->inputs, node);
}

void pattern_require(Pattern *pattern, Expression *condition) {
    pattern->pieces++;
    node_filter(&pattern->query, pattern->join, condition);
}

void pattern_identify(Pattern *pattern, Slot variable, Slot other) {
    Arena *arena = &pattern->query.arena;
    if (variable.term || other.term) {
        pattern_require(pattern, expression_of_two(arena, OP_SAME, variable, other));
        return;
    }
    ARENA_PUSH(arena, pattern->pairs, variable);
    ARENA_PUSH(arena, pattern->pairs, other);
}

static bool is_lacking(const Pattern *pattern, Slot slot) {
    return slot.term && graph_find(pattern->graph, slot.term) == NO_ID;
}

/* A term that the data lacks is no class or property, so it is not even at or below itself. */
void pattern_add_below(Pattern *pattern, Slot s, const char *hierarchy, Slot o, bool strict) {
    const Route route = {query_steps(&pattern->query, &hierarchy, 1), 1,
                         strict || is_lacking(pattern, s) || is_lacking(pattern, o), ENDLESS};
    pattern_add(pattern, node_walk(&pattern->query, s, route, o));
}

/* A variable for whatever lies at or below `slot`; the slot itself if nothing can lie below. */
static Slot widen(Pattern *pattern, Slot slot, TermId hierarchy) {
    const Graph *graph = pattern->graph;
    if ((slot.term ? graph_with_po(graph, hierarchy, graph_find(graph, slot.term))
                   : graph_with_p(graph, hierarchy))
            .count == 0)
        return slot;
    const Slot below = pattern_variable(pattern);
    pattern_add_below(pattern, below,
                      hierarchy == graph->subclass ? RDFS_SUBCLASS : RDFS_SUBPROPERTY, slot, false);
    return below;
}

void pattern_add_triple(Pattern *pattern, Slot s, Slot p, Slot o, bool deep) {
    Query *query = &pattern->query;
    if (!deep) {
        pattern_add(pattern, node_edge(query, s, p, o));
        return;
    }
    Node *outer = pattern->join;
    pattern->join = node_new(query, NODE_JOIN);
    const Slot object =
        p.term && text_equal(p.term, RDF_TYPE) ? widen(pattern, o, pattern->graph->subclass) : o;
    pattern_add(pattern,
                node_edge(query, s, widen(pattern, p, pattern->graph->subproperty), object));
    /* A triple that follows in several ways is still one. */
    Node *once = node_over(query, NODE_DISTINCT, pattern->join, (Slots){0});
    const Slot triple[] = {s, p, o};
    for (size_t i = 0; i < COUNT_OF(triple); i++)
        if (!triple[i].term && !node_binds(once, triple[i].variable))
            ARENA_PUSH(&query->arena, once->columns, triple[i]);
    ARENA_PUSH(&query->arena, outer->inputs,
               pattern->join->inputs.count > 1 ? once : pattern->join);
    pattern->join = outer;
}

Step pattern_step(Pattern *pattern, const char *predicate, bool deep) {
    const Graph *graph = pattern->graph;
    Interner found = {0};
    interner_add(&found, predicate, strlen(predicate));
    for (size_t i = 0; deep && i < found.strings.count; i++)
        FOR_TRIPLES(t, graph_with_po(graph, graph->subproperty,
                                     graph_find(graph, found.strings.items[i].data)))
            if (term_is_iri(graph_term(graph, t->s)))
                interner_add(&found, graph->terms[t->s].data, graph->terms[t->s].length);
    const char **predicates = ARENA_NEW(&pattern->query.arena, const char *, found.strings.count);
    const Step step = {predicates, found.strings.count, false};
    for (size_t i = 0; i < step.count; i++)
        predicates[i] = arena_text(&pattern->query.arena, found.strings.items[i].data);
    interner_free(&found);
    return step;
}

static void merge_pairs(Pattern *pattern) {
    Slot *pairs = pattern->pairs.items;
    for (size_t i = 0; i < pattern->pairs.count; i += 2) {
        const Slot kept = pairs[i], gone = pairs[i + 1];
        node_rename(pattern->query.root, gone.variable, kept);
        for (size_t j = i + 2; j < pattern->pairs.count; j++)
            pairs[j] = slot_is(pairs[j], gone.variable) ? kept : pairs[j];
    }
}

bool pattern_close(Pattern *pattern, bool parsed, const char *language, Query *query) {
    parsed = parsed && pattern_has_room(pattern);
    if (parsed) {
        merge_pairs(pattern);
        query_simplify(&pattern->query);
    }
    *query = pattern->query;
    query->text =
        arena_printf(&query->arena, "%s %s", language, buffer_text(&pattern->scanner.consumed));
    query->template_name = language;
    query->family = "custom";
    query->case_name = "";
    scanner_close(&pattern->scanner);
    if (!parsed)
        query_free(query);
    return parsed;
}
