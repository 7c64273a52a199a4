#include "base/files.h"
#include "base/units.h"
#include "datasets/input/decode.h"
#include "harness/cli/console.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/data.h"
#include "harness/commands/shared/present.h"
#include "harness/commands/shared/resume.h"
#include "harness/measure/bench.h"
#include "harness/measure/sweep.h"
#include "harness/result_files.h"

enum { MOST_CLIENTS = 64 };

typedef struct {
    const Settings *settings;
    BackendSpecs specs;
    RunFolder *folder;
    Dataset dataset;
    Workload workload;
    Site site;
} Run;

static Method method_of(const Settings *settings) {
    return (Method){.timeout = settings->timeout > 0 ? settings->timeout
                               : settings->quick     ? 2
                                                     : 10,
                    .budget = settings->budget > 0 ? settings->budget
                              : settings->quick    ? 0.003
                                                   : 0.3,
                    .cold = settings->cold};
}

static bool check(Run *run, Error *error) {
    const Settings *settings = run->settings;
    if (settings->data.sources.count == 0)
        return FAIL(error, "no data given; try `rdfbench run go`, or name a file");
    if (settings->clients > MOST_CLIENTS)
        return FAIL(error, "--clients is at most %d", MOST_CLIENTS);
    const char *usual = settings->backend.endpoint ? DEFAULT_BACKENDS ",sparql" : DEFAULT_BACKENDS;
    return registry_select(settings->known, settings->backends ? settings->backends : usual,
                           settings->engines, &run->specs, error) &&
           registry_check(&run->specs, &settings->backend, error) &&
           workload_check_name(settings->workload, error) && sweep_check(settings, error);
}

static bool begin_folder(const Run *run, Error *error) {
    const Settings *settings = run->settings;
    const Method method = method_of(settings);
    json_t *document = result_files_new_document();
    json_object_set_new(document, "method", method_describe(&method));
    json_object_set_new(json_object_get(document, "method"), "indexes",
                        json_boolean(!settings->backend.no_indexes));
    resume_record(settings, document);
    char *name = dataset_name_of(&settings->data.sources);
    const bool ok =
        run_folder_create(run->folder, settings->output, name, settings->force, document, error);
    free(name);
    return ok;
}

static bool keep_listed(const char *path, Workload *workload, Error *error) {
    Buffer text = {0};
    Strings listed = {0};
    const bool ok = decode_file(path, &text, error);
    strings_split(&listed, buffer_text(&text), '\n');
    size_t kept = 0;
    for (size_t i = 0; i < workload->count; i++) {
        if (strings_contain(&listed, workload->items[i].text))
            workload->items[kept++] = workload->items[i];
        else
            query_free(&workload->items[i]);
    }
    workload->count = kept;
    strings_free(&listed);
    buffer_free(&text);
    return ok;
}

static bool choose_workload(Run *run, const Graph *graph, Error *error) {
    const Settings *settings = run->settings;
    const WorkloadOptions options = data_workload_options(settings, graph);
    if (graph->triples.count == 0)
        return FAIL(error, "%s is an empty graph, so there is nothing to benchmark",
                    run->dataset.name);
    console_progress("choosing queries");
    if (!workload_load(settings->workload, &options, &run->workload, error))
        return false;
    if (run->workload.count == 0 && !text_equal(settings->workload, "none"))
        return FAIL(error, "the workload '%s' has no query for this data", settings->workload);
    return !settings->only || keep_listed(settings->only, &run->workload, error);
}

static json_t *list_queries(const Workload *workload) {
    json_t *texts = json_array();
    for (size_t i = 0; i < workload->count; i++)
        json_array_append_new(texts, json_string(workload->items[i].text));
    return texts;
}

/* Returns the dataset's name in the results, or NULL if a resumed run had other data. */
static const char *record_dataset(const Run *run, const Stage *stage, size_t index, Error *error) {
    const Statistics statistics = statistics_of(stage->graph);
    json_t *record = data_describe(&run->dataset, stage->graph, &statistics);
    json_object_update_new(
        record, json_pack("{ss so}", "name", stage->name, "queries", list_queries(&run->workload)));
    json_t *datasets = json_object_get(run->folder->document, "datasets");
    if (index == json_array_size(datasets))
        json_array_append(datasets, record);
    const json_t *stored = json_array_get(datasets, index);
    const bool same_data =
        json_equal(json_object_get(stored, "digest"), json_object_get(record, "digest"));
    const bool same = same_data && json_equal(json_object_get(stored, "queries"),
                                              json_object_get(record, "queries"));
    json_decref(record);
    if (!same)
        error_set(error, "the %s changed since the run in %s began, so it cannot be resumed",
                  same_data ? "queries have" : "data has", run->folder->path);
    return same ? json_text_at(stored, "name") : NULL;
}

/* The queries are chosen on the smallest graph, so that they have answers on all. */
static bool run_stage(Run *run, const Stage *stage, size_t index, Error *error) {
    const Settings *settings = run->settings;
    if (index == 0 && !(choose_workload(run, stage->graph, error) &&
                        site_open(&run->site, &run->specs, &settings->backend, error) &&
                        (run->folder->path || begin_folder(run, error))))
        return false;
    const char *name = record_dataset(run, stage, index, error);
    if (!name)
        return false;
    console_note("%s%s: %s, %s, %s", name, run->dataset.generated ? " (generated)" : "",
                 units_of(stage->graph->triples.count, "triple", "triples").text,
                 units_of(run->workload.count, "query", "queries").text,
                 units_of(run->specs.count, "backend", "backends").text);
    const Bench bench = {settings,   &run->specs, method_of(settings),
                         &run->site, run->folder, &run->workload};
    return run_folder_save(run->folder, error) && bench_graph(&bench, name, stage->graph, error);
}

static bool run_stages(Run *run, Error *error) {
    data_advise(&run->dataset);
    Sweep sweep;
    sweep_open(&sweep, run->settings, &run->dataset);
    bool ok = true;
    for (size_t i = 0; ok && i < sweep_count(&sweep); i++) {
        Stage stage;
        sweep_stage(&sweep, i, &stage);
        ok = run_stage(run, &stage, i, error);
        stage_free(&stage);
    }
    sweep_free(&sweep);
    if (run->site.folder && run->settings->backend.keep)
        console_note("%s", site_whereabouts(&run->site));
    return ok;
}

static Outcome run_in(const Settings *settings, RunFolder *folder, Error *error) {
    Run run = {.settings = settings, .folder = folder};
    /* The folder is begun at once, so that there is something to resume; but an earlier run is
     * only replaced when the new one is known to be able to start. */
    const bool later = settings->resume || (settings->force && settings->output &&
                                            run_folder_is_taken(settings->output));
    bool ok = check(&run, error) && (later || begin_folder(&run, error)) &&
              data_load(settings, &run.dataset, error) && run_stages(&run, error);
    site_close(&run.site);
    workload_free(&run.workload);
    dataset_free(&run.dataset);
    free(run.specs.items);
    if (ok) {
        json_object_set_new(folder->document, "complete", json_true());
        ok = run_folder_save(folder, error) && folder_sync(folder->path, error);
    }
    return ok ? present_run(folder->path, !settings->no_plot, false, error) : EXIT_BAD_INPUT;
}

static Outcome run(Settings *settings, Error *error) {
    RunFolder folder = {0};
    Settings resumed = {0};
    Outcome outcome = EXIT_BAD_INPUT;
    if (!settings->resume)
        outcome = run_in(settings, &folder, error);
    else if (run_folder_reopen(&folder, settings->resume, error) &&
             resume_settings(&run_command, settings, folder.document, &resumed, error))
        outcome = run_in(&resumed, &folder, error);
    options_free(&resumed);
    run_folder_close(&folder, outcome == EXIT_BAD_INPUT && !settings->resume);
    return outcome;
}

// clang-format off
static const Option options[] = {
    {"backends", 'b', "LIST", OPTION_TEXT, SETTING(backends), "backends with commas between them, or all (default: " DEFAULT_BACKENDS ")"},
    {"engines", 0, "LIST", OPTION_TEXT, SETTING(engines), "the engines of layouts named without one: sqlite, postgres, or both (default: sqlite)"},
    {"workload", 'w', "NAME", OPTION_TEXT, SETTING(workload), "all, schema, path or none; templates with commas; a workload file; a .rq or .rql file, or a folder of them (default: all)"},
    {"output", 'o', "DIR", OPTION_TEXT, SETTING(output), "the run's folder (default: a new one under results/)"},
    {"force", 0, NULL, OPTION_FLAG, SETTING(force), "replace an earlier run in that folder"},
    {"resume", 0, "DIR", OPTION_TEXT, SETTING(resume), "finish an interrupted run, with its own options and data"},
    {"quick", 0, NULL, OPTION_FLAG, SETTING(quick), "one case for each template, few samples, and a time-out of 2 s"},
    {"seed", 0, "N", OPTION_WHOLE, SETTING(seed), "chooses the queries' arguments, and subsets (default: 1)"},
    {"timeout", 0, "S", OPTION_SECONDS, SETTING(timeout), "seconds for one execution (default: 10)"},
    {"load-timeout", 0, "S", OPTION_SECONDS, SETTING(load_timeout), "seconds for loading and indexing one backend (default: 300)"},
    {"budget", 0, "S", OPTION_SECONDS, SETTING(budget), "seconds of sampling for a cell, beyond its first six samples (default: 0.3)"},
    {"sizes", 0, "LIST", OPTION_TEXT, SETTING(sizes), "run on subsets of these sizes, such as 10%,50%,100% or 20k,200k triples"},
    {"part", 0, "PART", OPTION_TEXT, SETTING(part), "keep only the schema's statements, or only the data's: schema or data"},
    {"only", 0, "FILE", OPTION_TEXT, SETTING(only), "keep only the queries listed in FILE, as `compare --flagged` writes it"},
    HIERARCHIES_OPTION,
    {"cold", 0, NULL, OPTION_FLAG, SETTING(cold), "reopen the store and evict its files from the page cache before each sample"},
    {"clients", 0, "N", OPTION_COUNT, SETTING(clients), "also run the query mix on N clients at once"},
    {"duration", 0, "S", OPTION_SECONDS, SETTING(duration), "seconds of that mix on each backend (default: 5)"},
    {"no-plot", 0, NULL, OPTION_FLAG, SETTING(no_plot), "leave the figures and the report to `rdfbench plot`"},
    {"no-disk-check", 0, NULL, OPTION_FLAG, SETTING(no_disk_check), "go ahead even if the disk looks too small"},
    {0},
};
// clang-format on

const Command run_command = {
    .name = "run",
    .operands = "DATA...",
    .summary = "benchmark backends on a dataset",
    .details = "Loads the data into each backend, times each query on all of them, and checks "
               "every answer against a reference. "
               "Writes result files, figures and a report, and prints a summary.",
    .options = {options, data_options, backend_options},
    .run = run,
};
