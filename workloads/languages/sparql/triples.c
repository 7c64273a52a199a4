#include "workloads/languages/sparql/triples.h"

#include "datasets/vocabulary.h"
#include "workloads/languages/sparql/paths.h"

static bool read_properties(Sparql *sparql, Slot subject);
static bool read_node(Sparql *sparql, Slot *node);

static bool read_label(Sparql *sparql, Slot *node) {
    Scanner *scanner = sparql->scanner;
    const Text label = {scanner->at + 2, spelling_prefix_length(scanner->at + 2)};
    if (label.length == 0)
        return SYNTAX_ERROR(scanner, "a blank node needs a label after '_:'");
    *node = sparql_variable_named(sparql, &sparql->blanks, label);
    const uint32_t index = interner_find(&sparql->blanks.names, label.data, label.length);
    if (index == sparql->blank_homes.count)
        ARENA_PUSH(sparql->arena, sparql->blank_homes, sparql->basic_pattern);
    if (sparql->blank_homes.items[index] != sparql->basic_pattern)
        return SYNTAX_ERROR(scanner, "_:%.*s already stands in another pattern; use a variable",
                            SHOWN(label));
    scanner_take(scanner, label.length + 2);
    return true;
}

static bool read_collection(Sparql *sparql, Slot *head) {
    const Slot nil = slot_of(RDF("nil"));
    *head = scanner_accept(sparql->scanner, ")") ? nil : query_variable(sparql->query);
    for (Slot cell = *head, item = {0}; !cell.term;) {
        if (!read_node(sparql, &item) || !pattern_has_room(&sparql->pattern))
            return false;
        const Slot rest =
            scanner_accept(sparql->scanner, ")") ? nil : query_variable(sparql->query);
        pattern_add_triple(&sparql->pattern, cell, slot_of(RDF("first")), item, false);
        pattern_add_triple(&sparql->pattern, cell, slot_of(RDF("rest")), rest, false);
        cell = rest;
    }
    return true;
}

static bool read_anonymous(Sparql *sparql, Slot *node) {
    *node = query_variable(sparql->query);
    return (scanner_peek(sparql->scanner) == ']' || read_properties(sparql, *node)) &&
           scanner_expect(sparql->scanner, "]");
}

static bool read_node(Sparql *sparql, Slot *node) {
    Scanner *scanner = sparql->scanner;
    const char opening = scanner_peek(scanner);
    if (sparql_at_variable(sparql))
        return sparql_variable(sparql, node);
    if (text_starts(scanner->at, "_:"))
        return read_label(sparql, node);
    if (!char_in(opening, "[("))
        return sparql_term(sparql, node);
    scanner_take(scanner, 1);
    const bool ok =
        scanner_nest(scanner) && (opening == '[' ? read_anonymous : read_collection)(sparql, node);
    scanner->depth--;
    return ok;
}

static bool read_objects(Sparql *sparql, Slot subject) {
    PropertyPath *path = NULL;
    Slot predicate = {0}, object = {0};
    if (!(sparql_at_variable(sparql) ? sparql_variable(sparql, &predicate)
                                     : sparql_read_path(sparql, &path)))
        return false;
    do {
        if (!read_node(sparql, &object) || !pattern_has_room(&sparql->pattern))
            return false;
        sparql->pattern.pieces--; /* adding it counts it again */
        if (path)
            sparql_add_path(sparql, subject, path, object);
        else
            pattern_add_triple(&sparql->pattern, subject, predicate, object, sparql->hierarchies);
    } while (scanner_accept(sparql->scanner, ","));
    return true;
}

static bool at_predicate(Sparql *sparql) {
    return char_in(scanner_peek(sparql->scanner), "?$^!(") || sparql_at_iri(sparql) ||
           text_is(scanner_word(sparql->scanner), "a");
}

static bool read_properties(Sparql *sparql, Slot subject) {
    for (bool more = true; more;) {
        if (!read_objects(sparql, subject))
            return false;
        for (more = false; scanner_accept(sparql->scanner, ";");)
            more = at_predicate(sparql);
    }
    return true;
}

bool sparql_read_triples(Sparql *sparql) {
    const size_t before = sparql->pattern.pieces;
    Slot subject = {0};
    return read_node(sparql, &subject) &&
           ((sparql->pattern.pieces > before && !at_predicate(sparql)) ||
            read_properties(sparql, subject));
}
