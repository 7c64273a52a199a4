#include "tests/support/random_data.h"

#include "tests/support/stores.h"
#include "workloads/templates.h"

#define PICK(random, array) ((array)[random_below(random, COUNT_OF(array))])
#define TYPED(text, type) "\"" text TERM_ANNOTATION_MARK XSD(type)

static const char *const predicates[] = {"<" EX "p>",       "<" EX "q>",   "<" EX "other/p>",
                                         "<" EX "other#p>", "<" EX "p-2>", "<" EX "p1>",
                                         "<" EX "P>"};
static const char *const attributes[] = {"<" EX "name>", "<" EX "age>",
                                         "<" EX "a_name_that_is_longer_than_a_label_1>",
                                         "<" EX "a_name_that_is_longer_than_a_label_2>"};
static const char *const literals[] = {
    "\"",
    "\"a",
    "\"A",
    "\"ab",
    "\"a b",
    "\"it's \"quoted\"",
    "\"100%",
    "\"a_b",
    "\"<tag>",
    "\"tab\there",
    "\"line\nbreak\r",
    "\"a\001\002",
    "\"a\001\002b",
    "\"a\001\003",
    "\"\002",
    "\"back\\slash\\N",
    "\"遺伝子",
    "\"😀",
    "\"007",
    "\"7",
    "\"'); DROP TABLE triple; --",
    "\"a" TERM_ANNOTATION_MARK "@en",
    "\"a" TERM_ANNOTATION_MARK "@de-ch",
    "\"a" TERM_ANNOTATION_MARK "<" EX "type>",
    TYPED("1", "integer"),
    TYPED("01", "integer"),
    TYPED("400.000", "integer"),
    TYPED("-2.5", "decimal"),
    TYPED("1e0", "double"),
    TYPED("true", "boolean"),
    TYPED("2004-02-30", "date"),
    TYPED("2004-06-21", "date"),
    TYPED("x", "integer"),
};
static const char *const numbers[] = {TYPED("1", "integer"), TYPED("01", "integer"),
                                      TYPED("+7", "int"), TYPED("400.000", "integer"),
                                      TYPED("99999999999999999999", "integer")};

static const char *node(char kind, uint32_t number) {
    return number % 5 == 3 ? format("_:%c%u", kind, number) : format("<" EX "%c%u>", kind, number);
}

/* Without cycles, arcs only lead to lower numbers. */
static void add_arc(Random *random, GraphBuilder *builder, char kind, uint32_t count,
                    const char *predicate, bool cycles) {
    const uint32_t from = random_between(random, 1, count - 1);
    builder_add_terms(builder, node(kind, from), predicate,
                      node(kind, random_below(random, cycles ? count : from)));
}

static void add_schema(Random *random, GraphBuilder *builder, uint32_t nodes, bool cycles) {
    static const char *const class_types[] = {CLASS_TYPES}, *const property_types[] = {
                                                                PROPERTY_TYPES};
    enum { CLASSES = 9 };
    const bool class_cycles = cycles && random_percent(random, 60),
               property_cycles = cycles && random_percent(random, 60);
    for (uint32_t i = random_between(random, 4, 16); i; i--)
        add_arc(random, builder, 'C', CLASSES, RDFS_SUBCLASS, class_cycles);
    for (uint32_t i = random_between(random, 2, 7); i; i--) {
        const uint32_t from = random_between(random, 1, COUNT_OF(predicates) - 1);
        builder_add_terms(
            builder, predicates[from], RDFS_SUBPROPERTY,
            predicates[random_below(random, property_cycles ? COUNT_OF(predicates) : from)]);
    }
    for (uint32_t i = random_between(random, 3, 12); i; i--)
        builder_add_terms(
            builder,
            random_percent(random, 70) ? PICK(random, predicates) : PICK(random, attributes),
            i % 2 ? RDFS_DOMAIN : RDFS_RANGE, node('C', random_below(random, CLASSES + 1)));
    for (uint32_t i = nodes + 2; i; i--)
        builder_add_terms(builder, node('n', random_below(random, nodes)), RDF_TYPE,
                          node('C', random_below(random, CLASSES)));
    builder_add_terms(builder, node('C', CLASSES + 2), RDF_TYPE, PICK(random, class_types));
    builder_add_terms(builder, PICK(random, attributes), RDF_TYPE, PICK(random, property_types));
    builder_add_terms(builder, node('C', 1), predicates[0], node('n', 0));
    builder_add_terms(builder, node('n', nodes), predicates[1], node('C', 2));
}

/* Statements that no schema allows, and that must be kept all the same. */
static void add_misuse(Random *random, GraphBuilder *builder) {
    static const char *const special[] = {RDF_TYPE, RDFS_SUBCLASS, RDFS_SUBPROPERTY, RDFS_DOMAIN,
                                          RDFS_RANGE};
    for (size_t i = 0; i < COUNT_OF(special); i++)
        if (random_percent(random, 35))
            builder_add_terms(builder, node('n', 1), special[i], PICK(random, literals));
    if (random_percent(random, 50))
        builder_add_terms(builder, predicates[0], RDFS_SUBPROPERTY, PICK(random, special));
    if (random_percent(random, 50))
        builder_add_terms(builder, PICK(random, special), RDFS_SUBPROPERTY, predicates[1]);
}

Graph random_graph(Random *random, bool cycles) {
    GraphBuilder builder = {0};
    const uint32_t nodes = random_between(random, 6, 16);
    for (uint32_t i = random_between(random, nodes, 4 * nodes); i; i--) {
        const uint32_t among = random_between(random, 1, COUNT_OF(predicates));
        add_arc(random, &builder, 'n', nodes, predicates[random_below(random, among)], cycles);
    }
    for (uint32_t i = 0; i < nodes; i++) {
        builder_add_terms(&builder, node('n', i), attributes[0], PICK(random, literals));
        builder_add_terms(&builder, node('n', i), attributes[1], PICK(random, numbers));
        for (uint32_t more = random_below(random, 4); more; more--)
            builder_add_terms(&builder, node('n', i),
                              more == 3 ? predicates[1] : attributes[1 + more],
                              PICK(random, literals));
    }
    add_schema(random, &builder, nodes, cycles);
    add_misuse(random, &builder);
    for (uint32_t i = 0; i < nodes; i++)
        add_arc(random, &builder, 'n', nodes, GO("annotated_to"), cycles);
    Graph graph = builder_finish(&builder);
    strings_add(&graph.hierarchies, "%s %s", predicates[0], predicates[1]);
    strings_add(&graph.hierarchies, "%s %s", RDF_TYPE, RDFS_SUBCLASS);
    return graph;
}

static const Triple *any_triple(Random *random, const Graph *graph, TermId predicate) {
    const Triples some = graph_with_p(graph, predicate), all = some.count ? some : graph->triples;
    return &all.items[random_below(random, all.count)];
}

static void add_walk(Random *random, const Graph *graph, const Triple *t, Arguments *arguments) {
    for (uint32_t steps = random_between(random, 1, 9); steps; steps--) {
        arguments->terms[arguments->count++] = graph_term(graph, t->p);
        Triples next = graph_with_s(graph, t->o);
        if (next.count == 0 && random_percent(random, 90))
            return;
        next = next.count ? next : graph->triples;
        t = &next.items[random_below(random, next.count)];
        for (int tries = 0; tries < 3 && steps > 2 && graph_is_literal(graph, t->o); tries++)
            t = &next.items[random_below(random, next.count)];
    }
}

/* Mostly along a hierarchy that random_graph names. */
static Arguments ontology_arguments(Random *random, const Graph *graph, const Template *template) {
    const bool of_classes = !template->predicate && random_percent(random, 30);
    Arguments arguments = {0};
    for (int i = template->draw == DRAW_TWO_TERMS ? 2 : 1; i; i--) {
        const Triple *t =
            any_triple(random, graph, of_classes ? graph->type : graph_find(graph, predicates[0]));
        arguments.terms[arguments.count++] = graph_term(graph, template->down ? t->o : t->s);
    }
    arguments.terms[arguments.count++] = of_classes ? RDFS_SUBCLASS : predicates[0];
    if (random_percent(random, 85))
        arguments.terms[arguments.count++] = of_classes ? RDF_TYPE : predicates[1];
    if (random_percent(random, 25))
        arguments.terms[arguments.count++] = graph_term(graph, any_triple(random, graph, NO_ID)->p);
    return arguments;
}

static Arguments random_arguments(Random *random, const Graph *graph, const Template *template) {
    const TermId own = template->predicate ? graph_find(graph, template->predicate) : NO_ID;
    const Triple *t = any_triple(random, graph, own), *other = any_triple(random, graph, own),
                 *any = any_triple(random, graph, NO_ID);
    const char *s = graph_term(graph, t->s), *p = graph_term(graph, t->p),
               *o = graph_term(graph, t->o);
    const char *end = template->down ? o : s, *any_p = graph_term(graph, any->p);
    Arguments arguments;
    switch (template->draw) {
    case DRAW_NOTHING:
        return (Arguments){0};
    case DRAW_GENERATIONS:
        return (Arguments){{end}, 1, random_between(random, 1, 4)};
    case DRAW_PAIR:
        return (Arguments){{s, graph_term(graph, other->o)}, 2, 0};
    case DRAW_PREDICATE:
        return (Arguments){{random_percent(random, 50) ? any_p
                            : template->predicate      ? o
                                                       : p},
                           1,
                           0};
    case DRAW_VALUE:
        return (Arguments){{p, o}, 2, 0};
    case DRAW_RANGE:
        return (Arguments){{p, PICK(random, literals), PICK(random, literals)}, 3, 0};
    case DRAW_CLASS_AND_PREDICATE:
        return (Arguments){{o, any_p}, 2, 0};
    case DRAW_SUBJECT_AND_PREDICATE:
    case DRAW_REACHABLE:
        return (Arguments){{s, p}, 2, 0};
    case DRAW_PATH:
    case DRAW_PATH_FROM:
        arguments = (Arguments){{s}, template->draw == DRAW_PATH_FROM, 0};
        add_walk(random, graph, t, &arguments);
        return arguments;
    default:
        return template->draw >= DRAW_TERM ? ontology_arguments(random, graph, template)
                                           : (Arguments){{end}, 1, 0};
    }
}

void random_template_queries(Random *random, const Graph *graph, Workload *workload) {
    for (const Template *template = templates; template <templates + template_count; template ++)
        for (int i = template->draw == DRAW_NOTHING                              ? 1
                     : template->draw >= DRAW_PATH && template->draw < DRAW_TERM ? 16
                                                                                 : 4;
             i; i--) {
            Arguments arguments = random_arguments(random, graph, template);
            if (arguments.count && random_percent(random, 12))
                arguments.terms[0] =
                    i % 2 ? "<" EX "absent>"
                          : graph_term(graph, random_below(random, graph->term_count));
            ARRAY_PUSH(*workload, template_query(template, &arguments));
        }
}

typedef struct {
    Random *random;
    const Graph *graph;
    Buffer text;
    unsigned used; /* a bit for each variable */
} Writing;

static void add_variable(Writing *writing, bool known) {
    uint32_t variable = random_below(writing->random, 4);
    while (known && !(writing->used >> variable & 1))
        variable = (variable + 1) % 4;
    writing->used |= 1U << variable;
    buffer_printf(&writing->text, "?%c ", 'a' + variable);
}

static void add_node(Writing *writing, TermId id, uint32_t constant_percent, bool known) {
    if (term_is_blank(graph_term(writing->graph, id)) ||
        !random_percent(writing->random, constant_percent)) {
        add_variable(writing, known && writing->used);
        return;
    }
    term_print(&writing->text, writing->graph->terms[id]);
    buffer_add_char(&writing->text, ' ');
}

static void add_path(Writing *writing, TermId first) {
    static const char *const forms[] = {"@+",     "@*",   "(@|@)*", "@/(@|@)+",
                                        "^@",     "@/@",  "@/^@",   "(@/@)+",
                                        "^(@/@)", "@/@*", "^@+",    "@/@/@/@/@/@/@/@"};
    for (const char *c = PICK(writing->random, forms); *c; c++) {
        if (*c != '@')
            buffer_add_char(&writing->text, *c);
        else
            term_print(
                &writing->text,
                writing->graph->terms[random_percent(writing->random, 60)
                                          ? first
                                          : any_triple(writing->random, writing->graph, NO_ID)->p]);
    }
    buffer_add_char(&writing->text, ' ');
}

static void add_filter(Writing *writing) {
    static const char *const forms[] = {"? = #",
                                        "? != #",
                                        "? < #",
                                        "? >= #",
                                        "? = ?",
                                        "? != ?",
                                        "? <= ?",
                                        "? > 0",
                                        "? = 1.0",
                                        "CONTAINS(?, #)",
                                        "STRSTARTS(STR(?), \"http://example.org/n1\")",
                                        "CONTAINS(STR(?), \"1\")",
                                        "STR(?) < \"b\"",
                                        "STRSTARTS(?, ?)"};
    buffer_add_text(&writing->text, "FILTER(");
    for (const char *c = PICK(writing->random, forms); *c; c++) {
        if (*c == '?')
            add_variable(writing, true);
        else if (*c == '#')
            term_print(&writing->text, text_of(PICK(writing->random, literals)));
        else
            buffer_add_char(&writing->text, *c);
    }
    buffer_add_text(&writing->text, ") ");
}

char *random_sparql(Random *random, const Graph *graph, bool basic) {
    Writing writing = {.random = random, .graph = graph};
    for (uint32_t patterns = random_between(random, 1, 3); patterns; patterns--) {
        const Triple *t = any_triple(random, graph, NO_ID);
        add_node(&writing, t->s, writing.used ? 15 : 0, true);
        if (!basic && random_percent(random, 35))
            add_path(&writing, t->p);
        else
            add_node(&writing, t->p, 85, false);
        add_node(&writing, t->o, 20, false);
        buffer_add_text(&writing.text, ". ");
    }
    if (!basic && random_percent(random, 40))
        add_filter(&writing);
    char *body = buffer_take(&writing.text);
    const bool ask = !basic && random_percent(random, 12);
    buffer_add_text(&writing.text, ask ? "ASK " : "SELECT DISTINCT ");
    for (uint32_t variable = 0, chosen = 0; !ask && variable < 4; variable++)
        if (writing.used >> variable & 1 &&
            (random_percent(random, 50) || (!chosen && writing.used >> variable == 1)))
            chosen++, buffer_printf(&writing.text, "?%c ", 'a' + variable);
    buffer_printf(&writing.text, "WHERE { %s}", body);
    free(body);
    return buffer_take(&writing.text);
}
