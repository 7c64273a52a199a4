#include "workloads/templates.h"

#include "base/suggest.h"
#include "workloads/simplify/simplify.h"

static Slot argument(const Arguments *arguments, size_t index) {
    return slot_of(arguments->terms[index]);
}

static void select_from(Query *query, Slot output, Node *pattern) {
    query_add_rows(query, pattern, &output, 1);
}

static void ask(Query *query, Node *pattern) {
    query_add_rows(query, pattern, NULL, 0);
}

static Node *closure(Query *query, Slot s, const char *predicate, Slot o, uint32_t least,
                     uint32_t most) {
    return node_walk(query, s, (Route){query_steps(query, &predicate, 1), 1, least, most}, o);
}

static Expression *test_of(Query *query, Operator op, Slot slot, const char *term) {
    Arena *arena = &query->arena;
    return expression_apply(arena, op, expression_of(arena, slot),
                            term ? expression_of(arena, slot_of(term)) : NULL);
}

static void neighbours(Query *query, const Template *template, const Arguments *arguments) {
    const Slot x = query_variable(query), given = argument(arguments, 0),
               p = slot_of(template->predicate);
    select_from(query, x,
                template->down ? node_edge(query, x, p, given) : node_edge(query, given, p, x));
}

static void generations(Query *query, const Template *template, const Arguments *arguments) {
    const Slot x = query_variable(query), given = argument(arguments, 0);
    const uint32_t steps = arguments->steps;
    select_from(query, x,
                closure(query, template->down ? x : given, template->predicate,
                        template->down ? given : x, steps ? steps : 1, steps ? steps : ENDLESS));
}

static void is_below(Query *query, const Template *template, const Arguments *arguments) {
    ask(query, closure(query, argument(arguments, 0), template->predicate, argument(arguments, 1),
                       1, ENDLESS));
}

static void is_instance(Query *query, const Template *template, const Arguments *arguments) {
    ask(query, node_edge(query, argument(arguments, 0), slot_of(template->predicate),
                         argument(arguments, 1)));
}

static void all_terms(Query *query, const Template *template, const Arguments *arguments) {
    (void)arguments;
    const bool literals = template->down;
    const Slot x = query_variable(query), p = query_variable(query), other = query_variable(query);
    query->census = literals ? CENSUS_LITERALS : CENSUS_RESOURCES;
    select_from(query, x,
                node_filter(query, node_edge(query, other, p, x),
                            test_of(query, literals ? OP_IS_LITERAL : OP_IS_RESOURCE, x, NULL)));
    if (!literals)
        select_from(query, x, node_edge(query, x, p, other));
}

static void all_declared(Query *query, const Template *template, const Arguments *arguments) {
    (void)arguments;
    static const char *const class_types[] = {CLASS_TYPES, NULL};
    static const char *const property_types[] = {PROPERTY_TYPES, NULL};
    const bool classes = text_equal(template->predicate, RDFS_SUBCLASS);
    const Slot x = query_variable(query), other = query_variable(query);
    for (const char *const *type = classes ? class_types : property_types; *type; type++)
        select_from(query, x, node_edge(query, x, slot_of(RDF_TYPE), slot_of(*type)));
    select_from(query, x, node_edge(query, x, slot_of(template->predicate), other));
    select_from(query, x, node_edge(query, other, slot_of(template->predicate), x));
    if (!classes) {
        select_from(query, x, node_edge(query, x, slot_of(RDFS_DOMAIN), other));
        select_from(query, x, node_edge(query, x, slot_of(RDFS_RANGE), other));
    }
}

static void instances_deep(Query *query, const Template *template, const Arguments *arguments) {
    const Slot x = query_variable(query), class = query_variable(query);
    select_from(
        query, x,
        node_join(query,
                  closure(query, class, template->predicate, argument(arguments, 0), 0, ENDLESS),
                  node_edge(query, x, slot_of(RDF_TYPE), class)));
}

static void statements(Query *query, const Template *template, const Arguments *arguments) {
    const Slot s = query_variable(query), o = query_variable(query), given = argument(arguments, 0);
    const Slot p = template->predicate ? query_variable(query) : given;
    Node *below =
        template->predicate ? closure(query, p, template->predicate, given, 0, ENDLESS) : NULL;
    query_add_rows(query, node_join(query, node_edge(query, s, p, o), below), (Slot[]){s, o}, 2);
}

static void with_value(Query *query, const Template *template, const Arguments *arguments) {
    (void)template;
    const Slot x = query_variable(query);
    select_from(query, x, node_edge(query, x, argument(arguments, 0), argument(arguments, 1)));
}

static void with_value_range(Query *query, const Template *template, const Arguments *arguments) {
    (void)template;
    Arena *arena = &query->arena;
    const Slot x = query_variable(query), value = query_variable(query);
    Expression *between = test_of(query, OP_BETWEEN, value, NULL);
    for (size_t i = 1; i <= 2; i++) {
        const Text plain = term_plain(text_of(arguments->terms[i]));
        ARENA_PUSH(arena, between->arguments,
                   expression_of(arena, slot_of(arena_copy(arena, plain.data, plain.length))));
    }
    select_from(query, x,
                node_filter(query, node_edge(query, x, argument(arguments, 0), value), between));
}

static void instances_with(Query *query, const Template *template, const Arguments *arguments) {
    (void)template;
    const Slot x = query_variable(query), value = query_variable(query);
    select_from(query, x,
                node_join(query, node_edge(query, x, slot_of(RDF_TYPE), argument(arguments, 0)),
                          node_edge(query, x, argument(arguments, 1), value)));
}

static void describe(Query *query, const Template *template, const Arguments *arguments) {
    (void)template;
    const Slot p = query_variable(query), o = query_variable(query);
    query_add_rows(query,
                   node_filter(query, node_edge(query, argument(arguments, 0), p, o),
                               test_of(query, OP_DIFFERENT, p, RDF_TYPE)),
                   (Slot[]){p, o}, 2);
}

static void value(Query *query, const Template *template, const Arguments *arguments) {
    (void)template;
    const Slot x = query_variable(query);
    select_from(query, x, node_edge(query, argument(arguments, 0), argument(arguments, 1), x));
}

static void path(Query *query, const Template *template, const Arguments *arguments) {
    const size_t first = template->draw == DRAW_PATH_FROM, count = arguments->count - first;
    const Slot x = query_variable(query),
               start = first ? argument(arguments, 0) : query_variable(query);
    query->length = (uint32_t)count;
    select_from(query, x,
                node_walk(query, start,
                          (Route){query_steps(query, arguments->terms + first, count), count, 1, 1},
                          x));
}

static void reachable(Query *query, const Template *template, const Arguments *arguments) {
    (void)template;
    const Slot x = query_variable(query);
    select_from(query, x,
                closure(query, argument(arguments, 0), arguments->terms[1], x, 1, ENDLESS));
}

/* Rounds of one step along any of the predicates, which are the arguments after the first few. */
static Node *along(Query *query, const Template *template, Slot s, Slot o, Route rounds) {
    const size_t first = template->draw == DRAW_TWO_TERMS ? 2 : 1;
    Step *step = ARENA_NEW(&query->arena, Step, 1);
    *step = (Step){query->arguments + first, query->argument_count - first, false};
    return node_walk(query, s, (Route){step, 1, rounds.least, rounds.most}, o);
}

static const Route one_step = {.least = 1, .most = 1}, some_steps = {.least = 1, .most = ENDLESS},
                   any_steps = {.least = 0, .most = ENDLESS};

static void relatives(Query *query, const Template *template, const Arguments *arguments) {
    const Slot x = query_variable(query), given = argument(arguments, 0);
    select_from(
        query, x,
        along(query, template, template->down ? x : given, template->down ? given : x, some_steps));
}

static void common_above(Query *query, const Template *template, const Arguments *arguments) {
    const Slot x = query_variable(query);
    select_from(query, x,
                node_join(query, along(query, template, argument(arguments, 0), x, any_steps),
                          along(query, template, argument(arguments, 1), x, any_steps)));
}

static Node *annotation(Query *query, const Template *template, Slot gene, Slot term) {
    const Slot direct = query_variable(query);
    return node_join(query, along(query, template, direct, term, any_steps),
                     node_edge(query, gene, slot_of(template->predicate), direct));
}

static void annotated(Query *query, const Template *template, const Arguments *arguments) {
    const Slot x = query_variable(query), given = argument(arguments, 0);
    select_from(
        query, x,
        annotation(query, template, template->down ? x : given, template->down ? given : x));
}

static void annotation_counts(Query *query, const Template *template, const Arguments *arguments) {
    Arena *arena = &query->arena;
    const Slot child = query_variable(query), gene = query_variable(query),
               count = query_variable(query);
    Node *group =
        node_over(query, NODE_GROUP,
                  node_join(query, annotation(query, template, gene, child),
                            along(query, template, child, argument(arguments, 0), one_step)),
                  (Slots){0});
    ARENA_PUSH(arena, group->outputs, child);
    ARENA_PUSH(arena, group->columns, count);
    ARENA_PUSH(arena, group->expressions,
               expression_apply(arena, OP_COUNT, expression_of(arena, gene), NULL));
    group->expressions.items[0]->distinct = true;
    query_add_rows(query, group, (Slot[]){child, count}, 2);
}

#define ANNOTATED_TO GO("annotated_to")
#define SUBCLASS RDFS_SUBCLASS
#define SUBPROPERTY RDFS_SUBPROPERTY
enum { UP, DOWN };

// clang-format off
const Template templates[] = {
    {"subclasses", "C", "hierarchy", neighbours, SUBCLASS, DOWN, DRAW_END, "one rdfs:subClassOf step down"},
    {"superclasses", "C", "hierarchy", neighbours, SUBCLASS, UP, DRAW_END, "one rdfs:subClassOf step up"},
    {"subproperties", "P", "hierarchy", neighbours, SUBPROPERTY, DOWN, DRAW_END, "one rdfs:subPropertyOf step down"},
    {"superproperties", "P", "hierarchy", neighbours, SUBPROPERTY, UP, DRAW_END, "one rdfs:subPropertyOf step up"},
    {"descendants", "C", "hierarchy", generations, SUBCLASS, DOWN, DRAW_END, "classes one or more steps down"},
    {"ancestors", "C", "hierarchy", generations, SUBCLASS, UP, DRAW_END, "classes one or more steps up"},
    {"property-descendants", "P", "hierarchy", generations, SUBPROPERTY, DOWN, DRAW_END, "properties one or more steps down"},
    {"property-ancestors", "P", "hierarchy", generations, SUBPROPERTY, UP, DRAW_END, "properties one or more steps up"},
    {"descendants-at", "C N", "hierarchy", generations, SUBCLASS, DOWN, DRAW_GENERATIONS, "classes exactly N steps down"},
    {"ancestors-at", "C N", "hierarchy", generations, SUBCLASS, UP, DRAW_GENERATIONS, "classes exactly N steps up"},
    {"property-descendants-at", "P N", "hierarchy", generations, SUBPROPERTY, DOWN, DRAW_GENERATIONS, "properties exactly N steps down"},
    {"property-ancestors-at", "P N", "hierarchy", generations, SUBPROPERTY, UP, DRAW_GENERATIONS, "properties exactly N steps up"},
    {"is-subclass", "C D", "hierarchy", is_below, SUBCLASS, UP, DRAW_PAIR, "is D among the ancestors of C?"},
    {"is-subproperty", "P Q", "hierarchy", is_below, SUBPROPERTY, UP, DRAW_PAIR, "is Q among the ancestors of P?"},
    {"domain", "P", "schema", neighbours, RDFS_DOMAIN, UP, DRAW_END, "the declared domains of P"},
    {"range", "P", "schema", neighbours, RDFS_RANGE, UP, DRAW_END, "the declared ranges of P"},
    {"properties-with-domain", "C", "schema", neighbours, RDFS_DOMAIN, DOWN, DRAW_END, "properties that declare the domain C"},
    {"properties-with-range", "C", "schema", neighbours, RDFS_RANGE, DOWN, DRAW_END, "properties that declare the range C"},
    {"all-resources", "", "schema", all_terms, NULL, UP, DRAW_NOTHING, "every IRI or blank node that is a subject or an object"},
    {"all-classes", "", "schema", all_declared, SUBCLASS, UP, DRAW_NOTHING, "every class"},
    {"all-properties", "", "schema", all_declared, SUBPROPERTY, UP, DRAW_NOTHING, "every property"},
    {"all-literals", "", "schema", all_terms, NULL, DOWN, DRAW_NOTHING, "every literal"},
    {"instances", "C", "instance", neighbours, RDF_TYPE, DOWN, DRAW_END, "subjects of rdf:type C"},
    {"instances-deep", "C", "instance", instances_deep, SUBCLASS, DOWN, DRAW_CLASS, "instances of C or of a descendant"},
    {"statements", "P", "instance", statements, NULL, DOWN, DRAW_PREDICATE, "(subject, object) of P"},
    {"statements-deep", "P", "instance", statements, SUBPROPERTY, DOWN, DRAW_PREDICATE, "(subject, object) of P or of a descendant"},
    {"is-instance", "R C", "instance", is_instance, RDF_TYPE, UP, DRAW_PAIR, "has R the rdf:type C?"},
    {"with-value", "P V", "instance", with_value, NULL, DOWN, DRAW_VALUE, "subjects whose P is V"},
    {"with-value-range", "P LOW HIGH", "instance", with_value_range, NULL, DOWN, DRAW_RANGE, "subjects with a literal P from LOW to HIGH, in byte order"},
    {"instances-with", "C P", "instance", instances_with, RDF_TYPE, DOWN, DRAW_CLASS_AND_PREDICATE, "instances of C that have a P"},
    {"describe", "R", "instance", describe, NULL, UP, DRAW_SUBJECT, "(predicate, object) of R, all but rdf:type"},
    {"types", "R", "instance", neighbours, RDF_TYPE, UP, DRAW_END, "objects of rdf:type"},
    {"value", "R P", "instance", value, NULL, UP, DRAW_SUBJECT_AND_PREDICATE, "objects of R's P"},
    {"path", "P ...", "path", path, NULL, UP, DRAW_PATH, "ends of every walk along these predicates, from anywhere"},
    {"path-from", "R P ...", "navigation", path, NULL, UP, DRAW_PATH_FROM, "ends of every walk along these predicates, from R"},
    {"reachable", "R P", "navigation", reachable, NULL, UP, DRAW_REACHABLE, "one or more P steps from R"},
    {"below", "T P ...", "ontology", relatives, NULL, DOWN, DRAW_TERM, "nodes that reach T in one or more steps, each along any of the P"},
    {"above", "T P ...", "ontology", relatives, NULL, UP, DRAW_TERM, "nodes that T reaches in one or more such steps"},
    {"common-above", "A B P ...", "ontology", common_above, NULL, UP, DRAW_TWO_TERMS, "nodes that both reach in zero or more such steps"},
    {"annotated", "T P ...", "ontology", annotated, ANNOTATED_TO, DOWN, DRAW_ANNOTATED_TERM, "genes annotated to T or to a node below it"},
    {"annotations", "G P ...", "ontology", annotated, ANNOTATED_TO, UP, DRAW_GENE, "what G is annotated to, and all above that"},
    {"annotation-counts", "T P ...", "ontology", annotation_counts, ANNOTATED_TO, DOWN, DRAW_ANNOTATED_TERM, "(child, number of its annotated genes) for each child of T that has any"},
};
// clang-format on
const size_t template_count = COUNT_OF(templates);

const Template *template_named(const char *name) {
    for (size_t i = 0; i < template_count; i++)
        if (text_equal(templates[i].name, name))
            return &templates[i];
    return NULL;
}

bool template_report_unknown(const char *name, Error *error) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < template_count; i++)
        suggestion_offer(&suggestion, templates[i].name);
    suggestion_report(&suggestion, "template", "see `rdfbench list templates`", error);
    return false;
}

bool template_is_variadic(const Template *template) {
    return text_ends(template->signature, "...");
}

void template_arity(const Template *template, size_t *least, size_t *most) {
    const bool repeats = template_is_variadic(template);
    *least = *template->signature ? text_count(text_of(template->signature), ' ') + !repeats : 0;
    *most = repeats ? *least - 1 + LONGEST_PATH : *least;
}

size_t template_width(const Template *template) {
    Arguments arguments = {.steps = 1};
    template_arity(template, &arguments.count, &(size_t){0});
    for (size_t i = 0; i < arguments.count; i++)
        arguments.terms[i] = RDF_TYPE;
    Query query = template_query(template, &arguments);
    const size_t width = query.ask ? 0 : query.width;
    query_free(&query);
    return width;
}

Query template_query(const Template *template, const Arguments *arguments) {
    Query query = {.template_name = template->name, .family = template->family, .case_name = ""};
    Arguments own = *arguments;
    Buffer text = {0};
    buffer_add_text(&text, template->name);
    for (size_t i = 0; i < own.count; i++) {
        own.terms[i] = arena_text(&query.arena, own.terms[i]);
        buffer_add_char(&text, ' ');
        prefixes_print(&text, text_of(own.terms[i]));
    }
    const char **given = ARENA_NEW(&query.arena, const char *, own.count + 1);
    query.arguments = memcpy(given, own.terms, own.count * sizeof *given);
    query.argument_count = own.count;
    if (own.steps) {
        given[query.argument_count++] = arena_printf(&query.arena, "%u", own.steps);
        buffer_printf(&text, " %u", own.steps);
    }
    query.text = arena_take(&query.arena, &text);
    template->build(&query, template, &own);
    query_simplify(&query);
    return query;
}

static bool read_steps(const char **at, Arguments *arguments, Error *error) {
    char *end = NULL;
    const unsigned long long steps = strtoull(*at, &end, 10);
    if (!char_is_digit(**at) || steps < 1 || steps > INT32_MAX)
        return FAIL(error, "N must be a whole number from 1 up, not '%.*s'",
                    (int)strcspn(*at, " \t"), *at);
    arguments->steps = (uint32_t)steps;
    *at = end;
    return true;
}

static bool read_argument(const char **at, const char *name, const Scope *scope, Arena *arena,
                          Arguments *arguments, Error *error) {
    if (text_equal(name, "N"))
        return read_steps(at, arguments, error);
    Buffer term = {0};
    const bool ok = spelling_read_term(at, scope, &term, error);
    const char *text = arguments->terms[arguments->count++] = arena_take(arena, &term);
    if (ok && (text_equal(name, "LOW") || text_equal(name, "HIGH")) && !term_is_literal(text))
        return FAIL(error, "%s must be a literal in quotes", name);
    return ok;
}

static bool read_arguments(const char *at, const Template *template, const Scope *scope,
                           Arena *arena, Arguments *arguments, Error *error) {
    Strings names = {0};
    strings_split(&names, template->signature, ' ');
    size_t least, most, count = 0;
    template_arity(template, &least, &most);
    bool ok = true;
    for (; ok && *(at += strspn(at, " \t\r\n")) && *at != '#'; count++) {
        if (count == most)
            break;
        ok = read_argument(&at, names.items[MIN(count, least - 1)], scope, arena, arguments,
                           error) &&
             (!*at || char_is_space(*at) || FAIL(error, "expected a space before '%.20s'", at));
    }
    strings_free(&names);
    if (ok && most > least && *at && *at != '#')
        return FAIL(error,
                    template->draw >= DRAW_TERM ? "it takes at most %d predicates"
                                                : "a path has at most %d steps",
                    LONGEST_PATH);
    if (ok && (count < least || (*at && *at != '#')))
        return FAIL(
            error, "expected `%s%s%s`%s", template->name, least ? " " : "", template->signature,
            template->draw >= DRAW_TERM ? ", with relations such as `go:is_a go:part_of`" : "");
    return ok;
}

bool template_parse(const char *line, const Scope *scope, Query *query, Error *error) {
    Arena arena = {0};
    line += strspn(line, " \t");
    const char *name = arena_copy(&arena, line, strcspn(line, " \t\r\n"));
    const Template *template = template_named(name);
    Arguments arguments = {0};
    const bool ok =
        template && read_arguments(line + strlen(name), template, scope, &arena, &arguments, error);
    if (ok)
        *query = template_query(template, &arguments);
    if (!template)
        template_report_unknown(name, error);
    arena_free(&arena);
    return ok;
}
