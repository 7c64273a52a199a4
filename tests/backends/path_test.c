/* The path layout against its paper, and the plans that make the layouts what they are. */
#include "tests/support/stores.h"

#include <sqlite3.h>

#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"

static int add_row(void *out, int count, char **values, char **names) {
    (void)names;
    buffer_separate(out, " ");
    for (int i = 0; i < count; i++) {
        const char *value = values[i] ? values[i] : "NULL";
        const Text name = term_is_iri(value) ? term_local_name(text_of(value))
                                             : text_of(value + term_is_literal(value));
        buffer_printf(out, "%s%.*s", i ? "," : "", (int)name.length, name.data);
    }
    return 0;
}

/* Asks the one database that --keep has left. */
static const char *rows_of(const char *sql) {
    sqlite3 *db = NULL;
    Buffer out = {0};
    REQUIRE(sqlite3_open(shell("printf %%s $TMPDIR/rdfbench-*/*/store.sqlite").out, &db) ==
                    SQLITE_OK &&
                sqlite3_exec(db, sql, add_row, &out, NULL) == SQLITE_OK,
            sqlite3_errmsg(db));
    sqlite3_close(db);
    const char *rows = format("%s", buffer_text(&out));
    buffer_free(&out);
    return rows;
}

/* Siblings come in byte order here, so the numbers are Figure 5's under that order. */
static void the_tables_are_those_of_figure_5(void) {
    EXPECT_OUTPUT("rdfbench query -b path --keep -q 'path :paints :title'" ARTISTS,
                  "\"Guernica\"\n\"Les Demoiselles d'Avignon\"\n");
    CHECK_TEXT(rows_of("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE "
                       "'sqlite%' ORDER BY 1"),
               "class path property resource triple type");
    CHECK_TEXT(rows_of("SELECT * FROM class ORDER BY pre"),
               "Artifact,2,3,1 Painting,3,1,2 Sculpture,4,2,2 Artist,5,6,1 Painter,6,4,2 "
               "Sculptor,7,5,2 CommercialGoods,8,8,1 Painting,9,7,2 Literal,10,9,1");
    CHECK_TEXT(rows_of("SELECT * FROM property ORDER BY pre"),
               "creates,Artist,Artifact,2,3,1 paints,Painter,Painting,3,1,2 "
               "sculpts,Sculptor,Sculpture,4,2,2 first,Artist,Literal,5,4,1 "
               "last,Painter,Literal,6,5,1 title,Artifact,Literal,7,6,1");
    CHECK_TEXT(rows_of("SELECT * FROM type ORDER BY 1"),
               "r1,Painter r2,Painting r3,Painting r4,Sculptor r5,Sculpture");
    CHECK_TEXT(rows_of("SELECT resourceName, pathexp, datatype FROM resource NATURAL JOIN path "
                       "ORDER BY pathexp, 1"),
               "r1,,0 r4,,0 August,#first,1 Picasso,#first,1 Pablo,#last,1 Rodin,#last,1 "
               "r2,#paints,0 r3,#paints,0 r5,#sculpts,0 "
               "Guernica,#title<#paints,1 Les Demoiselles d'Avignon,#title<#paints,1 The "
               "Thinker,#title<#sculpts,1");
    CHECK_TEXT(rows_of("SELECT count(*) FROM path UNION ALL SELECT count(*) FROM triple"), "7 10");
    /* The paper's two examples, in its own terms. */
    CHECK_TEXT(rows_of("SELECT r.resourceName FROM path AS p, resource AS r WHERE p.pathID = "
                       "r.pathID AND p.pathexp = '#title<#paints'"),
               "Guernica Les Demoiselles d'Avignon");
    CHECK_TEXT(rows_of("SELECT c1.className FROM class AS c, class AS c1 WHERE c.pre < c1.pre AND "
                       "c.post > c1.post AND c.depth = c1.depth - 1 "
                       "AND c.className = '<" EX "Artist>' ORDER BY 1"),
               "Painter Sculptor");
    EXPECT_OUTPUT("rdfbench query -b path -q 'subclasses :Artist'" ARTISTS,
                  "<" EX "Painter>\n<" EX "Sculptor>\n");
}

static void multi_has_typed_columns_and_keeps_the_spelling(void) {
    write_file("a.ttl", TURTLE_PREFIXES
               ":a a :C ; :n \"01\"^^xsd:integer . :b a :C ; :n \"many\"^^xsd:integer .");
    EXPECT_OUTPUT("rdfbench query -b multi --keep -q 'value :a :n' a.ttl",
                  "\"01\"^^" XSD("integer") "\n");
    const char *table =
        rows_of("SELECT name FROM sqlite_schema WHERE type = 'table' AND name LIKE 'class%'");
    const char *column =
        rows_of(format("SELECT name FROM pragma_table_info('%s') WHERE type = 'BIGINT'", table));
    CHECK_TEXT(
        rows_of(format("SELECT %s, typeof(%s) FROM %s ORDER BY insid", column, column, table)),
        "1,integer NULL,null");
}

static const char *plan_of(const char *options, const char *query) {
    const Shell plan = shell("rdfbench query --explain %s -q '%s' go-like:0.1", options, query);
    CHECK_WHY(plan.status == 0, "%s", plan.err);
    return plan.out;
}

#define CLASSES " --subclass-predicate go:is_a"
#define ROOT " <" NS_GO_TERM "GO:0000000>"

static bool is_one_statement(const char *plan) {
    return strstr(plan, "-- plan:") && !strstr(strstr(plan, "-- plan:") + 1, "-- plan:");
}

static void a_path_is_answered_from_the_index(void) {
    const char *plan = plan_of("-b path", "path go:is_a go:is_a go:name");
    CHECK_WHY(
        strstr(plan, "SEARCH path USING COVERING INDEX path_index1 (pathexp>? AND pathexp<?)") &&
            strstr(plan, "SEARCH resource USING PRIMARY KEY (pathID>? AND pathID<?)") &&
            !strstr(plan, "triple") && strstr(plan, "$1 = #name<#is_a<#is_a") &&
            is_one_statement(plan),
        "%s", plan);
    plan = plan_of("-b path-range", "path go:is_a go:is_a go:name");
    CHECK_WHY(strstr(plan, "SEARCH r USING PRIMARY KEY (steps=?)") &&
                  strstr(plan, "SEARCH n USING INTEGER PRIMARY KEY (rowid>? AND rowid<?)") &&
                  !strstr(plan, "DISTINCT") && !strstr(plan, "triple"),
              "%s", plan);
    plan = plan_of("-b path:postgres", "path go:is_a go:is_a go:name");
    CHECK_WHY(strstr(plan, "Index Cond: ((pathexp >= $1)") && !strstr(plan, "Seq Scan"), "%s",
              plan);
}

static void a_name_that_starts_another_has_its_own_range(void) {
    write_file("a.ttl",
               TURTLE_PREFIXES ":r :p :m . :m :a :x ; :a1 :y . :r :p1 :n . :n :a :z . :s :q :r .");
    EXPECT_OUTPUT("rdfbench query -b path -q 'path :p :a' a.ttl", "<" EX "x>\n");
}

static void a_closure_is_one_statement_without_recursion(void) {
    static const char *const queries[] = {"descendants" ROOT, "ancestors" ROOT,
                                          "is-subclass" ROOT ROOT, "instances-deep" ROOT};
    for (size_t i = 0; i < 2 * COUNT_OF(queries); i++) {
        const char *plan =
            plan_of(i % 2 ? "-b path" CLASSES : "-b path-range" CLASSES, queries[i / 2]);
        CHECK_WHY(is_one_statement(plan) && !strstr(plan, "RECURSIVE") && !strstr(plan, "SCAN d") &&
                      !strstr(plan, "SCAN a") && (i % 2 || !strstr(plan, "AUTOMATIC")),
                  "%s", plan);
    }
    CHECK(strstr(plan_of("-b path --max-path-rows 10" CLASSES, queries[0]), "RECURSIVE"));
}

/* Each of these once cost a baseline a scan of its whole table. */
static void the_baselines_get_their_indexes(void) {
    CHECK(strstr(plan_of("-b path:postgres" CLASSES, "ancestors" ROOT),
                 "Index Cond: (ROW(depth, pre) < "));
    CHECK(strstr(plan_of("-b path" CLASSES, "ancestors" ROOT), "(depth=? AND pre<?)"));
    CHECK(strstr(plan_of("-b path:postgres" CLASSES, "descendants-at" ROOT " 2"),
                 "Index Cond: ((depth = "));
    CHECK(!strstr(plan_of("-b path-range:postgres" CLASSES, "is-subclass" ROOT ROOT), "Seq Scan"));
    CHECK(strstr(plan_of("-b flat-ids:postgres", "path go:is_a go:is_a"), "Cond: ((s = ANY ($"));
    CHECK(!strstr(plan_of("-b flat-ids:postgres --no-indexes", "path go:is_a go:is_a"), "ANY"));
    const char *plan = plan_of("-b flat-ids" CLASSES, "descendants" ROOT);
    CHECK_WHY(strstr(plan, "RECURSIVE") && !strstr(plan, "BLOOM"), "%s", plan);
    plan = plan_of("-b flat", "statements-deep go:name");
    CHECK_WHY(strstr(plan, "triple_index1 (predicate=?)"), "%s", plan);
    plan = plan_of("-b flat", "instances-with go:term go:comment");
    CHECK_WHY(strstr(plan, "$1 = " GO("comment")) && strstr(plan, "CROSS JOIN"), "%s", plan);
}

static void the_path_plan_can_be_switched(void) {
    const char *path = "path go:is_a go:is_a go:name";
    for (size_t i = 0; i < 2; i++) {
        const char *backend = i ? "-b flat" : "-b flat-ids";
        CHECK(strstr(plan_of(backend, path), " IN (") &&
              strstr(plan_of(format("%s --path-plan stepwise", backend), path), " IN (") &&
              !strstr(plan_of(format("%s --path-plan join", backend), path), " IN ("));
    }
}

SUITE(TEST(the_tables_are_those_of_figure_5), TEST(multi_has_typed_columns_and_keeps_the_spelling),
      TEST(a_path_is_answered_from_the_index), TEST(a_name_that_starts_another_has_its_own_range),
      TEST(a_closure_is_one_statement_without_recursion), TEST(the_baselines_get_their_indexes),
      TEST(the_path_plan_can_be_switched))
