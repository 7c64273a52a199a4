#include "harness/commands/shared/direct.h"

#include "backends/site.h"
#include "base/units.h"
#include "harness/cli/console.h"
#include "harness/measure/checked.h"
#include "workloads/reference.h"

static bool is_reference(const Settings *settings) {
    return !settings->backends || text_equal(settings->backends, "reference");
}

static bool select_backend(const Settings *settings, BackendSpecs *specs, Error *error) {
    return registry_select(settings->known, settings->backends, settings->engines, specs, error) &&
           (specs->count == 1 ||
            FAIL(error, "this command takes one backend, not '%s'", settings->backends));
}

bool direct_check_backend(const Settings *settings, Error *error) {
    BackendSpecs specs = {0};
    const bool ok = is_reference(settings) || select_backend(settings, &specs, error);
    free(specs.items);
    return ok;
}

static void explain(const BackendType *type, void *prepared, Strings *lines, bool *ok,
                    Error *error) {
    Buffer text = {0};
    if (type && type->explain)
        *ok = type->explain(prepared, &text, error);
    else
        buffer_add_text(
            &text, "-- no SQL: the evaluator matches triple patterns; choose a layout with -b\n");
    ARRAY_PUSH(*lines, buffer_take(&text));
    text_trim_end(lines->items[0]);
}

static bool run_query(const Settings *settings, const Graph *graph, const Backend *backend,
                      const Query *query, DirectQueries queries, Error *error) {
    const BackendType *type = backend ? backend->spec->type : NULL;
    PlanReport description = {0};
    void *prepared = type ? type->prepare(backend->state, query, &description, error) : NULL;
    free(description.sql);
    if (type && !prepared)
        return false;
    Strings lines = {0};
    RowSink sink = sink_to_lines(&lines, false);
    sink.blind = backend && backend->blind;
    bool ok = true;
    if (settings->explain)
        explain(type, prepared, &lines, &ok, error);
    else if (type)
        ok = type->execute(backend->state, prepared, &sink, NULL, error);
    else
        reference_run(graph, query, &sink);
    ARRAY_SORT(lines, strings_compare);
    if (ok)
        queries.show(settings, query, &lines);
    strings_free(&lines);
    if (ok && type && !settings->explain &&
        !answers_agree(sink.answer, reference_answer(graph, query, sink.blind))) {
        backend_explain_wrong(backend, query, prepared, error);
        ok = FAIL_AT(error, "wrong answer to `%.200s`", query->text);
    }
    if (type)
        type->release(prepared);
    return ok;
}

static Outcome run_queries(const Settings *settings, const Graph *graph, const Backend *backend,
                           DirectQueries queries) {
    Outcome outcome = EXIT_FINE;
    for (size_t i = 0; i < queries.count; i++) {
        Error error = {0};
        if (run_query(settings, graph, backend, &queries.items[i], queries, &error))
            continue;
        error_locate(&error, "%s%s", backend ? backend->spec->name : "reference",
                     error.unsupported ? ": unsupported" : "");
        console_error(error.message);
        outcome = MAX(outcome, error.unsupported ? EXIT_BAD_INPUT : EXIT_FINDING);
    }
    return outcome;
}

static void announce_pause(void *pauses, double seconds) {
    if (((const Pauses *)pauses)->seconds == 0)
        console_note(PAUSE_NOTICE);
    console_progress("waiting %s", units_seconds(seconds).text);
}

static Outcome run_on_site(const Settings *settings, Site *site, const BackendSpec *spec,
                           BackendConfig config, DirectQueries queries, Error *error) {
    if (!site_configure(site, spec, &config, error))
        return EXIT_BAD_INPUT;
    console_progress("loading %s", spec->name);
    Pauses pauses = {.announce = announce_pause, .context = &pauses};
    config.pauses = &pauses;
    const Backend backend = backend_create(spec, &config);
    Load load;
    Outcome outcome = EXIT_FINDING;
    if (backend_load(&backend, &load, error) && spec->type->open(backend.state, error)) {
        *error = (Error){0};
        outcome = run_queries(settings, config.graph, &backend, queries);
    } else {
        outcome = error->unsupported ? EXIT_BAD_INPUT : EXIT_FINDING;
        error_locate(error, "%s%s", spec->name, error->unsupported ? ": unsupported" : "");
    }
    store_report_free(&load.store);
    spec->type->destroy(backend.state);
    if (settings->backend.keep)
        console_note("%s", site_whereabouts(site));
    return outcome;
}

Outcome direct_run(const Settings *settings, const Graph *graph, DirectQueries queries,
                   Error *error) {
    if (is_reference(settings))
        return run_queries(settings, graph, NULL, queries);
    BackendSpecs specs = {0};
    Site site = {0};
    const BackendConfig config = {
        .graph = graph, .queries = queries.items, .query_count = queries.count};
    const Outcome outcome = select_backend(settings, &specs, error) &&
                                    site_open(&site, &specs, &settings->backend, error)
                                ? run_on_site(settings, &site, specs.items, config, queries, error)
                                : EXIT_BAD_INPUT;
    site_close(&site);
    free(specs.items);
    return outcome;
}
