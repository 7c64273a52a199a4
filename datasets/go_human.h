/* The dataset `go-human`, from the SQLite files of Bioconductor's GO.db and org.Hs.eg.db. */
#pragma once

#include "datasets/input/fetch.h"
#include "datasets/readers/reader.h"

/* Paths in the cache. */
typedef struct {
    char *ontology, *genes;
} GoHumanFiles;

/* Downloads what the cache lacks. Free the result even after a failure. */
bool go_human_fetch(Progress progress, GoHumanFiles *files, Error *error);
bool go_human_read(const GoHumanFiles *files, Reading *reading, Error *error);
void go_human_files_free(GoHumanFiles *files);
