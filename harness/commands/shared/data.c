#include "harness/commands/shared/data.h"

#include "base/json.h"
#include "datasets/analysis/advice.h"
#include "harness/cli/console.h"

#include <inttypes.h>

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
    return (WorkloadOptions){graph, &settings->data.prefixes, settings->hierarchies, settings->seed,
                             settings->quick};
}

static json_t *count_if(bool known, uint64_t count) {
    return known ? json_count(count) : json_null();
}

json_t *data_describe(const Dataset *dataset, const Graph *graph, const Statistics *statistics) {
    const Statistics *s = statistics;
    const struct {
        const char *key;
        json_t *value;
    } fields[] = {
        {"name", json_string(dataset->name)},
        {"digest", json_sprintf("%016" PRIx64, graph_digest(graph))},
        {"generated", json_boolean(dataset->generated)},
        {"parse_s", json_real(dataset->parse_seconds)},
        {"skipped", json_count(dataset->skipped)},
        {"repairs", json_count(dataset->repairs)},
        {"triples", json_count(s->triples)},
        {"terms", json_count(s->terms)},
        {"predicates", json_count(s->predicates)},
        {"classes", json_count(s->classes)},
        {"properties", json_count(s->properties)},
        {"generic_triples", json_count(s->generic_triples)},
        {"generic_nodes", json_count(s->generic_nodes)},
        {"generic_predicates", json_count(s->generic_predicates)},
        {"max_out_degree", json_count(s->max_out_degree)},
        {"mean_out_degree", json_real(s->mean_out_degree)},
        {"max_in_degree", json_count(s->max_in_degree)},
        {"mean_in_degree", json_real(s->mean_in_degree)},
        {"cyclic", json_boolean(s->cyclic)},
        {"longest_path", count_if(!s->cyclic, s->longest_path)},
        {"paths", count_if(s->paths_counted, s->paths)},
        {"path_rows", count_if(s->paths_counted, s->path_rows)},
        {"path_walks", s->path_walks < 0x1p53 ? count_if(!s->cyclic, (uint64_t)s->path_walks)
                                              : json_real(s->path_walks)},
    };
    json_t *object = json_object();
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        json_object_set_new(object, fields[i].key, fields[i].value);
    return object;
}
