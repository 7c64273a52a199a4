/* The memory of a private PostgreSQL server. */
#pragma once

#include "records/form.h"

#include <sys/types.h>

/* The peak resident size of the server's process for its one open session, with the shared
 * buffers that it touched. Unknown if there is none, or `server` is 0. */
MaybeCount server_peak_rss_bytes(pid_t server);
