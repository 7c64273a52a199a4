#include "plots/papers/papers.h"

#include "plots/papers/claim_tables.h"
#include "plots/run_report.h"
#include "records/run_file.h"

typedef struct {
    const char *folder, *cited, *title;
    void (*write)(Study *study);
    const Claim *claims;
} Paper;

static const Paper papers[] = {
    {"matono2005", "Matono 2005",
     "Matono, Amagasa, Yoshikawa and Uemura, \"A Path-based Relational RDF Database\"",
     matono2005_write, matono2005_claims},
    {"matono2004", "Matono 2004",
     "Matono et al., \"A Path-based Approach for Storage and Retrieval of RDF Data Using "
     "Relational Databases\"",
     matono2004_write, matono2004_claims},
    {"rdfsuite", "RDFSuite",
     "Alexaki et al., \"The RDFSuite: Managing Voluminous RDF Description Bases\"", rdfsuite_write,
     rdfsuite_claims},
    {"genrepr", "GenRepr/SpecRepr",
     "The companion study of RDFSuite's storage: GenRepr against SpecRepr", genrepr_write,
     genrepr_claims},
    {"rdfs2rdb", "RDFS2RDB", "RDFS2RDB: eight rules for storing RDF(S) in relational databases",
     rdfs2rdb_write, rdfs2rdb_claims},
};

static bool has_runs(const Runs *runs, const char *paper) {
    char *part = text_printf("/%s/", paper);
    bool found = false;
    for (size_t i = 0; i < runs->count; i++)
        found |= strstr(runs->items[i].folder, part) != NULL;
    free(part);
    return found;
}

static void write_exhibits(Study *study, const Paper *paper) {
    study->paper = paper->folder;
    study->cited = paper->cited;
    gallery_add_text(study->gallery, "h2", "%s", paper->title);
    study->as_published = true;
    paper->write(study);
    study->as_published = false;
    paper->write(study);
}

/* The claims are known last, but come first on the page. */
static void put_claims_first(ClaimTables *tables, Gallery *gallery) {
    char *rest = buffer_take(&gallery->html);
    claim_tables_write(tables, gallery);
    buffer_add_text(&gallery->html, rest);
    free(rest);
}

bool papers_write(const char *folder, Gallery *gallery, Buffer *summary, Error *error) {
    Runs runs = {0};
    Study study = {.runs = &runs, .gallery = gallery};
    bool ok = runs_read(folder, &runs, error), found = false;
    for (size_t i = 0; ok && i < COUNT_OF(papers); i++)
        found |= has_runs(&runs, papers[i].folder);
    if ((ok = ok && (found ||
                     FAIL(error, "%s holds no paper's runs; `make paper` makes them", folder)))) {
        gallery_open(gallery, folder);
        ClaimTables tables = claim_tables_begin();
        for (size_t i = 0; i < COUNT_OF(papers); i++)
            if (has_runs(&runs, papers[i].folder)) {
                write_exhibits(&study, &papers[i]);
                claim_tables_add(&tables, &study, papers[i].claims, summary);
            }
        put_claims_first(&tables, gallery);
        gallery_add_text(gallery, "h2", "Machine");
        run_report_add_machine(gallery, &runs.items[0]);
        ok = gallery_write_page(gallery, "rdfbench: the papers' experiments", error);
    }
    arena_free(&study.arena);
    runs_free(&runs);
    return ok;
}
