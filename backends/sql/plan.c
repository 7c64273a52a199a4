#include "backends/sql/plan.h"

Plan *plan_new(Arena *arena, PlanKind kind) {
    Plan *plan = ARENA_NEW(arena, Plan, 1);
    plan->kind = kind;
    return plan;
}

Plan *plan_edge(Arena *arena, Slot s, Slot p, Slot o) {
    Plan *edge = plan_new(arena, PLAN_EDGE);
    *edge = (Plan){PLAN_EDGE, .is_triple = true, .triple = {s, p, o}};
    for (size_t place = 0; place < PLACES; place++)
        plan_add_column(arena, edge, edge->triple[place]);
    return edge;
}

void plan_add_column(Arena *arena, Plan *plan, Slot slot) {
    ARENA_PUSH(arena, plan->columns, (PlanColumn){slot, slot, .coding = NULL});
}

void plan_add_input(Arena *arena, Plan *plan, Plan *input, Link link) {
    input->link = link;
    ARENA_PUSH(arena, plan->inputs, input);
}

Plan *plan_wrap(Arena *arena, Plan *plan) {
    Plan *inner = plan_new(arena, plan->kind);
    *inner = *plan;
    *plan = (Plan){PLAN_SELECT, .link = inner->link, .on = inner->on, .is_inner = inner->is_inner};
    inner->on = (Expressions){0};
    for (size_t i = 0; i < inner->columns.count; i++) {
        plan_add_column(arena, plan, inner->columns.items[i].slot);
        plan->columns.items[i].coding = inner->columns.items[i].coding;
        plan->columns.items[i].nullable = inner->columns.items[i].nullable;
    }
    plan_add_input(arena, plan, inner, LINK_JOIN);
    return inner;
}

void plan_replace(Plan *plan, const Plan *other) {
    const Plan before = *plan;
    *plan = *other;
    plan->link = before.link;
    plan->on = before.on;
    plan->is_inner = before.is_inner;
    for (size_t i = 0; i < plan->columns.count; i++)
        plan->columns.items[i].slot = before.columns.items[i].slot;
}

Plan *plan_copy(Arena *arena, const Plan *plan) {
    Plan *copy = plan_new(arena, plan->kind);
    *copy = *plan;
    memset(&copy->columns, 0, sizeof copy->columns);
    copy->inputs = (Plans){0};
    copy->conditions = (Expressions){0};
    for (size_t i = 0; i < plan->columns.count; i++)
        ARENA_PUSH(arena, copy->columns, plan->columns.items[i]);
    for (size_t i = 0; i < plan->inputs.count; i++)
        ARENA_PUSH(arena, copy->inputs, plan_copy(arena, plan->inputs.items[i]));
    for (size_t i = 0; i < plan->conditions.count; i++)
        ARENA_PUSH(arena, copy->conditions, plan->conditions.items[i]);
    return copy;
}

static void note_column(Binding *binding, const Plan *input, size_t column) {
    const Part *part = input->kind == PLAN_READ ? input->sources.items[0].part : NULL;
    const char *fixed = part ? part_field(part, column)->term : NULL;
    if (!binding->is_bound || fixed) {
        binding->coding = input->columns.items[column].coding;
        binding->term = fixed;
        binding->nullable = input->link == LINK_LEFT || input->columns.items[column].nullable;
        binding->is_indexed = part && part_field(part, column)->is_indexed;
    }
    if (part && column == OBJECT && part->objects != OBJECTS_ANY)
        binding->objects = part->objects;
    binding->is_bound = true;
}

Binding plan_binding(const Plan *select, size_t count, Slot slot) {
    Binding binding = {.is_bound = slot.term, .term = slot.term};
    for (size_t i = 0; !slot.term && i < count; i++) {
        const Plan *input = select->inputs.items[i];
        for (size_t j = 0; plan_gives_columns(input) && j < input->columns.count; j++)
            if (slot_is(input->columns.items[j].slot, slot.variable))
                note_column(&binding, input, j);
    }
    return binding;
}

static void describe_title(const Plan *plan, Buffer *out) {
    static const char *const links[] = {
        [LINK_JOIN] = "",          [LINK_FOLLOW] = "then ",   [LINK_AMONG] = "among ",
        [LINK_LEFT] = "optional ", [LINK_EXISTS] = "exists ", [LINK_ABSENT] = "not exists "};
    static const char *const kinds[] = {
        [PLAN_EDGE] = "edge",         [PLAN_WALK] = "walk",        [PLAN_READ] = "read",
        [PLAN_SHORTCUT] = "use",      [PLAN_SELECT] = "select",    [PLAN_UNION] = "union",
        [PLAN_RECURSION] = "recurse", [PLAN_PREVIOUS] = "previous"};
    buffer_printf(out, "%s%s%s",
                  plan->is_sought   ? "seek "
                  : plan->is_probed ? "probe "
                                    : links[plan->link],
                  kinds[plan->kind], plan->distinct ? " distinct" : "");
    if (plan->kind == PLAN_READ) {
        const char *from = plan->sources.items[0].part->from;
        buffer_printf(out, " %s", from[0] == '(' ? "a view" : from);
    } else if (plan->kind == PLAN_SHORTCUT) {
        buffer_printf(out, " %s", plan->shortcut.name);
    } else if (plan->kind == PLAN_RECURSION && plan->walk.route.most != ENDLESS) {
        buffer_printf(out, " %u times", plan->walk.route.most);
    }
}

static void describe_columns(const Plan *plan, Buffer *out) {
    for (size_t i = 0; i < plan->columns.count; i++) {
        const PlanColumn *column = &plan->columns.items[i];
        buffer_add_char(out, ' ');
        if (column->count) {
            expression_print(out, column->count);
            buffer_add_text(out, "->");
        } else if (plan->kind == PLAN_SELECT &&
                   (column->source.term || !slot_is(column->slot, column->source.variable))) {
            slot_print(out, column->source);
            buffer_add_text(out, "->");
        }
        slot_print(out, column->slot);
        buffer_add_text(out, column->coding && !column->slot.term ? ":id" : "");
    }
}

static void describe_conditions(const Expressions *conditions, const char *opening, Buffer *out) {
    for (size_t i = 0; i < conditions->count; i++) {
        buffer_add_text(out, i ? " and " : opening);
        expression_print(out, conditions->items[i]);
    }
}

static void describe(const Plan *plan, const char *margin, int depth, Buffer *out) {
    buffer_printf(out, "%s%*s", margin, 2 * depth, "");
    describe_title(plan, out);
    describe_columns(plan, out);
    describe_conditions(&plan->conditions, " where ", out);
    describe_conditions(&plan->on, " on ", out);
    for (size_t i = 0; i < plan->keys.count; i++) {
        buffer_add_text(out, i ? " " : " by ");
        slot_print(out, plan->keys.items[i]);
    }
    buffer_add_char(out, '\n');
    for (size_t i = 0; i < plan->inputs.count; i++)
        describe(plan->inputs.items[i], margin, depth + 1, out);
}

void plan_describe(const Plan *plan, const char *margin, Buffer *out) {
    describe(plan, margin, 0, out);
}
