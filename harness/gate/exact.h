/* The verdicts that noise cannot move: on status, size and work. */
#pragma once

#include "harness/gate/comparison.h"

/* True if the statuses alone decide, or the sides cannot be compared. */
bool exact_judge_status(Row *row);
void exact_judge_size(const Comparison *comparison, Row *row);
/* Overrules the verdict on the time, if the work rose. */
void exact_judge_work(const Comparison *comparison, Row *row);
