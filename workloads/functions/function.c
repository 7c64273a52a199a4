#include "workloads/functions/function.h"

#include "datasets/values/compare.h"

uint64_t function_random(FunctionState *state) {
    if (!state->random.state)
        state->random.state = random_unique();
    return random_next(&state->random);
}

bool function_answer(Buffer *out, bool value) {
    buffer_add_text(out, value ? TERM_TRUE : TERM_FALSE);
    return true;
}

bool function_takes_text(Text term) {
    const Text annotation = term_annotation(term);
    return term_is_literal(term.data) && (annotation.length == 0 || *annotation.data == '@');
}

bool function_takes_string(Text term) {
    return term_is_literal(term.data) && term_plain(term).length == term.length;
}

bool function_keep_language(Buffer *out, Text literal) {
    const Text rest = text_from(literal, term_plain(literal).length);
    buffer_add(out, rest.data, rest.length);
    return true;
}
