#include "workloads/evaluator.h"

#include "workloads/filter.h"
#include "workloads/tasks.h"
#include "workloads/traversal.h"

typedef struct {
    const TripleSource *source;
    const Query *query;
    RowSink *sink;
    TermId *values; /* of the variables; ANY_TERM while unbound */
    TermId *key;
    Text *row;
} Search;

/* Each of these functions returns false to end the whole search, as ASK does at its first hit. */
static bool run(Search *search, Task *task);

static TermId value_of(const Search *search, Slot slot, TermId constant) {
    return slot.term ? constant : search->values[slot.variable];
}

static Triple pattern_of(const Search *search, const Task *task) {
    const Node *node = task->node;
    return (Triple){value_of(search, node->s, task->constants.s),
                    value_of(search, node->p, task->constants.p),
                    value_of(search, node->o, task->constants.o)};
}

static bool bind(Search *search, Slot slot, TermId value) {
    if (slot.term)
        return true;
    if (search->values[slot.variable] == ANY_TERM)
        search->values[slot.variable] = value;
    return search->values[slot.variable] == value;
}

static void restore(Search *search, Slot slot, TermId value) {
    if (!slot.term)
        search->values[slot.variable] = value;
}

typedef struct {
    Search *search;
    Task *task;
} Place;

static bool go_on_with(void *context, Triple found) {
    const Place *place = context;
    Search *search = place->search;
    const Node *node = place->task->node;
    const Triple before = pattern_of(search, place->task);
    const bool fits = bind(search, node->s, found.s) && bind(search, node->p, found.p) &&
                      bind(search, node->o, found.o);
    const bool go_on = !fits || run(search, place->task->next);
    restore(search, node->s, before.s);
    restore(search, node->p, before.p);
    restore(search, node->o, before.o);
    return go_on;
}

/* Tries each end of the walks that leave `start`, which may be ANY_TERM. */
static bool walk_from(Place place, TermId start, TermId goal, bool backwards) {
    Ids ends = traverse(place.search->source, place.task->node->route, start, goal, backwards);
    bool go_on = true;
    for (size_t i = 0; go_on && i < ends.count; i++)
        if (goal == ANY_TERM || ends.items[i] == goal)
            go_on = go_on_with(&place, backwards ? (Triple){ends.items[i], 0, start}
                                                 : (Triple){start, 0, ends.items[i]});
    free(ends.items);
    return go_on;
}

static bool run_walk(Place place, Triple pattern) {
    const Node *node = place.task->node;
    if (pattern.s != ANY_TERM || (pattern.o == ANY_TERM && node->s.ignored))
        return walk_from(place, pattern.s, pattern.o, false);
    if (pattern.o != ANY_TERM || node->o.ignored)
        return walk_from(place, pattern.o, ANY_TERM, true);
    Ids starts = traverse(place.search->source, node->route, ANY_TERM, ANY_TERM, true);
    bool go_on = true;
    for (size_t i = 0; go_on && i < starts.count; i++)
        go_on = walk_from(place, starts.items[i], ANY_TERM, false);
    free(starts.items);
    return go_on;
}

static bool run_pattern(Search *search, Task *task) {
    const Triple pattern = pattern_of(search, task);
    Place place = {search, task};
    if (pattern.s == NO_ID || pattern.p == NO_ID || pattern.o == NO_ID)
        return true;
    return task->kind == TASK_WALK
               ? run_walk(place, pattern)
               : search->source->match(search->source->store, pattern, go_on_with, &place);
}

static Text text_in(const void *context, Slot slot) {
    const Search *search = context;
    return slot.term ? text_of(slot.term)
                     : search->source->text(search->source->store, search->values[slot.variable]);
}

static bool run_renamed(Search *search, Task *task) {
    const Node *node = task->node;
    for (size_t i = 0; i < node->columns.count; i++)
        search->values[node->columns.items[i].variable] =
            search->values[node->outputs.items[i].variable];
    return run(search, task->next);
}

static bool is_new(Search *search, Task *task) {
    const Slots *columns = &task->node->columns;
    for (size_t i = 0; i < columns->count; i++)
        search->key[i] = search->values[columns->items[i].variable];
    return interner_add_new(&task->seen, search->key, columns->count * sizeof(TermId));
}

static bool answer(Search *search) {
    const Query *query = search->query;
    for (size_t i = 0; i < query->width; i++)
        search->row[i] = text_in(search, query->columns[i]);
    if (!query->ask)
        sink_row(search->sink, search->row, query->width);
    return !query->ask;
}

static bool run(Search *search, Task *task) {
    switch (task->kind) {
    case TASK_EDGE:
    case TASK_WALK:
        return run_pattern(search, task);
    case TASK_TEST:
        return !filter_holds(task->condition, text_in, search) || run(search, task->next);
    case TASK_FORK:
        for (size_t i = 0; i < task->branch_count; i++)
            if (!run(search, task->branches[i]))
                return false;
        return true;
    case TASK_PASS:
        return run(search, task->next);
    case TASK_RENAME:
        return run_renamed(search, task);
    case TASK_DISTINCT:
        return !is_new(search, task) || run(search, task->next);
    default:
        return answer(search);
    }
}

void evaluate(const TripleSource *source, const Query *query, RowSink *sink) {
    Tasks tasks = tasks_of(query, source);
    Search search = {source,
                     query,
                     sink,
                     ARENA_NEW(&tasks.arena, TermId, query->variable_count),
                     ARENA_NEW(&tasks.arena, TermId, query->width),
                     ARENA_NEW(&tasks.arena, Text, query->width)};
    for (size_t i = 0; i < query->variable_count; i++)
        search.values[i] = ANY_TERM;
    const bool stopped = !run(&search, tasks.first);
    if (query->ask)
        sink_boolean(sink, stopped);
    tasks_free(&tasks);
}
