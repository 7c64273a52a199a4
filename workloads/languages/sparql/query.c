/* A SPARQL query's prologue and its four forms. */
#include "workloads/functions/library.h"
#include "workloads/languages/languages.h"
#include "workloads/languages/sparql/groups.h"
#include "workloads/languages/sparql/select.h"
#include "workloads/languages/sparql/triples.h"
#include "workloads/scope.h"

enum { MOST_DESCRIBED = 16 }; /* variables, each of which needs a copy of the pattern */

static bool read_prefix(Scanner *scanner, Interner *declared) {
    const char *iri = NULL;
    const bool may_start = !char_in(scanner_peek(scanner), "_-0123456789");
    const Text name = {scanner->at, may_start ? spelling_prefix_length(scanner->at) : 0};
    if (name.data[name.length] != ':')
        return SYNTAX_ERROR(scanner, "expected a prefix's name and ':'");
    scanner_take(scanner, name.length + 1);
    if (!scanner_iri(scanner, &iri))
        return false;
    prefixes_set(&scanner->prefixes, name, text_of(iri));
    interner_add(declared, name.data, name.length);
    return true;
}

static bool read_prologue(Scanner *scanner, Interner *declared) {
    for (bool ok = true; ok;)
        if (scanner_keyword(scanner, "BASE"))
            ok = scanner_iri(scanner, &scanner->scope.base);
        else if (scanner_keyword(scanner, "PREFIX"))
            ok = read_prefix(scanner, declared);
        else
            return true;
    return false;
}

static bool read_where(Sparql *sparql, Node **rows) {
    scanner_keyword(sparql->scanner, "WHERE");
    return sparql_read_group(sparql, rows);
}

static void set_answer(Sparql *sparql, Node *root, Slots columns) {
    sparql->query->root = root;
    sparql->query->columns = columns.items;
    sparql->query->width = columns.count;
}

static bool read_select(Sparql *sparql, bool keeps_repeats) {
    Query *query = sparql->query;
    Selection selection = {0};
    Node *rows = NULL;
    if (!sparql_read_selection(sparql, &selection) || !read_where(sparql, &rows) ||
        !sparql_finish_selection(sparql, &selection, &rows))
        return false;
    const char **names = ARENA_NEW(sparql->arena, const char *, selection.columns.count);
    for (size_t i = 0; i < selection.columns.count; i++)
        names[i] = arena_text(sparql->arena, sparql_name_of(sparql, selection.columns.items[i]));
    query->names = names;
    query->may_repeat = selection.is_reduced || (!keeps_repeats && !selection.distinct);
    if (!keeps_repeats && !selection.distinct) {
        query->with_repeats = node_copy(sparql->arena, rows);
        rows = node_over(query, NODE_DISTINCT, rows, rows->columns);
    }
    set_answer(sparql, rows, selection.columns);
    return true;
}

static bool read_ask(Sparql *sparql) {
    Node *rows = NULL;
    sparql->query->ask = true;
    if (!read_where(sparql, &rows) || !sparql_finish_selection(sparql, &(Selection){0}, &rows))
        return false;
    set_answer(sparql,
               rows->kind == NODE_SLICE ? rows
                                        : node_over(sparql->query, NODE_DISTINCT, rows, (Slots){0}),
               (Slots){0});
    return true;
}

static Slots new_triple(Sparql *sparql) {
    Slots columns = {0};
    while (columns.count < 3)
        ARENA_PUSH(sparql->arena, columns, query_variable(sparql->query));
    sparql->query->gives_triples = sparql->query->may_repeat = true;
    return columns;
}

/* Gives a join of edges. */
static bool read_template(Sparql *sparql, Node **template) {
    Scanner *scanner = sparql->scanner;
    const bool hierarchies = sparql->hierarchies;
    *template = sparql->pattern.join = node_new(sparql->query, NODE_JOIN);
    sparql->hierarchies = false;
    bool ok = scanner_expect(scanner, "{");
    while (ok && !scanner_accept(scanner, "}"))
        ok = sparql_read_triples(sparql) &&
             (scanner_accept(scanner, ".") || scanner_peek(scanner) == '}' ||
              sparql_unexpected(sparql, "'.' or '}'"));
    sparql->hierarchies = hierarchies;
    for (size_t i = 0; ok && i < (*template)->inputs.count; i++)
        ok =
            (*template)->inputs.items[i]->kind == NODE_EDGE ||
            SYNTAX_ERROR(scanner, "the template before this has a path, but may only have triples");
    interner_free(&sparql->blanks.names); /* its labels are its own */
    sparql->blanks = (Names){0};
    sparql->blank_homes.count = 0;
    return ok;
}

static void select_variable(Sparql *sparql, Selection *selection, Slot slot) {
    if (!slot.term && sparql_name_of(sparql, slot)[0])
        ARENA_PUSH(sparql->arena, selection->items, (Selected){slot, NULL, sparql->scanner->at});
}

/* In `CONSTRUCT WHERE`, the template is also the pattern. */
static Node *pattern_of_template(Sparql *sparql, const Node *template) {
    Node *rows = sparql->pattern.join = node_new(sparql->query, NODE_JOIN);
    for (size_t i = 0; i < template->inputs.count; i++) {
        const Node *edge = template->inputs.items[i];
        pattern_add_triple(&sparql->pattern, edge->s, edge->p, edge->o, sparql->hierarchies);
    }
    return rows;
}

static bool read_construct(Sparql *sparql) {
    Query *query = sparql->query;
    Node *template = NULL, *rows = NULL;
    const bool is_short = scanner_keyword(sparql->scanner, "WHERE");
    if (!read_template(sparql, &template) || (!is_short && !read_where(sparql, &rows)))
        return false;
    Selection selection = {.is_nested = true};
    Slots places = {0};
    for (size_t i = 0; i < 3 * template->inputs.count; i++) {
        const Node *edge = template->inputs.items[i / 3];
        ARENA_PUSH(sparql->arena, places, i % 3 == 0 ? edge->s : i % 3 == 1 ? edge->p : edge->o);
        select_variable(sparql, &selection, places.items[i]);
    }
    rows = is_short ? pattern_of_template(sparql, template) : rows;
    if (!sparql_finish_selection(sparql, &selection, &rows))
        return false;
    Node *triples = node_over(query, NODE_TRIPLES, rows, new_triple(sparql));
    triples->outputs = places;
    for (size_t i = 0; i < places.count; i++) {
        const Slot blank = places.items[i];
        if (blank.term || sparql_name_of(sparql, blank)[0] ||
            node_binds(triples->inputs.items[0], blank.variable))
            continue;
        const Slot made = query_variable(query);
        node_rename(&(Node){NODE_TRIPLES, .outputs = places}, blank.variable, made);
        triples->inputs.items[0] =
            node_extend(query, triples->inputs.items[0], made,
                        expression_call(sparql->arena, function_named(text_of("BNODE"))));
    }
    set_answer(sparql, node_over(query, NODE_DISTINCT, triples, triples->columns),
               triples->columns);
    return true;
}

static void add_description(Sparql *sparql, Node *all, Slot resource, const Node *rows) {
    Query *query = sparql->query;
    const Slot triple[] = {resource, query_variable(query), query_variable(query)};
    Node *edges = node_join(query, node_edge(query, triple[0], triple[1], triple[2]), NULL);
    if (!resource.term) { /* an unbound variable would join with every subject */
        Expression *is_bound =
            expression_apply(sparql->arena, OP_BOUND, expression_of(sparql->arena, resource), NULL);
        ARENA_PUSH(sparql->arena, edges->inputs,
                   node_filter(query, node_copy(sparql->arena, rows), is_bound));
    }
    Node *triples = node_over(query, NODE_PROJECT, edges, all->columns);
    memcpy(triples->outputs.items, triple, sizeof triple);
    ARENA_PUSH(sparql->arena, all->inputs.items[0]->inputs, triples);
}

static bool read_describe(Sparql *sparql) {
    Scanner *scanner = sparql->scanner;
    Selection selection = {.is_nested = true,
                           .star = scanner_accept(scanner, "*") ? scanner->at - 1 : NULL};
    Node *rows = node_new(sparql->query, NODE_JOIN);
    Node *all = node_over(sparql->query, NODE_DISTINCT, node_new(sparql->query, NODE_UNION),
                          new_triple(sparql));
    for (bool more = !selection.star; more;
         more = sparql_at_variable(sparql) || sparql_at_iri(sparql)) {
        Slot resource = {0};
        if (!(sparql_at_iri(sparql) ? sparql_term(sparql, &resource)
                                    : sparql_variable(sparql, &resource)) ||
            !pattern_has_room(&sparql->pattern))
            return false;
        select_variable(sparql, &selection, resource);
        if (resource.term)
            add_description(sparql, all, resource, NULL);
    }
    const bool has_pattern = scanner_peek(scanner) == '{' || scanner_at_keyword(scanner, "WHERE");
    if ((has_pattern && !read_where(sparql, &rows)) ||
        !sparql_finish_selection(sparql, &selection, &rows))
        return false;
    if (selection.columns.count > MOST_DESCRIBED)
        return SYNTAX_ERROR(scanner, "DESCRIBE takes at most %d variables", MOST_DESCRIBED);
    for (size_t i = 0; i < selection.columns.count; i++)
        add_description(sparql, all, selection.columns.items[i], rows);
    set_answer(sparql, all, all->columns);
    return true;
}

static bool read_query(Sparql *sparql, const WorkloadOptions *options) {
    Scanner *scanner = sparql->scanner;
    return read_prologue(scanner, &sparql->declared) &&
           (scanner_keyword(scanner, "SELECT")      ? read_select(sparql, options->standard)
            : scanner_keyword(scanner, "ASK")       ? read_ask(sparql)
            : scanner_keyword(scanner, "CONSTRUCT") ? read_construct(sparql)
            : scanner_keyword(scanner, "DESCRIBE")
                ? read_describe(sparql)
                : sparql_unexpected(sparql, "SELECT, ASK, CONSTRUCT or DESCRIBE")) &&
           (!scanner_peek(scanner) || sparql_unexpected(sparql, "the end of the query"));
}

/* With what a store could not know: our prefixes, and the base. */
static const char *whole_text(Sparql *sparql, const ScopeUse *use, const char *base) {
    Buffer text = {0};
    if (use->base && base)
        buffer_printf(&text, "BASE <%s>\n", base);
    for (size_t i = 0; i < use->prefixes.namespaces.count; i++) {
        const Text name = use->prefixes.names.strings.items[i];
        if (interner_find(&sparql->declared, name.data, name.length) == NO_ID)
            buffer_printf(&text, "PREFIX %s: <%s>\n", name.data, use->prefixes.namespaces.items[i]);
    }
    buffer_add_text(&text, sparql->scanner->text);
    return arena_take(sparql->arena, &text);
}

void sparql_read_prefixes(const char *text, const WorkloadOptions *options, Prefixes *prefixes) {
    Arena arena = {0};
    Scanner scanner;
    Interner declared = {0};
    scanner_open(&scanner, text, "", options, &arena, &(Error){0});
    read_prologue(&scanner, &declared);
    prefixes_add_all(prefixes, &scanner.prefixes);
    scanner_close(&scanner);
    interner_free(&declared);
    arena_free(&arena);
}

bool sparql_parse(const char *text, const char *source, const WorkloadOptions *options,
                  Query *query, Error *error) {
    Names names = {0};
    Sparql sparql = {.hierarchies = options->hierarchies,
                     .names = &names,
                     .read_group = sparql_read_group,
                     .read_subquery = sparql_read_subquery};
    sparql.scanner = &sparql.pattern.scanner;
    sparql.query = &sparql.pattern.query;
    sparql.arena = &sparql.query->arena;
    pattern_open(&sparql.pattern, text, source, options, error);
    ScopeUse use = {0};
    sparql.scanner->scope.use = &use;
    const bool ok = read_query(&sparql, options);
    sparql.query->own_text = options->hierarchies ? NULL : whole_text(&sparql, &use, options->base);
    prefixes_free(&use.prefixes);
    interner_free(&sparql.declared);
    interner_free(&names.names);
    interner_free(&sparql.blanks.names);
    return pattern_close(&sparql.pattern, ok, "sparql", query);
}
