/* Bioconductor's own closure of `go-human`, over all five relations. */
#pragma once

#include <sqlite3.h>

/* Makes `go-human` ready for this test and its commands, or skips the suite. The database has
 * below(ancestor, descendant) and annotated(term, gene), with ids such as GO:0006915 and 7157.
 * The caller closes it. */
sqlite3 *go_oracle_open(void);
