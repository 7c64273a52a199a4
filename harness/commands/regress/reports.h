/* The folder of `regress`. Nothing is written before the verdicts are in. */
#pragma once

#include "harness/commands/regress/contest.h"

/* Can the reports go there? `folder` is NULL for a new one under results/. */
bool reports_check(const char *folder, bool replace, Error *error);
/* Returns the folder, for the caller to free, or NULL. */
char *reports_write(const Contest *contest, const char *folder, bool replace, Error *error);
