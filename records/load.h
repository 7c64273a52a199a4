/* One backend on one dataset. */
#pragma once

#include "records/mix.h"
#include "records/store_report.h"

/* The queries that all backends got right, on several clients at once. */
typedef struct {
    Status status;
    const char *reason; /* of a failure */
    uint64_t clients, queries;
    /* The rest is only for STATUS_OK. */
    uint64_t executions;
    double seconds, throughput_per_s, p50_ms, p95_ms, p99_ms;
    MaybeNumber paused_s; /* summed over the clients */
} Throughput;

typedef struct {
    const char *backend;
    bool ranked;
    Status status;
    const char *reason; /* of a failure */
    uint64_t triples;
    /* These are only for STATUS_OK. */
    double load_s, index_s;
    MaybeNumber input_s; /* for filling the tables that a layout file reads; in neither of those */
    double bytes;        /* of tables and indexes; 0 if the store does not tell */
    uint64_t peak_rss_bytes;
    MaybeCount server_peak_rss_bytes; /* of a private server's process that took the load */
    Samples loads_s;                  /* each load with its indexing, if there were several */
    MaybeNumber ci_low_s, ci_high_s;  /* of their median, which is load_seconds */
    StoreReport store;
    /* What was then measured on it. These are no part of its form. */
    Cell *cells; /* one for each query of the dataset */
    Mixes mixes;
    Throughput throughput;
} Load;

extern const Form table_size_form, load_form, throughput_form;

/* Loading and indexing together. */
static inline double load_seconds(const Load *load) {
    return load->load_s + load->index_s;
}

/* Without repeated loads, it has no width. */
Estimate load_time(const Load *load);
/* NULL if it has none of that template. */
const Mix *load_mix(const Load *load, const char *template_name);
double load_index_bytes(const Load *load);
/* NULL if it has no such table. */
const TableSize *load_table(const Load *load, const char *name);
