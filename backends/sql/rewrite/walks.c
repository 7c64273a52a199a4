#include "backends/sql/rewrite/walks.h"

#include "backends/sql/rewrite/sources.h"

#include <math.h>

enum {
    LONGEST_UNFOLDED = 6,
    MOST_WALKS_BACK = 16, /* for each edge of a path's first step */
    MOST_WALKS_TO_A_NODE = 2,
    LONGEST_GUESS = 5,
    LONGEST_JOIN = 20, /* a step may take three of SQLite's 64 tables */
};

/* False if both ends matter. */
static bool as_set(Arena *arena, const Plan *select, Slot s, Route route, Slot o, Plan *set) {
    const bool forwards = s.term || (s.ignored && !o.term);
    if (!forwards && !o.term && !o.ignored)
        return false;
    const Slot start = forwards ? s : o, end = forwards ? o : s;
    const bool is_answer = select->inputs.count == 1 && !select->conditions.count &&
                           select->columns.count && !select->is_inner;
    *set = (Plan){PLAN_WALK, .walk = {start.term, end.term,
                                      forwards ? route : route_reversed(arena, route), is_answer}};
    plan_add_column(arena, set, end);
    return true;
}

static bool is_pair(const Plan *plan) {
    return plan->kind == PLAN_WALK && plan->columns.count == 2;
}

void orient_walk(Planner *planner, Plan *select) {
    for (size_t i = 0; i < select->inputs.count; i++) {
        Plan *walk = select->inputs.items[i];
        if (is_pair(walk))
            as_set(planner->arena, select, walk->columns.items[0].slot, walk->walk.route,
                   walk->columns.items[1].slot, walk);
    }
}

static Counts counts_of(const Catalog *catalog, Step step) {
    return statistics_counts(&catalog->statistics, step_predicate(step));
}

/* May it take no step at all, where no step can be taken? */
static bool stays_put(const Catalog *catalog, const Plan *plan) {
    const Route route = plan->walk.route;
    return plan->kind == PLAN_WALK && plan->columns.count == 1 &&
           !plan->columns.items[0].slot.term && plan->walk.start && route.least == 0 &&
           route.steps[0].count == 1 && counts_of(catalog, route.steps[0]).triples == 0;
}

static void fix_slot(Slot *slot, uint32_t variable, const char *term) {
    if (slot_is(*slot, variable))
        *slot = slot_of(term);
}

void settle_idle_walk(Planner *planner, Plan *select) {
    if (select->kind != PLAN_SELECT || select->inputs.count != 2 || select->conditions.count ||
        planner->catalog->as_published)
        return;
    const size_t at = select->inputs.items[0]->kind == PLAN_EDGE;
    const Plan *walk = select->inputs.items[at];
    Plan *edge = select->inputs.items[1 - at];
    if (edge->kind != PLAN_EDGE || select->given.count || !stays_put(planner->catalog, walk))
        return;
    const uint32_t end = walk->columns.items[0].slot.variable;
    for (size_t place = 0; place < PLACES; place++) {
        fix_slot(&edge->triple[place], end, walk->walk.start);
        edge->columns.items[place].slot = edge->triple[place];
    }
    for (size_t i = 0; i < select->columns.count; i++)
        fix_slot(&select->columns.items[i].source, end, walk->walk.start);
    ARRAY_REMOVE(select->inputs, at);
}

static bool find_shortcut(const Catalog *catalog, const Walk *walk, Shortcut *shortcut) {
    return catalog->find_shortcut && catalog->find_shortcut(catalog, walk, shortcut);
}

void edge_to_walk(Planner *planner, Plan *select) {
    for (size_t i = 0; i < select->inputs.count; i++) {
        Plan *edge = select->inputs.items[i], set;
        if (edge->kind != PLAN_EDGE || !edge->triple[PREDICATE].term)
            continue;
        const char **predicate = ARENA_NEW(planner->arena, const char *, 1);
        Step *step = ARENA_NEW(planner->arena, Step, 1);
        *predicate = edge->triple[PREDICATE].term;
        *step = (Step){predicate, 1, false};
        if (as_set(planner->arena, select, edge->triple[SUBJECT], (Route){step, 1, 1, 1},
                   edge->triple[OBJECT], &set) &&
            (set.walk.start || set.walk.as_text) &&
            find_shortcut(planner->catalog, &set.walk, &(Shortcut){0}))
            *edge = set;
    }
}

static bool is_short_path(const Plan *plan) {
    const Route route = plan->walk.route;
    bool is_short = is_pair(plan) && route.most == 1 && route.step_count <= LONGEST_UNFOLDED;
    for (size_t i = 0; is_short && i < route.step_count; i++)
        is_short = route.steps[i].count == 1;
    return is_short;
}

static void add_as_edges(Planner *planner, Plan *select, const Plan *path) {
    const Route route = path->walk.route;
    Slot at = path->columns.items[0].slot;
    for (size_t i = 0; i < route.step_count; i++) {
        const Slot next =
            i + 1 < route.step_count ? planner_variable(planner) : path->columns.items[1].slot;
        const Step step = route.steps[i];
        plan_add_input(planner->arena, select,
                       plan_edge(planner->arena, step.inverse ? next : at,
                                 slot_of(step_predicate(step)), step.inverse ? at : next),
                       LINK_JOIN);
        at = next;
    }
}

void unfold_short_paths(Planner *planner, Plan *select) {
    const Plans inputs = select->inputs;
    select->inputs = (Plans){0};
    for (size_t i = 0; i < inputs.count; i++)
        if (is_short_path(inputs.items[i]))
            add_as_edges(planner, select, inputs.items[i]);
        else
            ARENA_PUSH(planner->arena, select->inputs, inputs.items[i]);
}

static bool is_free_to_choose(const Catalog *catalog) {
    return catalog->path_plan == PLAN_DEFAULT;
}

/* Of the edges that lead to one node, on average. */
static double fan_in(const Catalog *catalog, Step step) {
    const Counts counts = counts_of(catalog, step);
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

/* Joins `count` steps from the `first` on, which start at `at`. Returns where they end. */
static Slot add_steps(Planner *planner, Plan *select, Route route, size_t first, size_t count,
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

static Slot start_of(Planner *planner, const Walk *walk) {
    return walk->start ? slot_of(walk->start) : planner_variable(planner);
}

/* A walk from anywhere may start at a much rarer step than its first, and ask of each edge there
 * whether some walk leads to it. Where none does, all are tried, so they must be few. */
static size_t rarest_step(const Catalog *catalog, const Walk *walk) {
    const Step *steps = walk->route.steps;
    const double all = (double)counts_of(catalog, steps[0]).triples;
    double least = all, walks = 1;
    size_t rarest = 0;
    for (size_t i = 1;
         !walk->start && i < MIN(walk->route.step_count, LONGEST_UNFOLDED) && steps[i].count == 1;
         i++) {
        const Counts counts = counts_of(catalog, steps[i]);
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
    plan_add_column(arena, select, add_steps(planner, select, route, rarest, 1, at));
    route.step_count = rarest;
    add_steps(planner, back, route_reversed(arena, route), 0, rarest, at);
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

/* Goes on from `set`, which holds the nodes after `done` steps; it is NULL before the first. */
static Plan *follow_path(Planner *planner, const Walk *walk, Plan *set, size_t done) {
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
        const Slot start = set ? set->columns.items[0].slot : start_of(planner, walk);
        plan_add_column(planner->arena, select,
                        add_steps(planner, select, walk->route, done, count, start));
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

/* Each step keeps the distinct pairs of where the walks began and where they are. */
static Plan *follow_pairs(Planner *planner, Route route) {
    const Slot origin = planner_variable(planner);
    Plan *pairs = NULL;
    for (size_t i = 0; i < route.step_count; i++) {
        Plan *select = plan_new(planner->arena, PLAN_SELECT);
        if (pairs) {
            pairs->named = true;
            plan_add_input(planner->arena, select, pairs, LINK_FOLLOW);
        }
        plan_add_column(planner->arena, select, origin);
        plan_add_column(
            planner->arena, select,
            add_steps(planner, select, route, i, 1, pairs ? pairs->columns.items[1].slot : origin));
        select->distinct = true;
        pairs = select;
    }
    return pairs;
}

static Plan *recurse(Planner *planner, const Walk *walk, bool keeps_origin) {
    Arena *arena = planner->arena;
    Plan *recursion = plan_new(arena, PLAN_RECURSION), *previous = plan_new(arena, PLAN_PREVIOUS);
    Plan *seed = plan_new(arena, PLAN_SELECT), *round = plan_new(arena, PLAN_SELECT);
    const Slot origin = start_of(planner, walk), reached = planner_variable(planner);
    Plan *const all[] = {recursion, previous, seed, round};
    for (size_t i = 0; keeps_origin && i < COUNT_OF(all); i++)
        plan_add_column(arena, all[i], origin);
    plan_add_column(arena, recursion, reached);
    plan_add_column(arena, previous, reached);
    plan_add_column(arena, seed,
                    add_steps(planner, seed, walk->route, 0, walk->route.step_count, origin));
    plan_add_input(arena, round, previous, LINK_FOLLOW);
    plan_add_column(arena, round,
                    add_steps(planner, round, walk->route, 0, walk->route.step_count, reached));
    plan_add_input(arena, recursion, seed, LINK_JOIN);
    plan_add_input(arena, recursion, round, LINK_JOIN);
    recursion->walk = *walk;
    recursion->is_walk = !keeps_origin;
    return recursion;
}

static Plan *ask_layout(Planner *planner, const Walk *walk) {
    Shortcut shortcut;
    if (!find_shortcut(planner->catalog, walk, &shortcut))
        return NULL;
    Plan *set = plan_new(planner->arena, PLAN_SHORTCUT);
    *set = (Plan){PLAN_SHORTCUT, .walk = *walk, .shortcut = shortcut, .is_walk = true};
    set->walk.route.step_count = shortcut.steps;
    if (shortcut.steps < walk->route.step_count) {
        set->walk.as_text = false;
        set->walk.goal = NULL;
    }
    plan_add_column(planner->arena, set, planner_variable(planner));
    set->columns.items[0].coding = shortcut.coding;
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
    if (!walk.start &&
        walk.route.most == ENDLESS) /* from anywhere, more rounds reach nothing new */
        walk.route.most = 1;
    Plan *set = ask_layout(planner, &walk);
    if (walk.route.most == 1)
        set = follow_path(planner, &walk, set, set ? set->shortcut.steps : 0);
    else if (!set)
        set = recurse(planner, &walk, false);
    return reflexive ? with_start(planner, set, walk.start) : set;
}

void expand_walk(Planner *planner, Plan *walk) {
    if (walk->kind == PLAN_WALK)
        plan_replace(walk, !is_pair(walk)               ? ends_of(planner, walk->walk)
                           : walk->walk.route.most == 1 ? follow_pairs(planner, walk->walk.route)
                                                        : recurse(planner, &walk->walk, true));
}
