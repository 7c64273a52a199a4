#include "records/run.h"

#include <inttypes.h>

Run run_begin(const Conditions *conditions) {
    Run run = {.conditions = *conditions};
    form_keep(&conditions_form, &run.conditions, &run.arena);
    return run;
}

Measured *run_add_dataset(Run *run, Profile profile, uint64_t subset_size, const Strings *queries) {
    form_keep(&profile_form, &profile, &run->arena);
    Measured measured = {.data = profile, .whole_name = profile.name, .subset_size = subset_size};
    if (subset_size)
        measured.data.name = arena_printf(&run->arena, "%s@%" PRIu64, profile.name, subset_size);
    for (size_t i = 0; i < queries->count; i++)
        ARRAY_PUSH(measured.queries,
                   (QueryInfo){arena_text(&run->arena, queries->items[i]), "", "", "", 0, 0});
    ARRAY_PUSH(run->datasets, measured);
    return &run->datasets.items[run->datasets.count - 1];
}

Load *run_add_load(Run *run, Measured *measured, Load load) {
    form_keep(&load_form, &load, &run->arena);
    load.cells = ARENA_NEW(&run->arena, Cell, measured->queries.count);
    load.mixes = (Mixes){0};
    load.throughput = (Throughput){0};
    ARRAY_PUSH(measured->loads, load);
    return &measured->loads.items[measured->loads.count - 1];
}

void run_describe_query(Run *run, Measured *measured, size_t number, QueryInfo query) {
    QueryInfo *kept = &measured->queries.items[number];
    kept->template_name = arena_text(&run->arena, query.template_name);
    kept->family = arena_text(&run->arena, query.family);
    kept->case_name = arena_text(&run->arena, query.case_name);
    kept->length = query.length;
}

void run_set_cell(Run *run, Measured *measured, Load *load, size_t number, Cell cell) {
    form_keep(&cell_form, &cell, &run->arena);
    if (cell.status == STATUS_OK)
        measured->queries.items[number].rows = cell.rows.value;
    else if (cell.status == STATUS_TIMEOUT && load->status == STATUS_OK)
        cell.time = timing_exact(run_timeout_ms(run));
    load->cells[number] = cell;
}

void run_add_mix(Run *run, Load *load, Mix mix) {
    form_keep(&mix_form, &mix, &run->arena);
    ARRAY_PUSH(load->mixes, mix);
}

void run_set_throughput(Run *run, Load *load, Throughput throughput) {
    form_keep(&throughput_form, &throughput, &run->arena);
    load->throughput = throughput;
}

void run_free(Run *run) {
    for (size_t i = 0; i < run->datasets.count; i++) {
        for (size_t j = 0; j < run->datasets.items[i].loads.count; j++)
            free(run->datasets.items[i].loads.items[j].mixes.items);
        free(run->datasets.items[i].loads.items);
        free(run->datasets.items[i].queries.items);
    }
    free(run->datasets.items);
    arena_free(&run->arena);
    *run = (Run){0};
}

void runs_free(Runs *runs) {
    for (size_t i = 0; i < runs->count; i++)
        run_free(&runs->items[i]);
    free(runs->items);
}

bool run_has_loads(const Run *run) {
    return run->datasets.count && run->datasets.items[0].loads.count;
}

static bool has_findings(const Measured *measured, const Load *load) {
    for (size_t i = 0; i < measured->queries.count; i++)
        if (status_is_fault(load->cells[i].status))
            return true;
    for (size_t i = 0; i < load->mixes.count; i++)
        if (status_is_fault(load->mixes.items[i].status))
            return true;
    return status_is_fault(load->status) || status_is_fault(load->throughput.status);
}

bool run_has_findings(const Run *run) {
    for (size_t i = 0; i < run->datasets.count; i++)
        for (size_t j = 0; j < run->datasets.items[i].loads.count; j++)
            if (has_findings(&run->datasets.items[i], &run->datasets.items[i].loads.items[j]))
                return true;
    return false;
}

Load *measured_backend(const Measured *measured, const char *backend) {
    for (size_t i = 0; i < measured->loads.count; i++)
        if (text_equal(measured->loads.items[i].backend, backend))
            return &measured->loads.items[i];
    return NULL;
}

const Load *measured_load(const Measured *measured, const char *backend) {
    for (size_t i = 0; i < measured->loads.count; i++) {
        const char *name = measured->loads.items[i].backend;
        if (text_starts(name, backend) &&
            (name[strlen(backend)] == '\0' || name[strlen(backend)] == ':'))
            return &measured->loads.items[i];
    }
    return NULL;
}

Mixes measured_mixes(const Measured *measured) {
    Load all = {0};
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Mixes *own = &measured->loads.items[i].mixes;
        for (size_t j = 0; j < own->count; j++)
            if (!load_mix(&all, own->items[j].template_name))
                ARRAY_PUSH(all.mixes, own->items[j]);
    }
    return all.mixes;
}

char *measured_title(const Measured *measured) {
    return text_printf("%s%s", measured->data.name, profile_mark(&measured->data));
}
