/* The executor prepares, executes, times and checks, as the parent asks. */
#pragma once

/* The body of the process. The context is a Job. */
int executor_main(void *context);
