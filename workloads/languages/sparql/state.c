#include "workloads/languages/sparql/state.h"

bool sparql_unexpected(Sparql *sparql, const char *expected) {
    const bool is_marked = scanner_peek(sparql->scanner) == '%';
    const char *name = sparql->scanner->at + is_marked;
    const size_t length = is_marked ? spelling_prefix_length(name) : 0;
    if (length && name[length] == '%')
        return SYNTAX_ERROR(sparql->scanner,
                            "%%%.*s%% has no value; it needs a query file with a line `# draw: "
                            "SELECT ?%.*s { ... }`",
                            (int)length, name, (int)length, name);
    scanner_report_unexpected(
        sparql->scanner, expected,
        "GRAPH SERVICE FROM INSERT DELETE LOAD CLEAR DROP CREATE WITH ADD MOVE COPY");
    return false;
}

bool sparql_expect_keyword(Sparql *sparql, const char *keyword) {
    return scanner_keyword(sparql->scanner, keyword) || sparql_unexpected(sparql, keyword);
}

bool sparql_at_variable(Sparql *sparql) {
    return char_in(scanner_peek(sparql->scanner), "?$");
}

Slot sparql_variable_named(Sparql *sparql, Names *names, Text name) {
    const uint32_t index = interner_add(&names->names, name.data, name.length);
    if (index == names->slots.count)
        ARENA_PUSH(sparql->arena, names->slots, query_variable(sparql->query));
    return names->slots.items[index];
}

const char *sparql_name_of(const Sparql *sparql, Slot variable) {
    for (size_t i = 0; i < sparql->names->slots.count; i++)
        if (slot_is(sparql->names->slots.items[i], variable.variable))
            return sparql->names->names.strings.items[i].data;
    return "";
}

bool sparql_variable(Sparql *sparql, Slot *slot) {
    enum { MOST_VARIABLES = 2000 };
    if (!sparql_at_variable(sparql))
        return sparql_unexpected(sparql, "a variable");
    const char *name = sparql->scanner->at + 1;
    const size_t length = MIN(spelling_prefix_length(name), strcspn(name, ".-"));
    if (length == 0)
        return SYNTAX_ERROR(sparql->scanner, "a variable needs a name");
    *slot = sparql_variable_named(sparql, sparql->names, (Text){name, length});
    scanner_take(sparql->scanner, length + 1);
    return sparql->query->variable_count <= MOST_VARIABLES ||
           SYNTAX_ERROR(sparql->scanner, "the query is too large: the limit is %d variables",
                        MOST_VARIABLES);
}

bool sparql_at_iri(Sparql *sparql) {
    const char first = scanner_peek(sparql->scanner), *at = sparql->scanner->at;
    return first == '<' ||
           (!char_in(first, "_-0123456789") && at[spelling_prefix_length(at)] == ':');
}

bool sparql_at_term(Sparql *sparql) {
    Scanner *scanner = sparql->scanner;
    const size_t sign = char_in(scanner_peek(scanner), "+-");
    const char *digit = scanner->at + sign + (scanner->at[sign] == '.');
    return sparql_at_iri(sparql) || char_in(*scanner->at, "\"'") || char_is_digit(*digit) ||
           scanner_at_keyword(scanner, "true") || scanner_at_keyword(scanner, "false");
}

bool sparql_term(Sparql *sparql, Slot *term) {
    Scanner *scanner = sparql->scanner;
    if (!sparql_at_term(sparql))
        return sparql_unexpected(sparql, "a variable or a term");
    if (text_starts(scanner->at, "<<"))
        return SYNTAX_ERROR(scanner, "quoted triples are not supported");
    const char *start = scanner->at;
    if (!scanner_term(scanner, term))
        return false;
    for (const char *c = start; !char_in(*start, "<\"'") && c < scanner->at; c++)
        if (*c == '\\' && !char_in(*++c, "_~.-!$&'()*+,;=/?#@%")) {
            scanner->at = c - 1;
            return SYNTAX_ERROR(scanner, "a name cannot escape '%c'", *c);
        }
    return true;
}
