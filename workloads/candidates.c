#include "workloads/candidates.h"

#include "datasets/analysis/schema.h"
#include "workloads/ontology_draws.h"

enum {
    LONGEST_WELCOME_TERM = 300,
    CLIMBS = 8,
    LONGEST_CLIMB = 1000,
    GENERATIONS = 3,
    LONGEST_PATH_FROM = 4
};

static const Triple *any_of(Drawing *drawing, Triples triples) {
    return triples.count ? &triples.items[random_below(&drawing->random, triples.count)] : NULL;
}

static Arguments *offer(const Drawing *drawing, Candidates *candidates, TermId first,
                        TermId second) {
    Arguments arguments = {.terms = {graph_term(drawing->graph, first)}, .count = 1};
    if (second != NO_ID)
        arguments.terms[arguments.count++] = graph_term(drawing->graph, second);
    ARRAY_PUSH(*candidates, arguments);
    return &candidates->items[candidates->count - 1];
}

static TermId own_predicate(const Drawing *drawing) {
    return graph_find(drawing->graph, drawing->template->predicate);
}

/* Walks at random along `p` for at most `*steps` steps, and says how many it took. */
static TermId wander(Drawing *drawing, TermId node, TermId p, bool down, uint32_t *steps) {
    uint32_t taken = 0;
    for (const Triple *t;
         taken < *steps && (t = any_of(drawing, down ? graph_with_po(drawing->graph, p, node)
                                                     : graph_with_sp(drawing->graph, node, p)));
         taken++)
        node = down ? t->s : t->o;
    *steps = taken;
    return node;
}

static size_t degree(const Graph *graph, TermId node, TermId p, bool down) {
    if (p == NO_ID)
        return graph_with_s(graph, node).count;
    return (down ? graph_with_po(graph, p, node) : graph_with_sp(graph, node, p)).count;
}

/* Random objects (or subjects) of `p`, or of any predicate for NO_ID; and the one with most. */
static Ids sample_ends(Drawing *drawing, TermId p, bool objects, size_t count) {
    const Graph *graph = drawing->graph;
    Ids ends = {0}, sample = {0};
    if (objects)
        schema_add_ends(&ends, graph_with_p(graph, p), true);
    FOR_TRIPLES(t, objects ? (Triples){0} : graph->triples)
        if ((p == NO_ID || t->p == p) && (!ends.count || ends.items[ends.count - 1] != t->s))
            ARRAY_PUSH(ends, t->s);
    size_t best = 0, best_degree = 0;
    for (size_t i = 0; i < ends.count; i++) {
        const size_t own = degree(graph, ends.items[i], p, objects);
        best = own > best_degree ? i : best;
        best_degree = MAX(best_degree, own);
    }
    for (size_t i = 0; ends.count && i <= MIN(count, ends.count - 1); i++)
        ARRAY_PUSH(
            sample,
            ends.items[ends.count <= count        ? i
                       : i || drawing->is_typical ? random_below(&drawing->random, ends.count)
                                                  : best]);
    free(ends.items);
    return sample;
}

static void draw_ends(Drawing *drawing, TermId p, Candidates *candidates) {
    const Draw draw = drawing->template->draw;
    const bool down = drawing->template->down, is_type = p == drawing->graph->type;
    if (p == NO_ID)
        return;
    Ids ends = sample_ends(drawing, p, down, drawing->samples);
    /* The roots have the largest closures, and a sample would miss them. */
    for (size_t i = 0, sampled = ends.count;
         down && !is_type && !drawing->is_typical && i < MIN(sampled, CLIMBS); i++) {
        const TermId root = wander(drawing, ends.items[i], p, false, &(uint32_t){LONGEST_CLIMB});
        ARRAY_PUSH(ends, root);
    }
    for (size_t i = 0; i < ends.count; i++) {
        uint32_t steps = draw == DRAW_GENERATIONS ? GENERATIONS : is_type ? 1 : LONGEST_CLIMB;
        const TermId far = wander(drawing, ends.items[i], p, down, &steps);
        Arguments *arguments =
            offer(drawing, candidates, ends.items[i], draw == DRAW_PAIR ? far : NO_ID);
        arguments->steps = draw == DRAW_GENERATIONS ? MAX(steps, 1) : 0;
    }
    free(ends.items);
}

/* A sample of G's predicates, the commonest among them. If G is empty, any predicates. */
static Ids sample_predicates(Drawing *drawing) {
    const Graph *graph = drawing->graph;
    Ids all = {0};
    for (int any = 0; any < 2 && all.count == 0; any++)
        for (size_t i = 0; i < graph->predicates.count; i++)
            if (any || graph_is_generic(graph, graph->predicates.items[i].id))
                ARRAY_PUSH(all, graph->predicates.items[i].id);
    random_shuffle(&drawing->random, all.items, all.count);
    for (size_t i = drawing->samples; i < all.count; i++)
        if (graph_with_p(graph, all.items[i]).count > graph_with_p(graph, all.items[0]).count)
            all.items[0] = all.items[i];
    all.count = MIN(all.count, drawing->samples);
    return all;
}

static void draw_ranges(Drawing *drawing, TermId p, Candidates *candidates) {
    static const size_t widths[] = {1, 10, 40, 1000};
    const Triples all = graph_with_p(drawing->graph, p);
    size_t literals = 0; /* they sort first */
    while (literals < all.count && graph_is_literal(drawing->graph, all.items[literals].o))
        literals++;
    for (size_t i = 0; literals && i < COUNT_OF(widths); i++) {
        const size_t width = MIN(widths[i], literals),
                     first = random_below(&drawing->random, literals - width + 1);
        Arguments *arguments = offer(drawing, candidates, p, all.items[first].o);
        arguments->terms[arguments->count++] =
            graph_term(drawing->graph, all.items[first + width - 1].o);
    }
}

static void draw_for_predicate(Drawing *drawing, TermId p, Candidates *candidates) {
    const Graph *graph = drawing->graph;
    const Draw draw = drawing->template->draw;
    if (draw == DRAW_PREDICATE) {
        offer(drawing, candidates, p, NO_ID);
        if (drawing->template->predicate)
            offer(drawing, candidates,
                  wander(drawing, p, graph->subproperty, false, &(uint32_t){LONGEST_CLIMB}), NO_ID);
    } else if (draw == DRAW_RANGE) {
        draw_ranges(drawing, p, candidates);
    } else {
        const bool values = draw == DRAW_VALUE;
        Ids ends = sample_ends(drawing, p, values, draw == DRAW_REACHABLE ? drawing->samples : 4);
        for (size_t i = 0; i < ends.count; i++) {
            uint32_t steps = 2;
            wander(drawing, ends.items[i], p, false, &steps);
            if (draw != DRAW_REACHABLE || steps == 2)
                offer(drawing, candidates, values ? p : ends.items[i], values ? ends.items[i] : p);
        }
        free(ends.items);
    }
}

static const Triple *any_generic_step(Drawing *drawing, TermId node, const uint8_t *heights,
                                      uint32_t left) {
    const Triple *chosen = NULL;
    size_t seen = 0;
    FOR_TRIPLES(t, graph_with_s(drawing->graph, node))
        if (graph_is_generic(drawing->graph, t->p) && (!heights || heights[t->o] >= left) &&
            random_below(&drawing->random, ++seen) == 0)
            chosen = t;
    return chosen;
}

static void add_walk(Drawing *drawing, TermId node, const uint8_t *heights, uint32_t length,
                     Arguments *arguments) {
    for (const Triple *t; length && (t = any_generic_step(drawing, node, heights, --length));
         node = t->o)
        arguments->terms[arguments->count++] = graph_term(drawing->graph, t->p);
}

static void draw_subjects(Drawing *drawing, Candidates *candidates) {
    const Graph *graph = drawing->graph;
    const Draw draw = drawing->template->draw;
    uint8_t *heights = draw == DRAW_PATH_FROM ? candidates_heights(graph, LONGEST_PATH_FROM) : NULL;
    Ids subjects = sample_ends(drawing, NO_ID, false, drawing->samples * 3);
    for (size_t i = 0; i < subjects.count; i++) {
        const TermId s = subjects.items[i];
        if (!heights)
            offer(drawing, candidates, s, NO_ID);
        else if (heights[s])
            add_walk(drawing, s, heights, heights[s], offer(drawing, candidates, s, NO_ID));
    }
    free(subjects.items);
    free(heights);
}

static void draw_class_predicates(Drawing *drawing, Candidates *candidates) {
    const Graph *graph = drawing->graph;
    Ids classes = sample_ends(drawing, graph->type, true, drawing->samples);
    for (size_t i = 0; classes.count && i < drawing->samples; i++) {
        const TermId class = classes.items[i % classes.count];
        const Triple *instance = any_of(drawing, graph_with_po(graph, graph->type, class));
        const Triple *statement = instance ? any_generic_step(drawing, instance->s, NULL, 0) : NULL;
        if (statement)
            offer(drawing, candidates, class, statement->p);
    }
    free(classes.items);
}

static void draw_by_predicate(Drawing *drawing, Candidates *candidates) {
    Ids predicates = sample_predicates(drawing);
    for (size_t i = 0; i < predicates.count; i++)
        draw_for_predicate(drawing, predicates.items[i], candidates);
    /* Where no predicate chains with itself, one step is all there is to reach. */
    if (candidates->count == 0 && predicates.count && drawing->template->draw == DRAW_REACHABLE)
        offer(drawing, candidates, graph_with_p(drawing->graph, predicates.items[0]).items[0].s,
              predicates.items[0]);
    free(predicates.items);
}

Candidates candidates_draw(Drawing *drawing) {
    Candidates candidates = {0};
    switch (drawing->template->draw) {
    case DRAW_NOTHING:
        ARRAY_PUSH(candidates, (Arguments){0});
        break;
    case DRAW_CLASS:
        draw_ends(drawing, drawing->graph->subclass, &candidates);
        draw_ends(drawing, drawing->graph->type, &candidates);
        break;
    case DRAW_END:
    case DRAW_GENERATIONS:
    case DRAW_PAIR:
        draw_ends(drawing, own_predicate(drawing), &candidates);
        break;
    case DRAW_CLASS_AND_PREDICATE:
        draw_class_predicates(drawing, &candidates);
        break;
    case DRAW_SUBJECT:
    case DRAW_PATH_FROM:
        draw_subjects(drawing, &candidates);
        break;
    case DRAW_TERM:
    case DRAW_TWO_TERMS:
    case DRAW_ANNOTATED_TERM:
    case DRAW_GENE:
        ontology_draw(drawing, &candidates);
        break;
    default:
        draw_by_predicate(drawing, &candidates);
    }
    return candidates;
}

bool candidates_is_welcome(const Arguments *arguments) {
    for (size_t i = 0; i < arguments->count; i++)
        if (term_is_blank(arguments->terms[i]) ||
            strlen(arguments->terms[i]) > LONGEST_WELCOME_TERM)
            return false;
    return true;
}

const char *candidates_any_object(Drawing *drawing) {
    const Triples all = graph_with_p(drawing->graph, own_predicate(drawing));
    return graph_term(drawing->graph, all.items[random_below(&drawing->random, all.count)].o);
}

uint8_t *candidates_heights(const Graph *graph, uint32_t limit) {
    uint8_t *heights = NEW(uint8_t, graph->term_count);
    for (uint32_t round = 0; round < limit; round++)
        FOR_TRIPLES(t, graph->triples)
            if (heights[t->s] == round && graph_is_generic(graph, t->p) && heights[t->o] >= round)
                heights[t->s]++;
    return heights;
}

Candidates candidates_of_length(Drawing *drawing, const uint8_t *heights, uint32_t length,
                                size_t count) {
    Ids starts = {0};
    for (TermId id = 0; id < drawing->graph->term_count; id++)
        if (heights[id] >= length)
            ARRAY_PUSH(starts, id);
    Candidates candidates = {0};
    for (size_t i = 0; starts.count && i < count; i++) {
        Arguments arguments = {0};
        add_walk(drawing, starts.items[random_below(&drawing->random, starts.count)], heights,
                 length, &arguments);
        ARRAY_PUSH(candidates, arguments);
    }
    free(starts.items);
    return candidates;
}
