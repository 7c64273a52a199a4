#include "backends/sql/rewrite/rewrite.h"

#include "backends/sql/rewrite/anchors.h"
#include "backends/sql/rewrite/codings.h"
#include "backends/sql/rewrite/duplicates.h"
#include "backends/sql/rewrite/expand.h"
#include "backends/sql/rewrite/joins.h"
#include "backends/sql/rewrite/sources.h"
#include "backends/sql/rewrite/walks.h"

enum { SELECTS_PER_STATEMENT = 64 };

static const Rule rules[] = {
    orient_walk,       settle_idle_walk,
    edge_to_walk,      unfold_short_paths,
    anchor_closure,    look_up_tables,
    choose_parts,      order_joins,
    spread_parts,      flatten_union,
    read_parts,        link_walks,
    expand_walk,       seek_sets,
    probe_after_walks, drop_settled_conditions,
    keep_counts,       drop_needless_distinct,
};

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
