/* The files of a run, made from its JSON document. docs/results.md describes them. */
#pragma once

#include "base/json.h"

/* The document of a run that has just begun: its program, machine and libraries, and no results. */
json_t *result_files_new_document(void);
bool result_files_write(const char *folder, json_t *document, Error *error);
