/* A temporary folder that goes away however the program ends, even by `kill -9`.
 *
 * A janitor process waits on a pipe that this process and all its children hold open. When the
 * last of them is gone, it cleans up. There is one scratch folder at a time. */
#pragma once

#include "base/error.h"

/* The folder in which scratch folders are made: TMPDIR, or /tmp. */
const char *scratch_parent(void);
typedef struct {
    const char *parent;
    bool keep; /* then the janitor does nothing */
    /* Run before the folder is removed, with standard error still open; may be NULL. */
    void (*last_job)(const void *context, const char *folder);
    const void *context;
} ScratchPlan;

/* Returns the new folder, or NULL. */
const char *scratch_open(const ScratchPlan *plan, Error *error);
/* Stops every child, and returns once all is cleaned up. Safe in a signal handler. */
void scratch_close(void);
