#include "backends/sql/rewrite/codings.h"

static bool has_codings(const Plan *plan, const PlanColumn *wanted) {
    for (size_t i = 0; i < plan->columns.count; i++)
        if (plan->columns.items[i].coding != wanted[i].coding)
            return false;
    return true;
}

static bool gives_ends_of_walk(const Plan *plan) {
    bool gives = plan->is_walk;
    for (size_t i = 0; !gives && i < plan->inputs.count; i++)
        gives =
            (plan->kind == PLAN_UNION || (plan->kind == PLAN_SELECT && plan->inputs.count == 1)) &&
            gives_ends_of_walk(plan->inputs.items[i]);
    return gives;
}

/* Its only input, if that gives ids or terms as it is asked; otherwise NULL. */
static Plan *obliging_shortcut(const Plan *select) {
    Plan *set = select->inputs.count == 1 ? select->inputs.items[0] : NULL;
    return set && set->kind == PLAN_SHORTCUT && set->shortcut.ids && set->shortcut.distinct &&
                   set->columns.count == 1
               ? set
               : NULL;
}

static void ask_shortcut_for(Plan *select, const TermTable *wanted) {
    Plan *set = obliging_shortcut(select);
    if (!set || (wanted && wanted != set->shortcut.ids))
        return;
    set->walk.as_text = !wanted;
    set->columns.items[0].coding = wanted;
}

/* A term that the wanted dictionary lacks loses its row. */
static void convert(Planner *planner, Plan *plan, const PlanColumn *wanted) {
    if (has_codings(plan, wanted))
        return;
    if (plan->distinct || plan->named || plan->is_grouped ||
        (plan->kind != PLAN_SELECT && plan->kind != PLAN_UNION))
        plan_wrap(planner->arena, plan);
    for (size_t i = 0; plan->kind == PLAN_UNION && i < plan->inputs.count; i++)
        convert(planner, plan->inputs.items[i], wanted);
    for (size_t i = 0; i < plan->columns.count; i++)
        plan->columns.items[i].coding = wanted[i].coding;
    if (plan->kind == PLAN_SELECT && plan->columns.count == 1)
        ask_shortcut_for(plan, wanted[0].coding);
    plan->looks_up = planner->catalog->engine->misjudges_walks && gives_ends_of_walk(plan);
}

void convert_to_terms(Planner *planner, Plan *plan) {
    const PlanColumn *terms = ARENA_NEW(planner->arena, PlanColumn, plan->columns.count);
    plan->gathers_terms = planner->catalog->engine->asks_in_sets && !has_codings(plan, terms) &&
                          !obliging_shortcut(plan);
    if (!plan->gathers_terms)
        convert(planner, plan, terms);
}

/* A set is converted, and not what is tested against it or follows it: that has the index. */
static void convert_sets(Planner *planner, Plan *select) {
    for (size_t i = 0; i < select->inputs.count; i++) {
        Plan *set = select->inputs.items[i];
        const Plan *next = i + 1 < select->inputs.count ? select->inputs.items[i + 1] : NULL;
        const bool leads = set->kind == PLAN_UNION && !set->is_triple && set->link == LINK_JOIN &&
                           set->columns.count == 1 && next && next->link == LINK_FOLLOW &&
                           next->kind == PLAN_READ;
        if (leads)
            convert(planner, set, &next->columns.items[PREDICATE]);
        else if (set->link == LINK_AMONG)
            convert(planner, set,
                    &(PlanColumn){.coding =
                                      plan_binding(select, i, set->columns.items[0].slot).coding});
    }
}

static void choose_for_select(Planner *planner, Plan *select) {
    convert_sets(planner, select);
    for (size_t i = 0; i < select->columns.count; i++) {
        PlanColumn *column = &select->columns.items[i];
        const Binding binding = plan_binding(select, select->inputs.count, column->source);
        column->coding = binding.coding;
        column->nullable = !column->count && (binding.nullable || !binding.is_bound);
    }
}

/* Ids if all inputs have the same ones there, and otherwise terms. */
static void choose_for_union(Planner *planner, Plan *united) {
    for (size_t i = 0; united->inputs.count && i < united->columns.count; i++) {
        const TermTable *common = united->inputs.items[0]->columns.items[i].coding;
        for (size_t j = 0; j < united->inputs.count; j++) {
            const PlanColumn *own = &united->inputs.items[j]->columns.items[i];
            common = own->coding == common ? common : NULL;
            united->columns.items[i].nullable |= own->nullable;
        }
        united->columns.items[i].coding = common;
    }
    for (size_t i = 0; i < united->inputs.count; i++)
        convert(planner, united->inputs.items[i], united->columns.items);
}

/* Where a walk began is only handed on, so it stays as the first round has it. */
static void choose_for_recursion(Plan *recursion) {
    Plan *const *selects = recursion->inputs.items;
    for (size_t i = 0; i < recursion->columns.count; i++) {
        const TermTable *coding = selects[0]->columns.items[i].coding;
        for (size_t j = 1; i + 1 == recursion->columns.count && j < recursion->inputs.count; j++)
            coding = selects[j]->columns.items[i].coding == coding ? coding : NULL;
        recursion->columns.items[i].coding = coding;
        for (size_t j = 0; j < recursion->inputs.count; j++) {
            selects[j]->columns.items[i].coding = coding;
            if (j)
                selects[j]->inputs.items[0]->columns.items[i].coding = coding;
        }
    }
}

void choose_codings(Planner *planner, Plan *plan) {
    for (size_t i = 0; i < plan->inputs.count; i++)
        choose_codings(planner, plan->inputs.items[i]);
    if (plan->kind == PLAN_SELECT)
        choose_for_select(planner, plan);
    else if (plan->kind == PLAN_UNION)
        choose_for_union(planner, plan);
    else if (plan->kind == PLAN_RECURSION)
        choose_for_recursion(plan);
    else if (plan->kind == PLAN_SHORTCUT && plan->inputs.count)
        convert(planner, plan->inputs.items[0], plan->columns.items);
}
