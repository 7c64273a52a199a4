/* Most terms are leaves, and a plain sample would have little else. So the pool has all nodes on
 * random ways to a root, and powers of two of their rough sizes take turns. */
#include "workloads/ontology_draws.h"

#include "datasets/analysis/hierarchies.h"

enum { CLIMBS_FOR_A_SAMPLE = 2, LONGEST_CLIMB = 40, SIZE_CLASSES = 33 };

typedef struct {
    Drawing *drawing;
    const Graph *graph;
    const Ids *predicates;
    TermId annotated_to;
    uint32_t *visits, search; /* for each term, the last search that came by */
    Ids pending;
} Pool;

static Triples edges_at(const Pool *pool, TermId node, TermId p, bool down) {
    return down ? graph_with_po(pool->graph, p, node) : graph_with_sp(pool->graph, node, p);
}

static void visit(Pool *pool, TermId node) {
    if (pool->visits[node] != pool->search)
        ARRAY_PUSH(pool->pending, node);
    pool->visits[node] = pool->search;
}

/* The nodes that the template would walk, or the annotations that it would read. */
static uint64_t rough_size(Pool *pool, TermId start) {
    const Template *template = pool->drawing->template;
    const bool counts_genes = template->draw == DRAW_ANNOTATED_TERM;
    uint64_t size = 0;
    pool->search++;
    FOR_TRIPLES(t, template->draw == DRAW_GENE ? edges_at(pool, start, pool->annotated_to, false)
                                               : (Triples){0})
        visit(pool, t->o);
    visit(pool, start);
    while (pool->pending.count) {
        const TermId node = pool->pending.items[--pool->pending.count];
        size += counts_genes ? edges_at(pool, node, pool->annotated_to, true).count
                             : (size_t)(node != start);
        for (size_t i = 0; i < pool->predicates->count; i++)
            FOR_TRIPLES(t, edges_at(pool, node, pool->predicates->items[i], template->down))
                visit(pool, template->down ? t->s : t->o);
    }
    return size;
}

/* Of the edges along the hierarchy that leave `node`, or of all for NO_ID. */
static const Triple *any_edge(Pool *pool, TermId node, bool down) {
    const Triple *chosen = NULL;
    size_t seen = 0;
    for (size_t i = 0; i < pool->predicates->count; i++) {
        const TermId p = pool->predicates->items[i];
        const Triples edges =
            node == NO_ID ? graph_with_p(pool->graph, p) : edges_at(pool, node, p, down);
        seen += edges.count;
        const size_t drawn = edges.count ? random_below(&pool->drawing->random, seen) : 0;
        chosen = drawn < edges.count ? &edges.items[drawn] : chosen;
    }
    return chosen;
}

static Ids gather(Pool *pool, size_t climbs) {
    const Draw draw = pool->drawing->template->draw;
    const Triples annotations = graph_with_p(pool->graph, pool->annotated_to);
    Ids nodes = {0};
    for (size_t i = 0; i < climbs; i++) {
        const bool from_gene = draw == DRAW_GENE || draw == DRAW_ANNOTATED_TERM;
        const Triple *edge =
            from_gene ? &annotations.items[random_below(&pool->drawing->random, annotations.count)]
                      : any_edge(pool, NO_ID, false);
        if (draw != DRAW_ANNOTATED_TERM)
            ARRAY_PUSH(nodes, edge->s);
        for (size_t steps = 0; draw != DRAW_GENE && edge && steps < LONGEST_CLIMB; steps++) {
            ARRAY_PUSH(nodes, edge->o);
            edge = any_edge(pool, edge->o, false);
        }
    }
    ids_make_set(&nodes);
    random_shuffle(&pool->drawing->random, nodes.items, nodes.count);
    return nodes;
}

/* Some steps up and as many down, so that the two have something in common. */
static TermId any_relative(Pool *pool, TermId node) {
    const uint64_t steps = 1 + random_below(&pool->drawing->random, 4);
    for (uint64_t i = 0; i < 2 * steps; i++) {
        const Triple *edge = any_edge(pool, node, i >= steps);
        node = !edge ? node : i >= steps ? edge->s : edge->o;
    }
    return node;
}

static Arguments arguments_for(Pool *pool, TermId node) {
    Arguments arguments = {.terms = {graph_term(pool->graph, node)}, .count = 1};
    if (pool->drawing->template->draw == DRAW_TWO_TERMS)
        arguments.terms[arguments.count++] = graph_term(pool->graph, any_relative(pool, node));
    for (size_t i = 0; i < pool->predicates->count; i++)
        arguments.terms[arguments.count++] = graph_term(pool->graph, pool->predicates->items[i]);
    return arguments;
}

static void draw_along(Pool *pool, size_t wanted, Candidates *candidates) {
    Ids nodes = gather(pool, CLIMBS_FOR_A_SAMPLE * wanted), by_size[SIZE_CLASSES] = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        size_t bits = 0;
        for (uint64_t size = rough_size(pool, nodes.items[i]); size; size /= 2)
            bits++;
        if (bits)
            ARRAY_PUSH(by_size[MIN(bits, SIZE_CLASSES - 1)], nodes.items[i]);
    }
    Ids drawn = {0};
    for (size_t turn = 0; turn < nodes.count && drawn.count < wanted; turn++)
        for (size_t bits = 0; bits < SIZE_CLASSES; bits++)
            if (turn < by_size[bits].count)
                ARRAY_PUSH(drawn, by_size[bits].items[turn]);
    for (size_t i = 0; i < drawn.count; i++)
        ARRAY_PUSH(*candidates, arguments_for(pool, drawn.items[i]));
    for (size_t bits = 0; bits < SIZE_CLASSES; bits++)
        free(by_size[bits].items);
    free(drawn.items);
    free(nodes.items);
}

void ontology_draw(Drawing *drawing, Candidates *candidates) {
    const Graph *graph = drawing->graph;
    const Draw draw = drawing->template->draw;
    Pool pool = {drawing, graph, .annotated_to = graph_find(graph, GO("annotated_to"))};
    if ((draw == DRAW_GENE || draw == DRAW_ANNOTATED_TERM) &&
        !graph_predicate(graph, pool.annotated_to))
        return;
    Hierarchies hierarchies = hierarchies_of(graph);
    pool.visits = NEW(uint32_t, graph->term_count);
    for (size_t i = 0; i < hierarchies.count; i++) {
        pool.predicates = &hierarchies.items[i];
        draw_along(&pool, drawing->samples / hierarchies.count + 1, candidates);
    }
    free(pool.visits);
    free(pool.pending.items);
    hierarchies_free(&hierarchies);
}
