#include "harness/commands/shared/data.h"

#include "datasets/analysis/advice.h"
#include "datasets/analysis/statistics.h"
#include "harness/cli/console.h"
#include "workloads/scope.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_ABSENT = 5 };

bool data_load(const Settings *settings, Dataset *dataset, Error *error) {
    const bool ok = dataset_load(&settings->data, dataset, error);
    console_clear();
    for (size_t i = 0; ok && i < dataset->notices.count; i++)
        console_warning("%s", dataset->notices.items[i]);
    if (ok && dataset->graph.triples.count == 0)
        console_warning("the graph is empty");
    if (ok)
        *error = (Error){0};
    return ok;
}

void data_advise(const Dataset *dataset) {
    Strings notices = {0};
    advice_on_hierarchy(&dataset->graph, &notices);
    for (size_t i = 0; i < notices.count; i++)
        console_note("note: %s", notices.items[i]);
    strings_free(&notices);
}

Outcome data_with(Settings *settings, Outcome (*work)(Settings *, const Dataset *, Error *),
                  Error *error) {
    Dataset dataset;
    const Outcome outcome =
        data_load(settings, &dataset, error) ? work(settings, &dataset, error) : EXIT_BAD_INPUT;
    dataset_free(&dataset);
    return outcome;
}

WorkloadOptions data_workload_options(const Settings *settings, const Graph *graph) {
    return (WorkloadOptions){graph,
                             &settings->data.prefixes,
                             settings->hierarchies,
                             settings->standard || settings->results,
                             settings->data.base,
                             .seed = settings->seed,
                             .quick = settings->quick,
                             .progress = settings->data.progress};
}

static void warn_of_absent_terms(const Graph *graph, const Workload *workload) {
    Strings notices = {0};
    for (size_t i = 0; i < workload->count && notices.count < MOST_ABSENT; i++) {
        const Query *query = &workload->items[i];
        for (size_t j = 0; j < query->argument_count; j++)
            advice_on_term(graph, query->arguments[j], j && text_equal(query->family, "ontology"),
                           &notices);
    }
    for (size_t i = 0; i < notices.count; i++)
        console_warning("%.300s", notices.items[i]);
    strings_free(&notices);
}

void data_warn_of_slips(const Graph *graph, const Workload *workload) {
    warn_of_absent_terms(graph, workload);
    for (const Query *query = workload->items; query && query < workload->items + workload->count;
         query++)
        for (size_t i = 0; query->names && i < query->width; i++)
            if (!node_binds(query->root, query->columns[i].variable))
                console_warning("?%s is selected but never bound in `%.100s`", query->names[i],
                                query_label(query));
}

Profile data_profile(const Dataset *dataset, const Graph *graph, Arena *arena) {
    const Statistics s = statistics_of(graph);
    return (Profile){
        .name = dataset->name,
        .digest = arena_printf(arena, "%016" PRIx64, graph_digest(graph)),
        .generated = dataset->generated,
        .parse_s = dataset->parse_seconds,
        .skipped = dataset->skipped,
        .repairs = dataset->repairs,
        .triples = s.triples,
        .terms = s.terms,
        .predicates = s.predicates,
        .classes = s.classes,
        .properties = s.properties,
        .generic_triples = s.generic_triples,
        .generic_nodes = s.generic_nodes,
        .generic_predicates = s.generic_predicates,
        .max_out_degree = s.max_out_degree,
        .mean_out_degree = s.mean_out_degree,
        .max_in_degree = s.max_in_degree,
        .mean_in_degree = s.mean_in_degree,
        .cyclic = s.cyclic,
        .longest_path = {s.longest_path, !s.cyclic},
        .paths = {s.paths, s.paths_counted},
        .path_rows = {s.path_rows, s.paths_counted},
        .path_walks = {s.path_walks, !s.cyclic && isfinite(s.path_walks)},
    };
}
