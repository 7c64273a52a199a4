#include "workloads/languages/sparql_path.h"

enum { LONGEST_CLOSURE = 8 };

static Arena *arena_of(Sparql *sparql) {
    return &sparql->pattern.query.arena;
}

static bool read_primary(Sparql *sparql, PropertyPath *path) {
    Scanner *scanner = sparql->scanner;
    if (scanner_accept(scanner, "(")) {
        const bool ok = scanner_nest(scanner) && sparql_read_path(sparql, path);
        scanner->depth--;
        return ok && scanner_expect(scanner, ")");
    }
    if (scanner_peek(scanner) == '!')
        return SYNTAX_ERROR(scanner, "the negated property set '!' is not supported");
    Slot predicate = slot_of(RDF_TYPE);
    const char *start = scanner->at;
    if (text_is(scanner_word(scanner), "a"))
        scanner_take(scanner, 1);
    else if (*start != '<' && start[spelling_prefix_length(start)] != ':')
        return sparql_unexpected(sparql, "a predicate");
    else if (!scanner_term(scanner, &predicate))
        return false;
    if (!term_is_iri(predicate.term)) {
        scanner->at = start;
        return sparql_unexpected(sparql, "a predicate");
    }
    ARRAY_PUSH(*path,
               (Link){query_steps(&sparql->pattern.query, &predicate.term, 1), 1, false, false});
    return true;
}

/* Turns the links from `first` on into one closure. */
static bool repeat(Sparql *sparql, PropertyPath *path, size_t first, bool reflexive) {
    const size_t count = path->count - first;
    if (count == 1 && path->items[first].repeated) {
        path->items[first].reflexive |= reflexive;
        return true;
    }
    if (count > LONGEST_CLOSURE)
        return SYNTAX_ERROR(sparql->scanner, "'+' or '*' over more than %d steps is not supported",
                            LONGEST_CLOSURE);
    Step *steps = ARENA_NEW(arena_of(sparql), Step, count);
    for (size_t i = 0; i < count; i++) {
        const Link *link = &path->items[first + i];
        if (link->repeated)
            return SYNTAX_ERROR(
                sparql->scanner,
                "'+' or '*' around a sequence that has one itself is not supported");
        steps[i] = pattern_step(&sparql->pattern, link->steps->predicates[0], sparql->hierarchies);
        steps[i].inverse = link->steps->inverse;
    }
    path->count = first;
    ARRAY_PUSH(*path, (Link){steps, count, true, reflexive});
    return true;
}

static void invert(Sparql *sparql, Link *links, size_t count) {
    for (size_t i = 0; i < count; i++)
        links[i].steps =
            route_reversed(arena_of(sparql), (Route){links[i].steps, links[i].step_count, 1, 1})
                .steps;
    for (size_t i = 0; i < count / 2; i++) {
        const Link held = links[i];
        links[i] = links[count - 1 - i];
        links[count - 1 - i] = held;
    }
}

static bool read_element(Sparql *sparql, PropertyPath *path) {
    Scanner *scanner = sparql->scanner;
    const size_t first = path->count;
    const bool inverse = scanner_accept(scanner, "^");
    if (!read_primary(sparql, path))
        return false;
    const char next = scanner_peek(scanner);
    if (next == '{' || (next == '?' && spelling_prefix_length(scanner->at + 1) == 0))
        return SYNTAX_ERROR(scanner, "the path modifier '%c' is not supported", next);
    if (next == '*' || (next == '+' && !char_is_digit(scanner->at[1]))) {
        if (!repeat(sparql, path, first, next == '*'))
            return false;
        scanner_take(scanner, 1);
    }
    if (inverse)
        invert(sparql, path->items + first, path->count - first);
    return true;
}

bool sparql_read_path(Sparql *sparql, PropertyPath *path) {
    do {
        if (!read_element(sparql, path))
            return false;
    } while (scanner_accept(sparql->scanner, "/"));
    return scanner_peek(sparql->scanner) != '|' ||
           SYNTAX_ERROR(sparql->scanner, "the alternative path '|' is not supported");
}

void sparql_add_path(Sparql *sparql, Slot s, const PropertyPath *path, Slot o) {
    Pattern *pattern = &sparql->pattern;
    for (size_t i = 0; i < path->count && !pattern->too_large; i++) {
        const Link *link = &path->items[i];
        const Slot next = i + 1 < path->count ? pattern_variable(pattern) : o;
        if (link->repeated)
            pattern_add_closure(pattern, s, link->steps, link->step_count, next, link->reflexive);
        else
            pattern_add_triple(pattern, link->steps->inverse ? next : s,
                               slot_of(link->steps->predicates[0]), link->steps->inverse ? s : next,
                               sparql->hierarchies);
        s = next;
    }
}
