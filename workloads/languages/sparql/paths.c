#include "workloads/languages/sparql/paths.h"

#include "datasets/vocabulary.h"

enum { LONGEST_ROUND = 8 };

typedef enum {
    PATH_LINK,
    PATH_INVERSE,
    PATH_SEQUENCE,
    PATH_CHOICE,
    PATH_OTHER,
    PATH_REPEAT
} PathKind;

struct PropertyPath {
    PathKind kind;
    const char *predicate;
    ARRAY(PropertyPath *) parts; /* of PATH_OTHER, the links and inverse links that it is not */
    uint32_t least, most;
};

typedef bool (*PathReader)(Sparql *sparql, PropertyPath **path);

static PropertyPath *path_new(Sparql *sparql, PathKind kind, PropertyPath *part) {
    PropertyPath *path = ARENA_NEW(sparql->arena, PropertyPath, 1);
    path->kind = kind;
    if (part)
        ARENA_PUSH(sparql->arena, path->parts, part);
    return path;
}

static bool read_link(Sparql *sparql, PropertyPath **path) {
    Slot predicate = slot_of(RDF_TYPE);
    if (text_is(scanner_word(sparql->scanner), "a"))
        scanner_take(sparql->scanner, 1);
    else if (!(sparql_at_iri(sparql) || sparql_unexpected(sparql, "a predicate")) ||
             !sparql_term(sparql, &predicate))
        return false;
    *path = path_new(sparql, PATH_LINK, NULL);
    (*path)->predicate = predicate.term;
    return true;
}

static bool read_inverse_or(Sparql *sparql, PathReader read, PropertyPath **path) {
    const bool inverse = scanner_accept(sparql->scanner, "^");
    if (!read(sparql, path))
        return false;
    *path = inverse ? path_new(sparql, PATH_INVERSE, *path) : *path;
    return true;
}

static bool read_other(Sparql *sparql, PropertyPath **path) {
    Scanner *scanner = sparql->scanner;
    const bool is_list = scanner_accept(scanner, "(");
    *path = path_new(sparql, PATH_OTHER, NULL);
    for (bool more = !is_list || scanner_peek(scanner) != ')'; more;
         more = is_list && scanner_accept(scanner, "|")) {
        PropertyPath *link = NULL;
        if (!read_inverse_or(sparql, read_link, &link) || !pattern_has_room(&sparql->pattern))
            return false;
        ARENA_PUSH(sparql->arena, (*path)->parts, link);
    }
    return !is_list || scanner_expect(scanner, ")");
}

static bool read_primary(Sparql *sparql, PropertyPath **path) {
    Scanner *scanner = sparql->scanner;
    if (scanner_accept(scanner, "!"))
        return read_other(sparql, path);
    if (!scanner_accept(scanner, "("))
        return read_link(sparql, path);
    const bool ok = scanner_nest(scanner) && sparql_read_path(sparql, path);
    scanner->depth--;
    return ok && scanner_expect(scanner, ")");
}

static bool read_repeated(Sparql *sparql, PropertyPath **path) {
    Scanner *scanner = sparql->scanner;
    if (!read_primary(sparql, path))
        return false;
    const char next = scanner_peek(scanner);
    if (next == '{')
        return SYNTAX_ERROR(scanner, "the path modifier '{' is not supported");
    if (!char_in(next, "*+?") || sparql_at_term(sparql) ||
        (next == '?' && spelling_prefix_length(scanner->at + 1)))
        return true;
    scanner_take(scanner, 1);
    if ((*path)->kind != PATH_REPEAT) {
        *path = path_new(sparql, PATH_REPEAT, *path);
        (*path)->least = (*path)->most = 1;
    }
    (*path)->least &= next == '+';
    (*path)->most = next == '?' ? (*path)->most : ENDLESS;
    return true;
}

static bool read_element(Sparql *sparql, PropertyPath **path) {
    return read_inverse_or(sparql, read_repeated, path);
}

static bool read_list(Sparql *sparql, PathKind kind, PathReader read, PropertyPath **path) {
    PropertyPath *list = path_new(sparql, kind, NULL);
    do {
        if (!read(sparql, path) || (list->parts.count && !pattern_has_room(&sparql->pattern)))
            return false;
        ARENA_PUSH(sparql->arena, list->parts, *path);
    } while (scanner_accept(sparql->scanner, kind == PATH_CHOICE ? "|" : "/"));
    *path = list->parts.count > 1 ? list : *path;
    return true;
}

static bool read_sequence(Sparql *sparql, PropertyPath **path) {
    return read_list(sparql, PATH_SEQUENCE, read_element, path);
}

bool sparql_read_path(Sparql *sparql, PropertyPath **path) {
    return read_list(sparql, PATH_CHOICE, read_sequence, path);
}

typedef ARRAY(Step) Steps;

static bool add_steps(Sparql *sparql, const PropertyPath *path, bool inverse, Steps *steps);

static bool add_choice_as_step(Sparql *sparql, const PropertyPath *path, bool inverse,
                               Steps *steps) {
    Steps ways = {0};
    ARRAY(const char *) predicates = {0};
    for (size_t i = 0; i < path->parts.count; i++) {
        if (!add_steps(sparql, path->parts.items[i], inverse, &ways) || ways.count != i + 1 ||
            ways.items[i].inverse != ways.items[0].inverse)
            return false;
        for (size_t j = 0; j < ways.items[i].count; j++)
            ARENA_PUSH(sparql->arena, predicates, ways.items[i].predicates[j]);
    }
    ARENA_PUSH(sparql->arena, *steps,
               (Step){predicates.items, predicates.count, ways.count && ways.items[0].inverse});
    return true;
}

/* False unless it is a sequence of steps, each along some predicates in one direction. */
static bool add_steps(Sparql *sparql, const PropertyPath *path, bool inverse, Steps *steps) {
    if (path->kind == PATH_LINK) {
        ARENA_PUSH(sparql->arena, *steps,
                   pattern_step(&sparql->pattern, path->predicate, sparql->hierarchies));
        steps->items[steps->count - 1].inverse = inverse;
        return true;
    }
    if (path->kind == PATH_CHOICE)
        return add_choice_as_step(sparql, path, inverse, steps);
    const size_t count = path->parts.count;
    bool ok = path->kind == PATH_INVERSE || path->kind == PATH_SEQUENCE;
    for (size_t i = 0; ok && i < count; i++)
        ok = add_steps(sparql, path->parts.items[inverse ? count - 1 - i : i],
                       inverse != (path->kind == PATH_INVERSE), steps);
    return ok;
}

static Node *group_of(Sparql *sparql, Slot s, const PropertyPath *path, Slot o) {
    Node *outer = sparql->pattern.join, *group = node_new(sparql->query, NODE_JOIN);
    sparql->pattern.join = group;
    sparql_add_path(sparql, s, path, o);
    sparql->pattern.join = outer;
    return group;
}

static Node *repetition(Sparql *sparql, Slot s, const PropertyPath *path, Slot o) {
    Steps steps = {0};
    if (path->most == ENDLESS && add_steps(sparql, path->parts.items[0], false, &steps) &&
        steps.count <= LONGEST_ROUND)
        return node_walk(sparql->query, s, (Route){steps.items, steps.count, path->least, ENDLESS},
                         o);
    Node *closure =
        node_walk(sparql->query, s, (Route){.least = path->least, .most = path->most}, o);
    const Slot from = query_variable(sparql->query), to = query_variable(sparql->query);
    closure->kind = NODE_CLOSURE;
    ARENA_PUSH(sparql->arena, closure->outputs, from);
    ARENA_PUSH(sparql->arena, closure->outputs, to);
    ARENA_PUSH(sparql->arena, closure->inputs, group_of(sparql, from, path->parts.items[0], to));
    return closure;
}

/* The pairs with an edge of any other predicate, in the directions that the list has. */
static Node *other_links(Sparql *sparql, Slot s, const PropertyPath *path, Slot o) {
    Node *united = node_new(sparql->query, NODE_UNION);
    for (size_t inverse = 0; inverse < 2; inverse++) {
        const Slot p = query_variable(sparql->query);
        Node *edges = node_join(
            sparql->query, node_edge(sparql->query, inverse ? o : s, p, inverse ? s : o), NULL);
        for (size_t i = 0; i < path->parts.count; i++) {
            const PropertyPath *link = path->parts.items[i];
            if ((link->kind == PATH_INVERSE) == inverse)
                node_filter(
                    sparql->query, edges,
                    expression_of_two(sparql->arena, OP_DIFFERENT, p,
                                      slot_of((inverse ? link->parts.items[0] : link)->predicate)));
        }
        if (edges->conditions.count || (!inverse && path->parts.count == 0))
            ARENA_PUSH(sparql->arena, united->inputs, edges);
    }
    return united->inputs.count == 1 ? united->inputs.items[0] : united;
}

static Node *choice(Sparql *sparql, Slot s, const PropertyPath *path, Slot o) {
    Node *united = node_new(sparql->query, NODE_UNION);
    for (size_t i = 0; i < path->parts.count; i++)
        ARENA_PUSH(sparql->arena, united->inputs, group_of(sparql, s, path->parts.items[i], o));
    return united;
}

void sparql_add_path(Sparql *sparql, Slot s, const PropertyPath *path, Slot o) {
    Pattern *pattern = &sparql->pattern;
    switch (path->kind) {
    case PATH_LINK:
        pattern_add_triple(pattern, s, slot_of(path->predicate), o, sparql->hierarchies);
        break;
    case PATH_INVERSE:
        sparql_add_path(sparql, o, path->parts.items[0], s);
        break;
    case PATH_SEQUENCE:
        for (size_t i = 0; i < path->parts.count; i++) {
            const Slot next = i + 1 < path->parts.count ? pattern_variable(pattern) : o;
            sparql_add_path(sparql, s, path->parts.items[i], next);
            s = next;
        }
        break;
    default:
        pattern_add(pattern, (path->kind == PATH_CHOICE  ? choice
                              : path->kind == PATH_OTHER ? other_links
                                                         : repetition)(sparql, s, path, o));
    }
}
