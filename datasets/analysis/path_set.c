#include "datasets/analysis/path_set.h"

/* The paths of one length are neighbours in `paths`, and so are their nodes. */
typedef struct {
    size_t first, end;
    Ids nodes; /* the paths' first_node counts from here until the level is kept */
} Level;

typedef struct {
    const Graph *graph;
    PathSet set;
    uint64_t budget;
    uint32_t *bucket_of; /* for each predicate of G, its bucket plus one */
    Ids *buckets, touched;
    uint32_t *seen_on; /* for each node, the last path that reached it */
} Growth;

uint64_t path_set_default_budget(const Graph *graph) {
    return MIN(MAX(8 * (uint64_t)graph->triples.count, 250000), 8000000);
}

static void gather_steps(Growth *growth, const uint32_t *nodes, size_t count) {
    for (size_t i = 0; i < count; i++)
        FOR_TRIPLES(t, graph_with_s(growth->graph, nodes[i])) {
            const uint32_t bucket = growth->bucket_of[t->p];
            if (bucket == 0)
                continue;
            if (growth->buckets[bucket].count == 0)
                ARRAY_PUSH(growth->touched, t->p);
            ARRAY_PUSH(growth->buckets[bucket], t->o);
        }
}

static void add_path(Growth *growth, uint32_t parent, TermId last, Level *level) {
    Ids *bucket = &growth->buckets[growth->bucket_of[last]];
    const uint32_t id = (uint32_t)growth->set.paths.count, first = (uint32_t)level->nodes.count;
    for (size_t i = 0; i < bucket->count; i++)
        if (growth->seen_on[bucket->items[i]] != id) {
            growth->seen_on[bucket->items[i]] = id;
            ARRAY_PUSH(level->nodes, bucket->items[i]);
        }
    bucket->count = 0;
    const uint32_t length = growth->set.paths.items[parent].length + 1;
    ARRAY_PUSH(growth->set.paths,
               (Path){parent, last, length, first, (uint32_t)level->nodes.count - first});
}

/* Makes the paths that are one step longer. False if they need more than `room` rows. */
static bool extend(Growth *growth, const Level *from, uint64_t room, Level *to) {
    *to = (Level){.first = growth->set.paths.count};
    bool fits = true;
    for (size_t id = from->first; fits && id < from->end; id++) {
        const Path path = growth->set.paths.items[id];
        growth->touched.count = 0;
        gather_steps(growth, from->nodes.items + path.first_node, path.node_count);
        for (size_t i = 0; i < growth->touched.count; i++)
            add_path(growth, (uint32_t)id, growth->touched.items[i], to);
        fits = to->nodes.count <= room && growth->set.paths.count <= 2 * growth->budget + 2;
    }
    to->end = growth->set.paths.count;
    return fits;
}

static void keep(PathSet *set, const Level *level) {
    for (size_t id = level->first; id < level->end; id++) {
        set->paths.items[id].first_node += (uint32_t)set->nodes.count;
        if (set->paths.items[id].node_count)
            ARRAY_PUSH(set->order, (uint32_t)id);
    }
    for (size_t i = 0; i < level->nodes.count; i++)
        ARRAY_PUSH(set->nodes, level->nodes.items[i]);
}

/* The empty path at the roots, or at every node that a step can leave. */
static Level start_level(Growth *growth, bool roots_only) {
    const Graph *graph = growth->graph;
    bool *entered = NEW(bool, graph->term_count);
    FOR_TRIPLES(t, graph->triples)
        entered[t->o] |= roots_only && growth->bucket_of[t->p];
    Level level = {.first = growth->set.paths.count, .end = growth->set.paths.count + 1};
    FOR_TRIPLES(t, graph->triples)
        if (growth->bucket_of[t->p] && !entered[t->s]) {
            entered[t->s] = true;
            ARRAY_PUSH(level.nodes, t->s);
        }
    ARRAY_PUSH(growth->set.paths, (Path){NO_ID, NO_ID, 0, 0, (uint32_t)level.nodes.count});
    free(entered);
    return level;
}

/* Kahn's test: peeling off roots reaches every triple of G only if it has no cycle. */
static bool is_acyclic(const Growth *growth, const Level *roots) {
    const Graph *graph = growth->graph;
    uint32_t *waiting = NEW(uint32_t, graph->term_count);
    size_t left = 0;
    FOR_TRIPLES(t, graph->triples)
        if (growth->bucket_of[t->p]) {
            waiting[t->o]++;
            left++;
        }
    Ids ready = {0};
    for (size_t i = 0; i < roots->nodes.count; i++)
        ARRAY_PUSH(ready, roots->nodes.items[i]);
    while (ready.count)
        FOR_TRIPLES(t, graph_with_s(graph, ready.items[--ready.count]))
            if (growth->bucket_of[t->p]) {
                left--;
                if (--waiting[t->o] == 0)
                    ARRAY_PUSH(ready, t->o);
            }
    free(ready.items);
    free(waiting);
    return left == 0;
}

/* The paths from the roots, by length, as far as they are known to fit. */
typedef struct {
    Level levels[LONGEST_PATH + 2];
    uint64_t rows_before[LONGEST_PATH + 3];
    size_t count;
    bool full;
} Rooted;

static bool has_level(Growth *growth, Rooted *rooted, size_t length) {
    while (!rooted->full && rooted->count <= length) {
        const size_t next = rooted->count;
        rooted->full = !extend(growth, &rooted->levels[next - 1],
                               growth->budget - rooted->rows_before[next], &rooted->levels[next]);
        rooted->rows_before[next + 1] =
            rooted->rows_before[next] + rooted->levels[next].nodes.count;
        rooted->count += !rooted->full;
    }
    return rooted->count > length;
}

/* Returns how many rooted levels to keep, and sets `last` to the paths of exactly k steps. */
static size_t find_bound(Growth *growth, Rooted *rooted, Level *last) {
    *last = start_level(growth, false);
    size_t k = 0;
    for (bool fits = true; fits && k < LONGEST_PATH && has_level(growth, rooted, k);) {
        Level next;
        fits = extend(growth, last, growth->budget - rooted->rows_before[k + 1], &next);
        free(fits ? last->nodes.items : next.nodes.items);
        if (fits) {
            *last = next;
            k++;
        }
    }
    return k;
}

/* Walks both paths backwards while their steps agree. */
static uint32_t skip_shared(const PathSet *set, const Path **a, const Path **b) {
    uint32_t shared = 0;
    for (; (*a)->length && (*a)->last == (*b)->last; shared++) {
        *a = &set->paths.items[(*a)->parent];
        *b = &set->paths.items[(*b)->parent];
    }
    return shared;
}

uint32_t path_set_shared_steps(const PathSet *set, uint32_t a, uint32_t b) {
    return skip_shared(set, &(const Path *){&set->paths.items[a]},
                       &(const Path *){&set->paths.items[b]});
}

static int compare_backwards(const void *first, const void *second, void *context) {
    const PathSet *set = context;
    const Path *a = &set->paths.items[*(const uint32_t *)first];
    const Path *b = &set->paths.items[*(const uint32_t *)second];
    skip_shared(set, &a, &b);
    return ORDER(a->last + 1, b->last + 1); /* NO_ID wraps round, so the shorter comes first */
}

static void choose_levels(Growth *growth, Rooted *rooted) {
    PathSet *set = &growth->set;
    size_t depth = 0;
    if (rooted->count && is_acyclic(growth, &rooted->levels[0]))
        while (!set->complete && depth <= LONGEST_PATH && has_level(growth, rooted, ++depth))
            set->complete = rooted->levels[depth].nodes.count == 0;
    Level last = {0};
    if (!set->complete)
        depth = find_bound(growth, rooted, &last);
    set->bound = (uint32_t)depth - set->complete;
    for (size_t length = 0; length < depth; length++)
        keep(set, &rooted->levels[length]);
    if (depth)
        keep(set, &last);
    free(last.nodes.items);
}

PathSet path_set_build(const Graph *graph, uint64_t row_budget) {
    Growth growth = {.graph = graph,
                     .budget = MIN(row_budget, INT32_MAX / 2),
                     .bucket_of = NEW(uint32_t, graph->term_count),
                     .buckets = NEW(Ids, graph->predicates.count + 1),
                     .seen_on = NEW(uint32_t, graph->term_count)};
    for (uint32_t i = 0; i < graph->predicates.count; i++)
        if (graph_is_generic(graph, graph->predicates.items[i].id))
            growth.bucket_of[graph->predicates.items[i].id] = i + 1;
    Rooted rooted = {.levels = {start_level(&growth, true)}};
    rooted.rows_before[1] = rooted.levels[0].nodes.count;
    rooted.full = rooted.rows_before[1] > growth.budget;
    rooted.count = !rooted.full;
    choose_levels(&growth, &rooted);

    PathSet *set = &growth.set;
    set->rows = set->nodes.count;
    if (set->order.count)
        qsort_r(set->order.items, set->order.count, sizeof(uint32_t), compare_backwards, set);
    for (size_t i = 0; i < COUNT_OF(rooted.levels); i++)
        free(rooted.levels[i].nodes.items);
    for (size_t i = 0; i <= graph->predicates.count; i++)
        free(growth.buckets[i].items);
    free(growth.buckets);
    free(growth.bucket_of);
    free(growth.seen_on);
    free(growth.touched.items);
    return growth.set;
}

void path_set_free(PathSet *set) {
    free(set->paths.items);
    free(set->nodes.items);
    free(set->order.items);
}
