#include "workloads/query.h"

Slot query_variable(Query *query) {
    return (Slot){.variable = query->variable_count++};
}

Step *query_steps(Query *query, const char *const *predicates, size_t count) {
    Step *steps = ARENA_NEW(&query->arena, Step, count);
    const char **copies = ARENA_NEW(&query->arena, const char *, count);
    for (size_t i = 0; i < count; i++) {
        copies[i] = predicates[i];
        steps[i] = (Step){&copies[i], 1, false};
    }
    return steps;
}

const Step *steps_reversed(Arena *arena, const Step *steps, size_t count) {
    Step *reversed = ARENA_NEW(arena, Step, count);
    for (size_t i = 0; i < count; i++) {
        reversed[i] = steps[count - 1 - i];
        reversed[i].inverse = !reversed[i].inverse;
    }
    return reversed;
}

Branch *query_add_branch(Query *query, const Atom *atoms, size_t count, const Slot *outputs) {
    Branch branch = {0};
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(branch.atoms, atoms[i]);
    for (size_t i = 0; outputs && i < query->width; i++)
        ARRAY_PUSH(branch.outputs, outputs[i].variable);
    ARRAY_PUSH(query->branches, branch);
    return &query->branches.items[query->branches.count - 1];
}

bool branch_outputs(const Branch *branch, uint32_t variable) {
    for (size_t i = 0; i < branch->outputs.count; i++)
        if (branch->outputs.items[i] == variable)
            return true;
    return false;
}

size_t branch_uses(const Branch *branch, uint32_t variable) {
    size_t uses = branch_outputs(branch, variable);
    for (size_t i = 0; i < branch->atoms.count; i++) {
        const Atom *atom = &branch->atoms.items[i];
        uses += (size_t)slot_is(atom->s, variable) + slot_is(atom->p, variable) +
                slot_is(atom->o, variable);
    }
    return uses;
}

bool branch_ignores(const Branch *branch, Slot slot) {
    return !slot.term && branch_uses(branch, slot.variable) == 1;
}

Branch branch_copy(const Branch *branch) {
    Branch copy = {0};
    for (size_t i = 0; i < branch->atoms.count; i++)
        ARRAY_PUSH(copy.atoms, branch->atoms.items[i]);
    for (size_t i = 0; i < branch->outputs.count; i++)
        ARRAY_PUSH(copy.outputs, branch->outputs.items[i]);
    return copy;
}

void branch_free(Branch *branch) {
    free(branch->atoms.items);
    free(branch->outputs.items);
}

Query query_all_triples(void) {
    Query query = {
        .text = "all triples", .template_name = "", .family = "", .case_name = "", .width = 3};
    const Slot s = query_variable(&query), p = query_variable(&query), o = query_variable(&query);
    const Atom edge = atom_edge(s, p, o);
    query_add_branch(&query, &edge, 1, (Slot[]){s, p, o});
    return query;
}

void query_free(Query *query) {
    for (size_t i = 0; i < query->branches.count; i++)
        branch_free(&query->branches.items[i]);
    free(query->branches.items);
    arena_free(&query->arena);
    *query = (Query){0};
}
