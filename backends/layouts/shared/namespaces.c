#include "backends/layouts/shared/namespaces.h"

static const Table namespace_table = {"namespace", "id INTEGER, uri TEXT", "id", "uri"};

SplitTerm namespaces_split(Interner *namespaces, Text term) {
    const size_t length = term_namespace_length(term);
    return (SplitTerm){integer_value(interner_add(namespaces, term.data, length)),
                       text_value((Text){term.data + length, term.length - length})};
}

void namespaces_write(Store *store, Interner *namespaces) {
    store_begin(store, &namespace_table);
    for (size_t i = 0; i < namespaces->strings.count; i++)
        STORE_ROW(store, integer_value(i), text_value(namespaces->strings.items[i]));
    interner_free(namespaces);
}
