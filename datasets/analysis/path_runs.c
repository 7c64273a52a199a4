#include "datasets/analysis/path_runs.h"

/* The paths from rank `low` to `high`, which all end in the same `length` steps. */
typedef struct {
    uint32_t low, high, length;
    uint64_t shared; /* a bit for each value that their ends have */
} Group;

typedef ARRAY(Group) Groups;

static const Path *path_at(const PathSet *set, uint32_t rank) {
    return &set->paths.items[set->order.items[rank]];
}

static uint32_t shared_steps(const PathSet *set, uint32_t a, uint32_t b) {
    return path_set_shared_steps(set, set->order.items[a], set->order.items[b]);
}

/* Goes through the paths in order. If a node's next path starts with its latest, that one is not
 * needed, and is marked as leading nowhere. */
static void list_ends(const Graph *graph, const PathSet *set, PathRuns *found) {
    uint32_t *latest = NEW(uint32_t, graph->term_count); /* its place, from 1 */
    for (uint32_t rank = 0; rank < set->order.count; rank++) {
        const Path *path = path_at(set, rank);
        for (uint32_t i = 0; path->length && i < path->node_count; i++) {
            PathEnd end = {0, rank, set->nodes.items[path->first_node + i]};
            PathEnd *before = latest[end.node] ? &found->ends.items[latest[end.node] - 1] : NULL;
            end.shared = before ? shared_steps(set, before->rank, rank) : 0;
            if (before && end.shared == path_at(set, before->rank)->length) {
                end.shared = before->shared;
                before->node = NO_ID;
            }
            ARRAY_PUSH(found->ends, end);
            latest[end.node] = (uint32_t)found->ends.count;
        }
    }
    free(latest);
}

/* They are in the order of their ranks already, which a counting sort keeps. */
static void sort_ends(PathRuns *found) {
    size_t starts[LONGEST_PATH + 1] = {0};
    for (size_t i = 0; i < found->ends.count; i++)
        starts[found->ends.items[i].shared + 1] += found->ends.items[i].node != NO_ID;
    for (size_t shared = 0; shared < LONGEST_PATH; shared++)
        starts[shared + 1] += starts[shared];
    const size_t count = starts[LONGEST_PATH];
    PathEnd *sorted = NEW(PathEnd, count);
    for (size_t i = 0; i < found->ends.count; i++)
        if (found->ends.items[i].node != NO_ID)
            sorted[starts[found->ends.items[i].shared]++] = found->ends.items[i];
    free(found->ends.items);
    found->ends.items = sorted;
    found->ends.count = found->ends.capacity = count;
}

/* Closes the open groups of more than `length` steps. What they held passes to one of that many. */
static void close_groups(Groups *open, uint32_t length, Groups *closed) {
    while (open->items[open->count - 1].length > length) {
        Group group = open->items[--open->count];
        ARRAY_PUSH(*closed, group);
        Group *outer = &open->items[open->count - 1];
        if (outer->length < length) {
            group.length = length;
            ARRAY_PUSH(*open, group);
        } else {
            outer->high = group.high;
            outer->shared |= group.shared;
        }
    }
}

static int compare_groups(const void *first, const void *second) {
    const Group *a = first, *b = second;
    return a->low != b->low ? ORDER(a->low, b->low) : ORDER(a->length, b->length);
}

/* The nodes of the compact trie of the paths that have ends. */
static Groups find_groups(const PathSet *set, const PathRuns *found) {
    uint64_t *shared = NEW(uint64_t, set->order.count);
    for (size_t i = 0; i < found->ends.count; i++)
        shared[found->ends.items[i].rank] |= UINT64_C(1) << found->ends.items[i].shared;
    Groups open = {0}, closed = {0};
    ARRAY_PUSH(open, (Group){0});
    for (uint32_t rank = 0, previous = NO_ID; rank < set->order.count; rank++) {
        if (!shared[rank])
            continue;
        close_groups(&open, previous == NO_ID ? 0 : shared_steps(set, previous, rank), &closed);
        ARRAY_PUSH(open, (Group){rank, rank, path_at(set, rank)->length, shared[rank]});
        previous = rank;
    }
    close_groups(&open, 0, &closed);
    ARRAY_SORT(closed, compare_groups);
    free(open.items);
    free(shared);
    return closed;
}

static uint32_t ends_before(const PathRuns *found, uint32_t shared, uint32_t rank) {
    size_t low = 0;
    for (size_t high = found->ends.count; low < high;) {
        const size_t middle = (low + high) / 2;
        const PathEnd end = found->ends.items[middle];
        if (end.shared < shared || (end.shared == shared && end.rank < rank))
            low = middle + 1;
        else
            high = middle;
    }
    return (uint32_t)low;
}

/* Among a group's ends, a node's first is its only one that shares fewer steps than all do. */
static void add_runs(PathRuns *found, Group group) {
    for (uint32_t shared = 0; shared < group.length; shared++)
        if (group.shared >> shared & 1) {
            const PathRun run = {group.low, group.length, ends_before(found, shared, group.low),
                                 ends_before(found, shared, group.high + 1) - 1};
            ARRAY_PUSH(found->runs, run);
        }
}

PathRuns path_runs_of(const Graph *graph, const PathSet *set) {
    PathRuns found = {0};
    list_ends(graph, set, &found);
    sort_ends(&found);
    Groups groups = find_groups(set, &found);
    for (size_t i = 0; i < groups.count; i++)
        add_runs(&found, groups.items[i]);
    free(groups.items);
    return found;
}

void path_runs_free(PathRuns *runs) {
    free(runs->ends.items);
    free(runs->runs.items);
}
