#include "workloads/filter.h"

#include "datasets/value.h"

/* Unescapes first, so that it checks the stores' order-keeping encoding instead of using it. */
static int compare_text(Text a, Text b) {
    Buffer first = {0}, second = {0};
    term_add_lexical(&first, a);
    term_add_lexical(&second, b);
    const int bytes =
        memcmp(buffer_text(&first), buffer_text(&second), MIN(first.length, second.length));
    const int order = bytes ? bytes : ORDER(first.length, second.length);
    buffer_free(&first);
    buffer_free(&second);
    return order;
}

static bool test_holds(const Atom *filter, Text s, Text o) {
    int order = 0;
    switch (filter->test) {
    case TEST_LITERAL:
    case TEST_RESOURCE:
        return term_is_literal(s.data) == (filter->test == TEST_LITERAL);
    case TEST_SAME:
    case TEST_DIFFERENT:
        return text_same(s, o) == (filter->test == TEST_SAME);
    case TEST_BETWEEN:
        return term_is_literal(s.data) && compare_text(text_of(filter->p.term), s) <= 0 &&
               compare_text(s, o) <= 0;
    case TEST_EQUAL:
    case TEST_UNEQUAL:
        return (text_same(s, o) || (value_order(s, o, &order) && order == 0)) ==
               (filter->test == TEST_EQUAL);
    case TEST_LESS:
        return value_order(s, o, &order) && order < 0;
    case TEST_AT_MOST:
        return value_order(s, o, &order) && order <= 0;
    case TEST_CONTAINS:
        return value_contains(s, o);
    case TEST_STARTS:
        return value_starts(s, o);
    default:
        return value_like(s, o);
    }
}

static bool apply_view(View view, Text *term, Buffer *storage) {
    if (view == VIEW_TERM)
        return true;
    const bool has_string = value_add_string(storage, *term, view == VIEW_LOCAL_NAME);
    *term = text_of_buffer(storage);
    return has_string;
}

bool filter_holds(const Atom *filter, Text s, Text o) {
    Buffer first = {0}, second = {0};
    const bool holds = apply_view(filter->s_view, &s, &first) &&
                       apply_view(filter->o_view, &o, &second) && test_holds(filter, s, o);
    buffer_free(&first);
    buffer_free(&second);
    return holds;
}
