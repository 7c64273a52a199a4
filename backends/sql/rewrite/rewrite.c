#include "backends/sql/rewrite/rewrite.h"

#include "backends/sql/rewrite/codings.h"
#include "backends/sql/rewrite/duplicates.h"
#include "backends/sql/rewrite/joins.h"
#include "backends/sql/rewrite/sources.h"
#include "backends/sql/rewrite/walks.h"

enum { SELECTS_PER_STATEMENT = 64 };

static const Rule rules[] = {
    orient_walk,  settle_idle_walk, edge_to_walk, unfold_short_paths,      look_up_tables,
    choose_parts, order_joins,      spread_parts, flatten_union,           read_parts,
    link_walks,   expand_walk,      seek_sets,    drop_settled_conditions, drop_needless_distinct,
};

static void add_to_select(Planner *planner, Plan *select, const Node *node) {
    Arena *arena = planner->arena;
    if (node->kind == NODE_EDGE) {
        plan_add_input(arena, select, plan_edge(arena, node->s, node->p, node->o), LINK_JOIN);
    } else if (node->kind == NODE_WALK) {
        Plan *walk = plan_new(arena, PLAN_WALK);
        walk->walk.route = node->route;
        plan_add_column(arena, walk, node->s);
        plan_add_column(arena, walk, node->o);
        plan_add_input(arena, select, walk, LINK_JOIN);
    }
    for (size_t i = 0; i < node->inputs.count; i++)
        add_to_select(planner, select, node->inputs.items[i]);
    for (size_t i = 0; i < node->conditions.count; i++)
        ARENA_PUSH(arena, select->conditions, node->conditions.items[i]);
}

static Plan *plan_of(Planner *planner, const Node *node) {
    Arena *arena = planner->arena;
    if (node->kind == NODE_DISTINCT) {
        Plan *rows = plan_of(planner, node->inputs.items[0]);
        rows->distinct = true;
        return rows;
    }
    if (node->kind == NODE_PROJECT) {
        Plan *select = plan_new(arena, PLAN_SELECT);
        for (size_t i = 0; i < node->columns.count; i++)
            ARENA_PUSH(arena, select->columns,
                       (PlanColumn){node->columns.items[i], node->outputs.items[i], NULL});
        add_to_select(planner, select, node->inputs.items[0]);
        return select;
    }
    Plan *united = plan_new(arena, PLAN_UNION);
    for (size_t i = 0; i < node->inputs.count; i++)
        plan_add_input(arena, united, plan_of(planner, node->inputs.items[i]), LINK_JOIN);
    const Plan *first = united->inputs.items[0];
    for (size_t i = 0; i < first->columns.count; i++)
        plan_add_column(arena, united, first->columns.items[i].slot);
    return united->inputs.count == 1 ? united->inputs.items[0] : united;
}

Plan *rewrite_start(Planner *planner, const Query *query) {
    planner->variable_count = query->variable_count;
    return plan_of(planner, query->root);
}

Plan *rewrite_start_walk(Planner *planner, Walk walk) {
    Plan *ends = plan_new(planner->arena, PLAN_WALK);
    ends->walk = walk;
    ends->walk.as_text = true;
    plan_add_column(planner->arena, ends, planner_variable(planner));
    return ends;
}

void rewrite_with(Planner *planner, Plan *plan, Rule rule) {
    rule(planner, plan);
    for (size_t i = 0; i < plan->inputs.count; i++)
        rewrite_with(planner, plan->inputs.items[i], rule);
}

/* With a table for each class, a union can have thousands of inputs. */
static Plans split_into_statements(Planner *planner, Plan *plan) {
    Plans statements = {0};
    if (plan->kind != PLAN_UNION)
        ARENA_PUSH(planner->arena, statements, plan);
    for (size_t first = 0; plan->kind == PLAN_UNION && first < plan->inputs.count;
         first += SELECTS_PER_STATEMENT) {
        Plan shell = *plan;
        shell.inputs = (Plans){0};
        Plan *batch = plan_copy(planner->arena, &shell);
        batch->inputs = (Plans){plan->inputs.items + first,
                                MIN(SELECTS_PER_STATEMENT, plan->inputs.count - first), 0};
        flatten_union(planner, batch);
        ARENA_PUSH(planner->arena, statements, batch);
    }
    return statements;
}

Plans rewrite(Planner *planner, Plan *plan, bool *merges) {
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        rewrite_with(planner, plan, rules[i]);
    const Plans statements = split_into_statements(planner, plan);
    *merges = plan->distinct && statements.count > 1;
    for (size_t i = 0; i < statements.count; i++) {
        choose_codings(planner, statements.items[i]);
        convert_to_terms(planner, statements.items[i]);
    }
    return statements;
}
