#include "workloads/evaluator/tasks.h"

#include "datasets/vocabulary.h"
#include "workloads/scope.h"

/* A join's conditions, until each has all that it needs. */
typedef struct Waiting {
    const Node *join;
    bool *tested;
    struct Waiting *outer;
} Waiting;

typedef struct {
    uint32_t variable_count;
    Terms *terms;
    Tasks *tasks;
    Task **hole;       /* where the next task goes */
    Certainty *bound;  /* there */
    const bool *given; /* to an EXISTS, in which they are like constants */
    Waiting *waiting;
    bool runs_once;
} Chain;

static void add_node(Chain *chain, const Node *node);

static bool *new_set(const Chain *chain) {
    return ARENA_NEW(&chain->tasks->arena, bool, chain->variable_count);
}

static Task *append(Chain *chain, TaskKind kind, const Node *node, Slots variables) {
    Arena *arena = &chain->tasks->arena;
    Task *task = ARENA_NEW(arena, Task, 1);
    const size_t width = variables.count + (node ? node->expressions.count : 0);
    task->kind = kind;
    task->node = node;
    task->variables = variables;
    task->row = ARENA_NEW(arena, TermId, 2 * width);
    task->before = task->row + width;
    ARENA_PUSH(arena, chain->tasks->all, task);
    *chain->hole = task;
    chain->hole = &task->next;
    return task;
}

/* With what is bound here if `joined`, and otherwise with nothing. */
static Chain branch_from(const Chain *chain, Task **hole, bool joined) {
    Chain branch = *chain;
    branch.hole = hole;
    branch.bound = ARENA_NEW(&chain->tasks->arena, Certainty, chain->variable_count);
    branch.waiting = NULL;
    branch.runs_once = !joined;
    if (joined)
        memcpy(branch.bound, chain->bound, chain->variable_count * sizeof(Certainty));
    else
        branch.given = new_set(chain);
    return branch;
}

static Chain add_branch(const Chain *chain, Task *task, size_t count, bool joined) {
    if (!task->branches)
        task->branches = ARENA_NEW(&chain->tasks->arena, Task *, count);
    return branch_from(chain, &task->branches[task->branch_count++], joined);
}

static void add_probes(const Chain *chain, const Expression *expression) {
    for (size_t i = 0; i < expression->arguments.count; i++)
        add_probes(chain, expression->arguments.items[i]);
    if (!expression->pattern)
        return;
    Probe probe = {expression->pattern, NULL};
    Chain inner = branch_from(chain, &probe.first, true);
    bool *given = new_set(chain);
    for (uint32_t variable = 0; variable < chain->variable_count; variable++)
        given[variable] = chain->bound[variable] != BOUND_NEVER;
    inner.given = given;
    add_node(&inner, expression->pattern);
    append(&inner, TASK_FOUND, NULL, (Slots){0});
    ARENA_PUSH(&chain->tasks->arena, chain->tasks->probes, probe);
}

static void add_test(Chain *chain, const Expression *condition) {
    add_probes(chain, condition);
    append(chain, TASK_TEST, NULL, (Slots){0})->condition = condition;
}

static bool is_known(const Chain *chain, const Node *join, const Expression *condition) {
    bool *mentioned = NEW(bool, chain->variable_count), known = !expression_varies(condition);
    expression_mark(condition, mentioned);
    for (uint32_t variable = 0; known && variable < chain->variable_count; variable++)
        known = !mentioned[variable] || chain->bound[variable] == BOUND_ALWAYS ||
                !node_binds(join, variable);
    free(mentioned);
    return known;
}

static void add_known_conditions(Chain *chain) {
    for (Waiting *waiting = chain->waiting; waiting; waiting = waiting->outer)
        for (size_t i = 0; i < waiting->join->conditions.count; i++)
            if (!waiting->tested[i] &&
                (waiting->tested[i] =
                     is_known(chain, waiting->join, waiting->join->conditions.items[i])))
                add_test(chain, waiting->join->conditions.items[i]);
}

static TermId constant_of(const Chain *chain, Slot slot) {
    return slot.term ? terms_id(chain->terms, text_of(slot.term)) : ANY_TERM;
}

static Task *add_pattern(Chain *chain, TaskKind kind, const Node *node) {
    Task *task = append(chain, kind, node, (Slots){0});
    task->constants = (Triple){constant_of(chain, node->s), constant_of(chain, node->p),
                               constant_of(chain, node->o)};
    return task;
}

static bool has_value(const Chain *chain, Slot slot) {
    return slot.term || chain->bound[slot.variable] == BOUND_ALWAYS;
}

static bool is_connected(const Chain *chain, const Node *node) {
    for (uint32_t variable = 0; variable < chain->variable_count; variable++)
        if (chain->bound[variable] == BOUND_ALWAYS && node_binds(node, variable) == BOUND_ALWAYS)
            return true;
    return false;
}

/* The order of a join's inputs changes only the speed. Lower goes first. */
static int cost_of(const Chain *chain, const Node *node) {
    if (node->kind != NODE_EDGE && node->kind != NODE_WALK)
        return is_connected(chain, node) ? 4 : node->kind == NODE_VALUES ? 3 : 7;
    const bool s = has_value(chain, node->s), p = has_value(chain, node->p),
               o = has_value(chain, node->o);
    if (s && p && o)
        return 0;
    if (node->kind == NODE_WALK)
        return !s && !o ? 8 : node->s.term || node->o.term ? 5 : 2;
    const bool of_class = node->p.term && text_equal(node->p.term, RDF_TYPE);
    if (p)
        return s ? 1 : !o ? 7 : of_class ? 6 : 3;
    return s && !node->s.term ? 4 : s || o ? 6 : 9;
}

static void add_join(Chain *chain, const Node *join) {
    Node *const *inputs = join->inputs.items;
    bool *placed = ARENA_NEW(&chain->tasks->arena, bool, join->inputs.count);
    Waiting waiting = {join, ARENA_NEW(&chain->tasks->arena, bool, join->conditions.count),
                       chain->waiting};
    chain->waiting = &waiting;
    for (size_t round = 0; round < join->inputs.count; round++) {
        add_known_conditions(chain);
        size_t best = 0;
        for (int least = INT32_MAX, i = 0; i < (int)join->inputs.count; i++) {
            const int cost = placed[i] ? INT32_MAX : cost_of(chain, inputs[i]);
            best = cost < least ? (size_t)i : best;
            least = MIN(least, cost);
        }
        placed[best] = true;
        add_node(chain, inputs[best]);
    }
    chain->waiting = waiting.outer;
    for (size_t i = 0; i < join->conditions.count; i++)
        if (!waiting.tested[i])
            add_test(chain, join->conditions.items[i]);
    add_known_conditions(chain);
}

static void add_union(Chain *chain, const Node *node) {
    Task *fork = append(chain, TASK_FORK, node, (Slots){0}),
         *meeting = append(chain, TASK_PASS, node, (Slots){0});
    for (size_t i = 0; i < node->inputs.count; i++) {
        Chain branch = add_branch(chain, fork, node->inputs.count, true);
        add_node(&branch, node->inputs.items[i]);
        *branch.hole = meeting;
    }
}

static void add_optional(Chain *chain, const Node *node) {
    add_node(chain, node->inputs.items[0]);
    Task *optional = append(chain, TASK_OPTIONAL, node, (Slots){0});
    Chain branch = add_branch(chain, optional, 1, true);
    add_node(&branch, node->inputs.items[1]);
    for (size_t i = 0; i < node->conditions.count; i++)
        add_test(&branch, node->conditions.items[i]);
    append(&branch, TASK_MATCHED, node, (Slots){0})->partner = optional;
}

static void add_slice(Chain *chain, const Node *node) {
    add_node(chain, node->inputs.items[0]);
    append(chain, TASK_SLICE, node, (Slots){0});
}

static void add_collector(const Chain *chain, Task *task, Slots collected) {
    const Node *node = task->node;
    Chain branch = add_branch(chain, task, 1, false);
    if (node->kind == NODE_SLICE)
        add_slice(&branch, node);
    else
        add_node(&branch, node->inputs.items[0]);
    for (size_t i = 0; i < node->expressions.count; i++)
        add_probes(&branch, node->expressions.items[i]);
    append(&branch, TASK_COLLECT, node, collected)->partner = task;
}

static void add_rows(Chain *chain, const Node *node) {
    Arena *arena = &chain->tasks->arena;
    const size_t keys = node->kind == NODE_GROUP ? node->outputs.count : 0;
    Slots variables = {0};
    for (size_t i = 0; i < keys + node->columns.count; i++)
        ARENA_PUSH(arena, variables,
                   i < keys ? node->outputs.items[i] : node->columns.items[i - keys]);
    Task *task = append(chain, TASK_ROWS, node, variables);
    for (uint32_t i = 0; i < variables.count; i++)
        if (has_value(chain, variables.items[i]) &&
            node_binds(node, variables.items[i].variable) == BOUND_ALWAYS)
            ARENA_PUSH(arena, task->index.columns, i);
    if (node->kind != NODE_VALUES && node->kind != NODE_FETCH)
        add_collector(chain, task, variables);
}

static void add_distinct(Chain *chain, const Node *node) {
    Task *forget = append(chain, TASK_FORGET, node, (Slots){0});
    add_node(chain, node->inputs.items[0]);
    forget->partner = append(chain, TASK_DISTINCT, node, node->columns);
}

static void add_extend(Chain *chain, const Node *node) {
    add_node(chain, node->inputs.items[0]);
    for (size_t i = 0; i < node->columns.count; i++) {
        add_probes(chain, node->expressions.items[i]);
        Task *task = append(chain, TASK_EXTEND, node, (Slots){&node->columns.items[i], 1, 0});
        task->condition = node->expressions.items[i];
        Certainty *bound = &chain->bound[node->columns.items[i].variable];
        *bound = MAX(*bound, BOUND_MAYBE);
    }
}

static void add_projection(Chain *chain, const Node *node) {
    const bool *given = chain->given;
    chain->given = new_set(chain);
    add_node(chain, node->inputs.items[0]);
    chain->given = given;
    append(chain, node->kind == NODE_TRIPLES ? TASK_TRIPLES : TASK_RENAME, node, node->columns);
}

static void add_visible(Chain *chain, const Node *node) {
    switch (node->kind) {
    case NODE_EDGE:
    case NODE_WALK:
        add_pattern(chain, node->kind == NODE_EDGE ? TASK_EDGE : TASK_WALK, node);
        return;
    case NODE_CLOSURE:
        add_collector(chain, add_pattern(chain, TASK_CLOSURE, node), node->outputs);
        return;
    default:
        (node->kind == NODE_JOIN                                    ? add_join
         : node->kind == NODE_LEFT_JOIN                             ? add_optional
         : node->kind == NODE_UNION                                 ? add_union
         : node->kind == NODE_EXTEND                                ? add_extend
         : node->kind == NODE_DISTINCT                              ? add_distinct
         : node->kind == NODE_PROJECT || node->kind == NODE_TRIPLES ? add_projection
         : node->kind == NODE_SLICE && chain->runs_once             ? add_slice
                                                                    : add_rows)(chain, node);
    }
}

/* What is bound here, but may be unbound where the node looks at it. */
static Slots to_hide(const Chain *chain, const Node *node) {
    Slots hidden = {0};
    const NodeKind kind = node->kind;
    if (kind != NODE_JOIN && kind != NODE_LEFT_JOIN && kind != NODE_EXTEND && kind != NODE_DISTINCT)
        return hidden;
    bool *seen = new_set(chain);
    node_mark_own(node, seen);
    if (kind == NODE_LEFT_JOIN)
        node_mark(node->inputs.items[1], seen);
    const Node *core = kind == NODE_JOIN ? node : node->inputs.items[0];
    for (uint32_t variable = 0; variable < chain->variable_count; variable++)
        if (seen[variable] && chain->bound[variable] && !chain->given[variable] &&
            node_binds(core, variable) != BOUND_ALWAYS)
            ARENA_PUSH(&chain->tasks->arena, hidden, (Slot){.variable = variable});
    return hidden;
}

static void add_node(Chain *chain, const Node *node) {
    const Slots hidden = to_hide(chain, node);
    const Chain before = branch_from(chain, NULL, true);
    Waiting *waiting = chain->waiting;
    const NodeKind kind = node->kind;
    Task *hide = hidden.count ? append(chain, TASK_HIDE, node, hidden) : NULL;
    for (size_t i = 0; i < hidden.count; i++)
        chain->bound[hidden.items[i].variable] = BOUND_NEVER;
    if (hide || (kind != NODE_JOIN && kind != NODE_LEFT_JOIN))
        chain->waiting = NULL;
    chain->runs_once &= kind == NODE_DISTINCT || kind == NODE_SLICE;
    add_visible(chain, node);
    chain->waiting = waiting;
    if (hide)
        append(chain, TASK_SHOW, node, hidden)->partner = hide;
    for (uint32_t variable = 0; variable < chain->variable_count; variable++)
        chain->bound[variable] = MAX(before.bound[variable], node_binds(node, variable));
}

Tasks tasks_of(const Query *query, const Node *root, Terms *terms) {
    Tasks tasks = {0};
    Chain chain = branch_from(&(Chain){query->variable_count, terms, &tasks, .hole = NULL},
                              &tasks.first, false);
    add_node(&chain, root);
    append(&chain, TASK_ANSWER, NULL, (Slots){0});
    return tasks;
}

void tasks_free(Tasks *tasks) {
    for (size_t i = 0; i < tasks->all.count; i++) {
        Task *task = tasks->all.items[i];
        interner_free(&task->seen);
        if (!task->is_ready)
            continue;
        solutions_free(&task->rows);
        row_index_free(&task->index);
        links_free(&task->links);
    }
    arena_free(&tasks->arena);
}
