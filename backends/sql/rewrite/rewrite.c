#include "backends/sql/rewrite/rewrite.h"

#include "backends/sql/rewrite/anchors.h"
#include "backends/sql/rewrite/batches.h"
#include "backends/sql/rewrite/codings.h"
#include "backends/sql/rewrite/duplicates.h"
#include "backends/sql/rewrite/expand.h"
#include "backends/sql/rewrite/joins.h"
#include "backends/sql/rewrite/sources.h"
#include "backends/sql/rewrite/walks.h"

static const Rule choosing_rules[] = {
    orient_walk,    settle_idle_walk, edge_to_walk, unfold_short_paths,
    anchor_closure, look_up_tables,   choose_parts, order_joins,
};

static const Rule expanding_rules[] = {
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

Plans rewrite(Planner *planner, Plan *plan, bool *merges) {
    for (size_t i = 0; i < COUNT_OF(choosing_rules); i++)
        rewrite_with(planner, plan, choosing_rules[i]);
    planner->too_wide |= !batches_may_fit(planner->catalog, plan);
    if (planner->too_wide)
        return (Plans){0};
    for (size_t i = 0; i < COUNT_OF(expanding_rules); i++)
        rewrite_with(planner, plan, expanding_rules[i]);
    const Plans statements = batches_cut(planner, plan);
    *merges = plan->distinct && statements.count > 1;
    for (size_t i = 0; i < statements.count; i++) {
        choose_codings(planner, statements.items[i]);
        convert_to_terms(planner, statements.items[i]);
    }
    return statements;
}
