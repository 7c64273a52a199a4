#include "backends/sql/shape.h"

enum { LONGEST_UNFOLDED = 6, MOST_COMBINATIONS = 16 };

static Slot anything(void) {
    return slot_of("");
}

/* Orients a walk from its constant or ignored end. False if both ends matter. */
static bool as_set(Arena *arena, const Branch *branch, const Atom *atom, Set *set) {
    const bool s_free = branch_ignores(branch, atom->s), o_free = branch_ignores(branch, atom->o);
    const bool forwards = atom->s.term || (s_free && !atom->o.term);
    if (!forwards && !atom->o.term && !o_free)
        return false;
    const Slot start = forwards ? atom->s : atom->o, end = forwards ? atom->o : atom->s;
    *set = (Set){.walk = {.start = start.term,
                          .goal = end.term,
                          .steps = forwards ? atom->steps
                                            : steps_reversed(arena, atom->steps, atom->step_count),
                          .step_count = atom->step_count,
                          .least = atom->least,
                          .most = atom->most,
                          .as_text = branch->atoms.count == 1 && branch->outputs.count},
                 .end = branch_ignores(branch, end) ? anything() : end};
    return true;
}

static void add_edge(Shape *shape, Slot s, Slot p, Slot o) {
    ARRAY_PUSH(shape->edges, (Edge){.slots = {s, p, o}});
}

static void sort_edge(const Store *store, Arena *arena, Shape *shape, const Atom *atom) {
    Step *step = ARENA_NEW(arena, Step, 1);
    *step = (Step){&atom->p.term, 1, false};
    const Atom walk = atom_walk(atom->s, step, 1, atom->o, 1, 1);
    Set set;
    if (atom->p.term && as_set(arena, shape->branch, &walk, &set) &&
        (set.walk.start || set.walk.as_text) && walk_is_native(store, &set.walk))
        ARRAY_PUSH(shape->sets, set);
    else
        add_edge(shape, atom->s, atom->p, atom->o);
}

static void sort_walk(Arena *arena, Shape *shape, const Atom *atom) {
    Set set;
    if (as_set(arena, shape->branch, atom, &set)) {
        ARRAY_PUSH(shape->sets, set);
    } else if (atom->most == 1 && atom->step_count <= LONGEST_UNFOLDED) {
        /* As edges, a short path lets the engine start wherever the other atoms are selective. */
        Slot at = atom->s;
        for (size_t i = 0; i < atom->step_count; i++) {
            const Slot next =
                i + 1 < atom->step_count ? (Slot){.variable = shape->variable_count++} : atom->o;
            const Step step = atom->steps[i];
            add_edge(shape, step.inverse ? next : at, slot_of(step.predicates[0]),
                     step.inverse ? at : next);
            at = next;
        }
    } else {
        const Walk walk = {.steps = atom->steps,
                           .step_count = atom->step_count,
                           .least = atom->least,
                           .most = atom->most};
        ARRAY_PUSH(shape->pairs, (Pair){walk, atom->s, atom->o});
    }
}

static Objects kind_of(const Shape *shape, Slot slot) {
    for (size_t i = 0; !slot.term && i < shape->edges.count; i++) {
        const Slot *slots = shape->edges.items[i].slots;
        if (slot_is(slots[SUBJECT], slot.variable) || slot_is(slots[PREDICATE], slot.variable))
            return OBJECTS_RESOURCE;
    }
    for (size_t i = 0; !slot.term && i < shape->filters.count; i++) {
        const Atom *filter = &shape->filters.items[i];
        if (slot_is(filter->s, slot.variable) && filter->test == TEST_RESOURCE)
            return OBJECTS_RESOURCE;
        if (slot_is(filter->s, slot.variable) &&
            (filter->test == TEST_LITERAL || filter->test == TEST_BETWEEN))
            return OBJECTS_LITERAL;
    }
    return OBJECTS_ANY;
}

/* Keeps the sources that do not fix `variable`, or fix it to a term that `allows`. */
static void keep_sources(Shape *shape, uint32_t variable,
                         bool (*allows)(const void *, const char *), const void *context) {
    for (size_t i = 0; i < shape->edges.count * PLACES; i++) {
        Edge *edge = &shape->edges.items[i / PLACES];
        if (!slot_is(edge->slots[i % PLACES], variable))
            continue;
        size_t kept = 0;
        for (size_t j = 0; j < edge->sources.count; j++) {
            const char *fixed = part_field(edge->sources.items[j].part, i % PLACES)->term;
            if (!fixed || allows(context, fixed))
                edge->sources.items[kept++] = edge->sources.items[j];
        }
        edge->sources.count = kept;
    }
}

static bool filter_allows(const void *context, const char *term) {
    const Atom *filter = context;
    if (filter->test == TEST_LITERAL || filter->test == TEST_RESOURCE)
        return term_is_literal(term) == (filter->test == TEST_LITERAL);
    return (filter->test != TEST_SAME && filter->test != TEST_DIFFERENT) ||
           text_equal(term, filter->o.term) == (filter->test == TEST_SAME);
}

/* What a planner with statistics on values would know; 0 if this is no such edge. */
static size_t edge_rows(const Graph *graph, const Edge *edge) {
    const Slot *slots = edge->slots;
    if (slots[SUBJECT].term || !slots[PREDICATE].term || edge->sources.count != 1)
        return 0;
    const TermId p = graph_find(graph, slots[PREDICATE].term);
    return (slots[OBJECT].term ? graph_with_po(graph, p, graph_find(graph, slots[OBJECT].term))
                               : graph_with_p(graph, p))
        .count;
}

/* SQLite knows only averages, and so cannot tell a rare predicate from a common one in a table of
 * triples. For two edges of one subject the choice is plain: the smaller goes first. */
static void order_two_edges(const Graph *graph, Shape *shape) {
    if (shape->edges.count != 2 || shape->sets.count || shape->pairs.count || shape->filters.count)
        return;
    const Edge first = shape->edges.items[0], second = shape->edges.items[1];
    const size_t first_rows = edge_rows(graph, &first), second_rows = edge_rows(graph, &second);
    shape->in_order = first_rows && second_rows &&
                      first.slots[SUBJECT].variable == second.slots[SUBJECT].variable;
    if (shape->in_order && second_rows < first_rows) {
        shape->edges.items[0] = second;
        shape->edges.items[1] = first;
    }
}

Shape shape_of(const Store *store, Arena *arena, const Query *query, const Branch *branch) {
    Shape shape = {.branch = branch, .variable_count = query->variable_count};
    for (size_t i = 0; i < branch->atoms.count; i++) {
        const Atom *atom = &branch->atoms.items[i];
        if (atom->kind == ATOM_EDGE)
            sort_edge(store, arena, &shape, atom);
        else if (atom->kind == ATOM_WALK)
            sort_walk(arena, &shape, atom);
        else
            ARRAY_PUSH(shape.filters, *atom);
    }
    for (size_t i = 0; i < shape.edges.count; i++) {
        Edge *edge = &shape.edges.items[i];
        const char *terms[PLACES] = {edge->slots[SUBJECT].term, edge->slots[PREDICATE].term,
                                     edge->slots[OBJECT].term};
        sources_find(store, terms, kind_of(&shape, edge->slots[OBJECT]), &edge->sources);
    }
    for (size_t i = 0; i < shape.filters.count; i++) {
        const Atom *filter = &shape.filters.items[i];
        if (!filter->s.term && filter->o.term)
            keep_sources(&shape, filter->s.variable, filter_allows, filter);
    }
    order_two_edges(store->graph, &shape);
    return shape;
}

bool shape_set_picks_tables(const Shape *shape, const Set *set) {
    for (size_t i = 0; !set->end.term && i < shape->edges.count * PLACES; i++) {
        const Edge *edge = &shape->edges.items[i / PLACES];
        for (size_t j = 0;
             slot_is(edge->slots[i % PLACES], set->end.variable) && j < edge->sources.count; j++)
            if (part_field(edge->sources.items[j].part, i % PLACES)->term)
                return true;
    }
    return false;
}

static bool is_among(const void *terms, const char *term) {
    return interner_find(terms, term, strlen(term)) != NO_ID;
}

void shape_narrow(Shape *shape, Set *set, const Interner *terms) {
    set->looked_up = true;
    keep_sources(shape, set->end.variable, is_among, terms);
}

size_t shape_spread(Shape *shape) {
    size_t combinations = 1;
    for (size_t round = 0; round < shape->edges.count; round++) {
        Edge *widest = NULL;
        for (Edge *edge = shape->edges.items; edge < shape->edges.items + shape->edges.count;
             edge++) {
            const bool fits = round == 0 || combinations * edge->sources.count <=
                                                MAX(combinations, MOST_COMBINATIONS);
            if (!edge->spread && fits && (!widest || edge->sources.count > widest->sources.count))
                widest = edge;
        }
        if (!widest)
            break;
        widest->spread = true;
        combinations *= widest->sources.count;
    }
    return combinations;
}

static bool is_known(Slot slot, const bool *known) {
    return slot.term || known[slot.variable];
}

bool shape_rows_are_unique(const Shape *shape, const Graph *graph, const bool *fixed) {
    bool *known = NEW(bool, shape->variable_count), unique = true;
    for (uint32_t variable = 0; variable < shape->variable_count; variable++)
        known[variable] = (fixed && fixed[variable]) || branch_outputs(shape->branch, variable);
    for (size_t i = 0; i < shape->edges.count * shape->edges.count; i++) {
        const Slot *slots = shape->edges.items[i % shape->edges.count].slots;
        const Predicate *predicate =
            slots[PREDICATE].term ? graph_predicate(graph, graph_find(graph, slots[PREDICATE].term))
                                  : NULL;
        if (predicate && predicate->functional && is_known(slots[SUBJECT], known) &&
            !slots[OBJECT].term)
            known[slots[OBJECT].variable] = true;
    }
    for (size_t i = 0; i < shape->edges.count * PLACES; i++)
        unique &= is_known(shape->edges.items[i / PLACES].slots[i % PLACES], known);
    for (size_t i = 0; i < shape->sets.count; i++)
        unique &= is_known(shape->sets.items[i].end, known);
    for (size_t i = 0; i < shape->pairs.count; i++)
        unique &= is_known(shape->pairs.items[i].start, known) &&
                  is_known(shape->pairs.items[i].end, known);
    free(known);
    return unique;
}

void shape_free(Shape *shape) {
    for (size_t i = 0; i < shape->edges.count; i++)
        free(shape->edges.items[i].sources.items);
    free(shape->edges.items);
    free(shape->sets.items);
    free(shape->pairs.items);
    free(shape->filters.items);
}
