#include "workloads/languages/rql_names.h"

#include "datasets/analysis/schema.h"

static bool is_property(const Graph *graph, TermId id) {
    Ids properties = schema_properties(graph);
    const bool found = graph_predicate(graph, id) || ids_contain(&properties, id);
    free(properties.items);
    return found;
}

static Ids find_by_local_name(const Graph *graph, Text wanted) {
    Ids names = schema_named_classes(graph, true), properties = schema_used_properties(graph);
    for (size_t i = 0; i < properties.count; i++)
        ARRAY_PUSH(names, properties.items[i]);
    free(properties.items);
    size_t kept = 0;
    for (size_t i = 0; i < names.count; i++) {
        const Text term = graph->terms[names.items[i]];
        if (term_is_iri(term.data) && text_same(term_local_name(term), wanted))
            names.items[kept++] = names.items[i];
    }
    names.count = kept;
    ids_make_set(&names);
    return names;
}

static bool read_local_name(Scanner *scanner, Text word, RqlName *name) {
    const Graph *graph = scanner->scope.graph;
    Ids found = find_by_local_name(graph, word);
    if (found.count == 1) {
        name->term = arena_text(scanner->arena, graph_term(graph, found.items[0]));
        scanner_take(scanner, word.length);
    } else if (found.count) {
        scanner_report(scanner,
                       "%zu classes or properties are named %.*s, such as %.200s and %.200s; write "
                       "the IRI in <>",
                       found.count, (int)word.length, word.data, graph_term(graph, found.items[0]),
                       graph_term(graph, found.items[1]));
    } else {
        scanner_report(scanner, "%.*s is no variable here, and no class or property of the data",
                       (int)word.length, word.data);
    }
    free(found.items);
    return found.count == 1;
}

bool rql_read_name(Scanner *scanner, RqlName *name) {
    const char first = scanner_peek(scanner);
    const Text word = {scanner->at,
                       MIN(spelling_prefix_length(scanner->at), strcspn(scanner->at, "."))};
    Slot slot = {0};
    if (first == '<' || word.data[word.length] == ':') {
        if (!scanner_term(scanner, &slot))
            return false;
        name->term = slot.term;
    } else if (word.length == 0) {
        scanner_report_unexpected(scanner, "a class or a property", "");
        return false;
    } else if (word.data[word.length] == '(') {
        return SYNTAX_ERROR(scanner, "the function %.*s is not supported", (int)word.length,
                            word.data);
    } else if (!read_local_name(scanner, word, name)) {
        return false;
    }
    name->is_property =
        is_property(scanner->scope.graph, graph_find(scanner->scope.graph, name->term));
    return true;
}
