/* What lies behind a regression: both sides' SQL, plans and work for its query. */
#pragma once

#include "harness/gate/comparison.h"

/* The query that shows most of the row's regression, or NULL if there is none to explain. */
const char *details_query(const Row *row);
/* What the run recorded of that query on the row's data. It must outlive the account. */
Account details_account(const Row *row, const char *query, const Run *run);
/* Of the rows that have details. */
void details_write_markdown(const Comparison *comparison, Buffer *out);
/* As the content of an XML element. */
void details_write_markup(const Row *row, Buffer *out);
