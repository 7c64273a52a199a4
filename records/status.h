/* How a measurement ended, and the verdicts that are drawn from measurements. */
#pragma once

#include "records/form.h"

typedef enum {
    STATUS_MISSING, /* not measured yet; no file holds it */
    STATUS_OK,
    STATUS_WRONG,
    STATUS_TIMEOUT,
    STATUS_UNSUPPORTED,
    STATUS_ERROR,
} Status;

/* The verdict on a cell of two runs that are compared. */
typedef enum {
    SAME,
    FASTER,
    SLOWER,
    UNSTABLE,
    NEW_CELL,
    MISSING,
    BROKEN,
    DIFFERS,
    CHANGE_KINDS
} Change;

/* The verdict on a paper's claim. */
typedef enum {
    VERDICT_FAILS,
    VERDICT_HOLDS,
    VERDICT_EXCEEDED,
    VERDICT_UNMEASURED,
    VERDICT_NO_FIGURE
} Verdict;

extern const Form status_form;

const char *status_name(Status status);
const char *change_name(Change change);
const char *verdict_name(Verdict verdict);

static inline Status status_of_error(const Error *error) {
    return error->unsupported ? STATUS_UNSUPPORTED : STATUS_ERROR;
}

/* A time-out or a known limit is a result, and no fault. */
static inline bool status_is_fault(Status status) {
    return status == STATUS_WRONG || status == STATUS_ERROR;
}

static inline bool change_is_regression(Change change) {
    return change == SLOWER || change == BROKEN;
}
