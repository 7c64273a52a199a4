/* RQL, as far as section 5 of Alexaki et al., "The RDFSuite: Managing Voluminous RDF Description
 * Bases", shows it. docs/queries.md has the grammar. */
#include "workloads/languages/languages.h"
#include "workloads/languages/pattern.h"
#include "workloads/languages/rql_names.h"

#define REFUSED                                                                                    \
    "or not exists forall in count min max avg sum union intersect minus using order typeOf"

/* A place in a path expression. RQL is typed: a variable holds either classes or data. */
typedef struct {
    Slot slot;
    bool is_class;
} Place;

typedef struct {
    const char *name;
    Place node;
} Binding;

typedef ARRAY(Place) Places;

typedef struct {
    Pattern pattern;
    Scanner *scanner;
    ARRAY(Binding) bindings; /* a nested select's own come last, and go with it */
} Rql;

/* What stands between braces: {X}, {$C}, {:$C}, {X:$C} or {X:Name}. Both parts may be missing. */
typedef struct {
    const char *variable, *class_variable, *class;
} Braces;

static bool unexpected(Rql *rql, const char *expected) {
    scanner_report_unexpected(rql->scanner, expected, REFUSED);
    return false;
}

static const char *take_variable(Rql *rql) {
    const size_t sigil = scanner_peek(rql->scanner) == '$';
    const char *at = rql->scanner->at;
    const size_t length =
        sigil + MIN(spelling_prefix_length(at + sigil), strcspn(at + sigil, ".-"));
    if (length == sigil || char_is_digit(at[sigil]))
        return NULL;
    scanner_take(rql->scanner, length);
    return arena_copy(rql->scanner->arena, at, length);
}

static const Place *find_variable(const Rql *rql, Text name) {
    for (size_t i = 0; i < rql->bindings.count; i++)
        if (text_is(name, rql->bindings.items[i].name))
            return &rql->bindings.items[i].node;
    return NULL;
}

static Place variable_node(Rql *rql, const char *name, bool is_class) {
    const Place *known = name ? find_variable(rql, text_of(name)) : NULL;
    if (known)
        return *known;
    const Place node = {pattern_variable(&rql->pattern), is_class};
    if (name)
        ARRAY_PUSH(rql->bindings, (Binding){name, node});
    return node;
}

static bool read_braces(Rql *rql, Braces *braces) {
    Scanner *scanner = rql->scanner;
    *braces = (Braces){0};
    if (!scanner_accept(scanner, "{"))
        return true;
    if (scanner_peek(scanner) != '$')
        braces->variable = take_variable(rql);
    if (scanner_accept(scanner, ":") || (!braces->variable && scanner_peek(scanner) == '$')) {
        RqlName name = {0};
        if (scanner_peek(scanner) == '$'
                ? !(braces->class_variable = take_variable(rql)) && !unexpected(rql, "a variable")
                : !rql_read_name(scanner, &name))
            return false;
        braces->class = name.term;
    }
    return scanner_expect(scanner, "}");
}

static void add_type(Rql *rql, Slot instance, Slot class, bool deep) {
    pattern_add_triple(&rql->pattern, instance, slot_of(RDF_TYPE), class, deep);
}

/* The node that braces stand for; a class variable alone stands for the class itself. */
static Place node_of(Rql *rql, Braces braces, bool is_class) {
    if (braces.class_variable && !braces.variable)
        return variable_node(rql, braces.class_variable, true);
    const Place node = variable_node(rql, braces.variable, is_class);
    if (braces.class_variable)
        add_type(rql, node.slot, variable_node(rql, braces.class_variable, true).slot, false);
    if (braces.class)
        add_type(rql, node.slot, slot_of(braces.class), true);
    return node;
}

/* The '.': a class joins with its own instances, and anything else with itself. */
static void join(Rql *rql, Place left, Place right) {
    if (left.is_class && !right.is_class)
        add_type(rql, right.slot, left.slot, false);
    else
        pattern_identify(&rql->pattern, left.slot, right.slot);
}

static bool read_select(Rql *rql, Places *outputs);

static bool read_nested(Rql *rql, Places *ends) {
    const size_t outer = rql->bindings.count;
    Places inner = {0};
    Braces braces;
    bool ok =
        scanner_nest(rql->scanner) &&
        (scanner_keyword(rql->scanner, "select") || unexpected(rql, "select")) &&
        read_select(rql, &inner) && scanner_expect(rql->scanner, ")") &&
        (inner.count == 1 || SYNTAX_ERROR(rql->scanner, "a nested select must have one column"));
    rql->scanner->depth--;
    rql->bindings.count = outer;
    if ((ok = ok && read_braces(rql, &braces))) {
        const Place node = node_of(rql, braces, inner.items[0].is_class);
        pattern_identify(&rql->pattern, inner.items[0].slot, node.slot);
        ARRAY_PUSH(*ends, node);
    }
    free(inner.items);
    return ok;
}

/* subClassOf(C) has all descendants, and subClassOf^(C) the direct ones. */
static bool read_function(Rql *rql, const char *hierarchy, bool down, Places *ends) {
    Scanner *scanner = rql->scanner;
    const bool direct = scanner_accept(scanner, "^");
    RqlName name;
    Braces braces;
    if (!scanner_expect(scanner, "(") || !rql_read_name(scanner, &name) ||
        !scanner_expect(scanner, ")") || !read_braces(rql, &braces))
        return false;
    const Place node = node_of(rql, braces, true);
    const Slot low = down ? node.slot : slot_of(name.term),
               high = down ? slot_of(name.term) : node.slot;
    if (direct)
        pattern_add_triple(&rql->pattern, low, slot_of(hierarchy), high, false);
    else
        pattern_add_below(&rql->pattern, low, hierarchy, high, true);
    ARRAY_PUSH(*ends, node);
    return true;
}

static bool read_all_classes(Rql *rql, Places *ends) {
    Braces braces;
    if (!read_braces(rql, &braces))
        return false;
    const Place node = node_of(rql, braces, true);
    const Slot x = node.slot, other = pattern_variable(&rql->pattern), type = slot_of(RDF_TYPE),
               below = slot_of(RDFS_SUBCLASS);
    const Slot edges[][3] = {{x, type, slot_of(RDFS("Class"))},
                             {x, type, slot_of(OWL("Class"))},
                             {x, below, other},
                             {other, below, x}};
    Query *query = &rql->pattern.query;
    Node *any = node_new(query, NODE_UNION);
    for (size_t i = 0; i < COUNT_OF(edges); i++)
        ARENA_PUSH(&query->arena, any->inputs,
                   node_edge(query, edges[i][0], edges[i][1], edges[i][2]));
    pattern_add(&rql->pattern, any);
    ARRAY_PUSH(*ends, node);
    return true;
}

static bool read_extent(Rql *rql, Places *ends) {
    Scanner *scanner = rql->scanner;
    const bool has_source = scanner_peek(scanner) == '{';
    Braces before, after;
    RqlName name;
    if (!read_braces(rql, &before))
        return false;
    const bool proper = scanner_accept(scanner, "^");
    if (scanner_peek(scanner) == '@')
        return SYNTAX_ERROR(scanner, "property variables (@P) are not supported");
    if (!rql_read_name(scanner, &name) || !read_braces(rql, &after))
        return false;
    if (has_source || name.is_property) {
        const Place source = node_of(rql, before, false), target = node_of(rql, after, false);
        pattern_add_triple(&rql->pattern, source.slot, slot_of(name.term), target.slot, !proper);
        ARRAY_PUSH(*ends, source);
        ARRAY_PUSH(*ends, target);
        return true;
    }
    const Place node = node_of(rql, after, false);
    if (!after.class_variable) {
        add_type(rql, node.slot, slot_of(name.term), !proper);
    } else {
        const Slot class = variable_node(rql, after.class_variable, true).slot;
        pattern_add_below(&rql->pattern, class, RDFS_SUBCLASS, slot_of(name.term), false);
        if (proper)
            pattern_identify(&rql->pattern, class, slot_of(name.term));
    }
    ARRAY_PUSH(*ends, node);
    return true;
}

/* `$C{X}`: X is an instance of the class $C. */
static bool read_class_variable(Rql *rql, Places *ends) {
    const char *name = take_variable(rql);
    Braces braces;
    if (!name)
        return unexpected(rql, "a variable");
    const Place class = variable_node(rql, name, true);
    if (scanner_peek(rql->scanner) != '{')
        return unexpected(rql, "'{'");
    if (!read_braces(rql, &braces))
        return false;
    const Place node = node_of(rql, braces, false);
    add_type(rql, node.slot, class.slot, true);
    ARRAY_PUSH(*ends, node);
    return true;
}

/* Adds the component's node, or a property's source and target, to `ends`. */
static bool read_component(Rql *rql, Places *ends) {
    static const struct {
        const char *name, *hierarchy;
        bool down;
    } functions[] = {{"subClassOf", RDFS_SUBCLASS, true},
                     {"superClassOf", RDFS_SUBCLASS, false},
                     {"subPropertyOf", RDFS_SUBPROPERTY, true},
                     {"superPropertyOf", RDFS_SUBPROPERTY, false}};
    if (scanner_accept(rql->scanner, "("))
        return read_nested(rql, ends);
    if (scanner_peek(rql->scanner) == '$')
        return read_class_variable(rql, ends);
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (scanner_keyword(rql->scanner, functions[i].name))
            return read_function(rql, functions[i].hierarchy, functions[i].down, ends);
    if (text_is(scanner_word(rql->scanner), "Class") && scanner_keyword(rql->scanner, "Class"))
        return read_all_classes(rql, ends);
    return read_extent(rql, ends);
}

static bool read_path(Rql *rql) {
    Places ends = {0};
    bool ok = read_component(rql, &ends);
    while (ok && scanner_accept(rql->scanner, ".")) {
        const size_t next = ends.count;
        if ((ok = read_component(rql, &ends)))
            join(rql, ends.items[next - 1], ends.items[next]);
    }
    free(ends.items);
    return ok;
}

static bool read_operand(Rql *rql, Place *node) {
    Scanner *scanner = rql->scanner;
    const char first = scanner_peek(scanner);
    const size_t sigil = first == '$';
    const Text word = {scanner->at, sigil + spelling_prefix_length(scanner->at + sigil)};
    const Place *known = word.data[word.length] == ':' ? NULL : find_variable(rql, word);
    RqlName name;
    if (known) {
        *node = *known;
        scanner_take(scanner, word.length);
    } else if (sigil) {
        return SYNTAX_ERROR(scanner, "%.*s stands in no path of the from clause", (int)word.length,
                            word.data);
    } else if (char_in(first, "\"'+-") || char_is_digit(first)) {
        *node = (Place){0};
        return scanner_term(scanner, &node->slot);
    } else if (text_is(word, "not") || text_is(word, "exists") || text_is(word, "forall")) {
        return unexpected(rql, "");
    } else if (rql_read_name(scanner, &name)) {
        *node = (Place){slot_of(name.term), true};
    } else {
        return false;
    }
    return true;
}

static bool read_condition(Rql *rql) {
    Place left, right;
    Operator test = OP_LIKE;
    bool swapped = false;
    if (!read_operand(rql, &left))
        return false;
    if (!scanner_keyword(rql->scanner, "like") &&
        !scanner_comparison(rql->scanner, &test, &swapped))
        return unexpected(rql, "like or a comparison");
    if (!read_operand(rql, &right))
        return false;
    Arena *arena = &rql->pattern.query.arena;
    Expression *condition = expression_of_two(arena, test, (swapped ? right : left).slot,
                                              (swapped ? left : right).slot);
    if (test == OP_LIKE)
        condition->arguments.items[0] = expression_apply(
            arena, left.is_class ? OP_LOCAL_NAME : OP_STR, condition->arguments.items[0], NULL);
    if ((test == OP_LESS || test == OP_AT_MOST) && (left.is_class || right.is_class))
        pattern_add_below(&rql->pattern, (swapped ? right : left).slot, RDFS_SUBCLASS,
                          (swapped ? left : right).slot, test == OP_LESS);
    else
        pattern_require(&rql->pattern, condition);
    return true;
}

static bool read_clauses(Rql *rql) {
    Scanner *scanner = rql->scanner;
    bool ok = scanner_keyword(scanner, "from") || unexpected(rql, "from");
    do
        ok = ok && read_path(rql);
    while (ok && scanner_accept(scanner, ","));
    if (ok && scanner_keyword(scanner, "where"))
        do
            ok = read_condition(rql);
        while (ok && scanner_keyword(scanner, "and"));
    return ok;
}

static bool read_select(Rql *rql, Places *outputs) {
    Scanner *scanner = rql->scanner;
    const size_t outer = rql->bindings.count;
    ARRAY(Text) names = {0}; /* in the query's text, so that an error can point at them */
    const bool all = scanner_accept(scanner, "*");
    bool ok = true;
    for (bool more = !all; ok && more; more = ok && scanner_accept(scanner, ",")) {
        scanner_peek(scanner);
        const char *start = scanner->at;
        ok = take_variable(rql) || unexpected(rql, "a variable");
        ARRAY_PUSH(names, (Text){start, (size_t)(scanner->at - start)});
        if (ok && scanner_peek(scanner) == '(') {
            scanner->at = start;
            ok = unexpected(rql, "a variable");
        }
    }
    ok = ok && read_clauses(rql);
    for (size_t i = 0; ok && i < names.count; i++) {
        const Place *node = find_variable(rql, names.items[i]);
        if (node) {
            ARRAY_PUSH(*outputs, *node);
            continue;
        }
        scanner->at = names.items[i].data;
        ok = SYNTAX_ERROR(scanner, "%.*s stands in no path of the from clause",
                          (int)names.items[i].length, scanner->at);
    }
    for (size_t i = outer; all && i < rql->bindings.count; i++)
        ARRAY_PUSH(*outputs, rql->bindings.items[i].node);
    free(names.items);
    return ok && (outputs->count || SYNTAX_ERROR(scanner, "select * finds no variable"));
}

bool rql_parse(const char *text, const char *source, const WorkloadOptions *options, Query *query,
               Error *error) {
    Rql rql = {0};
    rql.scanner = &rql.pattern.scanner;
    pattern_open(&rql.pattern, text, source, options, error);
    Places nodes = {0};
    bool ok = scanner_keyword(rql.scanner, "select") ? read_select(&rql, &nodes)
                                                     : read_component(&rql, &nodes);
    if (ok)
        scanner_accept(rql.scanner, ";");
    ok = ok && (!scanner_peek(rql.scanner) || unexpected(&rql, "the end of the query"));
    Slots outputs = {0};
    for (size_t i = 0; i < nodes.count; i++)
        ARENA_PUSH(&rql.pattern.query.arena, outputs, nodes.items[i].slot);
    query_add_rows(&rql.pattern.query, rql.pattern.join, outputs.items, outputs.count);
    ok = pattern_close(&rql.pattern, ok, "rql", query);
    free(nodes.items);
    free(rql.bindings.items);
    return ok;
}
