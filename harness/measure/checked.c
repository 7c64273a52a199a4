#include "harness/measure/checked.h"

#include "harness/measure/server_memory.h"
#include "workloads/reference.h"

Backend backend_create(const BackendSpec *spec, const BackendConfig *config) {
    return (Backend){spec, config->graph, spec->type->create(spec, config),
                     .pauses = config->pauses};
}

double backend_clock(const Backend *backend) {
    return pauses_clock(backend->pauses);
}

Load backend_blank_load(const BackendSpec *spec, const Graph *graph) {
    return (Load){
        .backend = spec->name, .ranked = !spec->unranked, .triples = graph->triples.count};
}

bool backend_load(const Backend *backend, Load *load, Error *error) {
    const BackendType *type = backend->spec->type;
    *load = backend_blank_load(backend->spec, backend->graph);
    const double begun = backend_clock(backend);
    if (type->stage && !type->stage(backend->state, &load->input_s.known, error))
        return false;
    const double start = backend_clock(backend);
    load->input_s.value = start - begun;
    if (!type->load(backend->state, error))
        return false;
    const double loaded = backend_clock(backend);
    if (type->index && !type->index(backend->state, error))
        return false;
    load->load_s = loaded - start;
    load->index_s = type->index ? backend_clock(backend) - loaded : 0;
    load->server_peak_rss_bytes = server_peak_rss_bytes(backend->server); /* report disconnects */
    if (!type->report(backend->state, &load->store, error))
        return false;
    load->bytes = (double)store_report_bytes(&load->store);
    load->status = STATUS_OK;
    return true;
}

void backend_add_admission(const Backend *backend, Error *error) {
    const BackendType *type = backend->spec->type;
    const char *cause = type->blame ? type->blame(backend->state, NULL, NULL) : NULL;
    if (cause)
        error_locate(error, "%s", cause);
}

void backend_explain_wrong(const Backend *backend, const Query *query,
                           const Expectation *expectation, void *prepared, Error *error) {
    const BackendType *type = backend->spec->type;
    Strings expected = {0}, got = {0};
    RowSink right = sink_to_lines(&expected, expectation->blind),
            given = sink_to_lines(&got, expectation->blind);
    reference_run(backend->graph, query, &right);
    Buffer difference = {0};
    Error unsteady;
    error_set(&unsteady, "its answer is not the same each time");
    backend_add_admission(backend, &unsteady); /* before the next execution replaces it */
    Trial trial;
    trial_begin(&trial, expectation, &given);
    const bool ran = type->execute(backend->state, prepared, &trial.sink, NULL, error);
    if (!trial_end(&trial) && ran) {
        if (answers_agree(right.answer, given.answer))
            buffer_add_text(&difference, "the rows are right, but not their order");
        else
            answer_describe_difference(&expected, &got, &difference);
        const char *cause = type->blame ? type->blame(backend->state, &expected, &got) : NULL;
        error_set(error, "%s%s%s", cause ? cause : "", cause ? ": " : "", difference.data);
    } else {
        *error = unsteady;
    }
    buffer_free(&difference);
    strings_free(&expected);
    strings_free(&got);
}
