#include "datasets/go_human.h"

#include "datasets/readers/obo_vocabulary.h"

#include <sqlite3.h>

enum { MOST_COLUMNS = 3 };

typedef struct {
    const char *sql;
    void (*add)(Reader *reader, const Text *row);
} Extract;

static void add_term(Reader *reader, const Text *row) {
    obo_add_text(reader, obo_declare_term(reader, row[0]), GO("name"), row[1]);
}

static void add_edge(Reader *reader, const Text *row) {
    reader_add(reader, obo_term(reader, row[0]), reader_name(reader, NS_GO, row[1]),
               obo_term(reader, row[2]));
}

static TermId gene_of(Reader *reader, Text id) {
    return reader_name(reader, NS_GENE "NCBIGene:", id);
}

static void add_annotation(Reader *reader, const Text *row) {
    reader_add(reader, gene_of(reader, row[0]), reader_term(reader, GO("annotated_to")),
               obo_term(reader, row[1]));
}

static void add_symbol(Reader *reader, const Text *row) {
    reader_add(reader, gene_of(reader, row[0]), reader_term(reader, GO("symbol")),
               reader_string(reader, row[1]));
}

/* Each of GO's three branches has a table of its own. */
#define ALL_BRANCHES(suffix)                                                                       \
    "(SELECT * FROM go_bp" suffix " UNION ALL SELECT * FROM go_mf" suffix                          \
    " UNION ALL SELECT * FROM go_cc" suffix ")"

/* `all` is a root that Bioconductor puts above those branches. */
static const Extract from_ontology[] = {
    {"SELECT go_id, term FROM go_term WHERE go_id <> 'all'", add_term},
    {"SELECT child.go_id,"
     " CASE relationship_type WHEN 'isa' THEN 'is_a' ELSE replace(relationship_type, ' ', '_') END,"
     " parent.go_id"
     " FROM " ALL_BRANCHES("_parents") " AS edge"
                                       " JOIN go_term AS child ON child._id = edge._id"
                                       " JOIN go_term AS parent ON parent._id = edge._parent_id"
                                       " WHERE parent.go_id <> 'all'",
     add_edge},
    {0},
};

static const Extract from_genes[] = {
    {"SELECT gene_id, go_id FROM " ALL_BRANCHES("") " JOIN genes USING (_id)", add_annotation},
    {"SELECT gene_id, symbol FROM genes JOIN gene_info USING (_id)"
     " WHERE _id IN (SELECT _id FROM " ALL_BRANCHES("") ")",
     add_symbol},
    {0},
};

static bool add_row(Reader *reader, const Extract *extract, sqlite3_stmt *statement, Error *error) {
    Text row[MOST_COLUMNS] = {0};
    for (int i = 0; i < MIN(sqlite3_column_count(statement), MOST_COLUMNS); i++) {
        row[i].data = (const char *)sqlite3_column_text(statement, i);
        row[i].length = (size_t)sqlite3_column_bytes(statement, i);
        if (!row[i].data || utf8_valid_length(row[i]) < row[i].length)
            return FAIL(error, "a value of %s is not text", sqlite3_column_name(statement, i));
    }
    extract->add(reader, row);
    return reader_check_terms(reader, error);
}

static bool run_extract(Reader *reader, sqlite3 *database, const Extract *extract, Error *error) {
    sqlite3_stmt *statement = NULL;
    int status = sqlite3_prepare_v2(database, extract->sql, -1, &statement, NULL);
    bool ok = true;
    while (ok && statement && (status = sqlite3_step(statement)) == SQLITE_ROW)
        ok = add_row(reader, extract, statement, error);
    ok = ok && (status == SQLITE_DONE || FAIL(error, "%s", sqlite3_errmsg(database)));
    sqlite3_finalize(statement);
    return ok;
}

static bool read_database(const char *path, const Extract *extracts, Reading *reading,
                          Error *error) {
    Reader reader = {.reading = reading, .name = path};
    sqlite3 *database = NULL;
    bool ok = sqlite3_open_v2(path, &database, SQLITE_OPEN_READONLY | SQLITE_OPEN_NOMUTEX, NULL) ==
                  SQLITE_OK ||
              FAIL(error, "%s", sqlite3_errmsg(database));
    for (const Extract *extract = extracts; ok && extract->sql; extract++)
        ok = run_extract(&reader, database, extract, error);
    sqlite3_close(database);
    reader_free(&reader);
    return ok || FAIL(error, "%s: %s; delete the file to fetch it again", path, error->message);
}

bool go_human_read(const GoHumanFiles *files, Reading *reading, Error *error) {
    return read_database(files->ontology, from_ontology, reading, error) &&
           read_database(files->genes, from_genes, reading, error);
}

static char *fetch(const char *package, const char *name, Progress progress, Error *error) {
    char *path = fetch_from_package(package, name, progress, error);
    if (!path)
        error_set(error,
                  "cannot get go-human from Debian's package %s (%s). Give the paths or URLs of an "
                  "ontology and a GAF file instead",
                  package, error->message);
    return path;
}

bool go_human_fetch(Progress progress, GoHumanFiles *files, Error *error) {
    *files = (GoHumanFiles){.ontology = fetch("r-bioc-go.db", "GO.sqlite", progress, error)};
    if (files->ontology)
        files->genes = fetch("r-bioc-org.hs.eg.db", "org.Hs.eg.sqlite", progress, error);
    return files->genes != NULL;
}

void go_human_files_free(GoHumanFiles *files) {
    free(files->ontology);
    free(files->genes);
}
