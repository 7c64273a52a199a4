/* Layouts that are SQL files. */
#include "backends/layouts/file/script.h"
#include "plots/style.h"
#include "tests/support/random_data.h"
#include "tests/support/stores.h"

#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"
#define RUN "rdfbench run --quick --no-plot --processes 1 --mix 0 --force -o out "

/* Five lines, to which a test adds a `triples` section. */
#define LOADING                                                                                    \
    "-- load\nCREATE TABLE term AS SELECT id, term FROM input_term;\n"                             \
    "CREATE TABLE t AS SELECT s, p, o FROM input_triple;\n-- terms\nSELECT id, term FROM term\n"
#define TRIPLES "-- triples\nSELECT s, p, o FROM t\n"
#define ID_OF(iri) "(SELECT id FROM term WHERE term = '" iri "')"

static const char *outline(const char *text, const Engine *engine) {
    Arena arena = {0};
    Script script;
    Error error;
    const char *all = "";
    if (!script_parse("a.sql", text, engine, &arena, &script, &error))
        all = format("%s", error.message);
    else
        for (size_t i = 0; i < script.statements.count; i++)
            all = format("%s%zu:%s|", all, script.statements.items[i].line,
                         script.statements.items[i].sql);
    arena_free(&arena);
    return all;
}

static void statements_end_where_the_engine_would_end_them(void) {
    const char *text =
        "-- load the tables, which is no heading\n-- LOAD\na ';\n-- index\n';; b \"x;\" -- terms\n"
        "E'\\';' /* ; */ $f$;$$;$f$;\n"
        "CREATE TRIGGER g BEGIN c CASE END; d; END;\n"
        "  -- index on postgres\ne\n-- triples\nf;\n-- look for this\n";
    const char *common = "3:a ';\n-- index\n'|5:b \"x;\" -- terms\nE'\\';' /* ; */ $f$;$$;$f$|"
                         "7:CREATE TRIGGER g BEGIN c CASE END; d; END|";
    CHECK_TEXT(outline(text, &sqlite_engine), format("%s11:f|", common));
    CHECK_TEXT(outline(text, &postgres_engine), format("%s9:e|11:f|", common));
}

static void a_mistake_in_the_sections_has_its_line(void) {
    static const char *const cases[][2] = {
        {"\nCREATE TABLE t (a);", "a.sql:2: this stands before the first section"},
        {"-- load\nx;\n-- indexes\ny;",
         "a.sql:3: unknown section 'indexes'; did you mean 'index'?"},
        {"-- load for each class", "a.sql:1: expected `-- load [for each predicate] [on"},
        {"-- terms for each predicate", "a.sql:1: expected `-- terms [on sqlite|postgres]`"},
        {"-- index on postgress", "a.sql:1: unknown engine 'postgress'; did you mean 'postgres'?"},
        {"-- template decendants\nx", "a.sql:1: unknown template 'decendants'; did you mean"},
        {"-- template types\n\n$2", "a.sql:3: the arguments go up to $2, which does not fit"},
        {"-- template below\n$1", "a.sql:2: the arguments go up to $1, which does not fit"},
        {"-- triples\n$1", "a.sql:2: only a template has arguments"},
        {"-- triples\na;\nb", "a.sql:3: a `triples` section has one query"},
        {"-- triples\n-- load", "a.sql:1: this `triples` section has no query"},
        {"-- terms\na\n-- terms on sqlite\nb", "a.sql:4: line 1 has this section for sqlite"},
        {"-- load for each predicate\nx", "a.sql:2: this runs for each predicate, but has no {p}"},
        {"-- load\n\nx 'y;\n", "a.sql:3: this quote is never closed"},
        {"-- load\n/* x", "a.sql:2: this comment is never closed"},
        {"-- triples on postgres\nx", "a.sql has no `-- triples` section for sqlite"},
        {"", "a.sql has no `-- triples` section"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *got = outline(cases[i][0], &sqlite_engine);
        CHECK_WHY(text_starts(got, cases[i][1]), "%s", got);
    }
}

static const char *failure_of(Stores *stores, const Graph *graph, const BackendSpec *spec) {
    BackendConfig config = {.graph = graph};
    Error error = {0};
    REQUIRE(site_configure(&stores->site, spec, &config, &error), error.message);
    const Backend backend = backend_create(spec, &config);
    Load load;
    const bool ok = backend_load(&backend, &load, &error);
    store_report_free(&load.store);
    spec->type->destroy(backend.state);
    return ok ? "it loaded" : format("%s", error.message);
}

static void a_faulty_layout_is_caught_on_both_engines(void) {
    static const char *const cases[][3] = {
        {LOADING TRIPLES "-- index\nCREATE INDEX i ON t (s);\nCREATE TABLE u AS\n"
                         "SELECT 'ééééééééé',\nnope\nFROM t",
         "a.sql:12: ", "nope"},
        {LOADING TRIPLES "-- load for each predicate\nCREATE TABLE u AS SELECT {p} AS p",
         "a.sql:9: for the predicate <" EX "q>: ", "already exists"},
        {LOADING "-- triples\nSELECT s, o FROM t",
         "a.sql:7: ", "must select 3 columns (s, p, o), but selects 2"},
        {LOADING "-- triples\nSELECT s, p, o FROM input_triple",
         "a.sql:7: ", "exist only in `load` and `index`"},
        {LOADING "-- triples\nSELECT s, p, o FROM t WHERE p <> " ID_OF("<" EX "q>"),
         "a.sql: ", "it loses 1 triple, such as <" EX "b> <" EX "q> \"c\""},
        {LOADING TRIPLES "-- triples\nSELECT s, p, s FROM t",
         "a.sql: ", "line 9 adds 2 triples, such as <" EX},
        {LOADING TRIPLES TRIPLES, "a.sql: ", "line 9 repeats 2 triples"},
        {LOADING "-- triples\nSELECT s, p, o + 99 FROM t", "a.sql: ", "must be an id of `terms`"},
        {"-- load\nCREATE TABLE t AS SELECT * FROM input_triple;\n" TRIPLES,
         "a.sql: ", "without `-- terms`, columns must hold terms"},
        {LOADING TRIPLES "-- load\nINSERT INTO term SELECT id + 99, term FROM input_term",
         "a.sql:5: ", "has two ids"},
        {LOADING TRIPLES "-- template statements\nSELECT term FROM term",
         "a.sql:9: ", "must select 2 columns, but selects 1"},
        {LOADING TRIPLES "-- template types\nSELECT term\nFROM term WHERE trem = $1",
         "a.sql:10: ", "trem"},
    };
    Graph graph = graph_of_turtle(":a :p :b . :b :q \"c\" .");
    Stores stores;
    stores_open(&stores, "flat", "postgres");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        BackendSpecs specs = {0};
        Error error;
        write_file("a.sql", cases[i][0]);
        REQUIRE(registry_select(&stores.known, "a.sql", "sqlite,postgres", &specs, &error),
                error.message);
        for (size_t j = 0; j < specs.count; j++) {
            const char *got = failure_of(&stores, &graph, &specs.items[j]);
            CHECK_WHY(text_starts(got, cases[i][1]) && strstr(got, cases[i][2]), "%zu on %s: %s", i,
                      specs.items[j].name, got);
        }
        registry_free(&specs);
    }
    stores_close(&stores);
    graph_free(&graph);
}

static void any_shape_of_layout_answers_every_query(void) {
    write_file(
        "text.sql",
        "-- load\nCREATE TABLE \"Odd \"\"name\"\"\" AS SELECT s.term AS a, p.term AS b, o.term AS "
        "c "
        "FROM input_triple JOIN input_term AS s ON s.id = s JOIN input_term AS p ON p.id = p "
        "JOIN input_term AS o ON o.id = o;\nVACUUM;\n"
        "-- triples\nSELECT a, b, c FROM \"Odd \"\"name\"\"\"");
    write_file(
        "apart.sql",
        "-- load\nCREATE TABLE term AS SELECT 5000 - id AS n, term FROM input_term;\n"
        "CREATE TABLE t AS SELECT 5000 - s AS s, 5000 - p AS p, 5000 - o AS o FROM input_triple;\n"
        "CREATE TABLE typed AS SELECT s, o FROM t WHERE p = (SELECT n FROM term WHERE term = "
        "'" RDF_TYPE "');\n"
        "DELETE FROM t WHERE p = (SELECT n FROM term WHERE term = '" RDF_TYPE "');\n"
        "-- terms\nSELECT n, term FROM term\n" TRIPLES
        "-- triples\nSELECT s, (SELECT n FROM term WHERE term = '" RDF_TYPE "'), o FROM typed");
    EXPECT_OK("rdfbench list backends --show lineage >lineage.sql");
    Stores stores;
    stores_open(&stores, "text.sql,apart.sql,lineage.sql", "sqlite,postgres");
    Random random = {7};
    Graph graph = random_graph(&random, true);
    Workload workload = {0};
    random_template_queries(&random, &graph, &workload);
    stores_check(&stores, &graph, &workload, (BackendOptions){0}, "shapes");
    workload_free(&workload);
    graph_free(&graph);
    stores_close(&stores);
}

static void a_template_of_its_own_is_used_and_checked(void) {
    write_file(
        "a.sql", LOADING TRIPLES
        "-- template path\nSELECT DISTINCT term /* mine */ FROM t JOIN term ON id = o WHERE p = "
        "(SELECT id FROM term WHERE term = $1)\n"
        "-- template ancestors-at\nSELECT term FROM term WHERE term = $1 AND $2 = '1'\n"
        "-- template types\nSELECT abs(-9223372036854775807 - 1) WHERE $1 <> ''\n");
    EXPECT_OUTPUT("for path in :title ':paints :title'; do rdfbench query -b a.sql --explain -q "
                  "\"path $path\"" ARTISTS " | grep -c mine; done; true",
                  "1\n0\n");
    EXPECT_OK("rdfbench query -b a.sql -q 'path :title'" ARTISTS);
    EXPECT_EXIT("rdfbench query -b a.sql -q 'ancestors-at :Painter 1'" ARTISTS, 1, "wrong answer");
    EXPECT_EXIT("rdfbench query -b a.sql -q 'types :r1'" ARTISTS, 1,
                "a.sql:13: SQLite: integer overflow");
    write_file("b.sql", LOADING TRIPLES "-- template types\nSELECT term FROM term WHERE term = ?");
    EXPECT_EXIT("rdfbench query -b b.sql -q 'types :r1'" ARTISTS, 1,
                "b.sql:9: arguments are written $1");
}

static void a_run_has_its_sizes_and_its_text(void) {
    write_file("my <b>.sql", LOADING TRIPLES "-- index\nCREATE INDEX by_object ON t (o);\n");
    EXPECT_EXIT(RUN "-b './my <b>.sql' --engines sqlite,postgres -w types" ARTISTS, 0,
                "its input took another");
    EXPECT_OUTPUT("awk -F, 'NR > 1 { print $2, $3, $4, ($5 > 0), ($6 > 0) }' out/tables.csv",
                  "my <b>:sqlite term 31 1 0\nmy <b>:sqlite t 34 1 1\n"
                  "my <b>:postgres term 31 1 0\nmy <b>:postgres t 34 1 1\n");
    EXPECT_OK("rdfbench plot out && grep -q 'CREATE INDEX by_object' out/report.html && "
              "! grep -q '<b>:' out/report.html");
    EXPECT_OK("mkdir away; cd away; rdfbench run --no-plot --resume ../out");
    EXPECT_REFUSAL("echo >>my*.sql; rdfbench run --resume out", "my <b>.sql has changed since");
    EXPECT_OUTPUT(RUN "-b my*.sql --no-indexes -w none" ARTISTS
                      " >/dev/null; cut -d, -f6 out/tables.csv",
                  "index_bytes\n0\n0\n");
}

static void a_table_of_over_2_gib_has_its_size(void) {
    write_file("big.sql", LOADING TRIPLES
               "-- load\nCREATE TABLE big (b);\n"
               "INSERT INTO big SELECT zeroblob(1e6) FROM t, t AS u, t AS v LIMIT 2200;\n");
    EXPECT_OUTPUT(RUN "-b ./big.sql -w none" ARTISTS " >log && "
                      "awk -F, '$3 == \"big\" { printf \"%.1f\", $5 / 1e9 }' out/tables.csv",
                  "2.2");
}

static void its_name_and_encoding_are_free(void) {
    EXPECT_OK("rdfbench list backends --show partitioned >partitioned.sql; "
              "sed 's/$/\\r/' partitioned.sql | iconv -t UTF-16 >Wide.SQL; " RUN
              "-b Wide.SQL:sqlite,partitioned.sql -w describe" ARTISTS);
    EXPECT_OUTPUT("cut -d, -f7,8,12 out/queries.csv | uniq | wc -l", "2\n");
    EXPECT_REFUSAL(RUN "-b partitioned,partitioned.sql" ARTISTS, "two backends would be named");
    EXPECT_REFUSAL(RUN "-b ./none.sql" ARTISTS, "none.sql: No such file");
    EXPECT_REFUSAL(RUN "partitioned.sql" ARTISTS, "this is SQL, not data");
    EXPECT_REFUSAL(RUN "-b ./Wide" ARTISTS, "ends in .sql");
    EXPECT_REFUSAL(RUN "-b Wide.SQL:pg" ARTISTS, "unknown engine 'pg'");
    EXPECT_REFUSAL("rdfbench list backends --show flat", "partitioned, hexastore and lineage");
}

static void a_file_gets_the_plans_of_the_same_layout_in_c(void) {
    EXPECT_OUTPUT(
        "rdfbench-faulty run --quick --no-plot --processes 1 --mix 0 -o out -b "
        "partitioned,partitioned-in-c odp:0.001 >/dev/null; for name in d in-c; do "
        "grep -- \"$name:sqlite\\\"\" out/results.json | grep -o '\"sql\":.*;\"' >$name; done; "
        "cmp d in-c && test $(wc -l <d) -gt 30",
        "");
}

static void each_of_the_users_layouts_has_its_own_colour(void) {
    Palette palette = {0};
    Strings seen = {0};
    BackendSpecs known = registry_all();
    for (size_t i = 0; i < known.count; i++)
        strings_add(&seen, "%s", style_of(&palette, known.items[i].name, false).colour);
    for (size_t i = 0; i < SPARE_STYLES; i++) {
        const char *colour = style_of(&palette, format("v%zu:sqlite", i), false).colour;
        CHECK(!strings_contain(&seen, colour));
        CHECK_TEXT(style_of(&palette, format("v%zu:postgres", i), false).colour, colour);
        strings_add(&seen, "%s", colour);
    }
    strings_free(&seen);
    registry_free(&known);
}

SUITE(TEST(statements_end_where_the_engine_would_end_them),
      TEST(a_mistake_in_the_sections_has_its_line), TEST(a_faulty_layout_is_caught_on_both_engines),
      TEST(any_shape_of_layout_answers_every_query),
      TEST(a_template_of_its_own_is_used_and_checked), TEST(a_run_has_its_sizes_and_its_text),
      TEST(a_table_of_over_2_gib_has_its_size), TEST(its_name_and_encoding_are_free),
      TEST(a_file_gets_the_plans_of_the_same_layout_in_c),
      TEST(each_of_the_users_layouts_has_its_own_colour))
