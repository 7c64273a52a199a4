/* Downloads into the cache. A file is there whole or not at all. */
#pragma once

#include "base/progress.h"
#include "base/text.h"

bool fetch_is_url(const char *text);
/* The URL without its user, password and query, fit for messages and results. Caller frees. */
char *fetch_public_url(const char *url);

typedef struct {
    char *path; /* in the cache */
    char *url;  /* where it came from after all redirects, in its public form */
} Fetched;

/* Free the result even after a failure. */
bool fetch_url(const char *url, Progress progress, Fetched *fetched, Error *error);
/* Takes it out of the cache. */
void fetched_forget(const Fetched *fetched);
void fetched_free(Fetched *fetched);

/* One file of a Debian package, which is downloaded but not installed. Returns its path in the
 * cache, for the caller to free, or NULL. */
char *fetch_from_package(const char *package, const char *name, Progress progress, Error *error);
