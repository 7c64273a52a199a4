/* What is known of a dataset before anything is loaded. G is the graph without its schema and its
 * types. */
#pragma once

#include "records/form.h"

typedef struct {
    const char *name, *digest;
    bool generated;
    double parse_s;
    uint64_t skipped, repairs;
    uint64_t triples, terms, predicates, classes, properties;
    uint64_t generic_triples, generic_nodes, generic_predicates; /* of G, as is the rest */
    uint64_t max_out_degree, max_in_degree;
    double mean_out_degree, mean_in_degree;
    bool cyclic;
    /* Unknown on cycles, or if there are too many to count. */
    MaybeCount longest_path, paths, path_rows;
    MaybeNumber path_walks;
} Profile;

extern const Form profile_form;

/* What follows its name wherever that is shown. */
static inline const char *profile_mark(const Profile *profile) {
    return profile->generated ? " (generated)" : "";
}
