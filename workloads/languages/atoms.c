#include "workloads/languages/atoms.h"

size_t branch_uses(const Branch *branch, uint32_t variable) {
    size_t uses = 0;
    for (size_t i = 0; i < branch->outputs.count; i++)
        uses += slot_is(branch->outputs.items[i], variable);
    for (size_t i = 0; i < branch->atoms.count; i++) {
        const Atom *atom = &branch->atoms.items[i];
        uses += (size_t)slot_is(atom->s, variable) + slot_is(atom->p, variable) +
                slot_is(atom->o, variable);
    }
    return uses;
}

Branch branch_copy(Arena *arena, const Branch *branch) {
    Branch copy = {0};
    for (size_t i = 0; i < branch->atoms.count; i++)
        ARENA_PUSH(arena, copy.atoms, branch->atoms.items[i]);
    for (size_t i = 0; i < branch->outputs.count; i++)
        ARENA_PUSH(arena, copy.outputs, branch->outputs.items[i]);
    return copy;
}

static Expression *operand(Arena *arena, Slot slot, Operator view) {
    Expression *plain = expression_of(arena, slot);
    return view == OP_SLOT ? plain : expression_apply(arena, view, plain, NULL);
}

void branch_add_to(Query *query, const Branch *branch) {
    Arena *arena = &query->arena;
    Node *join = node_new(query, NODE_JOIN);
    for (size_t i = 0; i < branch->atoms.count; i++) {
        const Atom atom = branch->atoms.items[i];
        if (atom.kind == ATOM_FILTER)
            node_filter(query, join,
                        expression_apply(arena, atom.test, operand(arena, atom.s, atom.s_view),
                                         operand(arena, atom.o, atom.o_view)));
        else
            ARENA_PUSH(arena, join->inputs,
                       atom.kind == ATOM_EDGE ? node_edge(query, atom.s, atom.p, atom.o)
                                              : node_walk(query, atom.s, atom.route, atom.o));
    }
    query_add_rows(query, join, branch->outputs.items, branch->outputs.count);
}
