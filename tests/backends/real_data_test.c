/* Real files on every layout, against figures from a separate implementation. Skipped without
 * ../shared/data. It uses the optimised program, since the sanitized one would take too long. */
#include "backends/sql/layout.h"
#include "tests/support/stores.h"

#define TERM(id) " <" NS_GO_TERM "GO:" id ">"
#define TOPIC(path) " <" NS_ODP_TOPIC "Top/" path ">"
#define CRM(name) " <http://www.cidoc-crm.org/cidoc-crm/" name ">"
#define GO_2004 "go/go_200406-termdb.zip"
#define PAGES "sparql SELECT ?page ?topic { ?page a ?topic . ?topic a rdfs:Class }"

typedef struct {
    const char *query;
    unsigned rows;
} Listed;

static const char *path_of(const char *steps, int times) {
    return times ? format("%s %s", path_of(steps, times - 1), steps) : "path";
}

/* Each layout takes each file on one engine, by turns. ALL_BACKENDS=1 takes both. */
static bool has_turn(const BackendSpec *spec, const char *data) {
    if (spec->unranked || text_equal(spec->name, "sparql") || registry_is_sharded(spec))
        return false;
    return !spec->layout || getenv("ALL_BACKENDS") ||
           (strlen(spec->layout->name) + strlen(data)) % 2 == registry_on_postgres(spec);
}

static void check_file(const char *data, const Listed *listed, size_t count) {
    suite_needs_shared_data();
    const char *options = "", *rows = "";
    for (size_t i = 0; i < count; i++) {
        options = format("%s -q '%s'", options, listed[i].query);
        rows = format("%s%u ", rows, listed[i].rows);
    }
    Stores server; /* one for all, since each takes seconds to set up */
    stores_open(&server, "flat", "postgres");
    setenv("SERVER", server.site.conninfo, true);
    BackendSpecs all = registry_all();
    for (size_t i = 0; i < all.count; i++)
        if (has_turn(&all.items[i], data))
            EXPECT_OUTPUT(
                format(
                    "cd \"$SHARED\" && \"$SOURCE\"/build/rdfbench query --pg \"$SERVER\" -b %s %s "
                    "-q 'types "
                    "rdf:nil' %s | "
                    "awk '/^# / { if (NR > 1) printf \"%%d \", rows; rows = 0; next } { rows++ }'",
                    all.items[i].name, options, data),
                rows);
    registry_free(&all);
    stores_close(&server);
}

#define CHECK_FILE(data, ...)                                                                      \
    check_file(data, (Listed[]){__VA_ARGS__}, sizeof((Listed[]){__VA_ARGS__}) / sizeof(Listed))

static void check_statistics(const char *data, const char *keys, const char *figures) {
    suite_needs_shared_data();
    EXPECT_OUTPUT(format("cd \"$SHARED\" && rdfbench inspect --json %s | sed -nE 's/^  \"(%s)\": "
                         "([0-9.]{1,9}).*/\\2/p' | xargs",
                         data, keys),
                  format("%s\n", figures));
}

static void statistics(void) {
    check_statistics(
        GO_2004,
        "triples|classes|properties|generic_.*|max_.*|longest_path|paths|path_rows|path_walks",
        "255252 0 0 237698 145873 11 1496 17554 17 9988 841621 38240319");
    check_statistics("go/go_200205-termdb.xml.gz", "repairs|triples", "13 109420");
    EXPECT_OUTPUT(
        "rdfbench query -q 'instances go:term' \"$SHARED\"/go/go_200205-termdb.xml.gz | wc -l",
        "11089\n");
    check_statistics("lubm", "triples", "100868");
    check_statistics("other/cidoc_crm_v7.1.3.rdf.gz", "triples|classes|properties", "4096 76 309");
    check_statistics("other/UAT.rdf.gz", "triples", "24138");
}

static void gene_ontology(void) {
    CHECK_FILE(GO_2004, {path_of("go:is_a", 1), 5189}, {path_of("go:is_a", 2), 2110},
               {path_of("go:is_a", 3), 981}, {path_of("go:is_a", 5), 248},
               {path_of("go:is_a", 8), 34}, {path_of("go:is_a", 13), 3},
               {"path go:is_a go:part_of go:name", 724},
               {"path go:part_of go:part_of go:is_a go:dbxref go:reference", 3365});
    CHECK_FILE(GO_2004 " --subclass-predicate go:is_a", {"subclasses" TERM("0003674"), 16},
               {"descendants" TERM("0003674"), 7355}, {"descendants-at" TERM("0003674") " 3", 661},
               {"ancestors" TERM("0045174"), 13}, {"all-classes", 16603});
}

static void open_directory(void) {
    CHECK_FILE("odp/1999-structure.rdf", {"statements rdfs:subClassOf", 62}, {PAGES, 0},
               {"subclasses" TOPIC("Arts"), 36});
    CHECK_FILE("odp/1999-content.rdf", {"statements rdfs:subClassOf", 0}, {PAGES, 159},
               {"instances" TOPIC("Arts/Books/Reviews"), 37},
               {"types <http://www.nytimes.com/auth/login?Tag=/&URL=/books/>", 1});
    CHECK_FILE("odp/2011-structure.rdf.u8", {"statements rdfs:subClassOf", 7}, {PAGES, 0},
               {"subclasses" TOPIC("Arts"), 6});
    CHECK_FILE("odp/2016-content.rdf.u8", {PAGES, 41},
               {"instances" TOPIC("Arts/Animation/Anime/Clubs_and_Organizations"), 30});
}

static Listed lubm_query(int number, unsigned rows) {
    return (Listed){format("sparql %s", shell("cat \"$SHARED\"/lubm/queries/q%d.rq", number).out),
                    rows};
}

static void lubm(void) {
    CHECK_FILE("lubm --hierarchies", {"instances ub:UndergraduateStudent", 5916},
               {"instances-deep ub:Professor", 447}, {"instances-deep ub:Student", 6463},
               {"statements-deep ub:degreeFrom", 3494}, {"statements-deep ub:memberOf", 8330},
               {"path ub:publicationAuthor ub:advisor ub:teacherOf", 1300}, lubm_query(1, 4),
               lubm_query(2, 0), lubm_query(3, 6), lubm_query(4, 34), lubm_query(14, 5916));
}

static void other_vocabularies(void) {
    CHECK_FILE("other/cidoc_crm_v7.1.3.rdf.gz", {"descendants" CRM("E1_CRM_Entity"), 75},
               {"ancestors" CRM("E21_Person"), 8},
               {"property-descendants" CRM("P12_occurred_in_the_presence_of"), 33},
               {"properties-with-domain" CRM("E7_Activity"), 12});
    CHECK_FILE("other/UAT.rdf.gz", {path_of("skos:broader", 3), 121},
               {path_of("skos:related", 20), 500},
               {path_of("skos:broader skos:narrower", 10), 2264});
    EXPECT_OK(
        "cd \"$SHARED\" && \"$SOURCE\"/build/rdfbench run -b all --quick --mix 0 --no-plot -o "
        "$OLDPWD/out other/foaf.nq go/goslim_generic.obo");
}

SUITE(TEST(statistics), TEST(gene_ontology), TEST(open_directory), TEST(lubm),
      TEST(other_vocabularies))
