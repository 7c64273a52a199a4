/* The keeper loads the store, and then only forks: an executor for the queries, or clients. An
 * executor that crashes, or is killed at a time-out, costs one cell, and the next starts from the
 * keeper's state without loading again. */
#pragma once

/* The body of the process. The context is a Job. */
int keeper_main(void *context);
