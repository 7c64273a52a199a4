#include "datasets/analysis/hierarchies.h"

#include "datasets/analysis/path_set.h"

static bool read_predicate(const char **at, const Scope *scope, Buffer *term, Error *error) {
    *at += strspn(*at, " ");
    const size_t length = **at == '<' ? strcspn(*at, ">") + !!strchr(*at, '>') : strcspn(*at, ",");
    char *spelling = text_printf("%.*s", (int)length, *at);
    text_trim_end(spelling);
    const bool ok = spelling_read_predicate(spelling, scope, term, error);
    free(spelling);
    *at += length + strspn(*at + length, " ");
    return ok && (!**at || **at == ',' || FAIL(error, "expected a comma before '%.20s'", *at));
}

bool hierarchy_name(Graph *graph, const char *list, const Scope *scope, Strings *notices,
                    Error *error) {
    Buffer terms = {0};
    bool ok = true;
    for (size_t count = 1; ok && list; count++) {
        const char *start = list;
        Buffer term = {0};
        ok = (count <= LONGEST_PATH || FAIL(error, "it has over %d predicates", LONGEST_PATH)) &&
             read_predicate(&list, scope, &term, error);
        if (ok && !graph_predicate(graph, graph_find(graph, buffer_text(&term))))
            strings_add(notices, "--hierarchy: %.*s matches no statement", (int)(list - start),
                        start);
        buffer_printf(&terms, "%s ", buffer_text(&term));
        buffer_free(&term);
        list = *list ? list + 1 : NULL;
    }
    ARRAY_PUSH(graph->hierarchies, buffer_take(&terms));
    return ok || FAIL_AT(error, "--hierarchy");
}

static Ids present_among(const Graph *graph, const char *terms) {
    Strings names = {0};
    Ids present = {0};
    strings_split(&names, terms, ' ');
    for (size_t i = 0; i < names.count; i++)
        if (graph_predicate(graph, graph_find(graph, names.items[i])))
            ARRAY_PUSH(present, graph_find(graph, names.items[i]));
    strings_free(&names);
    ids_make_set(&present);
    return present;
}

static void add_new(Hierarchies *hierarchies, Ids set) {
    bool is_new = set.count > 0;
    for (size_t i = 0; is_new && i < hierarchies->count; i++)
        is_new = hierarchies->items[i].count != set.count ||
                 memcmp(hierarchies->items[i].items, set.items, set.count * sizeof *set.items) != 0;
    if (is_new)
        ARRAY_PUSH(*hierarchies, set);
    else
        free(set.items);
}

#define IS_A GO("is_a") " " GO("isa")
#define PART_OF GO("part_of") " " GO("part-of") " " GO("BFO:0000050")

/* Under --subclass-predicate, is_a goes by the name rdfs:subClassOf. */
static Ids of_obo(const Graph *graph) {
    Ids is_a = present_among(graph, IS_A), part_of = present_among(graph, PART_OF);
    const bool is_renamed = part_of.count && !is_a.count;
    free(is_a.items);
    free(part_of.items);
    return present_among(graph, is_renamed ? RDFS_SUBCLASS " " PART_OF : IS_A " " PART_OF);
}

Hierarchies hierarchies_of(const Graph *graph) {
    Hierarchies hierarchies = {0};
    for (size_t i = 0; i < graph->hierarchies.count; i++)
        add_new(&hierarchies, present_among(graph, graph->hierarchies.items[i]));
    if (graph->hierarchies.count == 0) {
        add_new(&hierarchies, of_obo(graph));
        add_new(&hierarchies, present_among(graph, "<" NS_SKOS "broader>"));
    }
    return hierarchies;
}

void hierarchies_free(Hierarchies *hierarchies) {
    for (size_t i = 0; i < hierarchies->count; i++)
        free(hierarchies->items[i].items);
    free(hierarchies->items);
    *hierarchies = (Hierarchies){0};
}
