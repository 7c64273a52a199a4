/* A seeded random graph, kept as a forest so that a syntax may abbreviate it, and writers that
 * spell it in every legal way they know. None of this uses the readers' code. */
#pragma once

#include "base/random.h"
#include "datasets/graph.h"

/* In parts, so that it can be made relative. An absent part is NULL. */
typedef struct {
    const char *origin, *segments[4], *query, *fragment;
    size_t segment_count;
} SketchIri;

typedef enum { SKETCH_IRI, SKETCH_BLANK, SKETCH_UNNAMED, SKETCH_LIST, SKETCH_LITERAL } SketchKind;

typedef struct SketchNode SketchNode;
struct SketchNode {
    SketchKind kind;
    const char *term;
    bool flawed;   /* it is spelled illegally, in a way that --repair mends */
    SketchIri iri; /* or a literal's datatype, if its origin is set */
    Text text;     /* a literal's, or a blank node's label */
    const char *language;
    SketchNode *predicates, *objects; /* a list has only objects */
    size_t count;
};

typedef struct {
    bool xml;      /* only what XML can hold */
    bool flaws;    /* some terms are spelled illegally: blank nodes in XML, and otherwise IRIs */
    bool controls; /* XML gets characters that it cannot hold */
} SketchOptions;

typedef struct {
    Random random;
    SketchOptions options;
    Arena arena;
    SketchNode *subjects;
    size_t subject_count;
    ARRAY(const SketchNode *) statements; /* three nodes for each triple */
    unsigned unnamed;
    Buffer out;
} Sketch;

void sketch_draw(Sketch *sketch, uint64_t seed, SketchOptions options);
/* The graph, and how many triples have a flawed term; with `whole` those are in it. */
Graph sketch_graph(const Sketch *sketch, bool whole, uint64_t *flawed);
void sketch_free(Sketch *sketch);

/* For the writers. */
#define PICK(sketch, ...)                                                                          \
    ((const char *[]){                                                                             \
        __VA_ARGS__})[random_below(&(sketch)->random, COUNT_OF(((const char *[]){__VA_ARGS__})))]
bool sketch_chance(Sketch *sketch, uint32_t percent);
Text sketch_text(Sketch *sketch);
SketchIri sketch_iri(Sketch *sketch);
const char *sketch_absolute(Sketch *sketch, SketchIri iri);
/* Any reference that means `iri` under `base`. */
const char *sketch_reference(Sketch *sketch, SketchIri iri, SketchIri base);

/* The base of every document. */
#define SKETCH_BASE "http://e.org/a/b"
extern const SketchIri sketch_base;

/* Each fills `out`. */
void sketch_write_lines(Sketch *sketch, bool graphs);
void sketch_write_turtle(Sketch *sketch, bool graphs);
void sketch_write_rdfxml(Sketch *sketch);
/* These have vocabularies of their own, so they draw their graph as they write it. */
void sketch_write_obo(Sketch *sketch, GraphBuilder *expected);
void sketch_write_go(Sketch *sketch, GraphBuilder *expected);
void sketch_write_odp(Sketch *sketch, GraphBuilder *expected);
/* XML's content, or an attribute's value if there is a `quote`. */
void sketch_write_xml_text(Sketch *sketch, Text text, char quote);
