/* The constraints of Table 1 in Alexaki et al., "The RDFSuite: Managing Voluminous RDF
 * Description Bases". They are stricter than today's RDFS. */
#pragma once

#include "datasets/graph.h"

typedef enum {
    C1_CLASS_AND_PROPERTY,
    C2_LITERAL_AS_NAME,
    C3_DOMAIN_AND_RANGE,
    C4_CLASS_CYCLE,
    C5_PROPERTY_CYCLE,
    C5_REFINEMENT,
    C6_UNKNOWN_TYPE,
    C7_MEMBERSHIP,
    C7_STATEMENT,
    CONSTRAINT_COUNT,
} Constraint;

typedef struct {
    const char *id, *rule;
    uint64_t violations;
    Strings examples; /* the first few */
} Finding;

typedef struct {
    Finding findings[CONSTRAINT_COUNT];
    uint64_t violations;
    uint64_t statements, fitting; /* in G; and those whose property's domain and range they meet */
} Validation;

Validation validation_of(const Graph *graph);
void validation_free(Validation *validation);
