/* The real `go-human`. Skipped where Debian's packages cannot be fetched, or hold another GO. */
#include "datasets/dataset.h"
#include "tests/support/go_oracle.h"
#include "tests/support/suite.h"

static size_t count_in(sqlite3 *oracle, const char *rows) {
    sqlite3_stmt *statement = NULL;
    REQUIRE(sqlite3_prepare_v2(oracle, format("SELECT count(*) FROM %s", rows), -1, &statement,
                               NULL) == SQLITE_OK &&
                sqlite3_step(statement) == SQLITE_ROW,
            sqlite3_errmsg(oracle));
    const size_t count = (size_t)sqlite3_column_int64(statement, 0);
    sqlite3_finalize(statement);
    return count;
}

static void it_has_the_counts_of_its_release(void) {
    static const struct {
        const char *predicate;
        size_t count;
    } expected[] = {
        {RDF_TYPE, 43558},
        {GO("name"), 43558},
        {GO("is_a"), 70058},
        {GO("part_of"), 6997},
        {GO("regulates"), 3184},
        {GO("positively_regulates"), 2732},
        {GO("negatively_regulates"), 2742},
        {GO("annotated_to"), 300448},
        {GO("symbol"), 20728},
    };
    sqlite3 *oracle = go_oracle_open();
    if (!count_in(oracle, "main.metadata WHERE name = 'GOSOURCEDATE' AND value = '2022-07-01'"))
        suite_skip("this system packages another release of GO");
    CHECK(count_in(oracle, "below WHERE ancestor = 'GO:0006915'") == 389);
    CHECK(count_in(oracle, "annotated WHERE term = 'GO:0006915'") == 1941);
    sqlite3_close(oracle);

    DataOptions options = {0};
    strings_add(&options.sources, "go-human");
    Dataset dataset;
    Error error;
    REQUIRE(dataset_load(&options, &dataset, &error), error.message);
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        const Graph *graph = &dataset.graph;
        const size_t count = graph_with_p(graph, graph_find(graph, expected[i].predicate)).count;
        CHECK_WHY(count == expected[i].count, "%zu of %s", count, expected[i].predicate);
    }
    CHECK(dataset.graph.triples.count == 537563);
    CHECK(dataset.notices.count == 0);
    dataset_free(&dataset);
    data_options_free(&options);
}

SUITE(TEST(it_has_the_counts_of_its_release))
