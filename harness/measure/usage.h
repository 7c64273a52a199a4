/* What this process got of the processor, which shows whether a time was disturbed. */
#pragma once

#include "records/form.h"

typedef struct {
    double wall_s, cpu_s;
    uint64_t waits, switches; /* context switches: voluntary, and involuntary */
} Usage;

extern const Form usage_form;

Usage usage_now(void);
Usage usage_since(Usage start);
void usage_add(Usage *total, Usage more);
/* Did something else have the processor for a part of the time? False if the process waited for a
 * server or a disk, since lost time cannot be told from that wait. */
bool usage_is_disturbed(Usage usage);
