/* The datasets that have a name: `go`, `go-classes`, and the generated `NAME:SCALE` ones. */
#pragma once

#include "datasets/generators/generator.h"
#include "datasets/input/fetch.h"

typedef struct {
    const char *name; /* as users write it, such as "odp:SCALE" */
    const char *summary;
    Generator generate; /* NULL for the real Gene Ontology */
    bool is_a_as_subclass;
} NamedDataset;

extern const NamedDataset named_datasets[];
extern const size_t named_dataset_count;

/* NULL if `source` is not spelled like one. */
const NamedDataset *named_find(const char *source);
bool named_visit(const char *source, uint64_t seed, Progress progress, FileVisitor visitor,
                 Error *error);
/* Is it a predicate of the paper's release? That had no relations but is_a and part_of. */
bool named_go_keeps(const char *predicate);
