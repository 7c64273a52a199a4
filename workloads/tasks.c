#include "workloads/tasks.h"

typedef struct {
    const Query *query;
    const TripleSource *source;
    Tasks *tasks;
    Task **hole; /* where the next task goes */
    bool *bound; /* the variables that have a value there */
} Chain;

static Task *append(Chain *chain, TaskKind kind, const Node *node) {
    Task *task = ARENA_NEW(&chain->tasks->arena, Task, 1);
    *task = (Task){.kind = kind, .node = node};
    ARENA_PUSH(&chain->tasks->arena, chain->tasks->all, task);
    *chain->hole = task;
    chain->hole = &task->next;
    return task;
}

static void add_node(Chain *chain, const Node *node);

static TermId constant_of(Chain *chain, Slot slot) {
    if (!slot.term)
        chain->bound[slot.variable] = true;
    return slot.term && slot.term[0] ? chain->source->find(chain->source->store, slot.term)
                                     : ANY_TERM;
}

static void add_pattern(Chain *chain, const Node *node) {
    append(chain, node->kind == NODE_EDGE ? TASK_EDGE : TASK_WALK, node)->constants = (Triple){
        constant_of(chain, node->s), constant_of(chain, node->p), constant_of(chain, node->o)};
}

/* The order of a join's inputs changes only the speed. Lower goes first. */
static int cost_of(const Node *node, const bool *bound) {
    if (node->kind != NODE_EDGE && node->kind != NODE_WALK)
        return 8;
    const bool s = node->s.term || bound[node->s.variable],
               o = node->o.term || bound[node->o.variable];
    const bool p = node->p.term || bound[node->p.variable];
    if (s && p && o)
        return 0;
    if (node->kind == NODE_WALK)
        return !s && !o ? 8 : node->s.term || node->o.term ? 5 : 2;
    const bool of_class = node->p.term && text_equal(node->p.term, RDF_TYPE);
    if (p)
        return s ? 1 : !o ? 7 : of_class ? 6 : 3;
    return s && !node->s.term ? 4 : s || o ? 6 : 9;
}

static void add_known_conditions(Chain *chain, const Node *join, bool *tested) {
    for (size_t i = 0; i < join->conditions.count; i++)
        if (!tested[i] &&
            (tested[i] = expression_is_known(join->conditions.items[i], chain->bound)))
            append(chain, TASK_TEST, join)->condition = join->conditions.items[i];
}

static void add_join(Chain *chain, const Node *join) {
    Node *const *inputs = join->inputs.items;
    bool *placed = ARENA_NEW(&chain->tasks->arena, bool, join->inputs.count);
    bool *tested = ARENA_NEW(&chain->tasks->arena, bool, join->conditions.count);
    add_known_conditions(chain, join, tested);
    for (size_t round = 0; round < join->inputs.count; round++) {
        size_t best = SIZE_MAX;
        for (size_t i = 0; i < join->inputs.count; i++)
            if (!placed[i] && (best == SIZE_MAX || cost_of(inputs[i], chain->bound) <
                                                       cost_of(inputs[best], chain->bound)))
                best = i;
        placed[best] = true;
        add_node(chain, inputs[best]);
        add_known_conditions(chain, join, tested);
    }
}

static void add_union(Chain *chain, const Node *node) {
    const size_t variables = chain->query->variable_count;
    Task *fork = append(chain, TASK_FORK, node), *meeting = append(chain, TASK_PASS, node);
    fork->branch_count = node->inputs.count;
    fork->branches = ARENA_NEW(&chain->tasks->arena, Task *, fork->branch_count);
    for (size_t i = 0; i < fork->branch_count; i++) {
        Chain branch = *chain;
        branch.hole = &fork->branches[i];
        branch.bound =
            memcpy(ARENA_NEW(&chain->tasks->arena, bool, variables), chain->bound, variables);
        add_node(&branch, node->inputs.items[i]);
        *branch.hole = meeting;
    }
}

static void add_node(Chain *chain, const Node *node) {
    switch (node->kind) {
    case NODE_EDGE:
    case NODE_WALK:
        add_pattern(chain, node);
        break;
    case NODE_JOIN:
        add_join(chain, node);
        break;
    case NODE_UNION:
        add_union(chain, node);
        break;
    case NODE_PROJECT:
    case NODE_DISTINCT:
        add_node(chain, node->inputs.items[0]);
        append(chain, node->kind == NODE_PROJECT ? TASK_RENAME : TASK_DISTINCT, node);
    }
}

Tasks tasks_of(const Query *query, const TripleSource *source) {
    Tasks tasks = {0};
    Chain chain = {query, source, &tasks, &tasks.first, NULL};
    chain.bound = ARENA_NEW(&tasks.arena, bool, query->variable_count);
    add_node(&chain, query->root);
    append(&chain, TASK_ANSWER, NULL);
    return tasks;
}

void tasks_free(Tasks *tasks) {
    for (size_t i = 0; i < tasks->all.count; i++)
        interner_free(&tasks->all.items[i]->seen);
    arena_free(&tasks->arena);
}
