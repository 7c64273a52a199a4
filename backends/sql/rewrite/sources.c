#include "backends/sql/rewrite/sources.h"

#include "backends/sql/rewrite/duplicates.h"

enum {
    MOST_COMBINATIONS = 16,
    /* Engines copy a whole join into each arm of a UNION ALL, which multiplies when there are
     * several. The parts are disjoint, so a plain UNION means the same, and is read once. */
    MOST_FLATTENED = 4,
};

static bool is_set(const Plan *plan) {
    return plan->kind == PLAN_WALK && plan->columns.count == 1 &&
           !plan->columns.items[0].slot.term && !plan->walk.is_anchored;
}

static bool picks_tables(const Catalog *catalog, const Plan *select, uint32_t variable) {
    for (size_t i = 0; i < select->inputs.count * PLACES; i++) {
        const Plan *edge = select->inputs.items[i / PLACES];
        if (edge->kind == PLAN_EDGE && slot_is(edge->triple[i % PLACES], variable) &&
            parts_fix(&catalog->parts, edge->triple[PREDICATE].term, i % PLACES))
            return true;
    }
    return false;
}

void look_up_tables(Planner *planner, Plan *select) {
    for (size_t i = 0; select->kind == PLAN_SELECT && i < select->inputs.count; i++) {
        Plan *set = select->inputs.items[i];
        if (is_set(set) &&
            picks_tables(planner->catalog, select, set->columns.items[0].slot.variable))
            set->known = planner->look_up(planner->context, set->walk);
    }
}

static bool tests(const Expression *condition, Slot slot) {
    const Slot *tested = expression_slot(condition, 0);
    return tested && !slot.term && slot_is(*tested, slot.variable);
}

static Objects kind_of(const Plan *select, Slot slot) {
    for (size_t i = 0; !slot.term && i < select->inputs.count; i++) {
        const Plan *edge = select->inputs.items[i];
        if (edge->kind == PLAN_EDGE && (slot_is(edge->triple[SUBJECT], slot.variable) ||
                                        slot_is(edge->triple[PREDICATE], slot.variable)))
            return OBJECTS_RESOURCE;
    }
    for (size_t i = 0; i < select->conditions.count; i++) {
        const Operator op = select->conditions.items[i]->op;
        if (tests(select->conditions.items[i], slot) &&
            (op == OP_IS_RESOURCE || op == OP_IS_LITERAL || op == OP_BETWEEN))
            return op == OP_IS_RESOURCE ? OBJECTS_RESOURCE : OBJECTS_LITERAL;
    }
    return OBJECTS_ANY;
}

typedef enum { VERDICT_OPEN, VERDICT_HOLDS, VERDICT_FAILS } Verdict;

/* Of a condition on its first argument, if that is `term`, or of that kind. */
static Verdict judge(const Expression *condition, const char *term, Objects objects) {
    const Slot *other = expression_slot(condition, 1);
    objects = !term ? objects : term_is_literal(term) ? OBJECTS_LITERAL : OBJECTS_RESOURCE;
    if ((condition->op == OP_IS_LITERAL || condition->op == OP_IS_RESOURCE) &&
        objects != OBJECTS_ANY)
        return (condition->op == OP_IS_LITERAL) == (objects == OBJECTS_LITERAL) ? VERDICT_HOLDS
                                                                                : VERDICT_FAILS;
    if ((condition->op == OP_SAME || condition->op == OP_DIFFERENT) && term && other && other->term)
        return (condition->op == OP_SAME) == text_equal(term, other->term) ? VERDICT_HOLDS
                                                                           : VERDICT_FAILS;
    return VERDICT_OPEN;
}

static bool rules_out(const Plan *select, Slot slot, const char *term) {
    for (size_t i = 0; i < select->conditions.count; i++)
        if (tests(select->conditions.items[i], slot) &&
            judge(select->conditions.items[i], term, OBJECTS_ANY) == VERDICT_FAILS)
            return true;
    for (size_t i = 0; i < select->inputs.count; i++) {
        const Plan *set = select->inputs.items[i];
        if (set->known && slot_is(set->columns.items[0].slot, slot.variable) &&
            interner_find(set->known, term, strlen(term)) == NO_ID)
            return true;
    }
    return false;
}

static bool is_ruled_out(const Plan *select, const Plan *edge, const Part *part) {
    for (size_t place = 0; place < PLACES; place++) {
        const char *fixed = part_field(part, place)->term;
        if (fixed && !edge->triple[place].term && rules_out(select, edge->triple[place], fixed))
            return true;
    }
    return false;
}

static const Interner *known_terms(const Plan *select, Slot slot) {
    for (size_t i = 0; !slot.term && i < select->inputs.count; i++) {
        const Plan *set = select->inputs.items[i];
        if (set->known && slot_is(set->columns.items[0].slot, slot.variable))
            return set->known;
    }
    return NULL;
}

static bool holds_any(const Part *part, Counts counts) {
    return (part->objects == OBJECTS_ANY       ? counts.triples
            : part->objects == OBJECTS_LITERAL ? counts.literals
                                               : counts.triples - counts.literals) > 0;
}

static void add_sources(Planner *planner, const Plan *select, Plan *edge, const char *predicate,
                        Objects objects) {
    const Catalog *catalog = planner->catalog;
    const PartSearch search = {{NULL, predicate, edge->triple[OBJECT].term},
                               {NULL, known_terms(select, edge->triple[PREDICATE]),
                                known_terms(select, edge->triple[OBJECT])},
                               objects};
    const Counts counts =
        predicate ? statistics_counts(&catalog->statistics, predicate) : catalog->statistics.all;
    Ids found = {0};
    parts_find(&catalog->parts, &search, &found);
    for (size_t i = 0; i < found.count; i++) {
        const Part *part = &catalog->parts.all.items[found.items[i]];
        if (holds_any(part, counts) && !is_ruled_out(select, edge, part))
            ARENA_PUSH(planner->arena, edge->sources, (Source){part, predicate});
    }
    free(found.items);
}

void choose_parts(Planner *planner, Plan *select) {
    for (size_t i = 0; select->kind == PLAN_SELECT && i < select->inputs.count; i++) {
        Plan *edge = select->inputs.items[i];
        if (edge->kind == PLAN_EDGE)
            add_sources(planner, select, edge, edge->triple[PREDICATE].term,
                        kind_of(select, edge->triple[OBJECT]));
    }
}

/* The widest edge is always spread, and others while the union stays small. Returns its size. */
static size_t choose_spread(const Plan *select, bool *spread) {
    size_t combinations = 1;
    for (size_t round = 0;; round++) {
        size_t widest = SIZE_MAX, width = 0;
        for (size_t i = 0; i < select->inputs.count; i++) {
            const Plan *edge = select->inputs.items[i];
            const size_t count = edge->sources.count;
            const bool fits =
                round == 0 || combinations * count <= MAX(combinations, MOST_COMBINATIONS);
            if (edge->kind == PLAN_EDGE && !spread[i] && fits &&
                (widest == SIZE_MAX || count > width)) {
                widest = i;
                width = count;
            }
        }
        if (widest == SIZE_MAX)
            return combinations;
        spread[widest] = true;
        combinations *= width;
    }
}

static Plan *select_for(Planner *planner, const Plan *select, const bool *spread,
                        size_t combination) {
    Plan *copy = plan_copy(planner->arena, select);
    for (size_t i = 0; i < copy->inputs.count; i++) {
        Plan *edge = copy->inputs.items[i];
        if (!spread[i])
            continue;
        edge->sources.items += combination % edge->sources.count;
        combination /= edge->sources.count;
        edge->sources.count = edge->sources.capacity = 1;
    }
    return copy;
}

void spread_parts(Planner *planner, Plan *select) {
    if (select->kind != PLAN_SELECT || select->is_spread)
        return;
    select->is_spread = true;
    bool *spread = ARENA_NEW(planner->arena, bool, select->inputs.count);
    const size_t count = choose_spread(select, spread);
    if (count == 1)
        return;
    Plan *united = plan_new(planner->arena, PLAN_UNION);
    united->disjoint = outputs_tell_rows_apart(planner, select);
    united->distinct = select->distinct && !united->disjoint;
    select->distinct &= united->disjoint;
    for (size_t i = 0; i < select->columns.count; i++)
        plan_add_column(planner->arena, united, select->columns.items[i].slot);
    for (size_t i = 0; i < count; i++)
        plan_add_input(planner->arena, united, select_for(planner, select, spread, i), LINK_JOIN);
    plan_replace(select, united);
}

static void become_read(Plan *edge) {
    const Source source = edge->sources.items[0];
    edge->kind = PLAN_READ;
    if (source.predicate)
        edge->columns.items[PREDICATE].slot = edge->triple[PREDICATE] = slot_of(source.predicate);
    for (size_t place = 0; place < PLACES; place++)
        edge->columns.items[place].coding = part_field(source.part, place)->coding;
}

static void add_variables(Arena *arena, Plan *plan, const Slot triple[PLACES]) {
    for (size_t place = 0; place < PLACES; place++)
        if (!triple[place].term)
            plan_add_column(arena, plan, triple[place]);
}

void read_parts(Planner *planner, Plan *edge) {
    Arena *arena = planner->arena;
    if (edge->kind != PLAN_EDGE)
        return;
    if (edge->sources.count == 1) {
        become_read(edge);
        return;
    }
    edge->kind = PLAN_UNION;
    edge->disjoint = edge->is_triple;
    edge->distinct = edge->sources.count > MOST_FLATTENED;
    edge->columns.count = 0;
    add_variables(arena, edge, edge->triple);
    for (size_t i = 0; i < edge->sources.count; i++) {
        Plan *select = plan_new(arena, PLAN_SELECT);
        Plan *read =
            plan_edge(arena, edge->triple[SUBJECT], edge->triple[PREDICATE], edge->triple[OBJECT]);
        ARENA_PUSH(arena, read->sources, edge->sources.items[i]);
        become_read(read);
        add_variables(arena, select, edge->triple);
        plan_add_input(arena, select, read, LINK_JOIN);
        plan_add_input(arena, edge, select, LINK_JOIN);
    }
}

Plan *sources_read_step(Planner *planner, Step step, Slot from, Slot to, Objects objects) {
    Plan *edge = plan_edge(planner->arena, step.inverse ? to : from, slot_of(step_predicate(step)),
                           step.inverse ? from : to);
    edge->is_triple = step.count == 1;
    for (size_t i = 0; i < step.count; i++)
        add_sources(planner, &(Plan){.kind = PLAN_SELECT}, edge, step.predicates[i], objects);
    read_parts(planner, edge);
    return edge;
}

void drop_settled_conditions(Planner *planner, Plan *select) {
    (void)planner;
    for (size_t i = select->conditions.count; i-- > 0;) {
        const Slot *tested = expression_slot(select->conditions.items[i], 0);
        const Binding binding =
            tested ? plan_binding(select, select->inputs.count, *tested) : (Binding){0};
        if (judge(select->conditions.items[i], binding.term, binding.objects) == VERDICT_HOLDS)
            ARRAY_REMOVE(select->conditions, i);
    }
}
