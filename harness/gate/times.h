/* Decides whether a time changed, or whether noise or the machine could explain it. */
#pragma once

#include "harness/gate/shift.h"

/* `critical` is how many standard errors are significant. */
void times_judge_cell(const Comparison *comparison, const Group *group, double critical, Row *row);
/* `witnessed` is how far like backends moved the same way; infinite if there are none. */
void times_judge_overall(const Comparison *comparison, const Group *group, double witnessed,
                         double critical, Row *row);
