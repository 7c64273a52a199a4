/* A query's conditions as SQL. */
#pragma once

#include "backends/sql/print/writer.h"

void condition_add(SqlWriter *writer, Select *select, const Expression *condition);
