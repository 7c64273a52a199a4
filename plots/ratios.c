#include "plots/ratios.h"

#include <math.h>
#include <stdio.h>

static void add_estimate(Ratios *ratios, Estimate estimate) {
    const double ratio = estimate.median;
    if (ratios->count == 0 || ratio < ratios->least)
        ratios->lowest = estimate;
    geomean_add(&ratios->mean, estimate);
    ratios->least = ratios->count ? MIN(ratios->least, ratio) : ratio;
    ratios->most = MAX(ratios->most, ratio);
    ratios->logarithms += log(ratio);
    ratios->count++;
}

void ratios_add(Ratios *ratios, double ratio) {
    add_estimate(ratios, estimate_exact(ratio));
}

void ratios_gather(Ratios *ratios, const Measured *measured, const char *over, const char *under,
                   QueryFilter wanted, const void *context) {
    const Load *top = measured_load(measured, over), *bottom = measured_load(measured, under);
    for (size_t i = 0; top && bottom && i < measured->queries.count; i++) {
        const Cell *a = &top->cells[i], *b = &bottom->cells[i];
        if (!cell_has_time(a) || !cell_has_time(b) ||
            (wanted && !wanted(&measured->queries.items[i], context)))
            continue;
        add_estimate(ratios, estimate_ratio(cell_time(a), cell_time(b)));
        ratios->bounded |= a->status == STATUS_TIMEOUT || b->status == STATUS_TIMEOUT;
    }
}

double ratios_mean(Ratios ratios) {
    return ratios.count ? exp(ratios.logarithms / (double)ratios.count) : 0;
}

bool query_has_template(const QueryInfo *query, const void *names) {
    char *padded = text_printf(" %s ", query->template_name);
    const bool found = strstr(names, padded);
    free(padded);
    return found;
}

bool query_has_length(const QueryInfo *query, const void *range) {
    const unsigned *steps = range;
    return text_equal(query->template_name, "path") && query->length >= steps[0] &&
           query->length <= steps[1];
}
