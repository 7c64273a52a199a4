#include "backends/sql/rewrite/paths.h"

#include "backends/sql/rewrite/sources.h"

#include <math.h>

enum {
    LATEST_START = 6,
    MOST_WALKS_BACK = 16, /* for each edge of a path's first step */
    MOST_WALKS_TO_A_NODE = 2,
    LONGEST_GUESS = 5,
    LONGEST_JOIN = 20, /* a step may take three of SQLite's 64 tables */
};

static bool is_free_to_choose(const Catalog *catalog) {
    return catalog->path_plan == PLAN_DEFAULT;
}

/* Of the edges that lead to one node, on average. */
static double fan_in(const Catalog *catalog, Step step) {
    const Counts counts = step_counts(catalog, step);
    return step.count > 1 ? INFINITY
                          : (double)counts.triples /
                                (double)MAX(step.inverse ? counts.subjects : counts.objects, 1);
}

/* A join lists every walk, where a semi-join keeps each node once but has to build the set. So
 * steps are joined while few walks meet. An average can hide a dense spot, so those are only a few.
 */
static size_t steps_to_join(const Catalog *catalog, const Walk *walk, size_t done) {
    const size_t most = MIN(LONGEST_JOIN, walk->route.step_count - done);
    if (!is_free_to_choose(catalog))
        return catalog->path_plan == PLAN_JOIN ? most : 1;
    if (catalog->engine->asks_in_sets) /* a join would fetch all of each predicate */
        return 1;
    double walks = 1;
    size_t count = 1;
    for (; count < most; count++) {
        walks *= done + count == 1 && walk->start
                     ? 1
                     : fan_in(catalog, walk->route.steps[done + count - 1]);
        if (walks > (count < LONGEST_GUESS ? MOST_WALKS_TO_A_NODE : 1))
            break;
    }
    return count;
}

Slot path_add_steps(Planner *planner, Plan *select, Route route, size_t first, size_t count,
                    Slot at) {
    for (size_t i = first; i < first + count; i++) {
        /* A node that a forward step will leave is no literal. */
        const bool leaves =
            !route.steps[i].inverse && i + 1 < route.step_count && !route.steps[i + 1].inverse;
        const Slot next = planner_variable(planner);
        plan_add_input(planner->arena, select,
                       sources_read_step(planner, route.steps[i], at, next,
                                         leaves ? OBJECTS_RESOURCE : OBJECTS_ANY),
                       LINK_FOLLOW);
        at = next;
    }
    return at;
}

Slot path_start(Planner *planner, const Walk *walk) {
    return walk->start ? slot_of(walk->start) : planner_variable(planner);
}

/* A walk from anywhere may start at a much rarer step than its first, and ask of each edge there
 * whether some walk leads to it. Where none does, all are tried, so they must be few. */
static size_t rarest_step(const Catalog *catalog, const Walk *walk) {
    const Step *steps = walk->route.steps;
    const double all = (double)step_counts(catalog, steps[0]).triples;
    double least = all, walks = 1;
    size_t rarest = 0;
    for (size_t i = 1;
         !walk->start && i < MIN(walk->route.step_count, LATEST_START) && steps[i].count == 1;
         i++) {
        const Counts counts = step_counts(catalog, steps[i]);
        const double edges = (double)counts.triples, cost = edges * (double)(i + 1);
        if (cost < least && edges * walks <= all * MOST_WALKS_BACK) {
            least = cost;
            rarest = i;
        }
        walks *= fan_in(catalog, steps[i]);
    }
    return rarest;
}

/* The nodes after the step `rarest`. */
static Plan *start_at(Planner *planner, Route route, size_t rarest) {
    Arena *arena = planner->arena;
    Plan *select = plan_new(arena, PLAN_SELECT), *back = plan_new(arena, PLAN_SELECT);
    const Slot at = planner_variable(planner);
    plan_add_column(arena, select, path_add_steps(planner, select, route, rarest, 1, at));
    route.step_count = rarest;
    path_add_steps(planner, back, route_reversed(arena, route), 0, rarest, at);
    plan_add_input(arena, select, back, LINK_EXISTS);
    select->distinct = select->is_walk = true;
    return select;
}

/* No engine takes an IN into each arm of a union, so there the set leads a join. */
static void start_from(Planner *planner, Plan *select, Plan *set) {
    const bool leads = select->inputs.items[0]->kind == PLAN_UNION && set->kind == PLAN_SELECT &&
                       is_free_to_choose(planner->catalog);
    set->named = true;
    set->distinct |= leads;
    plan_add_input(planner->arena, select, set, leads ? LINK_FOLLOW : LINK_AMONG);
    if (!leads)
        return;
    memmove(select->inputs.items + 1, select->inputs.items,
            (select->inputs.count - 1) * sizeof(Plan *));
    select->inputs.items[0] = set;
}

Plan *path_follow(Planner *planner, const Walk *walk, Plan *set, size_t done) {
    const size_t length = walk->route.step_count;
    const size_t rarest =
        set || !is_free_to_choose(planner->catalog) ? 0 : rarest_step(planner->catalog, walk);
    if (rarest) {
        set = start_at(planner, walk->route, rarest);
        done = rarest + 1;
    }
    while (done < length) {
        const size_t count = steps_to_join(planner->catalog, walk, done);
        Plan *select = plan_new(planner->arena, PLAN_SELECT);
        const Slot start = set ? set->columns.items[0].slot : path_start(planner, walk);
        plan_add_column(planner->arena, select,
                        path_add_steps(planner, select, walk->route, done, count, start));
        if (set)
            start_from(planner, select, set);
        /* IN drops duplicates anyway; only the first step's index does it for less. */
        select->distinct = done == 0 || done + count == length;
        select->is_walk = true;
        done += count;
        set = select;
    }
    return set;
}

Plan *path_follow_pairs(Planner *planner, Route route) {
    const Slot origin = planner_variable(planner);
    Plan *pairs = NULL;
    for (size_t i = 0; i < route.step_count; i++) {
        Plan *select = plan_new(planner->arena, PLAN_SELECT);
        if (pairs) {
            pairs->named = true;
            plan_add_input(planner->arena, select, pairs, LINK_FOLLOW);
        }
        plan_add_column(planner->arena, select, origin);
        plan_add_column(planner->arena, select,
                        path_add_steps(planner, select, route, i, 1,
                                       pairs ? pairs->columns.items[1].slot : origin));
        select->distinct = true;
        pairs = select;
    }
    return pairs;
}
