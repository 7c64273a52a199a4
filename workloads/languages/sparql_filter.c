#include "workloads/languages/sparql_filter.h"

static bool refuse_operator(Sparql *sparql, const char *expected) {
    Scanner *scanner = sparql->scanner;
    const char next = scanner_peek(scanner);
    if (text_starts(scanner->at, "||") || char_in(next, "!+-*/"))
        return SYNTAX_ERROR(scanner, "the operator '%.*s' is not supported", next == '|' ? 2 : 1,
                            scanner->at);
    return sparql_unexpected(sparql, expected);
}

static bool close_bracket(Sparql *sparql) {
    return scanner_accept(sparql->scanner, ")") || refuse_operator(sparql, "')'");
}

static bool read_operand(Sparql *sparql, Slot *slot, Operator *view) {
    Scanner *scanner = sparql->scanner;
    if (*view == OP_SLOT && scanner_keyword(scanner, "STR")) {
        *view = OP_STR;
        return scanner_expect(scanner, "(") && read_operand(sparql, slot, view) &&
               close_bracket(sparql);
    }
    if (sparql_at_variable(sparql))
        return sparql_variable(sparql, false, slot);
    const Text word = scanner_word(scanner);
    const char *start = scanner->at;
    if (word.length && char_is_letter(*start) && !text_is(word, "true") &&
        !text_is(word, "false")) {
        if (start[word.length + strspn(start + word.length, " \t")] == '(')
            return SYNTAX_ERROR(scanner, "the function %.*s is not supported", (int)word.length,
                                start);
        if (strncasecmp(start, "NOT ", 4) == 0)
            return SYNTAX_ERROR(scanner, "NOT EXISTS is not supported");
        return sparql_unexpected(sparql, "a variable or a term");
    }
    if (*start == '!' || text_starts(start, "_:"))
        return refuse_operator(sparql, "a variable or a term");
    if (!scanner_term(scanner, slot))
        return false;
    const int length = (int)(scanner->at - start);
    if (scanner_peek(scanner) != '(')
        return true;
    scanner->at = start;
    return SYNTAX_ERROR(scanner, "the function %.*s is not supported", length, start);
}

static bool read_call(Sparql *sparql, Operator test) {
    Atom filter = atom_filter(test, (Slot){0}, (Slot){0});
    if (!scanner_expect(sparql->scanner, "(") || !read_operand(sparql, &filter.s, &filter.s_view) ||
        !scanner_expect(sparql->scanner, ",") || !read_operand(sparql, &filter.o, &filter.o_view))
        return false;
    pattern_add(&sparql->pattern, filter);
    return close_bracket(sparql);
}

static bool read_comparison(Sparql *sparql) {
    Atom filter = atom_filter(OP_EQUAL, (Slot){0}, (Slot){0});
    bool swapped = false;
    if (!read_operand(sparql, &filter.s, &filter.s_view))
        return false;
    if (!scanner_comparison(sparql->scanner, &filter.test, &swapped))
        return refuse_operator(sparql, "a comparison");
    if (!read_operand(sparql, &filter.o, &filter.o_view))
        return false;
    pattern_add_comparison(&sparql->pattern, filter, swapped);
    return true;
}

static bool read_condition(Sparql *sparql) {
    Scanner *scanner = sparql->scanner;
    if (scanner_keyword(scanner, "CONTAINS"))
        return read_call(sparql, OP_CONTAINS);
    if (scanner_keyword(scanner, "STRSTARTS"))
        return read_call(sparql, OP_STARTS);
    if (!scanner_accept(scanner, "("))
        return read_comparison(sparql);
    bool ok = scanner_nest(scanner);
    do
        ok = ok && read_condition(sparql);
    while (ok && scanner_accept(scanner, "&&"));
    scanner->depth--;
    return ok && close_bracket(sparql);
}

bool sparql_read_filter(Sparql *sparql) {
    if (sparql_at_variable(sparql))
        return sparql_unexpected(sparql, "'('");
    return read_condition(sparql);
}
