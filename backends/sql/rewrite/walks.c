#include "backends/sql/rewrite/walks.h"

enum { LONGEST_UNFOLDED = 6 };

/* False if both ends matter. */
static bool as_set(Arena *arena, const Plan *select, Slot s, Route route, Slot o, Plan *set) {
    const bool forwards = s.term || (s.ignored && !o.term);
    if (!forwards && !o.term && !o.ignored)
        return false;
    const Slot start = forwards ? s : o, end = forwards ? o : s;
    const bool is_answer = select->inputs.count == 1 && !select->conditions.count &&
                           select->columns.count && !select->is_inner;
    *set = (Plan){PLAN_WALK,
                  .walk = {start.term, end.term, forwards ? route : route_reversed(arena, route),
                           .as_text = is_answer}};
    plan_add_column(arena, set, end);
    return true;
}

void orient_walk(Planner *planner, Plan *select) {
    for (size_t i = 0; i < select->inputs.count; i++) {
        Plan *walk = select->inputs.items[i];
        if (plan_is_pair(walk))
            as_set(planner->arena, select, walk->columns.items[0].slot, walk->walk.route,
                   walk->columns.items[1].slot, walk);
    }
}

/* May it take no step at all, where no step can be taken? */
static bool stays_put(const Catalog *catalog, const Plan *plan) {
    const Route route = plan->walk.route;
    return plan->kind == PLAN_WALK && plan->columns.count == 1 &&
           !plan->columns.items[0].slot.term && plan->walk.start && route.least == 0 &&
           route.steps[0].count == 1 && step_counts(catalog, route.steps[0]).triples == 0;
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
            catalog_shortcut(planner->catalog, &set.walk, &(Shortcut){0}))
            *edge = set;
    }
}

static bool is_short_path(const Plan *plan) {
    const Route route = plan->walk.route;
    bool is_short = plan_is_pair(plan) && route.most == 1 && route.step_count <= LONGEST_UNFOLDED;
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
