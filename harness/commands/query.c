#include "base/files.h"
#include "harness/cli/console.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/data.h"
#include "harness/commands/shared/direct.h"
#include "workloads/query_files.h"

static bool is_one_file(const Settings *settings) {
    return settings->query_file && !settings->queries.count &&
           query_file_is_one(settings->query_file, "");
}

static void show(const Settings *settings, const Query *query, const Strings *lines) {
    console_clear();
    if ((settings->queries.count > 1 || settings->query_file) && !settings->results &&
        !is_one_file(settings))
        printf("# %s\n", query->case_name);
    ResultsFormat format = RESULTS_PLAIN;
    direct_results_format(settings, &format, &(Error){0});
    results_write(stdout, format, query, lines);
}

static bool read_queries(const Settings *settings, const Graph *graph, Workload *workload,
                         Error *error) {
    const WorkloadOptions options = data_workload_options(settings, graph);
    for (size_t i = 0; i < settings->queries.count; i++) {
        const char *text = settings->queries.items[i];
        const bool is_template = !text_starts(text, "sparql ") && !text_starts(text, "rql ");
        if (!workload_add_line(text, &options, workload, error))
            return is_template ? FAIL_AT(error, "in `%.200s`", text) : false;
        /* The heading is the query as the user wrote it, where that is one line. */
        Query *query = &workload->items[i];
        query->case_name = strchr(text, '\n') ? query->text : text;
    }
    if (settings->query_file &&
        !(file_exists(settings->query_file)
              ? workload_read(settings->query_file, &options, workload, error)
              : FAIL(error, "%s: no such file", settings->query_file)))
        return false;
    data_warn_of_slips(options.graph, workload);
    return !settings->results || workload->count == 1 || FAIL(error, "--results takes one query");
}

static Outcome answer(Settings *settings, const Dataset *dataset, Error *error) {
    Workload workload = {0};
    const Outcome outcome =
        read_queries(settings, &dataset->graph, &workload, error)
            ? direct_run(settings, &dataset->graph,
                         (DirectQueries){workload.items, workload.count, show}, error)
            : EXIT_BAD_INPUT;
    workload_free(&workload);
    return outcome;
}

static Outcome run(Settings *settings, Error *error) {
    return (settings->queries.count || settings->query_file ||
            FAIL(error, "no query given; add -q 'TEMPLATE ARG...', --sparql TEXT, --rql TEXT or "
                        "--file FILE")) &&
                   direct_results_format(settings, &(ResultsFormat){0}, error) &&
                   direct_check_backend(settings, error)
               ? data_with(settings, answer, error)
               : EXIT_BAD_INPUT;
}

// clang-format off
static const Option options[] = {
    {"backend", 'b', "NAME", OPTION_TEXT, SETTING(backends), "the backend to ask (default: reference)"},
    {"query", 'q', "QUERY", OPTION_QUERY, SETTING(queries), "a template and its arguments; may be repeated"},
    {"sparql", 0, "TEXT", OPTION_QUERY, SETTING(queries), "a SPARQL query"},
    {"rql", 0, "TEXT", OPTION_QUERY, SETTING(queries), "an RQL query"},
    {"file", 'f', "FILE", OPTION_TEXT, SETTING(query_file), "a file or a folder of queries, as `run -w` takes it"},
    HIERARCHIES_OPTION,
    STANDARD_OPTION,
    {"results", 0, "FORMAT", OPTION_TEXT, SETTING(results), "write the W3C's json, xml, csv or tsv; implies --standard"},
    {"explain", 0, NULL, OPTION_FLAG, SETTING(explain), "print the SQL and the engine's plan instead of the rows"},
    {0},
};
// clang-format on

const Command query_command = {
    .name = "query",
    .operands = "DATA...",
    .summary = "print the answer to a query",
    .details =
        "Prints the rows in byte order, unless the query has ORDER BY, as N-Triples terms with "
        "tabs between them. With several "
        "queries, a line of '# ' and "
        "the query comes before each answer. A backend's answer is checked against the reference.",
    .options = {options, data_options, backend_options},
    .run = run,
};
