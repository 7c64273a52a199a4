/* A paper's claim, as a ratio of two sides: a baseline over the paper's scheme. */
#pragma once

#include "plots/papers/rule.h"
#include "plots/ratios.h"

/* Ends the folder name of a run with --as-published. The tuned run's has no ending. */
#define AS_PUBLISHED "-published"

typedef struct {
    const Run *run; /* it has at least one dataset */
    const char *backend;
    bool by_work; /* queries count by their work, which noise cannot move; loads have none */
} Side;

/* Where the two sides are read from, as endings of the claim's folder names. */
typedef struct {
    const char *name;
    const char *baseline_ending, *scheme_ending;
    const char *backend; /* if set, it takes the place of the baseline's, on either side */
} Setup;

typedef struct Claim Claim;

struct Claim {
    const char *text;
    Published published;
    const char *run, *baseline, *scheme;
    const char *scheme_run;         /* if it is not `run` */
    const char *published_baseline; /* its ending, if that is not AS_PUBLISHED */
    Ratios (*measure)(const Claim *claim, Side baseline, Side scheme);
    /* In place of `measure`, for a claim that something is always so. Returns how often it is. */
    size_t (*count)(Side scheme, size_t *of);
    QueryFilter wanted; /* may be NULL */
    const void *context;
    const Setup *trials; /* each changes one thing, to test a cause; up to a zeroed one */
};

/* Each list ends with a zeroed claim. */
extern const Claim matono2005_claims[], matono2004_claims[], rdfsuite_claims[], genrepr_claims[],
    rdfs2rdb_claims[];

typedef struct {
    const char *text;
    Verdicts verdicts;
} Evidence;

/* A side without a run leaves the claim unmeasured. */
Evidence claim_weigh(Arena *arena, const Claim *claim, Side baseline, Side scheme);
const char *claim_published_text(Arena *arena, const Claim *claim);

static inline const Measured *side_largest(Side side) {
    return &side.run->datasets.items[side.run->datasets.count - 1];
}

/* Adds the time ratios of the wanted queries, on the nth dataset of both sides. */
void claim_add_times(Ratios *ratios, const Claim *claim, Side baseline, Side scheme, size_t nth);

/* Measures. But for the first, they look at the largest dataset. */
Ratios claim_times_at_all_sizes(const Claim *claim, Side baseline, Side scheme);
Ratios claim_times(const Claim *claim, Side baseline, Side scheme);
Ratios claim_bytes(const Claim *claim, Side baseline, Side scheme);
Ratios claim_table_bytes(const Claim *claim, Side baseline, Side scheme);
Ratios claim_load_time(const Claim *claim, Side baseline, Side scheme);
Ratios claim_load_time_before_indexes(const Claim *claim, Side baseline, Side scheme);
/* The one ratio, or none unless both are above 0. */
Ratios claim_ratio(double over, double under);
