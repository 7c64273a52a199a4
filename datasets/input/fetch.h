/* Downloads into the cache. A file is there whole or not at all. */
#pragma once

#include "base/text.h"

/* Told of work that takes a while. `report` may be NULL. */
typedef struct {
    void (*report)(const char *format, ...) __attribute__((format(printf, 1, 2)));
} Progress;

bool fetch_is_url(const char *text);
/* The URL without its user, password and query, fit for messages and results. Caller frees. */
char *fetch_public_url(const char *url);
/* Both return the path of the cached file, for the caller to free, or NULL. */
char *fetch_url(const char *url, Progress progress, Error *error);
/* One file of a Debian package, which is downloaded but not installed. */
char *fetch_from_package(const char *package, const char *name, Progress progress, Error *error);
