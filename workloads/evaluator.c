#include "workloads/evaluator.h"

#include "workloads/filter.h"
#include "workloads/traversal.h"

typedef struct {
    const TripleSource *source;
    const Query *query;
    const Branch *branch;
    RowSink *sink;
    TermId *values;    /* of the variables; ANY_TERM while unbound */
    Triple *constants; /* of each atom, or ANY_TERM */
    size_t *order;     /* of the atoms */
    Interner rows;
    TermId *row_ids;
    Text *row_texts;
    Arena arena;
} Search;

/* Each of these functions returns false to end the whole search, as ASK does at its first hit. */
static bool solve(Search *search, size_t depth);

static bool emit_row(Search *search) {
    const size_t width = search->query->width;
    for (size_t i = 0; i < width; i++)
        search->row_ids[i] = search->values[search->branch->outputs.items[i]];
    if (!interner_add_new(&search->rows, search->row_ids, width * sizeof(TermId)) ||
        search->query->ask)
        return !search->query->ask;
    for (size_t i = 0; i < width; i++)
        search->row_texts[i] = search->source->text(search->source->store, search->row_ids[i]);
    sink_row(search->sink, search->row_texts, width);
    return true;
}

static TermId value_of(const Search *search, Slot slot, TermId constant) {
    return slot.term ? constant : search->values[slot.variable];
}

static Triple pattern_at(const Search *search, size_t depth) {
    const Atom *atom = &search->branch->atoms.items[search->order[depth]];
    const Triple constants = search->constants[search->order[depth]];
    return (Triple){value_of(search, atom->s, constants.s), value_of(search, atom->p, constants.p),
                    value_of(search, atom->o, constants.o)};
}

static bool bind(Search *search, Slot slot, TermId value) {
    if (slot.term)
        return true;
    if (search->values[slot.variable] == ANY_TERM)
        search->values[slot.variable] = value;
    return search->values[slot.variable] == value;
}

static void restore(Search *search, Slot slot, TermId value) {
    if (!slot.term)
        search->values[slot.variable] = value;
}

typedef struct {
    Search *search;
    size_t depth;
} Place;

static bool solve_with(void *context, Triple found) {
    const Place *place = context;
    Search *search = place->search;
    const Atom *atom = &search->branch->atoms.items[search->order[place->depth]];
    const Triple before = pattern_at(search, place->depth);
    const bool fits = bind(search, atom->s, found.s) && bind(search, atom->p, found.p) &&
                      bind(search, atom->o, found.o);
    const bool go_on = !fits || solve(search, place->depth + 1);
    restore(search, atom->s, before.s);
    restore(search, atom->p, before.p);
    restore(search, atom->o, before.o);
    return go_on;
}

/* Tries each end of the walks that leave `start`, which may be ANY_TERM. */
static bool solve_from(Place place, const Atom *atom, TermId start, TermId goal, bool backwards) {
    Ids ends = traverse(place.search->source, atom, start, goal, backwards);
    bool go_on = true;
    for (size_t i = 0; go_on && i < ends.count; i++)
        if (goal == ANY_TERM || ends.items[i] == goal)
            go_on = solve_with(&place, backwards ? (Triple){ends.items[i], 0, start}
                                                 : (Triple){start, 0, ends.items[i]});
    free(ends.items);
    return go_on;
}

static bool solve_walk(Place place, const Atom *atom, Triple pattern) {
    const Branch *branch = place.search->branch;
    if (pattern.s != ANY_TERM || (pattern.o == ANY_TERM && branch_ignores(branch, atom->s)))
        return solve_from(place, atom, pattern.s, pattern.o, false);
    if (pattern.o != ANY_TERM || branch_ignores(branch, atom->o))
        return solve_from(place, atom, pattern.o, ANY_TERM, true);
    Ids starts = traverse(place.search->source, atom, ANY_TERM, ANY_TERM, true);
    bool go_on = true;
    for (size_t i = 0; go_on && i < starts.count; i++)
        go_on = solve_from(place, atom, starts.items[i], ANY_TERM, false);
    free(starts.items);
    return go_on;
}

static Text text_in(const Search *search, Slot slot) {
    return slot.term ? text_of(slot.term)
                     : search->source->text(search->source->store, search->values[slot.variable]);
}

static bool solve(Search *search, size_t depth) {
    if (depth == search->branch->atoms.count)
        return emit_row(search);
    const Atom *atom = &search->branch->atoms.items[search->order[depth]];
    Place place = {search, depth};
    if (atom->kind == ATOM_EDGE)
        return search->source->match(search->source->store, pattern_at(search, depth), solve_with,
                                     &place);
    if (atom->kind == ATOM_WALK)
        return solve_walk(place, atom, pattern_at(search, depth));
    return !filter_holds(atom, text_in(search, atom->s), text_in(search, atom->o)) ||
           solve(search, depth + 1);
}

/* The order of the atoms changes only the speed. Lower goes first. */
static int cost_of(const Atom *atom, const bool *bound) {
    const bool s = atom->s.term || bound[atom->s.variable],
               o = atom->o.term || bound[atom->o.variable];
    const bool p = atom->p.term || bound[atom->p.variable];
    if (s && p && o)
        return 0;
    if (atom->kind == ATOM_FILTER)
        return 99;
    if (atom->kind == ATOM_WALK)
        return !s && !o ? 8 : atom->s.term || atom->o.term ? 5 : 2;
    const bool of_class = atom->p.term && text_equal(atom->p.term, RDF_TYPE);
    if (p)
        return s ? 1 : !o ? 7 : of_class ? 6 : 3;
    return s && !atom->s.term ? 4 : s || o ? 6 : 9;
}

static void choose_order(Search *search) {
    const Branch *branch = search->branch;
    bool *bound = ARENA_NEW(&search->arena, bool, search->query->variable_count + 1);
    bool *placed = ARENA_NEW(&search->arena, bool, branch->atoms.count);
    search->order = ARENA_NEW(&search->arena, size_t, branch->atoms.count);
    for (size_t depth = 0; depth < branch->atoms.count; depth++) {
        size_t best = SIZE_MAX;
        for (size_t i = 0; i < branch->atoms.count; i++)
            if (!placed[i] && (best == SIZE_MAX || cost_of(&branch->atoms.items[i], bound) <
                                                       cost_of(&branch->atoms.items[best], bound)))
                best = i;
        placed[best] = true;
        search->order[depth] = best;
        const Atom *atom = &branch->atoms.items[best];
        const Slot slots[] = {atom->s, atom->p, atom->o};
        for (size_t i = 0; i < COUNT_OF(slots); i++)
            bound[slots[i].variable] |= !slots[i].term;
    }
}

static TermId constant_of(const Search *search, Slot slot) {
    return slot.term && slot.term[0] ? search->source->find(search->source->store, slot.term)
                                     : ANY_TERM;
}

/* False if the branch needs a term that the data lacks. */
static bool find_constants(Search *search) {
    search->constants = ARENA_NEW(&search->arena, Triple, search->branch->atoms.count);
    for (size_t i = 0; i < search->branch->atoms.count; i++) {
        const Atom *atom = &search->branch->atoms.items[i];
        if (atom->kind == ATOM_FILTER)
            continue;
        const Triple t = {constant_of(search, atom->s), constant_of(search, atom->p),
                          constant_of(search, atom->o)};
        if (t.s == NO_ID || t.p == NO_ID || t.o == NO_ID)
            return false;
        search->constants[i] = t;
    }
    return true;
}

void evaluate(const TripleSource *source, const Query *query, RowSink *sink) {
    Search search = {.source = source, .query = query, .sink = sink};
    search.values = ARENA_NEW(&search.arena, TermId, query->variable_count);
    search.row_ids = ARENA_NEW(&search.arena, TermId, query->width);
    search.row_texts = ARENA_NEW(&search.arena, Text, query->width);
    for (size_t i = 0; i < query->variable_count; i++)
        search.values[i] = ANY_TERM;
    bool go_on = true;
    for (size_t i = 0; go_on && i < query->branches.count; i++) {
        search.branch = &query->branches.items[i];
        choose_order(&search);
        go_on = !find_constants(&search) || solve(&search, 0);
    }
    if (query->ask)
        sink_boolean(sink, !go_on);
    interner_free(&search.rows);
    arena_free(&search.arena);
}
