#include "backends/sql/rewrite/duplicates.h"

static void add_flattened(Arena *arena, Plan *united, Plan *input) {
    if (input->kind != PLAN_UNION || (input->distinct && !united->distinct)) {
        input->distinct &= !united->distinct || input->is_walk;
        if (input->kind == PLAN_UNION) /* SQLite has no brackets for it */
            plan_wrap(arena, input);
        plan_add_input(arena, united, input, LINK_JOIN);
        return;
    }
    united->disjoint &= input->disjoint;
    for (size_t i = 0; i < input->inputs.count; i++)
        add_flattened(arena, united, input->inputs.items[i]);
}

void flatten_union(Planner *planner, Plan *united) {
    if (united->kind != PLAN_UNION)
        return;
    const Plans inputs = united->inputs;
    united->inputs = (Plans){0};
    for (size_t i = 0; i < inputs.count; i++)
        add_flattened(planner->arena, united, inputs.items[i]);
    if (united->inputs.count == 1) {
        united->inputs.items[0]->distinct |= united->distinct;
        plan_replace(united, united->inputs.items[0]);
    }
}

static bool is_known(Slot slot, const bool *known) {
    return slot.term || known[slot.variable];
}

/* With one object for each subject, or the reverse, one end of an edge determines the other. */
static void spread_knowledge(const StoreStatistics *statistics, const Plan *edge, bool *known) {
    if (!edge->is_triple || !edge->triple[PREDICATE].term || !plan_is_joined(edge))
        return;
    const Slot s = edge->triple[SUBJECT], o = edge->triple[OBJECT];
    const Counts counts = statistics_counts(statistics, edge->triple[PREDICATE].term);
    if (!o.term && is_known(s, known) && counts.subjects == counts.triples)
        known[o.variable] = true;
    if (!s.term && is_known(o, known) && counts.objects == counts.triples)
        known[s.variable] = true;
}

static void note_fixed_variables(const Plan *input, bool *known) {
    for (size_t place = 0; input->kind == PLAN_READ && place < PLACES; place++)
        if (!input->triple[place].term && part_field(input->sources.items[0].part, place)->term)
            known[input->triple[place].variable] = true;
}

bool outputs_tell_rows_apart(const Planner *planner, const Plan *select) {
    const size_t count = select->is_grouped ? 0 : select->inputs.count;
    bool *known = NEW(bool, planner->variable_count), apart = true;
    for (size_t i = 0; i < select->columns.count; i++)
        if (!select->columns.items[i].source.term)
            known[select->columns.items[i].source.variable] = true;
    for (size_t i = 0; i < select->keys.count; i++)
        apart &= known[select->keys.items[i].variable];
    for (size_t i = 0; i < count; i++)
        note_fixed_variables(select->inputs.items[i], known);
    for (size_t i = 0; i < count * count; i++)
        spread_knowledge(&planner->catalog->statistics, select->inputs.items[i % count], known);
    for (size_t i = 0; i < count; i++) {
        const Plan *input = select->inputs.items[i];
        for (size_t j = 0; plan_gives_columns(input) && j < input->columns.count; j++)
            apart &= is_known(input->columns.items[j].slot, known);
    }
    free(known);
    return apart;
}

static bool may_repeat(const Planner *planner, const Plan *plan);

static bool inputs_may_repeat(const Planner *planner, const Plan *plan) {
    for (size_t i = 0; !plan->is_grouped && i < plan->inputs.count; i++)
        if (plan_gives_columns(plan->inputs.items[i]) && may_repeat(planner, plan->inputs.items[i]))
            return true;
    return plan->kind == PLAN_UNION ? !plan->disjoint : !outputs_tell_rows_apart(planner, plan);
}

static bool may_repeat(const Planner *planner, const Plan *plan) {
    switch (plan->kind) {
    case PLAN_READ:
        return plan->sources.items[0].part->repeats;
    case PLAN_SHORTCUT:
        return !plan->shortcut.distinct;
    case PLAN_SELECT:
    case PLAN_UNION:
        return !plan->distinct && inputs_may_repeat(planner, plan);
    default:
        return false;
    }
}

void drop_needless_distinct(Planner *planner, Plan *select) {
    if (select->kind == PLAN_SELECT && select->distinct && !planner->catalog->as_published)
        select->distinct = inputs_may_repeat(planner, select);
}

void keep_counts(Planner *planner, Plan *select) {
    for (size_t i = 0; select->is_bag && i < select->inputs.count; i++) {
        Plan *input = select->inputs.items[i];
        if (plan_is_joined(input) && !input->is_inner && may_repeat(planner, input)) {
            plan_wrap(planner->arena, input);
            input->distinct = true;
        }
    }
}
