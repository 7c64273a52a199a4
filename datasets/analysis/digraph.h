/* Some of a graph's triples as a plain directed graph, with its nodes numbered from 0. */
#pragma once

#include "datasets/graph.h"

typedef struct {
    Ids terms;         /* of each node */
    uint32_t *numbers; /* of each term: its node plus one, or 0 */
    uint32_t *starts, *targets, *in_degrees;
} Digraph;

/* Arcs run from subject to object, or the other way if `reversed`. `isolated` may add nodes. */
Digraph digraph_of(const Graph *graph, Triples triples, bool reversed, const Ids *isolated);
/* Matono's subgraph G. */
Digraph digraph_of_generic(const Graph *graph);
void digraph_free(Digraph *digraph);

#define FOR_ARCS(target, digraph, node)                                                            \
    for (const uint32_t *(target) = (digraph)->targets + (digraph)->starts[node];                  \
         (target) < (digraph)->targets + (digraph)->starts[(node) + 1]; (target)++)

/* The strongly connected components, in the post-order of a search from the roots: a node comes
 * after all that it reaches outside its component, and a subtree is one run of positions. */
typedef struct {
    Ids order;           /* the node at each position */
    uint32_t *component; /* of each node: the position of its component's first node */
    bool *on_cycle;      /* of each node */
    bool cyclic;
} Components;

Components digraph_components(const Digraph *digraph);
void components_free(Components *components);
/* The walks from roots, the empty ones too, which is the size of the DAG unfolded into a forest;
 * and the longest. False if there is a cycle. */
bool digraph_count_walks(const Digraph *digraph, double *walks, uint32_t *longest);
