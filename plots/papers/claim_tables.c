#include "plots/papers/claim_tables.h"

ClaimTables claim_tables_begin(void) {
    ClaimTables tables = {0};
    grid_header(
        &tables.verdicts,
        "Paper|Claim|In the paper|As published|Direction|Size|Tuned|Direction, tuned|Size, tuned");
    grid_header(&tables.causes, "Paper|Claim|Set-up|Ours|Direction|Size|By work");
    grid_header(&tables.tuned, "Paper|Claim|Published|Ours|Holds|With flat-ids");
    return tables;
}

static Evidence weigh(Study *study, const Claim *claim, Setup setup, bool by_work) {
    const char *scheme_run = claim->scheme_run ? claim->scheme_run : claim->run;
    Side baseline = {study_find(study, claim->run, setup.baseline_ending), claim->baseline,
                     by_work},
         scheme = {study_find(study, scheme_run, setup.scheme_ending), claim->scheme, by_work};
    if (setup.backend && text_equal(claim->scheme, claim->baseline))
        scheme.backend = setup.backend;
    if (setup.backend)
        baseline.backend = setup.backend;
    return claim_weigh(&study->arena, claim, baseline, scheme);
}

static void add_claim(Grid *grid, const Study *study, const Claim *claim, const char *third) {
    grid_add(grid, "%s", study->cited);
    grid_add(grid, "%s", claim->text);
    grid_add(grid, "%s", third);
}

static void add_evidence(Grid *grid, Evidence evidence) {
    grid_add(grid, "%s", evidence.text);
    grid_add(grid, "%s", verdict_name(evidence.verdicts.direction));
    grid_add(grid, "%s", verdict_name(evidence.verdicts.size));
}

static Verdict overall(Evidence evidence) {
    const Verdicts verdicts = evidence.verdicts;
    return verdicts.size == VERDICT_NO_FIGURE ? verdicts.direction : verdicts.size;
}

static void add_cause(Grid *causes, Study *study, const Claim *claim, Setup setup) {
    const Evidence evidence = weigh(study, claim, setup, false);
    if (evidence.verdicts.direction == VERDICT_UNMEASURED)
        return;
    add_claim(causes, study, claim, setup.name);
    add_evidence(causes, evidence);
    grid_add(causes, "%s", claim->count ? "-" : weigh(study, claim, setup, true).text);
}

static const Setup tuned_setup = {"Tuned", "", "", NULL}, flat_ids_setup = {"", "", "", "flat-ids"};

static Setup published_setup(const Claim *claim) {
    return (Setup){"As published",
                   claim->published_baseline ? claim->published_baseline : AS_PUBLISHED,
                   AS_PUBLISHED, NULL};
}

static void add_causes(Grid *causes, Study *study, const Claim *claim) {
    add_cause(causes, study, claim, published_setup(claim));
    add_cause(causes, study, claim, tuned_setup);
    for (const Setup *trial = claim->trials; trial && trial->name; trial++)
        add_cause(causes, study, claim, *trial);
}

static void print_evidence(Buffer *out, const char *setup, Evidence evidence) {
    buffer_printf(out, "  %-14s%s; direction: %s; size: %s\n", setup, evidence.text,
                  verdict_name(evidence.verdicts.direction), verdict_name(evidence.verdicts.size));
}

void claim_tables_add(ClaimTables *tables, Study *study, const Claim *claims, Buffer *summary) {
    for (const Claim *claim = claims; claim->text; claim++) {
        const char *figure = claim_published_text(&study->arena, claim);
        const Evidence published = weigh(study, claim, published_setup(claim), false),
                       tuned = weigh(study, claim, tuned_setup, false);
        add_claim(&tables->verdicts, study, claim, figure);
        add_evidence(&tables->verdicts, published);
        add_evidence(&tables->verdicts, tuned);
        if (overall(published) != VERDICT_HOLDS || overall(tuned) != VERDICT_HOLDS)
            add_causes(&tables->causes, study, claim);
        add_claim(&tables->tuned, study, claim, figure);
        grid_add(&tables->tuned, "%s", tuned.text);
        grid_add(&tables->tuned, "%s", verdict_name(overall(tuned)));
        grid_add(&tables->tuned, "%s", weigh(study, claim, flat_ids_setup, false).text);
        buffer_printf(summary, "%s: %s\n  in the paper: %s\n", study->cited, claim->text, figure);
        print_evidence(summary, "as published:", published);
        print_evidence(summary, "tuned:", tuned);
    }
}

void claim_tables_write(ClaimTables *tables, Gallery *gallery) {
    gallery_add_text(gallery, "h2", "Do the papers reproduce, and do they still matter?");
    gallery_add_table(gallery, "verdicts", &tables->verdicts);
    gallery_add_text(
        gallery, "p class=\"note\"",
        "As published, a layout has only its paper's tables, indexes and plans. Tuned, "
        "it has the best that we know. A ratio is the baseline's time or size over "
        "the scheme's, with its range in brackets. " RULE_TEXT);
    gallery_add_text(gallery, "h3", "Causes: the same claims, with one thing changed");
    gallery_add_table(gallery, "causes", &tables->causes);
    gallery_add_text(
        gallery, "p class=\"note\"",
        "By work is the same ratio in the engine's own counts, which noise cannot move.");
    gallery_add_text(gallery, "h3", "The tuned set-up, beside flat-ids");
    gallery_add_table(gallery, "claims", &tables->tuned);
    gallery_add_text(gallery, "p class=\"note\"",
                     "Holds is both verdicts in one. The last column has flat-ids in place of the "
                     "paper's baseline; where a claim has none, in place of its scheme.");
}
