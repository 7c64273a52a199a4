#include "plots/papers/papers.h"

#include "plots/papers/study.h"
#include "plots/run_report.h"
#include "records/run_file.h"

static const struct {
    const char *folder, *cited, *title;
    void (*write)(Study *study);
} papers[] = {
    {"matono2005", "Matono 2005",
     "Matono, Amagasa, Yoshikawa and Uemura, \"A Path-based Relational RDF Database\"",
     matono2005_write},
    {"matono2004", "Matono 2004",
     "Matono et al., \"A Path-based Approach for Storage and Retrieval of RDF Data Using "
     "Relational Databases\"",
     matono2004_write},
    {"rdfsuite", "RDFSuite",
     "Alexaki et al., \"The RDFSuite: Managing Voluminous RDF Description Bases\"", rdfsuite_write},
    {"genrepr", "GenRepr/SpecRepr",
     "The companion study of RDFSuite's storage: GenRepr against SpecRepr", genrepr_write},
    {"rdfs2rdb", "RDFS2RDB", "RDFS2RDB: eight rules for storing RDF(S) in relational databases",
     rdfs2rdb_write},
};

static bool has_runs(const Runs *runs, const char *paper) {
    char *part = text_printf("/%s/", paper);
    bool found = false;
    for (size_t i = 0; i < runs->count; i++)
        found |= strstr(runs->items[i].folder, part) != NULL;
    free(part);
    return found;
}

static void write_summary(const Grid *claims, Buffer *out) {
    for (size_t row = 1; row < grid_rows(claims); row++) {
        char *const *cells = claims->cells.items + row * claims->columns;
        buffer_printf(out, "%-8s %s: %s\n%9spublished: %s; ours: %s; flat-ids: %s\n", cells[4],
                      cells[0], cells[1], "", cells[2], cells[3], cells[5]);
    }
}

/* The claims are known last, but come first on the page. */
static void put_claims_first(Study *study) {
    Gallery *gallery = study->gallery;
    char *rest = buffer_take(&gallery->html);
    gallery_add_text(gallery, "h2", "Do the papers' claims hold today?");
    gallery_add_table(gallery, "claims", &study->claims);
    gallery_add_text(gallery, "p class=\"note\"",
                     "Each verdict is computed from the runs below this folder. A single published "
                     "ratio holds if ours is within a factor of 1.5. "
                     "The last column repeats the comparison with flat-ids, today's tuned "
                     "baseline, in place of the paper's baseline; for "
                     "RDFSuite, which has none, in place of its scheme.");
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
        grid_header(&study.claims, "Paper|Claim|Published|Ours|Holds|With flat-ids");
        for (size_t i = 0; i < COUNT_OF(papers); i++)
            if (has_runs(&runs, papers[i].folder)) {
                study.paper = papers[i].folder;
                study.cited = papers[i].cited;
                gallery_add_text(gallery, "h2", "%s", papers[i].title);
                papers[i].write(&study);
            }
        write_summary(&study.claims, summary);
        put_claims_first(&study);
        gallery_add_text(gallery, "h2", "Machine");
        run_report_add_machine(gallery, &runs.items[0]);
        ok = gallery_write_page(gallery, "rdfbench: the papers' experiments", error);
    }
    arena_free(&study.arena);
    runs_free(&runs);
    return ok;
}
