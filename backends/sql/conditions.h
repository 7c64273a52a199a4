/* A query's filters as SQL. */
#pragma once

#include "backends/sql/writer.h"

/* `s` and `o` are the values of the filter's two sides. */
void condition_add(SqlWriter *writer, Select *select, const Atom *filter, Expression s,
                   Expression o);
