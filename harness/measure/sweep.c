#include "harness/measure/sweep.h"

#include "datasets/analysis/subset.h"

#include <math.h>

/* A share such as 25% or 0.25, or a number of triples such as 50000, 50k or 2M. */
static bool read_size(const char *text, size_t whole, double *triples) {
    char *end = NULL;
    const double number = strtod(text, &end);
    const double unit = text_equal(end, "k") ? 1e3 : text_equal(end, "M") ? 1e6 : 1;
    const bool percent = text_equal(end, "%");
    const bool share = percent || (!*end && number <= 1);
    *triples = share ? ceil(number / (percent ? 100 : 1) * (double)whole) : number * unit;
    return end != text && (!*end || percent || unit > 1) && number > 0 && isfinite(number) &&
           (!percent || number <= 100);
}

static bool read_sizes(const char *list, size_t whole, Ids *sizes, Error *error) {
    Strings texts = {0};
    strings_split(&texts, list ? list : "", ',');
    bool ok = true;
    for (size_t i = 0; ok && i < texts.count; i++) {
        double triples = 0;
        ok = read_size(texts.items[i], whole, &triples) ||
             FAIL(error,
                  "--sizes takes shares such as 25%% or numbers of triples such as 50k, not '%s'",
                  texts.items[i]);
        if (ok)
            ARRAY_PUSH(*sizes, (uint32_t)MIN(ceil(triples), (double)whole));
    }
    ids_make_set(sizes);
    strings_free(&texts);
    return ok;
}

bool sweep_check(SweepOptions options, Error *error) {
    if (options.part && !text_equal(options.part, "schema") && !text_equal(options.part, "data"))
        return FAIL(error, "--part is schema or data, not '%s'", options.part);
    Ids sizes = {0};
    const bool ok = read_sizes(options.sizes, 1, &sizes, error);
    free(sizes.items);
    return ok;
}

void sweep_open(Sweep *sweep, SweepOptions options, const Dataset *dataset) {
    *sweep = (Sweep){.options = options, .dataset = dataset, .whole = &dataset->graph};
    if (options.part) {
        sweep->part = subset_of_part(&dataset->graph, text_equal(options.part, "schema"));
        sweep->whole = &sweep->part;
    }
    read_sizes(options.sizes, sweep->whole->triples.count, &sweep->sizes, &(Error){0});
}

size_t sweep_count(const Sweep *sweep) {
    return MAX(sweep->sizes.count, 1);
}

void sweep_stage(const Sweep *sweep, size_t index, Stage *stage) {
    const char *part = sweep->options.part;
    *stage = (Stage){
        .name = text_printf("%s%s%s", sweep->dataset->name, part ? "/" : "", part ? part : ""),
        .size = sweep->sizes.count ? sweep->sizes.items[index] : 0,
        .graph = sweep->whole};
    if (stage->size && stage->size < sweep->whole->triples.count) {
        stage->own = subset_of_size(sweep->whole, stage->size, sweep->options.seed);
        stage->graph = &stage->own;
    }
}

void stage_free(Stage *stage) {
    graph_free(&stage->own);
    free(stage->name);
}

void sweep_free(Sweep *sweep) {
    graph_free(&sweep->part);
    free(sweep->sizes.items);
}
