/* Turns the ids of many rows into terms with one look-up for each column, and not for each row. */
#pragma once

#include "backends/sql/plan.h"
#include "backends/sql/print/writer.h"

/* `rows` is a SELECT of these columns. Each with a coding holds ids, and comes out as terms. */
const char *gathering_print(SqlWriter *writer, const char *rows, const PlanColumn *columns,
                            size_t count);
