#include "backends/sql/rewrite/anchors.h"

static bool is_loose_closure(const Plan *plan) {
    return plan_is_pair(plan) && plan_is_joined(plan) && plan->walk.route.most == ENDLESS &&
           !plan->walk.is_anchored &&
           plan->columns.items[0].slot.variable != plan->columns.items[1].slot.variable;
}

static size_t mentions(const Plan *plan, Slot variable) {
    size_t count = 0;
    for (size_t i = 0; i < plan->columns.count; i++)
        count += slot_is(plan->columns.items[i].slot, variable.variable);
    return count;
}

/* It has no other variable, so that nothing is lost when it leaves the join. */
static bool is_anchor(const Plan *plan, Slot end) {
    if (!plan_is_joined(plan) || mentions(plan, end) != 1)
        return false;
    return plan->kind == PLAN_EDGE
               ? plan->triple[PREDICATE].term &&
                     (plan->triple[SUBJECT].term || plan->triple[OBJECT].term)
               : plan->kind == PLAN_WALK && plan->columns.count == 1 && plan->walk.start;
}

static bool matters_beyond(const Plan *select, const Plan *closure, Slot variable) {
    bool matters = select->is_bag || select->conditions.count || select->given.count;
    for (size_t i = 0; i < select->columns.count; i++)
        matters |= slot_is(select->columns.items[i].source, variable.variable);
    for (size_t i = 0; i < select->inputs.count; i++) {
        const Plan *input = select->inputs.items[i];
        matters |= input != closure && (!plan_is_joined(input) || mentions(input, variable));
    }
    return matters;
}

static void move_to_front(Plans *inputs, Plan *plan) {
    size_t at = 0;
    while (inputs->items[at] != plan)
        at++;
    memmove(inputs->items + 1, inputs->items, at * sizeof(Plan *));
    inputs->items[0] = plan;
}

static void anchor(Planner *planner, Plan *select, Plan *closure, size_t end, size_t input) {
    Arena *arena = planner->arena;
    const Slot origin = closure->columns.items[end].slot,
               reached = closure->columns.items[!end].slot;
    Plan *anchors = plan_new(arena, PLAN_SELECT);
    plan_add_input(arena, anchors, select->inputs.items[input], LINK_JOIN);
    plan_add_column(arena, anchors, origin);
    anchors->distinct = anchors->is_inner = true;
    ARRAY_REMOVE(select->inputs, input);
    plan_add_input(arena, closure, anchors, LINK_JOIN);
    closure->walk.is_anchored = true;
    closure->walk.keeps_origin = matters_beyond(select, closure, origin);
    if (end)
        closure->walk.route = route_reversed(arena, closure->walk.route);
    closure->columns.count = 0;
    if (closure->walk.keeps_origin)
        plan_add_column(arena, closure, origin);
    plan_add_column(arena, closure, reached);
    move_to_front(&select->inputs, closure);
}

static void try_to_anchor(Planner *planner, Plan *select, Plan *closure) {
    for (size_t end = 0; end < 2; end++)
        for (size_t i = 0; i < select->inputs.count; i++)
            if (is_anchor(select->inputs.items[i], closure->columns.items[end].slot)) {
                anchor(planner, select, closure, end, i);
                return;
            }
}

void anchor_closure(Planner *planner, Plan *select) {
    for (size_t i = select->inputs.count; select->kind == PLAN_SELECT && i-- > 0;) {
        const size_t before = select->inputs.count;
        if (is_loose_closure(select->inputs.items[i]))
            try_to_anchor(planner, select, select->inputs.items[i]);
        i = select->inputs.count < before ? select->inputs.count : i; /* all have moved */
    }
}
