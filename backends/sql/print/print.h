/* Turns a finished plan into one statement. It chooses nothing. */
#pragma once

#include "backends/sql/plan.h"
#include "backends/sql/print/writer.h"

/* A plan without columns gives one row or none. */
const char *print_statement(SqlWriter *writer, const Plan *plan);
