/* Reads arguments into Settings. An option is never abbreviated, so that a new one can never
 * change the meaning of a script. */
#pragma once

#include "harness/cli/command.h"

/* The lists that several commands share. */
extern const Option data_options[], backend_options[];
/* For the own list of each command that reads queries. */
// clang-format off
#define STANDARD_OPTION \
    {"standard", 0, NULL, OPTION_FLAG, SETTING(standard), "in SPARQL, keep an answer's repeated rows, as the standard does"}
#define HIERARCHIES_OPTION \
    {"hierarchies", 0, NULL, OPTION_FLAG, SETTING(hierarchies), "in SPARQL, follow subclasses and subproperties"}
// clang-format on

Settings options_defaults(const BackendSpecs *known);
/* Adds to `settings`. The arguments must outlive them. */
bool options_parse(const Command *command, const char *const *arguments, size_t count,
                   Settings *settings, Error *error);
/* Leaves `threshold` as it is without --threshold. "15%", "15" and "0.15" are the same. */
bool options_threshold(const Settings *settings, double *threshold, Error *error);
void options_free(Settings *settings);
