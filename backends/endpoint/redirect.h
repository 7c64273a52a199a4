/* Where a redirect may take a request and its credentials. */
#pragma once

/* `location` with the credentials of `url`, if both have the same scheme, host and port; otherwise
 * NULL. The caller frees it. */
char *redirect_within_origin(const char *url, const char *location);
