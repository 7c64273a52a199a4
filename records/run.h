/* A run: its datasets, on each a load for each backend, and in each a cell for each query.
 *
 * The run owns all of it, and keeps a copy of whatever is added. A pointer to a dataset or a load
 * is valid until the next one is added. */
#pragma once

#include "records/conditions.h"
#include "records/load.h"
#include "records/profile.h"

typedef struct {
    const char *text;
    const char *template_name, *family, *case_name; /* "" until it has a cell */
    unsigned length;                                /* of a path; else 0 */
    uint64_t rows;                                  /* of the right answer, once one was given */
} QueryInfo;

/* A dataset, and what was measured on it. */
typedef struct {
    Profile data;
    const char *whole_name; /* of what it is a subset of, with --sizes; else its own */
    uint64_t subset_size;   /* as --sizes asked; else 0 */
    ARRAY(QueryInfo) queries;
    ARRAY(Load) loads;
} Measured;

typedef struct {
    const char *folder;
    Conditions conditions;
    bool complete;
    ARRAY(Measured) datasets;
    Arena arena;
} Run;

typedef ARRAY(Run) Runs;

Run run_begin(const Conditions *conditions);
/* With a `subset_size`, the profile names the whole, and the dataset is called NAME@SIZE. */
Measured *run_add_dataset(Run *run, Profile profile, uint64_t subset_size, const Strings *queries);
/* Its cells and its throughput start as STATUS_MISSING. */
Load *run_add_load(Run *run, Measured *measured, Load load);
/* Takes all of `query` but its text and rows. */
void run_describe_query(Run *run, Measured *measured, size_t number, QueryInfo query);
void run_set_cell(Run *run, Measured *measured, Load *load, size_t number, Cell cell);
void run_add_mix(Run *run, Load *load, Mix mix);
void run_set_throughput(Run *run, Load *load, Throughput throughput);
void run_free(Run *run);
void runs_free(Runs *runs);

static inline double run_timeout_ms(const Run *run) {
    return run->conditions.method.timeout_s * 1e3;
}

/* Do its intervals cover what changes between processes? Those of 1.0.0 do not. */
static inline bool run_spans_processes(const Run *run) {
    return run->conditions.method.processes.known;
}

bool run_has_loads(const Run *run);
/* Is there a wrong answer or an error anywhere? */
bool run_has_findings(const Run *run);
/* By full name. NULL if there is none. */
Load *measured_backend(const Measured *measured, const char *backend);
/* The same, or else the first with that layout. */
const Load *measured_load(const Measured *measured, const char *backend);
/* One backend's mix for each template that has any. They are borrowed: free only the `items`. */
Mixes measured_mixes(const Measured *measured);
/* The dataset's name, marked if it was generated. The caller frees it. */
char *measured_title(const Measured *measured);
