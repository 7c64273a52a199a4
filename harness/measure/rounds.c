#include "harness/measure/rounds.h"

#include "base/clock.h"

#define FIRST_ROUND_SECONDS 10.0

/* The first round takes items until its time is up, which sets the block's `end`. */
static bool open_block(const Rounds *rounds, size_t *end, Error *error) {
    const double deadline = clock_seconds() + FIRST_ROUND_SECONDS;
    bool ok;
    rounds->begin_round(rounds->context);
    do
        ok = rounds->visit(rounds->context, (*end)++, 0, error);
    while (ok && *end < rounds->items && clock_seconds() < deadline);
    return ok;
}

static bool finish_block(const Rounds *rounds, size_t first, size_t end, Error *error) {
    for (size_t round = 1; round < rounds->rounds; round++) {
        rounds->begin_round(rounds->context);
        for (size_t item = first; item < end; item++)
            if (!rounds->visit(rounds->context, item, round, error))
                return false;
    }
    return true;
}

bool rounds_run(const Rounds *rounds, Error *error) {
    for (size_t first = 0, end = 0; first < rounds->items; first = end)
        if (!open_block(rounds, &end, error) || !finish_block(rounds, first, end, error))
            return false;
    return true;
}
