#include "datasets/analysis/validation.h"

#include "datasets/analysis/digraph.h"
#include "datasets/analysis/schema.h"
#include "datasets/value.h"

enum { EXAMPLES = 3, LONGEST_SHOWN = 120 };

static const Finding rules[CONSTRAINT_COUNT] = {
    [C1_CLASS_AND_PROPERTY] = {.id = "C1", .rule = "no name is both a class and a property"},
    [C2_LITERAL_AS_NAME] = {.id = "C2", .rule = "no literal stands for a class or a property"},
    [C3_DOMAIN_AND_RANGE] = {.id = "C3", .rule = "a property has one domain and one range"},
    [C4_CLASS_CYCLE] = {.id = "C4", .rule = "the class hierarchy has no cycle"},
    [C5_PROPERTY_CYCLE] = {.id = "C5.2", .rule = "the property hierarchy has no cycle"},
    [C5_REFINEMENT] = {.id = "C5.3", .rule = "a subproperty refines its parents' domain and range"},
    [C6_UNKNOWN_TYPE] = {.id = "C6", .rule = "a resource's type is a class of the schema"},
    [C7_MEMBERSHIP] = {.id = "C7.1", .rule = "only a Bag, Seq or Alt has members"},
    [C7_STATEMENT] = {.id = "C7.2", .rule = "a statement meets its property's domain and range"},
};

typedef struct {
    const Graph *graph;
    Validation result;
    Ids classes, named_classes;
    uint32_t *marks, mark; /* the classes at or below the one last asked about */
} Check;

/* Counts a violation. In `pattern`, each '@' stands for the next of `terms`. */
static void report(Check *check, Constraint constraint, const char *pattern, const TermId *terms) {
    Finding *finding = &check->result.findings[constraint];
    check->result.violations++;
    if (finding->violations++ >= EXAMPLES)
        return;
    Buffer text = {0};
    for (; *pattern; pattern++) {
        if (*pattern != '@') {
            buffer_add_char(&text, *pattern);
            continue;
        }
        const size_t limit = text.length + LONGEST_SHOWN;
        prefixes_print(&text, check->graph->terms[*terms++]);
        buffer_resize(&text, utf8_cut(text_of_buffer(&text), limit).length);
    }
    text_make_printable(text.data);
    ARRAY_PUSH(finding->examples, buffer_take(&text));
}

static bool is_built_in(const char *term) {
    return text_starts(term, "<" NS_RDF) || text_starts(term, "<" NS_RDFS) ||
           text_starts(term, "<" NS_OWL) || text_starts(term, "<" NS_XSD);
}

static bool is_literal_type(const char *term) {
    return text_starts(term, "<" NS_XSD) || text_equal(term, RDFS("Literal")) ||
           text_equal(term, RDF("langString")) || text_equal(term, RDF("XMLLiteral"));
}

static bool is_everything(const char *term) {
    return text_equal(term, RDFS("Resource")) || text_equal(term, OWL("Thing"));
}

static void mark_below(Check *check, TermId class) {
    Ids pending = {0};
    check->marks[class] = ++check->mark;
    ARRAY_PUSH(pending, class);
    while (pending.count)
        FOR_TRIPLES(
            t, graph_with_po(check->graph, check->graph->subclass, pending.items[--pending.count]))
            if (check->marks[t->s] != check->mark) {
                check->marks[t->s] = check->mark;
                ARRAY_PUSH(pending, t->s);
            }
    free(pending.items);
}

static bool has_marked_type(const Check *check, TermId resource) {
    FOR_TRIPLES(t, graph_with_sp(check->graph, resource, check->graph->type))
        if (check->marks[t->o] == check->mark)
            return true;
    return false;
}

static bool literal_fits(Text literal, const char *type) {
    const Text annotation = term_annotation(literal);
    if (text_equal(type, RDFS("Literal")) || text_equal(type, RDFS("Resource")))
        return true;
    if (annotation.length == 0 || annotation.data[0] == '@')
        return text_equal(type, annotation.length ? RDF("langString") : XSD("string"));
    return text_is(annotation, type) ||
           (value_has_type(literal, XSD_INTEGER_TYPES) &&
            (text_equal(type, XSD("integer")) || text_equal(type, XSD("decimal"))));
}

/* `class` is the one that mark_below was last called with. */
static bool belongs_to(const Check *check, TermId term, TermId class) {
    const char *name = graph_term(check->graph, class);
    if (graph_is_literal(check->graph, term))
        return literal_fits(check->graph->terms[term], name);
    return is_everything(name) || has_marked_type(check, term) ||
           (text_equal(name, RDFS("Class")) && ids_contain(&check->classes, term));
}

static void check_names(Check *check, const Ids *properties) {
    const Graph *graph = check->graph;
    Ids used = schema_named_classes(graph, true);
    for (size_t i = 0; i < used.count; i++) {
        const TermId *class = &used.items[i];
        if (graph_is_literal(graph, *class))
            report(check, C2_LITERAL_AS_NAME, "@ is used as a class", class);
        else if (ids_contain(properties, *class))
            report(check, C1_CLASS_AND_PROPERTY, "@ is both", class);
    }
    free(used.items);
    FOR_TRIPLES(t, graph_with_p(graph, graph->subproperty))
        if (graph_is_literal(graph, t->o))
            report(check, C2_LITERAL_AS_NAME, "@ is used as a property", &t->o);
    FOR_TRIPLES(t, graph_with_p(graph, graph->type))
        if (!is_built_in(graph_term(graph, t->o)) && !ids_contain(&check->named_classes, t->o))
            report(check, C6_UNKNOWN_TYPE, "@ has the undeclared type @", (TermId[]){t->s, t->o});
}

static void check_signature(Check *check, TermId property) {
    const Graph *graph = check->graph;
    const size_t domains = graph_with_sp(graph, property, graph->domain).count;
    const size_t ranges = graph_with_sp(graph, property, graph->range).count;
    if (is_built_in(graph_term(graph, property)) || graph_is_literal(graph, property))
        return;
    if (domains != 1)
        report(check, C3_DOMAIN_AND_RANGE, domains ? "@ has several domains" : "@ has no domain",
               &property);
    if (ranges != 1)
        report(check, C3_DOMAIN_AND_RANGE, ranges ? "@ has several ranges" : "@ has no range",
               &property);
}

static void check_cycles(Check *check, TermId hierarchy, Constraint constraint) {
    Digraph digraph = digraph_of(check->graph, graph_with_p(check->graph, hierarchy), false, NULL);
    Components components = digraph_components(&digraph);
    for (size_t node = 0; node < digraph.terms.count; node++)
        if (components.on_cycle[node])
            report(check, constraint, "@ lies on a cycle", &digraph.terms.items[node]);
    components_free(&components);
    digraph_free(&digraph);
}

/* `side` is rdfs:domain or rdfs:range. */
static void check_refinement(Check *check, const Triple *link, TermId side) {
    const Graph *graph = check->graph;
    FOR_TRIPLES(wide, graph_with_sp(graph, link->o, side)) {
        const char *name = graph_term(graph, wide->o);
        mark_below(check, wide->o);
        FOR_TRIPLES(own, graph_with_sp(graph, link->s, side))
            if (check->marks[own->o] != check->mark && !is_everything(name) &&
                !(text_equal(name, RDFS("Literal")) && is_literal_type(graph_term(graph, own->o))))
                report(check, C5_REFINEMENT, "the @ of @ is @, which is not within @ of @",
                       (TermId[]){side, link->s, own->o, wide->o, link->o});
    }
}

static void check_members(Check *check, const Predicate *predicate) {
    static const char *const containers[] = {RDF("Bag"), RDF("Seq"), RDF("Alt")};
    bool *held = NEW(bool, predicate->triples.count);
    for (size_t i = 0; i < COUNT_OF(containers); i++) {
        const TermId container = graph_find(check->graph, containers[i]);
        if (container == NO_ID)
            continue;
        mark_below(check, container);
        for (size_t j = 0; j < predicate->triples.count; j++)
            held[j] |= has_marked_type(check, predicate->triples.items[j].s);
    }
    for (size_t j = 0; j < predicate->triples.count; j++)
        if (!held[j])
            report(check, C7_MEMBERSHIP, "@ has a member @, but is no container",
                   (TermId[]){predicate->triples.items[j].s, predicate->id});
    free(held);
}

static void check_statements(Check *check, const Predicate *predicate) {
    const Graph *graph = check->graph;
    const Triples triples = predicate->triples;
    bool *broken = NEW(bool, triples.count), declared = true;
    for (int objects = 0; objects < 2; objects++) {
        const Triples classes =
            graph_with_sp(graph, predicate->id, objects ? graph->range : graph->domain);
        declared &= classes.count > 0;
        FOR_TRIPLES(class, classes) {
            mark_below(check, class->o);
            for (size_t i = 0; i < triples.count; i++) {
                const Triple t = triples.items[i];
                if (broken[i] || belongs_to(check, objects ? t.o : t.s, class->o))
                    continue;
                broken[i] = true;
                report(check, C7_STATEMENT, "@ @ @ breaks the @ @",
                       (TermId[]){t.s, t.p, t.o, class->p, class->o});
            }
        }
    }
    check->result.statements += triples.count;
    for (size_t i = 0; declared && i < triples.count; i++)
        check->result.fitting += !broken[i];
    free(broken);
}

Validation validation_of(const Graph *graph) {
    Check check = {.graph = graph,
                   .classes = schema_classes(graph),
                   .named_classes = schema_named_classes(graph, false),
                   .marks = NEW(uint32_t, graph->term_count)};
    memcpy(check.result.findings, rules, sizeof rules);
    Ids properties = schema_used_properties(graph);
    check_names(&check, &properties);
    for (size_t i = 0; i < properties.count; i++)
        check_signature(&check, properties.items[i]);
    check_cycles(&check, graph->subclass, C4_CLASS_CYCLE);
    check_cycles(&check, graph->subproperty, C5_PROPERTY_CYCLE);
    FOR_TRIPLES(link, graph_with_p(graph, graph->subproperty)) {
        check_refinement(&check, link, graph->domain);
        check_refinement(&check, link, graph->range);
    }
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const Predicate *predicate = &graph->predicates.items[i];
        if (text_starts(graph_term(graph, predicate->id), "<" NS_RDF "_"))
            check_members(&check, predicate);
        else if (graph_is_generic(graph, predicate->id))
            check_statements(&check, predicate);
    }
    free(properties.items);
    free(check.classes.items);
    free(check.named_classes.items);
    free(check.marks);
    return check.result;
}

void validation_free(Validation *validation) {
    for (size_t i = 0; i < CONSTRAINT_COUNT; i++)
        strings_free(&validation->findings[i].examples);
}
