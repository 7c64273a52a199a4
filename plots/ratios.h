/* How two backends of one run compare over some of its queries. */
#pragma once

#include "records/run.h"

/* A zeroed one is empty. */
typedef struct {
    size_t count;
    double least, most, logarithms;
    Geomean mean;    /* with the intervals of the ratios that had one */
    Estimate lowest; /* `least`, with its interval */
    bool bounded;    /* a time-out was counted at its limit */
} Ratios;

typedef bool (*QueryFilter)(const QueryInfo *query, const void *context);

void ratios_add(Ratios *ratios, double ratio);
/* Adds time(over) / time(under), for the wanted queries on which both have a time. Either
 * backend may be missing. A NULL filter wants all. */
void ratios_gather(Ratios *ratios, const Measured *measured, const char *over, const char *under,
                   QueryFilter wanted, const void *context);
/* The geometric mean; 0 if there is none. */
double ratios_mean(Ratios ratios);
/* The context is a string of template names, each between spaces. */
bool query_has_template(const QueryInfo *query, const void *names);
/* The context is two `unsigned`: the least and the most steps of a `path`. */
bool query_has_length(const QueryInfo *query, const void *range);
