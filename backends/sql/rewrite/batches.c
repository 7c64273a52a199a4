#include "backends/sql/rewrite/batches.h"

#include "backends/sql/rewrite/duplicates.h"
#include "datasets/vocabulary.h"

enum { SELECTS_PER_STATEMENT = 64 };

/* The groups that one statement reads. */
typedef struct {
    const Catalog *catalog;
    size_t most;
    Ids groups;
} Tally;

/* This and the next are false once there are too many. */
static bool add_group(Tally *tally, uint32_t group) {
    if (group && !ids_contain(&tally->groups, group)) {
        ARRAY_PUSH(tally->groups, group);
        ARRAY_SORT(tally->groups, ids_compare);
    }
    return tally->groups.count <= tally->most;
}

/* `left_out` may be NULL. */
static bool add_groups(Tally *tally, const Plan *plan, const Plan *left_out) {
    bool fits = true;
    if (plan->kind == PLAN_WALK && route_follows(plan->walk.route, RDF_TYPE))
        for (uint32_t group = 1; fits && group <= tally->catalog->group_count; group++)
            fits = add_group(tally, group);
    const bool reads = plan->kind == PLAN_EDGE || plan->kind == PLAN_READ;
    for (size_t i = 0; fits && reads && i < plan->sources.count; i++)
        fits = add_group(tally, plan->sources.items[i].part->group);
    for (size_t i = 0; fits && i < plan->inputs.count; i++)
        fits = plan->inputs.items[i] == left_out || add_groups(tally, plan->inputs.items[i], NULL);
    return fits;
}

static bool reads_at_most(const Catalog *catalog, size_t most, const Plan *plan,
                          const Plan *left_out) {
    Tally tally = {.catalog = catalog, .most = most};
    const bool fits = catalog->group_count <= most || add_groups(&tally, plan, left_out);
    free(tally.groups.items);
    return fits;
}

static const Plan *widest_edge(const Plan *select) {
    const Plan *widest = NULL;
    for (size_t i = 0; select->kind == PLAN_SELECT && i < select->inputs.count; i++) {
        const Plan *edge = select->inputs.items[i];
        if (edge->kind == PLAN_EDGE && (!widest || edge->sources.count > widest->sources.count))
            widest = edge;
    }
    return widest;
}

bool batches_may_fit(const Catalog *catalog, const Plan *plan) {
    if (plan->kind != PLAN_UNION)
        return reads_at_most(catalog, catalog->most_groups, plan, widest_edge(plan));
    bool fits = true;
    for (size_t i = 0; fits && i < plan->inputs.count; i++)
        fits = batches_may_fit(catalog, plan->inputs.items[i]);
    return fits;
}

/* How many inputs from `first` on go into one statement; at least one. */
static size_t batch_size(const Catalog *catalog, const Plan *united, size_t first) {
    const size_t most = MIN(SELECTS_PER_STATEMENT, united->inputs.count - first);
    if (catalog->group_count <= catalog->most_groups)
        return most;
    Tally tally = {.catalog = catalog, .most = catalog->most_groups};
    size_t count = 0;
    while (count < most && add_groups(&tally, united->inputs.items[first + count], NULL))
        count++;
    free(tally.groups.items);
    return MAX(count, 1);
}

Plans batches_cut(Planner *planner, Plan *plan) {
    const Catalog *catalog = planner->catalog;
    Plans statements = {0};
    if (plan->kind != PLAN_UNION)
        ARENA_PUSH(planner->arena, statements, plan);
    for (size_t first = 0; plan->kind == PLAN_UNION && first < plan->inputs.count;) {
        Plan shell = *plan;
        shell.inputs = (Plans){0};
        Plan *batch = plan_copy(planner->arena, &shell);
        batch->inputs = (Plans){plan->inputs.items + first, batch_size(catalog, plan, first), 0};
        first += batch->inputs.count;
        flatten_union(planner, batch);
        ARENA_PUSH(planner->arena, statements, batch);
    }
    for (size_t i = 0; i < statements.count; i++)
        planner->too_wide |=
            !reads_at_most(catalog, catalog->most_groups, statements.items[i], NULL);
    return statements;
}
