/* A run's results.json, read and checked. All strings belong to the document. */
#pragma once

#include "base/json.h"

enum { RESULTS_FORMAT = 1 };

typedef enum {
    STATUS_MISSING,
    STATUS_OK,
    STATUS_WRONG,
    STATUS_TIMEOUT,
    STATUS_UNSUPPORTED,
    STATUS_ERROR
} Status;

typedef struct {
    Status status;
    double median, low, high; /* in ms; for a time-out, all are the limit */
    double yardstick;
    double work; /* negative if unknown */
    const json_t *json;
} Cell;

typedef struct {
    const char *text, *template_name, *family,
        *case_name; /* all but `text` are "" until a cell tells */
    unsigned length;
    uint64_t rows;
} QueryInfo;

/* One backend on one dataset. */
typedef struct {
    const char *backend;
    Status status;
    bool ranked;
    double seconds, bytes,
        index_bytes; /* loading and indexing together; all bytes; the indexes' share */
    Cell *cells;     /* one for each query */
    const json_t *json;
} Load;

typedef struct {
    const char *name, *digest;
    double triples;
    ARRAY(QueryInfo) queries;
    ARRAY(Load) loads;
    json_t *json;
} Measured;

typedef struct {
    char *folder;
    json_t *document;
    bool complete;
    double timeout_ms;
    ARRAY(Measured) datasets;
} Results;

typedef ARRAY(Results) Runs;

/* Refuses a damaged file and a later format. Free the results even after a failure. */
bool results_read(const char *folder, Results *results, Error *error);
void results_free(Results *results);
/* The run in `folder`, or else all runs below it. */
bool runs_read(const char *folder, Runs *runs, Error *error);
void runs_free(Runs *runs);
/* For any of our files: `what` names it in the message. */
bool results_check_format(const json_t *document, const char *what, Error *error);

const char *status_name(Status status);
/* Is there a wrong answer or an error anywhere? */
bool results_have_findings(const Results *results);
/* By full name, or the first with that layout. NULL if there is none. */
const Load *measured_load(const Measured *measured, const char *backend);
/* The dataset's name, marked if it was generated. The caller frees it. */
char *measured_title(const Measured *measured);

static inline bool cell_has_time(const Cell *cell) {
    return cell->status == STATUS_OK || (cell->status == STATUS_TIMEOUT && cell->median > 0);
}
