/* Turns what the user named (files, folders, URLs, named datasets) into one graph. */
#pragma once

#include "datasets/graph.h"
#include "datasets/input/fetch.h"

typedef struct {
    Strings sources;
    const char *format, *base, *encoding; /* NULL: told from the data */
    Strings subclass_predicates, dropped_predicates, hierarchies;
    Prefixes prefixes; /* for reading those three, and queries */
    bool skip_errors, repair;
    bool as_obo;   /* read the OWL in RDF files as its OBO form */
    uint64_t seed; /* of generated data */
    Progress progress;
} DataOptions;

typedef struct {
    Graph graph;
    char *name;
    bool generated;
    double parse_seconds;
    uint64_t skipped, repairs;
    Strings notices; /* to be shown to the user */
} Dataset;

/* Free the dataset even after a failure. */
bool dataset_load(const DataOptions *options, Dataset *dataset, Error *error);
/* What results call the data: the first source's last part, and how many more. Caller frees. */
char *dataset_name_of(const Strings *sources);
void dataset_free(Dataset *dataset);
void data_options_free(DataOptions *options);
