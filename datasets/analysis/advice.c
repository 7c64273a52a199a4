#include "datasets/analysis/advice.h"

#include "base/units.h"
#include "datasets/analysis/hierarchies.h"

enum { IMPORTS_NAMED = 3 };

static bool is_among_the_data(const Graph *graph, TermId ontology) {
    return graph_has(graph, (Triple){ontology, graph->type, graph_find(graph, OWL("Ontology"))}) ||
           graph_with_po(graph, graph_find(graph, OWL("versionIRI")), ontology).count;
}

void advice_on_imports(const Graph *graph, Strings *notices) {
    Buffer names = {0};
    uint64_t count = 0;
    TermId last = NO_ID;
    FOR_TRIPLES(t, graph_with_p(graph, graph_find(graph, OWL("imports")))) {
        if (t->o != last && !is_among_the_data(graph, t->o) && count++ < IMPORTS_NAMED) {
            buffer_separate(&names, ", ");
            term_print(&names, graph->terms[t->o]);
        }
        last = t->o;
    }
    if (count > IMPORTS_NAMED)
        buffer_printf(&names, " and %s more", units_count(count - IMPORTS_NAMED).text);
    if (count)
        strings_add(notices, "owl:imports is not followed; to include %s, name %s beside the data",
                    names.data, count > 1 ? "their files or URLs" : "its file or URL");
    buffer_free(&names);
}

/* Does the graph speak of the term under the IRI that it has in OWL? */
static bool is_described_in_owl(const Graph *graph, Text id) {
    char *iri = text_printf("<" NS_OBO "%.*s>", (int)id.length, id.data);
    char *colon = strchr(iri + strlen("<" NS_OBO), ':');
    if (colon)
        *colon = '_';
    const bool found = graph_with_s(graph, graph_find(graph, iri)).count > 0;
    free(iri);
    return found;
}

static Text id_of_term(const Graph *graph, TermId term) {
    const Text text = graph->terms[term];
    return text_starts(text.data, "<" NS_GO_TERM) ? text_from(term_iri(text), strlen(NS_GO_TERM))
                                                  : text;
}

static bool needs_as_obo(const Graph *graph, const Ids *lacking, bool has_terms) {
    for (size_t i = 0; i < lacking->count; i++)
        if (is_described_in_owl(graph, id_of_term(graph, lacking->items[i])))
            return true;
    return !has_terms && graph_with_po(graph, graph->type, graph_find(graph, OWL("Class"))).count;
}

static void report_lacking(const Graph *graph, Ids *lacking, uint64_t all, Strings *notices) {
    const uint64_t adrift = lacking->count;
    const bool has_terms =
        adrift < all || graph_with_po(graph, graph->type, graph_find(graph, GO("term"))).count;
    ids_make_set(lacking);
    const Text example = id_of_term(graph, lacking->items[0]);
    if (needs_as_obo(graph, lacking, has_terms))
        strings_add(notices, "the annotations do not meet the classes of OWL, which have other "
                             "IRIs; add --as-obo to read those as terms");
    else
        strings_add(notices, "the ontology lacks %s, such as %.*s, named by %s of %s; %s",
                    units_of(lacking->count, "term", "terms").text, SHOWN(example),
                    units_count(adrift).text, units_of(all, "annotation", "annotations").text,
                    has_terms ? "it may be a subset, or of another release"
                              : "name its file, such as go-basic.obo, beside the annotations");
}

void advice_on_annotations(const Graph *graph, Strings *notices) {
    static const char *const predicates[] = {GO("annotated_to"), GO("not_annotated_to")};
    Ids lacking = {0}; /* once for each annotation */
    uint64_t all = 0;
    for (size_t i = 0; i < COUNT_OF(predicates); i++) {
        FOR_TRIPLES(t, graph_with_p(graph, graph_find(graph, predicates[i]))) {
            all++;
            if (graph_with_s(graph, t->o).count == 0)
                ARRAY_PUSH(lacking, t->o);
        }
    }
    if (lacking.count)
        report_lacking(graph, &lacking, all, notices);
    free(lacking.items);
}

void advice_on_hierarchy(const Graph *graph, Strings *notices) {
    static const char *const candidates[] = {GO("is_a"), GO("isa"), "<" NS_SKOS "broader>"};
    for (size_t i = 0; graph_with_p(graph, graph->subclass).count == 0 && i < COUNT_OF(candidates);
         i++) {
        const size_t count = graph_with_p(graph, graph_find(graph, candidates[i])).count;
        if (count == 0)
            continue;
        Buffer name = {0};
        prefixes_print(&name, text_of(candidates[i]));
        strings_add(notices,
                    "the data has no class hierarchy, but %s of %s, which only the ontology "
                    "templates follow; to query those as classes too, add "
                    "--subclass-predicate %s",
                    units_of(count, "statement", "statements").text, name.data, name.data);
        buffer_free(&name);
    }
}

/* In OBO's own terms, such as GO:0005634; or nothing. */
static void add_id_of_purl(const Graph *graph, const char *term, Buffer *out) {
    if (!text_starts(term, "<" NS_OBO) || !strchr(term, '_'))
        return;
    char *own = text_printf("<" NS_GO_TERM "%s", term + strlen("<" NS_OBO)),
         *mark = strchr(own, '_');
    *mark = ':';
    if (graph_find(graph, own) != NO_ID)
        buffer_printf(out, "; it has that term as %.*s",
                      (int)(strlen(own) - strlen(NS_GO_TERM) - 2), own + strlen("<" NS_GO_TERM));
    free(own);
}

void advice_on_term(const Graph *graph, const char *term, bool is_relation, Strings *notices) {
    if (!term_is_iri(term) || graph_find(graph, term) != NO_ID)
        return;
    Buffer text = {0};
    prefixes_print(&text, text_of(term));
    buffer_add_text(&text, " is not in the data");
    add_id_of_purl(graph, term, &text);
    Hierarchies known = is_relation ? hierarchies_of(graph) : (Hierarchies){0};
    for (size_t i = 0; known.count && i < known.items[0].count; i++) {
        buffer_add_text(&text, i ? " " : "; its hierarchy is ");
        prefixes_print(&text, graph->terms[known.items[0].items[i]]);
    }
    if (!strings_contain(notices, text.data))
        strings_add(notices, "%s", text.data);
    hierarchies_free(&known);
    buffer_free(&text);
}
