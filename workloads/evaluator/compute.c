#include "workloads/evaluator/compute.h"

#include "datasets/values/compare.h"

typedef enum { TRUTH_FALSE, TRUTH_TRUE, TRUTH_ERROR } Truth;

enum { FEW_ARGUMENTS = 4 };

/* The value may lie in `room`. It is empty after an error. */
static Text value_of(Computing *computing, const Expression *expression, Buffer *room);

static Truth truth_of(Computing *computing, const Expression *expression);

static Truth connect(Computing *computing, const Expression *expression, Truth decisive) {
    Truth result = decisive == TRUTH_TRUE ? TRUTH_FALSE : TRUTH_TRUE;
    for (size_t i = 0; result != decisive && i < expression->arguments.count; i++) {
        const Truth part = truth_of(computing, expression->arguments.items[i]);
        result = part == decisive || part == TRUTH_ERROR ? part : result;
    }
    return result;
}

static Truth truth_of_value(Computing *computing, const Expression *expression) {
    Buffer room = {0};
    const Text value = value_of(computing, expression, &room);
    bool truth = text_is(value, TERM_TRUE);
    const bool known = truth || text_is(value, TERM_FALSE) || term_truth(value, &truth);
    buffer_free(&room);
    return known ? (Truth)truth : TRUTH_ERROR;
}

static Truth truth_of(Computing *computing, const Expression *expression) {
    switch (expression->op) {
    case OP_AND:
    case OP_OR:
        return connect(computing, expression, (Truth)(expression->op == OP_OR));
    case OP_NOT: {
        const Truth inner = truth_of(computing, expression->arguments.items[0]);
        return inner == TRUTH_ERROR ? inner : (Truth)(inner == TRUTH_FALSE);
    }
    case OP_BOUND:
        return (Truth)(compute_term(computing, expression->arguments.items[0]) != UNBOUND);
    case OP_EXISTS:
        return (Truth)computing->exists(computing->context, expression->pattern);
    default:
        return truth_of_value(computing, expression);
    }
}

static Text call(Computing *computing, const Expression *expression, Buffer *room) {
    const size_t count = expression->arguments.count;
    Text few_values[FEW_ARGUMENTS];
    Buffer few_rooms[FEW_ARGUMENTS] = {{0}};
    Text *values = count > FEW_ARGUMENTS ? NEW(Text, count) : few_values;
    Buffer *rooms = count > FEW_ARGUMENTS ? NEW(Buffer, count) : few_rooms;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = (values[i] = value_of(computing, expression->arguments.items[i], &rooms[i])).length;
    buffer_clear(room);
    const Function *function = expression->function;
    ok = ok &&
         function->apply(&(Call){values, count, function->variant, &computing->functions}, room);
    for (size_t i = 0; i < count; i++)
        buffer_free(&rooms[i]);
    if (count > FEW_ARGUMENTS) {
        free(values);
        free(rooms);
    }
    return ok ? text_of_buffer(room) : text_of("");
}

static Text value_of(Computing *computing, const Expression *expression, Buffer *room) {
    Expression *const *arguments = expression->arguments.items;
    if (expression->op == OP_SLOT)
        return expression->slot.term
                   ? text_of(expression->slot.term)
                   : terms_text(computing->terms, computing->values[expression->slot.variable]);
    if (expression->function)
        return call(computing, expression, room);
    if (expression->op == OP_COALESCE) {
        Text first = text_of("");
        for (size_t i = 0; !first.length && i < expression->arguments.count; i++)
            first = value_of(computing, arguments[i], room);
        return first;
    }
    const Truth truth = truth_of(computing, expression->op == OP_IF ? arguments[0] : expression);
    if (truth != TRUTH_ERROR && expression->op == OP_IF)
        return value_of(computing, arguments[truth == TRUTH_TRUE ? 1 : 2], room);
    return text_of(truth == TRUTH_ERROR ? "" : truth == TRUTH_TRUE ? TERM_TRUE : TERM_FALSE);
}

TermId compute_term(Computing *computing, const Expression *expression) {
    if (expression->op == OP_SLOT && !expression->slot.term)
        return computing->values[expression->slot.variable];
    Buffer room = {0};
    const TermId id = terms_id(computing->terms, value_of(computing, expression, &room));
    buffer_free(&room);
    return id;
}

bool compute_holds(Computing *computing, const Expression *condition) {
    return truth_of(computing, condition) == TRUTH_TRUE;
}
