#include "datasets/analysis/advice.h"

#include "base/units.h"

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
                    "the data has no class hierarchy, but %s of %s; to query those as one, add "
                    "--subclass-predicate %s",
                    units_of(count, "statement", "statements").text, name.data, name.data);
        buffer_free(&name);
    }
}
