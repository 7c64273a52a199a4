#include "backends/sql/rewrite/start.h"

#include "backends/sql/abilities.h"

static Plan *rows_of(Planner *planner, const Node *node, PlanColumns columns, Needs needs);

static Needs needs_below(Planner *planner, const Node *node, Needs needs, size_t input) {
    return needs_of_input(planner->arena, needs.count, node, needs, input);
}

/* Without any, a constant stands in, so that its rows can be counted. */
static PlanColumns columns_for(Planner *planner, Slots variables) {
    PlanColumns columns = {0};
    for (size_t i = 0; i < variables.count; i++)
        ARENA_PUSH(planner->arena, columns,
                   (PlanColumn){variables.items[i], variables.items[i], .coding = NULL});
    if (variables.count == 0)
        ARENA_PUSH(planner->arena, columns,
                   (PlanColumn){planner_variable(planner), slot_of("\""), .coding = NULL});
    return columns;
}

static PlanColumns copy_of(Planner *planner, PlanColumns columns) {
    PlanColumns copy = {0};
    for (size_t i = 0; i < columns.count; i++)
        ARENA_PUSH(planner->arena, copy, columns.items[i]);
    return copy;
}

static void mark_inner(Plan *plan) {
    plan->is_inner = true;
    for (size_t i = 0; plan->kind == PLAN_UNION && i < plan->inputs.count; i++)
        mark_inner(plan->inputs.items[i]);
}

static Plan *add_subquery(Planner *planner, Plan *select, const Node *node, Slots variables,
                          Needs needs, Link link) {
    Plan *rows = rows_of(planner, node, columns_for(planner, variables), needs);
    mark_inner(rows);
    plan_add_input(planner->arena, select, rows, link);
    return rows;
}

static Plan *round_of(Planner *planner, const Node *closure, Needs needs, bool backwards,
                      Slot from) {
    Plan *select = plan_new(planner->arena, PLAN_SELECT);
    Plan *pairs = add_subquery(planner, select, closure->inputs.items[0], closure->outputs,
                               needs_below(planner, closure, needs, 0), LINK_JOIN);
    pairs->columns.items[backwards].slot = from;
    pairs->columns.items[!backwards].slot = planner_variable(planner);
    return select;
}

static Plan *recursion_of(Planner *planner, const Node *closure, Needs needs) {
    Arena *arena = planner->arena;
    const bool backwards = closure->o.term && !closure->s.term;
    const Slot start = backwards ? closure->o : closure->s,
               origin = start.term ? start : planner_variable(planner),
               reached = planner_variable(planner);
    Plan *recursion = plan_new(arena, PLAN_RECURSION), *previous = plan_new(arena, PLAN_PREVIOUS);
    Plan *selects[] = {round_of(planner, closure, needs, backwards, origin),
                       round_of(planner, closure, needs, backwards, reached)};
    for (size_t i = 0; i < COUNT_OF(selects); i++) {
        if (!start.term) {
            plan_add_column(arena, selects[i], origin);
            plan_add_column(arena, i ? previous : recursion, i ? origin : start);
        }
        plan_add_column(arena, selects[i],
                        selects[i]->inputs.items[0]->columns.items[!backwards].slot);
        plan_add_input(arena, recursion, selects[i], LINK_JOIN);
    }
    plan_add_column(arena, previous, reached);
    plan_add_column(arena, recursion, backwards ? closure->s : closure->o);
    plan_add_input(arena, selects[1], selects[1]->inputs.items[0], LINK_JOIN);
    selects[1]->inputs.items[0] = previous;
    recursion->walk.route.most = ENDLESS;
    return recursion;
}

static void add_input(Planner *planner, Plan *select, const Node *node, Needs needs) {
    Arena *arena = planner->arena;
    if (node->kind == NODE_EDGE) {
        plan_add_input(arena, select, plan_edge(arena, node->s, node->p, node->o), LINK_JOIN);
    } else if (node->kind == NODE_WALK) {
        Plan *walk = plan_new(arena, PLAN_WALK);
        walk->walk.route = node->route;
        plan_add_column(arena, walk, node->s);
        plan_add_column(arena, walk, node->o);
        plan_add_input(arena, select, walk, LINK_JOIN);
    } else if (node->kind == NODE_CLOSURE) {
        plan_add_input(arena, select, recursion_of(planner, node, needs), LINK_JOIN);
    } else {
        add_subquery(planner, select, node, needs_columns(arena, node, needs), needs, LINK_JOIN);
    }
}

static void add_all(Planner *planner, Plan *select, const Node *node, Needs needs);

static void add_condition(Planner *planner, Plan *select, const Node *join, Needs needs,
                          Expression *condition) {
    const Node *pattern = condition_pattern(condition);
    if (!pattern) {
        ARENA_PUSH(planner->arena, select->conditions, condition);
        return;
    }
    Plan *probe = plan_new(planner->arena, PLAN_SELECT);
    needs = needs_of_condition(planner->arena, needs.count, join, needs, condition);
    probe->given = needs_columns(planner->arena, join, needs);
    for (size_t i = 0; i < select->given.count; i++)
        ARENA_PUSH(planner->arena, probe->given, select->given.items[i]);
    (pattern->kind == NODE_JOIN ? add_all : add_input)(planner, probe, pattern, needs);
    plan_add_input(planner->arena, select, probe,
                   condition->op == OP_NOT ? LINK_ABSENT : LINK_EXISTS);
}

/* Could its conditions, in its parent's SELECT, see a variable that is none of its own? */
static bool would_see_too_much(Planner *planner, const Node *node, Needs needs) {
    bool *mentioned = ARENA_NEW(planner->arena, bool, needs.count);
    node_mark_own(node, mentioned);
    for (uint32_t variable = 0; variable < needs.count; variable++)
        if (mentioned[variable] && needs.variables[variable] && !node_binds(node, variable))
            return true;
    return false;
}

/* A join's only input, and the left of an optional, need no SELECT of their own. */
static void add_all(Planner *planner, Plan *select, const Node *node, Needs needs) {
    const bool is_optional = node->kind == NODE_LEFT_JOIN;
    for (size_t i = 0; i < node->inputs.count; i++) {
        const Node *input = node->inputs.items[i];
        const Needs own =
            input->kind <= NODE_WALK && !is_optional ? needs : needs_below(planner, node, needs, i);
        if (is_optional && i == 1)
            add_subquery(planner, select, input, needs_columns(planner->arena, input, own), own,
                         LINK_LEFT)
                ->on = node->conditions;
        else if ((is_optional || node->inputs.count == 1) && !select->given.count &&
                 (input->kind == NODE_JOIN || input->kind == NODE_LEFT_JOIN) &&
                 !would_see_too_much(planner, input, own))
            add_all(planner, select, input, own);
        else
            add_input(planner, select, input, own);
    }
    for (size_t i = 0; !is_optional && i < node->conditions.count; i++)
        add_condition(planner, select, node, needs, node->conditions.items[i]);
}

static Plan *select_of(Planner *planner, PlanColumns columns, Needs needs) {
    Plan *select = plan_new(planner->arena, PLAN_SELECT);
    select->columns = copy_of(planner, columns);
    select->is_bag = !needs.is_set;
    return select;
}

/* Where the node's column `place` is wanted, `source` is. */
static void take_from(PlanColumns *columns, const PlanColumns *wanted, const Node *node,
                      size_t place, Slot source) {
    for (size_t i = 0; i < wanted->count; i++)
        if (slot_is(wanted->items[i].source, node->columns.items[place].variable))
            columns->items[i].source = source;
}

static Plan *united_rows(Planner *planner, const Node *node, PlanColumns columns, Needs needs) {
    Plan *united = plan_new(planner->arena, PLAN_UNION);
    for (size_t i = 0; i < columns.count; i++)
        plan_add_column(planner->arena, united, columns.items[i].slot);
    for (size_t i = 0; i < node->inputs.count; i++)
        plan_add_input(planner->arena, united,
                       rows_of(planner, node->inputs.items[i], columns, needs), LINK_JOIN);
    for (size_t row = 0; node->kind == NODE_VALUES && row < node->count; row++) {
        Plan *constants = select_of(planner, columns, needs);
        for (size_t i = 0; i < node->columns.count; i++)
            if (node->outputs.items[row * node->columns.count + i].term[0])
                take_from(&constants->columns, &columns, node, i,
                          node->outputs.items[row * node->columns.count + i]);
        plan_add_input(planner->arena, united, constants, LINK_JOIN);
    }
    return united->inputs.count == 1 ? united->inputs.items[0] : united;
}

static Plan *renamed_rows(Planner *planner, const Node *node, PlanColumns columns, Needs needs) {
    PlanColumns renamed = copy_of(planner, columns);
    for (size_t i = node->columns.count; i-- > 0;)
        if (node->kind == NODE_PROJECT)
            take_from(&renamed, &columns, node, i, node->outputs.items[i]);
        else
            take_from(&renamed, &renamed, node, i, node->expressions.items[i]->slot);
    return rows_of(planner, node->inputs.items[0], renamed, needs_below(planner, node, needs, 0));
}

static Plan *counted_rows(Planner *planner, const Node *group, PlanColumns columns, Needs needs) {
    Plan *select = select_of(planner, columns, needs);
    Slots read = {0};
    bool counts = false;
    select->is_grouped = true;
    select->keys = group->outputs;
    for (size_t i = 0; i < group->outputs.count; i++)
        ARENA_PUSH(planner->arena, read, group->outputs.items[i]);
    for (size_t i = 0; i < columns.count; i++) {
        PlanColumn *column = &select->columns.items[i];
        for (size_t j = 0; j < group->columns.count; j++)
            column->count = slot_is(column->source, group->columns.items[j].variable)
                                ? group->expressions.items[j]
                                : column->count;
        counts |= column->count != NULL;
        if (column->count && column->count->arguments.count)
            ARENA_PUSH(planner->arena, read, *expression_slot(column->count, 0));
    }
    if (!counts && group->outputs.count == 0) /* one row, whatever the input has */
        return select_of(planner, columns, needs);
    bool *is_read = ARENA_NEW(planner->arena, bool, needs.count);
    Slots once = {0};
    for (size_t i = 0; i < read.count; i++)
        if (!is_read[read.items[i].variable]) {
            is_read[read.items[i].variable] = true;
            ARENA_PUSH(planner->arena, once, read.items[i]);
        }
    add_subquery(planner, select, group->inputs.items[0], once,
                 needs_below(planner, group, needs, 0), LINK_JOIN);
    return select;
}

static bool takes_all_columns(PlanColumns columns, const Node *node) {
    size_t taken = 0;
    for (size_t i = 0; i < node->columns.count; i++) {
        bool is_taken = false;
        for (size_t j = 0; j < columns.count; j++)
            is_taken |= slot_is(columns.items[j].source, node->columns.items[i].variable);
        taken += is_taken;
    }
    return taken == node->columns.count;
}

/* A variable that the node hides, or that only a later node binds, has no value here. */
static PlanColumns visible_in(Planner *planner, const Node *node, PlanColumns columns) {
    PlanColumns visible = copy_of(planner, columns);
    for (size_t i = 0; i < visible.count; i++) {
        Slot *source = &visible.items[i].source;
        *source = source->term || node_binds(node, source->variable) ? *source
                                                                     : planner_variable(planner);
    }
    return visible;
}

static Plan *rows_of(Planner *planner, const Node *node, PlanColumns columns, Needs needs) {
    columns = visible_in(planner, node, columns);
    if (node->kind == NODE_UNION || node->kind == NODE_VALUES)
        return united_rows(planner, node, columns, needs);
    if (node->kind == NODE_PROJECT || node->kind == NODE_EXTEND)
        return renamed_rows(planner, node, columns, needs);
    if (node->kind == NODE_GROUP)
        return counted_rows(planner, node, columns, needs);
    Plan *select = select_of(planner, columns, needs);
    if (node->kind == NODE_JOIN || node->kind == NODE_LEFT_JOIN) {
        add_all(planner, select, node, needs);
    } else if (node->kind != NODE_DISTINCT) {
        add_input(planner, select, node, needs);
    } else if (needs.is_set || takes_all_columns(visible_in(planner, node, columns), node)) {
        select =
            rows_of(planner, node->inputs.items[0], columns, needs_below(planner, node, needs, 0));
        select->distinct = true;
    } else {
        add_subquery(planner, select, node->inputs.items[0], node->columns,
                     needs_below(planner, node, needs, 0), LINK_JOIN)
            ->distinct = true;
    }
    return select;
}

Plan *plan_of_part(Planner *planner, const EnginePart *part, bool is_yes_or_no) {
    Plan *plan =
        rows_of(planner, part->node,
                is_yes_or_no ? (PlanColumns){0} : columns_for(planner, part->columns), part->needs);
    plan->distinct |= part->needs.is_set;
    return plan;
}

Plan *plan_of_walk(Planner *planner, Walk walk) {
    Plan *ends = plan_new(planner->arena, PLAN_WALK);
    ends->walk = walk;
    ends->walk.as_text = true;
    plan_add_column(planner->arena, ends, planner_variable(planner));
    return ends;
}
