#include "workloads/evaluator/evaluator.h"

#include "base/clock.h"
#include "workloads/evaluator/ordering.h"
#include "workloads/evaluator/tasks.h"
#include "workloads/evaluator/traversal.h"
#include "workloads/functions/library.h"

enum { STEPS_BETWEEN_CHECKS = 4096, BYTES_PER_ENTRY = 40 };

typedef struct {
    const Query *query;
    Evaluation *evaluation;
    RowSink *sink;
    Terms terms;
    TripleSource triples;
    Tasks tasks;
    Computing computing;
    Text *row;
    uint64_t steps;
    size_t bytes;
    double deadline;
    bool found, gave_up;
} Search;

/* Each of these functions returns false to end its chain's search, as ASK does at its first hit. */
static bool run(Search *search, Task *task);

static bool may_go_on(Search *search) {
    Evaluation *evaluation = search->evaluation;
    if (++search->steps % STEPS_BETWEEN_CHECKS == 0 && evaluation->most_seconds > 0) {
        evaluation->too_slow = clock_seconds() > search->deadline;
        evaluation->too_large = search->bytes + search->terms.bytes > evaluation->most_bytes;
        search->gave_up |= evaluation->too_slow || evaluation->too_large;
    }
    return !search->gave_up;
}

static TermId value_of(const Search *search, Slot slot, TermId constant) {
    return slot.term ? constant : search->computing.values[slot.variable];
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
    if (search->computing.values[slot.variable] == ANY_TERM)
        search->computing.values[slot.variable] = value;
    return search->computing.values[slot.variable] == value;
}

static void restore(Search *search, Slot slot, TermId value) {
    if (!slot.term)
        search->computing.values[slot.variable] = value;
}

typedef struct {
    Search *search;
    Task *task;
    const TripleSource *source;
    Route route;
} Place;

static bool go_on_with(void *context, Triple found) {
    const Place *place = context;
    Search *search = place->search;
    const Node *node = place->task->node;
    const Triple before = pattern_of(search, place->task);
    const bool fits = bind(search, node->s, found.s) && bind(search, node->p, found.p) &&
                      bind(search, node->o, found.o);
    const bool go_on = may_go_on(search) && (!fits || run(search, place->task->next));
    restore(search, node->s, before.s);
    restore(search, node->p, before.p);
    restore(search, node->o, before.o);
    return go_on;
}

/* Tries each end of the walks that leave `start`, which may be ANY_TERM. */
static bool walk_from(Place place, TermId start, TermId goal, bool backwards) {
    Ids ends = traverse(place.source, place.route, start, goal, backwards);
    bool go_on = true;
    for (size_t i = 0; go_on && i < ends.count; i++)
        go_on = goal != ANY_TERM && ends.items[i] != goal
                    ? may_go_on(place.search)
                    : go_on_with(&place, backwards ? (Triple){ends.items[i], 0, start}
                                                   : (Triple){start, 0, ends.items[i]});
    free(ends.items);
    return go_on;
}

static bool run_walk(Place place) {
    const Node *node = place.task->node;
    const Triple pattern = pattern_of(place.search, place.task);
    if (pattern.s != ANY_TERM || (pattern.o == ANY_TERM && node->s.ignored))
        return walk_from(place, pattern.s, pattern.o, false);
    if (pattern.o != ANY_TERM || node->o.ignored)
        return walk_from(place, pattern.o, ANY_TERM, true);
    Ids starts = traverse(place.source, place.route, ANY_TERM, ANY_TERM, true);
    bool go_on = true;
    for (size_t i = 0; go_on && i < starts.count; i++)
        go_on = walk_from(place, starts.items[i], ANY_TERM, false);
    free(starts.items);
    return go_on;
}

static void read_variables(const Search *search, Slots variables, TermId *row) {
    for (size_t i = 0; i < variables.count; i++)
        row[i] = search->computing.values[variables.items[i].variable];
}

static void write_variables(Search *search, Slots variables, const TermId *row) {
    for (size_t i = 0; i < variables.count; i++)
        search->computing.values[variables.items[i].variable] = row[i];
}

/* Goes on with these values for the task's variables, unless one has another already. */
static bool join_row(Search *search, Task *task, const TermId *row) {
    read_variables(search, task->variables, task->before);
    bool fits = true;
    for (size_t i = 0; fits && i < task->variables.count; i++)
        fits = row[i] == UNBOUND || bind(search, task->variables.items[i], row[i]);
    const bool go_on = may_go_on(search) && (!fits || run(search, task->next));
    write_variables(search, task->variables, task->before);
    return go_on;
}

static TermId id_of(Search *search, Slot slot) {
    return slot.term ? terms_id(&search->terms, text_of(slot.term))
                     : search->computing.values[slot.variable];
}

static bool collect(Search *search, Task *task) {
    const Node *node = task->node;
    if (node->kind == NODE_GROUP) {
        search->bytes += grouping_add(&task->partner->grouping, &search->computing);
        return true;
    }
    read_variables(search, task->variables, task->row);
    for (size_t i = 0; i < node->expressions.count; i++)
        task->row[task->variables.count + i] =
            compute_term(&search->computing, node->expressions.items[i]);
    solutions_add(&task->partner->rows, task->row);
    search->bytes += (task->variables.count + 1) * 2 * sizeof(TermId) +
                     node->expressions.count * BYTES_PER_ENTRY;
    return true;
}

static TermId *new_values(const Search *search) {
    TermId *values = NEW(TermId, search->query->variable_count);
    for (size_t i = 0; i < search->query->variable_count; i++)
        values[i] = UNBOUND;
    return values;
}

static void keep_fetched(void *context, const Text *row, size_t width) {
    const Place *place = context;
    for (size_t i = 0; i < MIN(width, place->task->rows.width); i++)
        place->task->row[i] = terms_id(&place->search->terms, row[i]);
    solutions_add(&place->task->rows, place->task->row);
}

static void run_collector(Search *search, Task *task) {
    const Node *node = task->node;
    TermId *outer = search->computing.values;
    task->grouping.group = node;
    task->rows.width += node->kind == NODE_ORDER ? node->expressions.count : 0;
    search->computing.values = new_values(search);
    run(search, task->branches[0]);
    free(search->computing.values);
    search->computing.values = outer;
    if (node->kind == NODE_GROUP)
        grouping_finish(&task->grouping, &search->terms, &task->rows);
    else if (node->kind == NODE_ORDER && !search->gave_up)
        ordering_sort(node, &search->terms, &task->rows, search->evaluation->ranks);
}

static void make_rows(Search *search, Task *task) {
    const Node *node = task->node;
    const TripleSource *source = search->terms.source;
    task->is_ready = true;
    task->rows.width = node->kind == NODE_CLOSURE ? 2 : task->variables.count;
    if (node->kind == NODE_FETCH) {
        RowSink sink = {.keep = keep_fetched, .context = &(Place){search, task, .source = NULL}};
        search->evaluation->failed |= !source->fetch(source->store, node->offset, &sink);
        search->gave_up |= search->evaluation->failed;
    } else if (node->kind == NODE_VALUES) {
        for (size_t i = 0; i < node->outputs.count; i++)
            ARRAY_PUSH(task->rows.cells, id_of(search, node->outputs.items[i]));
        task->rows.count = node->count;
    } else {
        run_collector(search, task);
    }
    if (node->kind == NODE_CLOSURE)
        links_build(&task->links, &task->rows);
    else if (task->index.columns.count)
        row_index_build(&task->index, &task->rows);
}

static bool run_rows(Search *search, Task *task) {
    if (!task->is_ready)
        make_rows(search, task);
    const bool all = task->index.columns.count == 0;
    read_variables(search, task->variables, task->row);
    bool go_on = !search->gave_up;
    for (uint32_t row = all ? 0 : row_index_first(&task->index, task->row);
         go_on && row < task->rows.count; row = all ? row + 1 : task->index.next.items[row]) {
        if (task->rows.ranks.count)
            search->evaluation->rank = task->rows.ranks.items[row];
        go_on = join_row(search, task, solutions_at(&task->rows, row));
    }
    return go_on;
}

static bool run_closure(Search *search, Task *task) {
    static const char *const any[] = {""};
    static const Step step = {any, 1, false};
    if (!task->is_ready)
        make_rows(search, task);
    const TripleSource links = links_source(&task->links);
    return run_walk((Place){search, task, &links, {&step, 1, 1, ENDLESS}});
}

static bool run_fork(Search *search, Task *task) {
    for (size_t i = 0; i < task->branch_count; i++)
        if (!run(search, task->branches[i]))
            return false;
    return true;
}

static bool run_extend(Search *search, Task *task) {
    search->computing.functions.solution += task->condition == task->node->expressions.items[0];
    task->row[0] = compute_term(&search->computing, task->condition);
    return join_row(search, task, task->row);
}

static bool is_triple(const Search *search, const TermId *row) {
    return row[0] != UNBOUND && row[2] != UNBOUND &&
           !term_is_literal(terms_text(&search->terms, row[0]).data) &&
           term_is_iri(terms_text(&search->terms, row[1]).data);
}

/* The outputs are one row, or for triples several. */
static bool run_outputs(Search *search, Task *task) {
    const size_t width = task->variables.count,
                 count = task->kind == TASK_RENAME ? 1 : task->node->outputs.count / 3;
    bool go_on = true;
    for (size_t row = 0; go_on && row < count; row++) {
        for (size_t i = 0; i < width; i++)
            task->row[i] = id_of(search, task->node->outputs.items[row * width + i]);
        go_on = (task->kind == TASK_TRIPLES && !is_triple(search, task->row)) ||
                join_row(search, task, task->row);
    }
    return go_on;
}

static bool run_hidden(Search *search, Task *task) {
    read_variables(search, task->variables, task->row);
    for (size_t i = 0; i < task->variables.count; i++)
        search->computing.values[task->variables.items[i].variable] = UNBOUND;
    const bool go_on = run(search, task->next);
    write_variables(search, task->variables, task->row);
    return go_on;
}

static size_t seen_bytes(const Task *distinct) {
    return distinct->variables.count * sizeof(TermId) + BYTES_PER_ENTRY;
}

static bool run_afresh(Search *search, Task *task) {
    Interner *seen = &task->partner->seen;
    search->bytes -= seen->strings.count * seen_bytes(task->partner);
    interner_free(seen);
    *seen = (Interner){0};
    return run(search, task->next);
}

static bool run_distinct(Search *search, Task *task) {
    read_variables(search, task->variables, task->row);
    if (!interner_add_new(&task->seen, task->row, task->variables.count * sizeof(TermId)))
        return true;
    search->bytes += seen_bytes(task);
    return run(search, task->next);
}

/* To see whether it cuts a tie, it must meet one row more. */
static bool run_slice(Search *search, Task *task) {
    Evaluation *evaluation = search->evaluation;
    const uint64_t place = task->count++, offset = task->node->offset, most = task->node->count;
    const bool is_past = place >= offset && place - offset >= most;
    evaluation->cut_a_tie |= evaluation->ranks && most && place && (place == offset || is_past) &&
                             task->rank == evaluation->rank;
    task->rank = evaluation->rank;
    if (place < offset || is_past)
        return !is_past;
    return run(search, task->next) && (evaluation->ranks || place - offset + 1 < most);
}

static bool answer(Search *search) {
    const Query *query = search->query;
    search->found = true;
    for (size_t i = 0; i < query->width; i++)
        search->row[i] =
            terms_text(&search->terms, search->computing.values[query->columns[i].variable]);
    if (!query->ask)
        sink_row(search->sink, search->row, query->width);
    return !query->ask && !search->evaluation->stop;
}

static bool run(Search *search, Task *task) {
    switch (task->kind) {
    case TASK_EDGE:
        return search->triples.match(search->triples.store, pattern_of(search, task), go_on_with,
                                     &(Place){search, task, .source = NULL});
    case TASK_WALK:
        return run_walk((Place){search, task, &search->triples, task->node->route});
    case TASK_CLOSURE:
        return run_closure(search, task);
    case TASK_ROWS:
        return run_rows(search, task);
    case TASK_COLLECT:
        return collect(search, task);
    case TASK_TEST:
        return !compute_holds(&search->computing, task->condition) || run(search, task->next);
    case TASK_FORK:
        return run_fork(search, task);
    case TASK_PASS:
        return run(search, task->next);
    case TASK_OPTIONAL:
        task->count = 0;
        return run(search, task->branches[0]) && (task->count || run(search, task->next));
    case TASK_MATCHED:
        task->partner->count++;
        return run(search, task->partner->next);
    case TASK_EXTEND:
        return run_extend(search, task);
    case TASK_RENAME:
    case TASK_TRIPLES:
        return run_outputs(search, task);
    case TASK_HIDE:
        return run_hidden(search, task);
    case TASK_SHOW:
        return join_row(search, task, task->partner->row);
    case TASK_FORGET:
        return run_afresh(search, task);
    case TASK_DISTINCT:
        return run_distinct(search, task);
    case TASK_SLICE:
        return run_slice(search, task);
    case TASK_FOUND:
        return false;
    default:
        return answer(search);
    }
}

static bool exists(void *context, const Node *pattern) {
    Search *search = context;
    const Probe *probe = search->tasks.probes.items;
    while (probe->pattern != pattern)
        probe++;
    return !run(search, probe->first);
}

bool evaluate(const TripleSource *source, const Query *query, Evaluation *evaluation,
              RowSink *sink) {
    Search search = {query, evaluation, sink, .terms.source = source};
    search.triples = terms_source(&search.terms);
    search.tasks =
        tasks_of(query, evaluation->root ? evaluation->root : query->root, &search.terms);
    search.computing =
        (Computing){&search.terms, new_values(&search), .exists = exists, .context = &search};
    search.row = ARENA_NEW(&search.tasks.arena, Text, query->width);
    search.deadline = evaluation->most_seconds > 0 ? clock_seconds() + evaluation->most_seconds : 0;
    run(&search, search.tasks.first);
    if (query->ask)
        sink_boolean(sink, search.found);
    free(search.computing.values);
    function_state_free(&search.computing.functions);
    tasks_free(&search.tasks);
    interner_free(&search.terms.own);
    return !search.gave_up;
}
