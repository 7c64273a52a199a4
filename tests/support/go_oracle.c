#include "tests/support/go_oracle.h"

#include "datasets/go_human.h"
#include "tests/support/suite.h"

static const char views[] =
    "ATTACH %Q AS org;"
    "CREATE TEMP VIEW below AS"
    " SELECT upper.go_id AS ancestor, lower.go_id AS descendant"
    " FROM (SELECT * FROM go_bp_offspring UNION ALL SELECT * FROM go_mf_offspring"
    "       UNION ALL SELECT * FROM go_cc_offspring) AS pair"
    " JOIN go_term AS upper ON upper._id = pair._id"
    " JOIN go_term AS lower ON lower._id = pair._offspring_id"
    " WHERE upper.go_id <> 'all';"
    "CREATE TEMP VIEW annotated AS"
    " SELECT DISTINCT go_id AS term, gene_id AS gene"
    " FROM (SELECT * FROM go_bp_all UNION ALL SELECT * FROM go_mf_all"
    "       UNION ALL SELECT * FROM go_cc_all) JOIN genes USING (_id)"
    " WHERE go_id <> 'all'";

sqlite3 *go_oracle_open(void) {
    suite_use_lasting_cache();
    GoHumanFiles files;
    Error error;
    if (!go_human_fetch((Progress){0}, &files, &error))
        suite_skip(error.message);
    sqlite3 *oracle = NULL;
    char *sql = sqlite3_mprintf(views, files.genes);
    REQUIRE(sqlite3_open_v2(files.ontology, &oracle, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
                sqlite3_exec(oracle, sql, NULL, NULL, NULL) == SQLITE_OK,
            sqlite3_errmsg(oracle));
    sqlite3_free(sql);
    go_human_files_free(&files);
    return oracle;
}
