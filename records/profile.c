#include "records/profile.h"

static const Member of_profile[] = {
    {MEMBER(Profile, name)},
    {MEMBER(Profile, digest)},
    {MEMBER(Profile, generated)},
    {MEMBER(Profile, parse_s)},
    {MEMBER(Profile, skipped)},
    {MEMBER(Profile, repairs)},
    {MEMBER(Profile, triples)},
    {MEMBER(Profile, terms)},
    {MEMBER(Profile, predicates)},
    {MEMBER(Profile, classes)},
    {MEMBER(Profile, properties)},
    {MEMBER(Profile, generic_triples)},
    {MEMBER(Profile, generic_nodes)},
    {MEMBER(Profile, generic_predicates)},
    {MEMBER(Profile, max_out_degree)},
    {MEMBER(Profile, mean_out_degree)},
    {MEMBER(Profile, max_in_degree)},
    {MEMBER(Profile, mean_in_degree)},
    {MEMBER(Profile, cyclic)},
    {MEMBER(Profile, longest_path), .null = true},
    {MEMBER(Profile, paths), .null = true},
    {MEMBER(Profile, path_rows), .null = true},
    {MEMBER(Profile, path_walks), .null = true, .whole = true},
};
const Form profile_form = RECORD_FORM(Profile, of_profile);
