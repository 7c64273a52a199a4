#include "backends/engines/postgres_pooler.h"

#include "base/clock.h"

#include <poll.h>

enum { ROUNDS = 16, SECONDS_FOR_A_TURN = 2, SECONDS_FOR_AN_ANSWER = 20 };

typedef struct {
    PGconn *link;
    long process; /* that answered first; 0 until one has */
    bool waiting, moved;
} Probe;

static bool wait_for_result(PGconn *link, double seconds) {
    const double deadline = clock_seconds() + seconds;
    while (PQconsumeInput(link) && PQisBusy(link)) {
        if (clock_seconds() > deadline)
            return false;
        poll(&(struct pollfd){.fd = PQsocket(link), .events = POLLIN}, 1, 100);
    }
    return true;
}

/* Asks which process serves the probe. Without an answer in time, it is left waiting. */
static bool ask(Probe *probe, double seconds, Error *error) {
    if (!probe->waiting && !PQsendQuery(probe->link, "SELECT pg_catalog.pg_backend_pid()"))
        return postgres_checked(probe->link, NULL, error);
    probe->waiting = !wait_for_result(probe->link, seconds);
    if (probe->waiting)
        return true;
    PGresult *result = postgres_checked(probe->link, PQgetResult(probe->link), error);
    if (!result)
        return false;
    const long process = PQntuples(result) ? strtol(PQgetvalue(result, 0, 0), NULL, 10) : -1;
    probe->moved |= probe->process && probe->process != process;
    probe->process = probe->process ? probe->process : process;
    for (; result; result = PQgetResult(probe->link))
        PQclear(result);
    return true;
}

static bool insist(Probe *probe, Error *error) {
    return ask(probe, SECONDS_FOR_AN_ANSWER, error) &&
           (!probe->waiting ||
            FAIL(error, "no answer in %d s; a pooler may have no free connection",
                 SECONDS_FOR_AN_ANSWER));
}

/* A pooler that lends the last used process gives both the same; one that lends them in rotation
 * moves the first. If the second is starved while the first is served, the first owns its own. */
static bool compare(Probe *first, Probe *second, Error *error) {
    for (int round = 0; round < ROUNDS; round++) {
        if (!ask(second, round ? 0.05 : SECONDS_FOR_A_TURN, error) || !insist(first, error) ||
            !insist(first, error))
            return false;
        if (first->moved || second->moved || first->process == second->process)
            return FAIL(error,
                        "this is a pooler in transaction or statement mode, where rdfbench's "
                        "settings would reach other clients; connect to the server itself, or "
                        "through a pool in session mode");
    }
    return true;
}

bool postgres_check_session(PGconn *link, const char *conninfo, Error *error) {
    Probe first = {.link = link};
    if (!insist(&first, error))
        return false;
    if (first.process == PQbackendPID(link)) /* a pooler greets with a number of its own */
        return true;
    Probe second = {.link = postgres_open(conninfo, "rdfbench", error)};
    const bool ok = second.link ? compare(&first, &second, error)
                                : FAIL_AT(error, "it takes two connections to check a pooler");
    PQfinish(second.link);
    return ok;
}
