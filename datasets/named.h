/* The datasets that have a name: `go`, `go-classes`, `go-human`, and the generated `NAME:SCALE`
 * ones. */
#pragma once

#include "datasets/generators/generator.h"
#include "datasets/input/fetch.h"

typedef enum { NAMED_GO, NAMED_GO_CLASSES, NAMED_GO_HUMAN, NAMED_GENERATED } NamedKind;

typedef struct {
    const char *name; /* as users write it, such as "odp:SCALE" */
    const char *summary;
    NamedKind kind;
    Generator generate; /* NULL for the real Gene Ontology */
} NamedDataset;

extern const NamedDataset named_datasets[];
extern const size_t named_dataset_count;

/* NULL if `source` is not spelled like one. */
const NamedDataset *named_find(const char *source);
/* For all but `go-human`, which is no text. */
bool named_visit(const char *source, uint64_t seed, Progress progress, FileVisitor visitor,
                 Error *error);
/* Is it a predicate of the paper's release? That had no relations but is_a and part_of. */
bool named_go_keeps(const char *predicate);
