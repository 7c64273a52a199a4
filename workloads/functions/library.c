#include "workloads/functions/library.h"

#include "workloads/functions/numbers.h"
#include "workloads/functions/patterns.h"
#include "workloads/functions/strings.h"
#include "workloads/functions/terms.h"

#include <strings.h>

const Function *function_named(Text name) {
    static const Function *const lists[] = {term_functions, string_functions, pattern_functions,
                                            number_functions};
    const bool is_iri = name.length && term_is_iri(name.data);
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const Function *function = lists[i]; function->name; function++)
            if (strlen(function->name) == name.length &&
                (is_iri ? strncmp : strncasecmp)(function->name, name.data, name.length) == 0)
                return function;
    return NULL;
}

void function_state_free(FunctionState *state) {
    patterns_free(state);
}
