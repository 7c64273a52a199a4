#include "backends/sql/rewrite/joins.h"

#include "datasets/vocabulary.h"

#include <math.h>

enum { MOST_STARTS_TRIED = 24, TURNS = 4, PAIRS_FOR_AN_EDGE = 4 };

static bool is_bound(Slot slot, const bool *bound) {
    return slot.term || bound[slot.variable];
}

/* Nothing is known of a walk's pairs, but that they are more than its first step's edges. */
static double fan_out_of_walk(const StoreStatistics *statistics, const Plan *walk,
                              const bool *bound) {
    const Step step = walk->walk.route.steps[0];
    double edges = 1;
    for (size_t i = 0; i < step.count; i++)
        edges += (double)statistics_counts(statistics, step.predicates[i]).triples;
    double rows = edges * PAIRS_FOR_AN_EDGE;
    for (size_t end = 0; end < 2; end++)
        rows /= is_bound(walk->columns.items[end].slot, bound) ? edges : 1;
    return rows;
}

/* The rows that an edge gives for each row before it. */
static double fan_out(const StoreStatistics *statistics, const Plan *edge, const bool *bound) {
    if (plan_is_pair(edge))
        return fan_out_of_walk(statistics, edge, bound);
    const Slot s = edge->triple[SUBJECT], p = edge->triple[PREDICATE], o = edge->triple[OBJECT];
    const Counts counts = p.term ? statistics_counts(statistics, p.term) : statistics->all;
    double rows = (double)counts.triples;
    if (!p.term && bound[p.variable])
        rows /= (double)MAX(statistics->of_predicates.count, 1);
    if (p.term && o.term && text_equal(p.term, RDF_TYPE))
        rows = (double)statistics_instances(statistics, o.term);
    else if (is_bound(o, bound))
        rows /= (double)MAX(counts.objects, 1);
    return is_bound(s, bound) ? rows / (double)MAX(counts.subjects, 1) : rows;
}

static void bind_all(const Plan *edge, bool *bound) {
    for (size_t i = 0; i < edge->columns.count; i++)
        if (!edge->columns.items[i].slot.term)
            bound[edge->columns.items[i].slot.variable] = true;
}

static void swap(Plan **a, Plan **b) {
    Plan *held = *a;
    *a = *b;
    *b = held;
}

/* Orders all but the first edge greedily. Returns the rows that lead to a further join. */
static double order_from_first(const Planner *planner, Slots given, Plan **edges, size_t count) {
    const StoreStatistics *statistics = &planner->catalog->statistics;
    bool *bound = NEW(bool, planner->variable_count);
    for (size_t i = 0; i < given.count; i++)
        bound[given.items[i].variable] = true;
    double rows = 1, cost = 0;
    for (size_t next = 0; next + 1 < count; next++) {
        for (size_t i = next + 1; next && i < count; i++)
            if (fan_out(statistics, edges[i], bound) < fan_out(statistics, edges[next], bound))
                swap(&edges[i], &edges[next]);
        rows = MAX(1, rows * fan_out(statistics, edges[next], bound));
        cost += rows;
        bind_all(edges[next], bound);
    }
    free(bound);
    return cost;
}

static bool is_set(const Plan *plan) {
    return plan->kind == PLAN_WALK && plan->columns.count == 1;
}

/* The edges and pairs after the first `led` inputs; or 0, to leave the order to the engine. A set
 * may be where the join should start. But beside a walk's pairs engines lose their way in cross
 * products, so there the sets are moved behind. */
static size_t gather_edges(Plan *select, size_t led) {
    Plan **inputs = select->inputs.items + led;
    size_t joined = 0, edges = 0, sets = 0;
    bool has_pair = false;
    for (; led + joined < select->inputs.count && plan_is_joined(inputs[joined]); joined++) {
        has_pair |= plan_is_pair(inputs[joined]);
        edges += inputs[joined]->kind == PLAN_EDGE || plan_is_pair(inputs[joined]);
        sets += is_set(inputs[joined]);
    }
    if (edges + (has_pair ? sets : 0) < joined)
        return 0;
    for (size_t i = 0, placed = 0; i < joined; i++)
        if (!is_set(inputs[i]))
            swap(&inputs[placed++], &inputs[i]);
    return edges;
}

/* An anchored closure stays first, and the edges are ordered as if its ends were given. */
void order_joins(Planner *planner, Plan *select) {
    if (select->kind != PLAN_SELECT || planner->catalog->as_published)
        return;
    const size_t led = select->inputs.count && select->inputs.items[0]->walk.keeps_origin,
                 count = gather_edges(select, led);
    if (led + count < 2 || count > MOST_STARTS_TRIED)
        return;
    Slots known = {0};
    for (size_t i = 0; i < select->given.count; i++)
        ARENA_PUSH(planner->arena, known, select->given.items[i]);
    for (size_t i = 0; i < 2 * led; i++)
        ARENA_PUSH(planner->arena, known, select->inputs.items[0]->columns.items[i].slot);
    Plan **edges = select->inputs.items + led, *given[MOST_STARTS_TRIED], *tried[MOST_STARTS_TRIED];
    memcpy(given, edges, count * sizeof(Plan *));
    double least = INFINITY;
    for (size_t first = 0; first < count; first++) {
        memcpy(tried, given, count * sizeof(Plan *));
        swap(&tried[0], &tried[first]);
        const double cost = order_from_first(planner, known, tried, count);
        if (cost < least)
            memcpy(edges, tried, count * sizeof(Plan *));
        least = MIN(least, cost);
        given[first]->link = LINK_FOLLOW;
    }
}

/* SQLite takes any IN list for 25 values, and with fewer predicates than that it would scan all
 * triples. So a set of predicates leads the join instead. */
static bool lead_with_predicates(Plan *select) {
    if (select->inputs.count != 2)
        return false;
    Plan **inputs = select->inputs.items, *read = inputs[0], *set = inputs[1];
    if (read->kind != PLAN_READ || !is_set(set) || read->sources.items[0].part->p.term ||
        set->columns.items[0].slot.term ||
        !slot_is(read->triple[PREDICATE], set->columns.items[0].slot.variable))
        return false;
    swap(&inputs[0], &inputs[1]);
    read->link = LINK_FOLLOW;
    return true;
}

/* False if the set says nothing that is not known already. */
static bool link_set(Planner *planner, const Plan *select, size_t index) {
    Plan *set = select->inputs.items[index];
    Walk *walk = &set->walk;
    const Slot end = set->columns.items[0].slot;
    if (!end.term && !end.ignored) {
        const Binding binding = plan_binding(select, index, end);
        set->link = binding.is_bound ? LINK_AMONG : LINK_JOIN;
        return !binding.term || !set->known;
    }
    if (walk->route.least == 0 && (!walk->goal || text_equal(walk->start, walk->goal)))
        return false;
    walk->route.least = MAX(walk->route.least, 1);
    plan_wrap(planner->arena, set);
    set->columns.count = 0;
    set->is_linked = true;
    set->link = LINK_EXISTS;
    return true;
}

/* Each input comes after all that bind its variables. */
static size_t turn_of(const Plan *input) {
    return plan_is_joined(input) ? is_set(input) : input->link == LINK_LEFT ? 2 : 3;
}

void link_walks(Planner *planner, Plan *select) {
    if (select->kind != PLAN_SELECT || select->is_linked)
        return;
    const Plans inputs = select->inputs;
    select->inputs = (Plans){0};
    for (size_t turn = 0; turn < TURNS; turn++)
        for (size_t i = 0; i < inputs.count; i++)
            if (turn_of(inputs.items[i]) == turn)
                ARENA_PUSH(planner->arena, select->inputs, inputs.items[i]);
    if (lead_with_predicates(select))
        return;
    for (size_t i = 0; i < select->inputs.count;)
        if (!is_set(select->inputs.items[i]) || link_set(planner, select, i))
            i++;
        else
            ARRAY_REMOVE(select->inputs, i);
}

/* Only with one table and its index: an array that is not sought is searched again for each row. */
void seek_sets(Planner *planner, Plan *select) {
    if (select->kind != PLAN_SELECT || select->inputs.count != 2 ||
        !planner->catalog->engine->seeks_arrays || planner->catalog->as_published)
        return;
    Plan *set = select->inputs.items[1];
    set->is_sought =
        set->link == LINK_AMONG && plan_binding(select, 1, set->columns.items[0].slot).is_indexed;
}

static bool is_found_by_index(const Plan *select, size_t before, const Plan *step) {
    bool all = step->kind != PLAN_READ && step->inputs.count, any = false;
    for (size_t i = 0; all && i < step->inputs.count; i++)
        all = (step->kind == PLAN_UNION || step->inputs.count == 1) &&
              is_found_by_index(select, before, step->inputs.items[i]);
    for (size_t place = 0; step->kind == PLAN_READ && place < PLACES; place++)
        any |= !step->triple[place].term &&
               part_field(step->sources.items[0].part, place)->is_indexed &&
               plan_binding(select, before, step->triple[place]).is_bound;
    return all || any;
}

/* After these, an engine that misjudges walks would read all of a predicate, and in each round. */
static bool is_misjudged(const Plan *select, const Plan *step) {
    const Plan *first = select->inputs.items[0];
    return first->walk.is_anchored || select->walk.is_anchored ||
           (first->kind == PLAN_PREVIOUS && step->kind == PLAN_UNION);
}

/* Left to itself, the engine would fetch all of a predicate in each round. */
static void probe_round_in_sets(Plan *round) {
    Plan *previous = round->inputs.items[0];
    previous->is_array = previous->columns.count == 1;
    for (size_t i = 1; previous->is_array && i < round->inputs.count; i++) {
        Plan *step = round->inputs.items[i];
        step->is_probed = i == 1 || is_found_by_index(round, i, step);
    }
}

void probe_after_walks(Planner *planner, Plan *select) {
    if (select->kind != PLAN_SELECT || !planner->catalog->engine->misjudges_walks)
        return;
    for (size_t i = 1; i < select->inputs.count; i++) {
        Plan *step = select->inputs.items[i];
        step->is_probed = step->link == LINK_FOLLOW && !step->distinct &&
                          (step->kind == PLAN_READ || step->kind == PLAN_UNION) &&
                          is_misjudged(select, step) && is_found_by_index(select, i, step);
    }
    if (planner->catalog->engine->asks_in_sets && select->inputs.count &&
        select->inputs.items[0]->kind == PLAN_PREVIOUS)
        probe_round_in_sets(select);
}
