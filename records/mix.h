/* Many different queries of one template on one backend, each planned, prepared and run once. */
#pragma once

#include "records/cell.h"

typedef struct {
    const char *text;
    MaybeCount length; /* of a path */
    uint64_t rows;     /* of the right answer */
    MaybeNumber ms;    /* the best of the passes; unknown if it was not reached */
} MixQuery;

typedef struct {
    const char *template_name, *family;
    Status status;
    const char *reason; /* of a failure */
    uint64_t queries, rows;
    ARRAY(MixQuery) each;
    double total_ms; /* of `each`, for STATUS_OK; a lower bound for STATUS_TIMEOUT, if it ran */
    /* The rest is only for STATUS_OK. */
    double geomean_ms, ci_low_ms, ci_high_ms; /* the interval is that of `total_ms` */
    Samples passes_ms;
    uint64_t disturbed; /* executions that lost the processor, and count their CPU time */
} Mix;

typedef ARRAY(Mix) Mixes;

extern const Form mix_form;

static inline Estimate mix_total(const Mix *mix) {
    return mix->status == STATUS_OK ? (Estimate){mix->total_ms, mix->ci_low_ms, mix->ci_high_ms}
                                    : estimate_exact(mix->total_ms);
}
