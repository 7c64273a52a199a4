#include "workloads/languages/pattern.h"

#include "datasets/analysis/path_set.h"
#include "datasets/value.h"

enum { MOST_ATOMS = 200, MOST_BRANCHES = 64 };

void pattern_open(Pattern *pattern, const char *text, const char *source,
                  const WorkloadOptions *options, Error *error) {
    *pattern = (Pattern){.graph = options->graph};
    ARENA_PUSH(&pattern->query.arena, pattern->branches, (Branch){0});
    scanner_open(&pattern->scanner, text, source, options, &pattern->query.arena, error);
}

Slot pattern_variable(Pattern *pattern) {
    return query_variable(&pattern->query);
}

void pattern_add_choice(Pattern *pattern, const Atom *atoms, size_t count) {
    Query *query = &pattern->query;
    const size_t before = pattern->branches.count;
    pattern->too_large |= ++pattern->atoms > MOST_ATOMS || before * count > MOST_BRANCHES;
    for (size_t i = 0; !pattern->too_large && i < before; i++) {
        for (size_t choice = 1; choice < count; choice++) {
            Branch copy = branch_copy(&query->arena, &pattern->branches.items[i]);
            ARENA_PUSH(&query->arena, copy.atoms, atoms[choice]);
            ARENA_PUSH(&query->arena, pattern->branches, copy);
        }
        ARENA_PUSH(&query->arena, pattern->branches.items[i].atoms, atoms[0]);
    }
}

void pattern_add(Pattern *pattern, Atom atom) {
    pattern_add_choice(pattern, &atom, 1);
}

static bool is_lacking(const Pattern *pattern, Slot slot) {
    return slot.term && graph_find(pattern->graph, slot.term) == NO_ID;
}

void pattern_add_closure(Pattern *pattern, Slot s, const Step *steps, size_t count, Slot o,
                         bool reflexive) {
    const Atom plus = atom_walk(s, (Route){steps, count, 1, ENDLESS}, o);
    if (!reflexive || is_lacking(pattern, s) || is_lacking(pattern, o))
        pattern_add(pattern,
                    plus); /* a term that the data lacks matches nothing, not even itself */
    else if (s.term || o.term)
        pattern_add(pattern, atom_walk(s, (Route){steps, count, 0, ENDLESS}, o));
    else
        pattern_add_choice(pattern, (Atom[]){atom_filter(OP_SAME, s, o), plus}, 2);
}

void pattern_add_below(Pattern *pattern, Slot s, const char *hierarchy, Slot o, bool strict) {
    pattern_add_closure(pattern, s, query_steps(&pattern->query, &hierarchy, 1), 1, o, !strict);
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
    if (deep && p.term && text_equal(p.term, RDF_TYPE))
        o = widen(pattern, o, pattern->graph->subclass);
    pattern_add(pattern,
                atom_edge(s, deep ? widen(pattern, p, pattern->graph->subproperty) : p, o));
}

/* Only numbers have several spellings, so equality with anything else can use an index. */
static bool has_one_spelling(Slot slot, Operator view) {
    return slot.term && view == OP_SLOT && !value_has_type(text_of(slot.term), XSD_NUMBER_TYPES);
}

void pattern_add_comparison(Pattern *pattern, Atom filter, bool swapped) {
    const bool equality = filter.test == OP_EQUAL || filter.test == OP_UNEQUAL;
    if (swapped || (equality && filter.s.term))
        filter = (Atom){.kind = ATOM_FILTER,
                        .test = filter.test,
                        .s = filter.o,
                        .p = filter.p,
                        .o = filter.s,
                        .s_view = filter.o_view,
                        .o_view = filter.s_view};
    if (equality && filter.s_view == OP_SLOT && has_one_spelling(filter.o, filter.o_view))
        filter.test = filter.test == OP_EQUAL ? OP_SAME : OP_DIFFERENT;
    pattern_add(pattern, filter);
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

static void rename_variable(Branch *branch, uint32_t from, uint32_t to) {
    for (size_t i = 0; i < branch->atoms.count; i++) {
        Slot *slots[] = {&branch->atoms.items[i].s, &branch->atoms.items[i].p,
                         &branch->atoms.items[i].o};
        for (size_t j = 0; j < COUNT_OF(slots); j++)
            if (slot_is(*slots[j], from))
                slots[j]->variable = to;
    }
    for (size_t i = 0; i < branch->outputs.count; i++)
        if (slot_is(branch->outputs.items[i], from))
            branch->outputs.items[i].variable = to;
}

/* Makes one variable of two that must be the same. A test that always holds takes the place of
 * the equality, so that the variable is still known to need a value. */
static void merge_variables(Branch *branch) {
    for (size_t i = 0; i < branch->atoms.count; i++) {
        const Atom atom = branch->atoms.items[i];
        if (atom.kind == ATOM_FILTER && atom.test == OP_SAME && !atom.s.term && !atom.o.term)
            rename_variable(branch, atom.o.variable, atom.s.variable);
    }
}

static bool is_bound(const Branch *branch, Slot slot) {
    for (size_t i = 0; !slot.term && i < branch->atoms.count; i++) {
        const Atom *atom = &branch->atoms.items[i];
        if (atom->kind != ATOM_FILTER &&
            (slot_is(atom->s, slot.variable) || slot_is(atom->p, slot.variable) ||
             slot_is(atom->o, slot.variable)))
            return true;
    }
    return slot.term;
}

/* Drops the merged equalities. One whose variable nothing binds came from a walk of no steps,
 * which matches every subject and object: it becomes those two branches. */
static void settle_equalities(Pattern *pattern, size_t index) {
    Query *query = &pattern->query;
    for (size_t i = 0; i < pattern->branches.items[index].atoms.count; i++) {
        Branch *branch = &pattern->branches.items[index];
        const Atom atom = branch->atoms.items[i];
        if (atom.kind != ATOM_FILTER || atom.test != OP_SAME || atom.s.term || atom.o.term)
            continue;
        if (is_bound(branch, atom.s)) {
            ARRAY_REMOVE(branch->atoms, i);
            i--;
            continue;
        }
        const Slot p = query_variable(query), other = query_variable(query);
        Branch copy = branch_copy(&query->arena, branch);
        branch->atoms.items[i] = atom_edge(atom.s, p, other);
        copy.atoms.items[i] = atom_edge(other, p, atom.s);
        ARENA_PUSH(&query->arena, pattern->branches, copy);
    }
}

/* An edge with a constant predicate, or a path, as a path. Anything else has no steps. */
static Atom as_path(Query *query, Atom atom) {
    if (atom.kind == ATOM_EDGE && atom.p.term)
        return atom_walk(atom.s, (Route){query_steps(query, &atom.p.term, 1), 1, 1, 1}, atom.o);
    return atom.kind == ATOM_WALK && atom.route.most == 1 ? atom : (Atom){0};
}

/* Joins two links whose shared node nothing else uses, so that a path index can answer. */
static bool join_one_chain(Query *query, Branch *branch) {
    Atom *atoms = branch->atoms.items;
    for (size_t i = 0; i < branch->atoms.count; i++) {
        if (atoms[i].o.term || branch_uses(branch, atoms[i].o.variable) != 2)
            continue;
        for (size_t j = 0; j < branch->atoms.count; j++) {
            if (i == j || !slot_is(atoms[j].s, atoms[i].o.variable))
                continue;
            const Atom first = as_path(query, atoms[i]), second = as_path(query, atoms[j]);
            const size_t count = first.route.step_count + second.route.step_count;
            if (!first.route.step_count || !second.route.step_count || count > LONGEST_PATH)
                continue;
            Step *steps = ARENA_NEW(&query->arena, Step, count);
            memcpy(steps, first.route.steps, first.route.step_count * sizeof *steps);
            memcpy(steps + first.route.step_count, second.route.steps,
                   second.route.step_count * sizeof *steps);
            atoms[i] = atom_walk(first.s, (Route){steps, count, 1, 1}, second.o);
            ARRAY_REMOVE(branch->atoms, j);
            return true;
        }
    }
    return false;
}

static void simplify(Pattern *pattern, const Ids *outputs) {
    Query *query = &pattern->query;
    for (size_t i = 0; i < pattern->branches.count; i++) {
        for (size_t j = 0; j < outputs->count; j++)
            ARENA_PUSH(&query->arena, pattern->branches.items[i].outputs,
                       (Slot){.variable = outputs->items[j]});
        merge_variables(&pattern->branches.items[i]);
    }
    for (size_t i = 0; i < pattern->branches.count && !pattern->too_large; i++) {
        settle_equalities(pattern, i);
        while (join_one_chain(query, &pattern->branches.items[i])) {
        }
        pattern->too_large = pattern->branches.count > MOST_BRANCHES;
    }
}

bool pattern_close(Pattern *pattern, bool parsed, const char *language, const Ids *outputs,
                   Query *query) {
    if (parsed && !pattern->too_large)
        simplify(pattern, outputs);
    if (parsed && pattern->too_large)
        parsed = SYNTAX_ERROR(&pattern->scanner,
                              "the query is too large: the limits are %d patterns and %d "
                              "alternatives, which each `*` between two variables doubles",
                              MOST_ATOMS, MOST_BRANCHES);
    *query = pattern->query;
    query->text =
        arena_printf(&query->arena, "%s %s", language, buffer_text(&pattern->scanner.consumed));
    query->template_name = language;
    query->family = "custom";
    query->case_name = "";
    for (size_t i = 0; parsed && i < pattern->branches.count; i++)
        branch_add_to(query, &pattern->branches.items[i]);
    scanner_close(&pattern->scanner);
    if (!parsed)
        query_free(query);
    return parsed;
}
