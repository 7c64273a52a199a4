/* A SPARQL query's frame and its triples. */
#include "workloads/languages/languages.h"
#include "workloads/languages/sparql_filter.h"
#include "workloads/languages/sparql_path.h"

static bool read_properties(Sparql *sparql, Slot subject);

static bool read_node(Sparql *sparql, Slot *node) {
    Scanner *scanner = sparql->scanner;
    if (sparql_at_variable(sparql))
        return sparql_variable(sparql, true, node);
    if (scanner_accept(scanner, "[")) {
        *node = pattern_variable(&sparql->pattern);
        const bool ok = scanner_nest(scanner) &&
                        (scanner_peek(scanner) == ']' || read_properties(sparql, *node));
        scanner->depth--;
        return ok && scanner_expect(scanner, "]");
    }
    if (scanner_peek(scanner) == '(' || text_starts(scanner->at, "<<"))
        return SYNTAX_ERROR(scanner, "%s are not supported",
                            *scanner->at == '(' ? "collections" : "quoted triples");
    const Text word = scanner_word(scanner);
    if (char_in(*scanner->at, "{}") || !*scanner->at ||
        (char_is_letter(*word.data) && word.length && !text_is(word, "true") &&
         !text_is(word, "false")))
        return sparql_unexpected(sparql, "a variable or a term");
    if (!scanner_term(scanner, node))
        return false;
    if (term_is_blank(node->term))
        *node = sparql_variable_named(sparql, text_of(node->term), true);
    return true;
}

static bool read_objects(Sparql *sparql, Slot subject) {
    PropertyPath path = {0};
    Slot predicate = {0}, object = {0};
    const bool variable = sparql_at_variable(sparql);
    bool ok =
        variable ? sparql_variable(sparql, true, &predicate) : sparql_read_path(sparql, &path);
    do {
        ok = ok && read_node(sparql, &object);
        if (ok && variable)
            pattern_add_triple(&sparql->pattern, subject, predicate, object, sparql->hierarchies);
        else if (ok)
            sparql_add_path(sparql, subject, &path, object);
    } while (ok && scanner_accept(sparql->scanner, ","));
    free(path.items);
    return ok;
}

static bool at_filter(Scanner *scanner) {
    const Text word = scanner_word(scanner);
    return word.length == strlen("FILTER") && strncasecmp(word.data, "FILTER", word.length) == 0;
}

static bool read_properties(Sparql *sparql, Slot subject) {
    Scanner *scanner = sparql->scanner;
    for (bool more = true; more;) {
        if (!read_objects(sparql, subject))
            return false;
        for (more = false; scanner_accept(scanner, ";");)
            more = !char_in(scanner_peek(scanner), ".}]") && !at_filter(scanner);
    }
    return true;
}

/* An inner group is nearly always there for something else, which is the thing to name. */
static bool refuse_group(Sparql *sparql) {
    Scanner *scanner = sparql->scanner;
    const char *start = scanner->at;
    scanner_take(scanner, 1);
    const bool subquery = scanner_keyword(scanner, "SELECT");
    const char *end = strchr(start, '}');
    if (!subquery && end) {
        scanner->at = end + 1;
        if (scanner_word(scanner).length == 5 && strncasecmp(scanner->at, "UNION", 5) == 0)
            return sparql_unexpected(sparql, "");
    }
    scanner->at = start;
    return SYNTAX_ERROR(scanner, subquery ? "a subquery (nested SELECT) is not supported"
                                          : "a nested group { ... } is not supported");
}

static bool read_group(Sparql *sparql) {
    Scanner *scanner = sparql->scanner;
    if (!scanner_accept(scanner, "{"))
        return sparql_unexpected(sparql, "'{'");
    while (!scanner_accept(scanner, "}")) {
        Slot subject = {0};
        if (scanner_peek(scanner) == '{')
            return refuse_group(sparql);
        if (scanner_keyword(scanner, "FILTER")) {
            if (!sparql_read_filter(sparql))
                return false;
            scanner_accept(scanner, ".");
            continue;
        }
        const size_t before = sparql->pattern.atoms;
        if (!read_node(sparql, &subject))
            return false;
        const bool complete =
            sparql->pattern.atoms > before && char_in(scanner_peek(scanner), ".}");
        if (!complete && !read_properties(sparql, subject))
            return false;
        if (!scanner_accept(scanner, ".") && !char_in(scanner_peek(scanner), "{}") &&
            !at_filter(scanner))
            return sparql_unexpected(sparql, "'.' or '}'");
    }
    return true;
}

static bool read_prologue(Sparql *sparql) {
    Scanner *scanner = sparql->scanner;
    for (const char *iri = NULL;;) {
        if (scanner_keyword(scanner, "BASE")) {
            if (!scanner_iri(scanner, &iri))
                return false;
            scanner->scope.base = iri;
        } else if (scanner_keyword(scanner, "PREFIX")) {
            scanner_peek(scanner);
            const Text name = {scanner->at, spelling_prefix_length(scanner->at)};
            scanner_take(scanner, name.length);
            if (!scanner_expect(scanner, ":") || !scanner_iri(scanner, &iri))
                return false;
            prefixes_set(&scanner->prefixes, name, text_of(iri));
        } else {
            return true;
        }
    }
}

static bool read_selection(Sparql *sparql, Ids *outputs, bool *all) {
    Scanner *scanner = sparql->scanner;
    if (scanner_keyword(scanner, "ASK"))
        return true;
    if (!scanner_keyword(scanner, "SELECT"))
        return sparql_unexpected(sparql, "SELECT or ASK");
    if (!scanner_keyword(scanner, "DISTINCT"))
        scanner_keyword(scanner, "REDUCED");
    *all = scanner_accept(scanner, "*");
    for (Slot slot = {0}; !*all && sparql_at_variable(sparql);) {
        if (!sparql_variable(sparql, false, &slot))
            return false;
        ARRAY_PUSH(*outputs, slot.variable);
    }
    if (scanner_accept(scanner, "(")) {
        const Text word = scanner_word(scanner);
        return SYNTAX_ERROR(scanner, "an expression or aggregate in SELECT%s%.*s is not supported",
                            word.length ? " such as " : "", (int)word.length, word.data);
    }
    return *all || outputs->count || sparql_unexpected(sparql, "variables or '*'");
}

static bool check_variables(Sparql *sparql, bool all, Ids *outputs) {
    for (size_t i = 0; i < sparql->variables.count; i++) {
        const SparqlVariable *variable = &sparql->variables.items[i];
        if (!variable->in_triple) {
            sparql->scanner->at = variable->first_use;
            return SYNTAX_ERROR(sparql->scanner, "?%s stands in no triple pattern",
                                sparql->names.strings.items[i].data);
        }
        if (all && variable->named)
            ARRAY_PUSH(*outputs, variable->slot.variable);
    }
    return !all || outputs->count ||
           SYNTAX_ERROR(sparql->scanner, "SELECT * finds no variable; use ASK");
}

bool sparql_parse(const char *text, const char *source, const WorkloadOptions *options,
                  Query *query, Error *error) {
    Sparql sparql = {.hierarchies = options->hierarchies};
    sparql.scanner = &sparql.pattern.scanner;
    pattern_open(&sparql.pattern, text, source, options, error);
    Ids outputs = {0};
    bool all = false;
    bool ok = read_prologue(&sparql) && read_selection(&sparql, &outputs, &all);
    if (ok)
        scanner_keyword(sparql.scanner, "WHERE");
    ok = ok && read_group(&sparql) &&
         (!scanner_peek(sparql.scanner) || sparql_unexpected(&sparql, "the end of the query")) &&
         check_variables(&sparql, all, &outputs);
    ok = pattern_close(&sparql.pattern, ok, "sparql", &outputs, query);
    free(outputs.items);
    free(sparql.variables.items);
    interner_free(&sparql.names);
    return ok;
}
