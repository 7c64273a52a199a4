#include "backends/sql/rewrite/expand.h"

#include "backends/sql/rewrite/paths.h"

enum { MOST_ARMS = 16 };

/* SQLite would fill a table with a union inside a recursion, in each round. It takes a SELECT for
 * each of the union's arms instead. */
static void add_round(Planner *planner, Plan *recursion, Plan *round) {
    const Plan *step = round->inputs.items[1];
    const size_t arms = step->inputs.count;
    if (!planner->catalog->engine->recurses_in_arms || round->inputs.count != 2 ||
        step->kind != PLAN_UNION || arms == 0 || arms > MOST_ARMS) {
        plan_add_input(planner->arena, recursion, round, LINK_JOIN);
        return;
    }
    for (size_t i = 0; i < arms; i++) {
        Plan *arm = plan_copy(planner->arena, round);
        arm->inputs.items[1] = step->inputs.items[i]->inputs.items[0];
        arm->inputs.items[1]->link = LINK_FOLLOW;
        plan_add_input(planner->arena, recursion, arm, LINK_JOIN);
    }
}

/* `anchors` may be NULL. */
static Plan *recurse(Planner *planner, const Walk *walk, Plan *anchors) {
    Arena *arena = planner->arena;
    const size_t steps = walk->route.step_count;
    Plan *recursion = plan_new(arena, PLAN_RECURSION), *previous = plan_new(arena, PLAN_PREVIOUS);
    Plan *seed = plan_new(arena, PLAN_SELECT), *round = plan_new(arena, PLAN_SELECT);
    const Slot origin = anchors ? anchors->columns.items[0].slot : path_start(planner, walk),
               reached = planner_variable(planner);
    Plan *const all[] = {recursion, previous, seed, round};
    for (size_t i = 0; walk->keeps_origin && i < COUNT_OF(all); i++)
        plan_add_column(arena, all[i], origin);
    plan_add_column(arena, recursion, reached);
    plan_add_column(arena, previous, reached);
    seed->walk.is_anchored = walk->is_anchored;
    if (anchors)
        plan_add_input(arena, seed, anchors, LINK_FOLLOW);
    plan_add_column(arena, seed, path_add_steps(planner, seed, walk->route, 0, steps, origin));
    plan_add_input(arena, round, previous, LINK_FOLLOW);
    plan_add_column(arena, round, path_add_steps(planner, round, walk->route, 0, steps, reached));
    plan_add_input(arena, recursion, seed, LINK_JOIN);
    add_round(planner, recursion, round);
    recursion->walk = *walk;
    recursion->is_walk = !walk->keeps_origin;
    return recursion;
}

static Plan *ask_layout(Planner *planner, const Walk *walk, Plan *anchors) {
    Shortcut shortcut;
    if (!catalog_shortcut(planner->catalog, walk, &shortcut))
        return NULL;
    Plan *set = plan_new(planner->arena, PLAN_SHORTCUT);
    *set =
        (Plan){PLAN_SHORTCUT, .walk = *walk, .shortcut = shortcut, .is_walk = !walk->keeps_origin};
    set->walk.route.step_count = shortcut.steps;
    if (shortcut.steps < walk->route.step_count) {
        set->walk.as_text = false;
        set->walk.goal = NULL;
    }
    for (size_t i = 0; i <= walk->keeps_origin; i++) {
        plan_add_column(planner->arena, set, planner_variable(planner));
        set->columns.items[i].coding = shortcut.coding;
    }
    if (anchors)
        plan_add_input(planner->arena, set, anchors, LINK_JOIN);
    return set;
}

static Plan *with_start(Planner *planner, Plan *set, const char *start) {
    Plan *united = plan_new(planner->arena, PLAN_UNION),
         *constant = plan_new(planner->arena, PLAN_SELECT);
    const Slot node = set->columns.items[0].slot;
    plan_wrap(planner->arena, set);
    ARENA_PUSH(planner->arena, constant->columns,
               (PlanColumn){node, slot_of(start), .coding = NULL});
    plan_add_column(planner->arena, united, node);
    plan_add_input(planner->arena, united, set, LINK_JOIN);
    plan_add_input(planner->arena, united, constant, LINK_JOIN);
    return united;
}

static Plan *ends_of(Planner *planner, Walk walk) {
    const bool reflexive = walk.route.least == 0;
    walk.route.least = MAX(walk.route.least, 1);
    walk.as_text &= !planner->catalog->engine->asks_in_sets; /* a layout would look each one up */
    if (!walk.start &&
        walk.route.most == ENDLESS) /* from anywhere, more rounds reach nothing new */
        walk.route.most = 1;
    Plan *set = ask_layout(planner, &walk, NULL);
    if (walk.route.most == 1)
        set = path_follow(planner, &walk, set, set ? set->shortcut.steps : 0);
    else if (!set)
        set = recurse(planner, &walk, NULL);
    return reflexive ? with_start(planner, set, walk.start) : set;
}

static Plan *from_anchors(Planner *planner, const Walk *walk, Plan *anchors) {
    Plan *set = ask_layout(planner, walk, anchors);
    return set ? set : recurse(planner, walk, anchors);
}

static Plan *pairs_of(Planner *planner, Walk walk) {
    walk.keeps_origin = true;
    return walk.route.most == 1 ? path_follow_pairs(planner, walk.route)
                                : recurse(planner, &walk, NULL);
}

void expand_walk(Planner *planner, Plan *walk) {
    if (walk->kind == PLAN_WALK)
        plan_replace(walk, walk->walk.is_anchored
                               ? from_anchors(planner, &walk->walk, walk->inputs.items[0])
                           : plan_is_pair(walk) ? pairs_of(planner, walk->walk)
                                                : ends_of(planner, walk->walk));
}
