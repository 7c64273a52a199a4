#include "harness/measure/session.h"

Load *session_recorded(const Session *session, const Contender *contender) {
    return measured_backend(session->measured, contender->worker.job.spec->name);
}

const char *contender_excuse(Contender *contender) {
    const char *reason = contender->load.reason;
    return arena_printf(&contender->worker.arena, "not loaded: %s", reason ? reason : "");
}

void session_stop_executors(const Session *session) {
    for (size_t i = 0; i < session->bench->specs->count; i++)
        worker_stop_executor(&session->contenders[i].worker);
}
