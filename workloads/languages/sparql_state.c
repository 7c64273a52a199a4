#include "workloads/languages/sparql_state.h"

bool sparql_unexpected(Sparql *sparql, const char *expected) {
    scanner_report_unexpected(
        sparql->scanner, expected,
        "OPTIONAL UNION MINUS GRAPH SERVICE BIND VALUES ORDER+BY GROUP+BY HAVING LIMIT "
        "OFFSET FROM CONSTRUCT DESCRIBE INSERT DELETE LOAD CLEAR DROP CREATE WITH EXISTS NOT IN");
    return false;
}

bool sparql_at_variable(Sparql *sparql) {
    return char_in(scanner_peek(sparql->scanner), "?$");
}

Slot sparql_variable_named(Sparql *sparql, Text name, bool in_triple) {
    const uint32_t index = interner_add(&sparql->names, name.data, name.length);
    if (index == sparql->variables.count)
        ARRAY_PUSH(sparql->variables,
                   (SparqlVariable){pattern_variable(&sparql->pattern), sparql->scanner->at,
                                    .named = !memchr(name.data, ':', name.length)});
    sparql->variables.items[index].in_triple |= in_triple;
    return sparql->variables.items[index].slot;
}

bool sparql_variable(Sparql *sparql, bool in_triple, Slot *slot) {
    const char *name = sparql->scanner->at + 1;
    const size_t length = MIN(spelling_prefix_length(name), strcspn(name, ".-"));
    if (length == 0)
        return SYNTAX_ERROR(sparql->scanner, "a variable needs a name");
    *slot = sparql_variable_named(sparql, (Text){name, length}, in_triple);
    scanner_take(sparql->scanner, length + 1);
    return true;
}
