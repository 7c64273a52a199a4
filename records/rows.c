#include "records/rows.h"

#include "records/format.h"

enum { LONGEST_LENGTH = 1000 };

static const Member of_dataset_row[] = {
    {MEMBERS_OF(DatasetRow, data, profile_form)},
    {MEMBER(DatasetRow, queries)},
};
static const Form dataset_row_form = RECORD_FORM(DatasetRow, of_dataset_row);

static const Member of_load_row[] = {
    {MEMBER(LoadRow, dataset)},
    {MEMBERS_OF(LoadRow, load, load_form)},
};
const Form load_row_form = RECORD_FORM(LoadRow, of_load_row);

static const Member of_cell_row[] = {
    {MEMBER(CellRow, dataset)},
    {MEMBER(CellRow, backend)},
    {MEMBER(CellRow, number)},
    {MEMBER_AS(CellRow, query.template_name, "template")},
    {MEMBER_AS(CellRow, query.family, "family")},
    {MEMBER_AS(CellRow, query.case_name, "case")},
    {MEMBER(CellRow, length), .null = true},
    {MEMBER_AS(CellRow, query.text, "query")},
    {MEMBERS_OF(CellRow, cell, cell_form)},
};
const Form cell_row_form = RECORD_FORM(CellRow, of_cell_row);

static const Member of_mix_row[] = {
    {MEMBER(MixRow, dataset)},
    {MEMBER(MixRow, backend)},
    {MEMBERS_OF(MixRow, mix, mix_form)},
};
const Form mix_row_form = RECORD_FORM(MixRow, of_mix_row);

static const Member of_clients_row[] = {
    {MEMBER(ClientsRow, dataset)},
    {MEMBER(ClientsRow, backend)},
    {MEMBERS_OF(ClientsRow, throughput, throughput_form)},
};
const Form clients_row_form = RECORD_FORM(ClientsRow, of_clients_row);

static const Member of_table_row[] = {
    {MEMBER(TableRow, dataset)},
    {MEMBER(TableRow, backend)},
    {MEMBERS_OF(TableRow, table, table_size_form)},
};
const Form table_row_form = RECORD_FORM(TableRow, of_table_row);

static const Form datasets_form = LIST_FORM(dataset_row_form);
static const Form loads_form = LIST_FORM(load_row_form);
static const Form cells_form = LIST_FORM(cell_row_form);
static const Form mixes_form = LIST_FORM(mix_row_form);
static const Form clients_form = LIST_FORM(clients_row_form);

static const Member of_rows[] = {
    {MEMBER(Rows, format_version)},
    {MEMBER(Rows, complete)},
    {MEMBERS_OF(Rows, conditions, conditions_form)},
    {MEMBER_OF(Rows, datasets, datasets_form)},
    {MEMBER_OF(Rows, loads, loads_form)},
    {MEMBER_OF(Rows, cells, cells_form)},
    {MEMBER_OF(Rows, mixes, mixes_form), .optional = true},
    {MEMBER_OF(Rows, clients, clients_form)},
};
const Form rows_form = RECORD_FORM(Rows, of_rows);

static void list_load(Rows *rows, const char *dataset, const Load *load) {
    ARRAY_PUSH(rows->loads, (LoadRow){dataset, *load});
    for (size_t i = 0; i < load->store.tables.count; i++)
        ARRAY_PUSH(rows->tables, (TableRow){dataset, load->backend, load->store.tables.items[i]});
    if (load->throughput.status != STATUS_MISSING)
        ARRAY_PUSH(rows->clients, (ClientsRow){dataset, load->backend, load->throughput});
}

static void list_cells(Rows *rows, const Measured *measured, size_t number) {
    const QueryInfo query = measured->queries.items[number];
    const MaybeCount length = {query.length, query.length > 0};
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        if (load->cells[number].status != STATUS_MISSING)
            ARRAY_PUSH(rows->cells, (CellRow){measured->data.name, load->backend, number, query,
                                              length, load->cells[number]});
    }
}

static void list_mixes(Rows *rows, const Measured *measured) {
    Mixes templates = measured_mixes(measured);
    for (size_t i = 0; i < templates.count; i++)
        for (size_t j = 0; j < measured->loads.count; j++) {
            const Load *load = &measured->loads.items[j];
            const Mix *mix = load_mix(load, templates.items[i].template_name);
            if (mix)
                ARRAY_PUSH(rows->mixes, (MixRow){measured->data.name, load->backend, *mix});
        }
    free(templates.items);
}

static void list_dataset(Rows *rows, const Measured *measured) {
    DatasetRow row = {.data = measured->data};
    for (size_t i = 0; i < measured->queries.count; i++) {
        ARRAY_PUSH(row.queries, (char *)measured->queries.items[i].text);
        list_cells(rows, measured, i);
    }
    ARRAY_PUSH(rows->datasets, row);
    list_mixes(rows, measured);
    for (size_t i = 0; i < measured->loads.count; i++)
        list_load(rows, measured->data.name, &measured->loads.items[i]);
}

Rows rows_of_run(const Run *run) {
    Rows rows = {FORMAT_VERSION, run->complete, .conditions = run->conditions};
    for (size_t i = 0; i < run->datasets.count; i++)
        list_dataset(&rows, &run->datasets.items[i]);
    return rows;
}

void rows_free(Rows *rows) {
    for (size_t i = 0; i < rows->datasets.count; i++)
        free(rows->datasets.items[i].queries.items);
    free(rows->datasets.items);
    free(rows->loads.items);
    free(rows->cells.items);
    free(rows->mixes.items);
    free(rows->clients.items);
    free(rows->tables.items);
}

static bool is_sweep(const Run *run) {
    const Strings *arguments = &run->conditions.invocation.arguments;
    for (size_t i = 0; i < arguments->count; i++)
        if (text_starts(arguments->items[i], "--sizes="))
            return true;
    return false;
}

/* The files hold a subset's size only in its name. Outside a sweep, an '@' is the user's. */
static void place_dataset(Run *run, const DatasetRow *row) {
    Profile whole = row->data;
    const char *at = is_sweep(run) ? strrchr(whole.name, '@') : NULL;
    uint64_t size = 0;
    const bool is_subset = at && at[1] != '0' && text_to_count(at + 1, &size);
    if (is_subset)
        whole.name = arena_copy(&run->arena, whole.name, (size_t)(at - whole.name));
    run_add_dataset(run, whole, is_subset ? size : 0, &row->queries);
}

static Measured *find_dataset(const Run *run, const char *name, Error *error) {
    for (size_t i = 0; i < run->datasets.count; i++)
        if (text_equal(run->datasets.items[i].data.name, name))
            return &run->datasets.items[i];
    error_set(error, "unknown dataset '%s'", name);
    return NULL;
}

/* `measured` may be NULL, with the error set. */
static Load *find_load(const Measured *measured, const char *backend, Error *error) {
    Load *load = measured ? measured_backend(measured, backend) : NULL;
    if (measured && !load)
        error_set(error, "unknown backend '%s'", backend);
    return load;
}

static bool place_load(Run *run, const LoadRow *row, Error *error) {
    Measured *measured = find_dataset(run, row->dataset, error);
    if (!measured)
        return false;
    if (measured_backend(measured, row->load.backend))
        return FAIL(error, "it stands twice");
    if (row->load.load_s < 0 || row->load.index_s < 0 || row->load.bytes < 0)
        return FAIL(error, "a negative time or size");
    run_add_load(run, measured, row->load);
    return true;
}

static bool place_cell(Run *run, const CellRow *row, Error *error) {
    Measured *measured = find_dataset(run, row->dataset, error);
    Load *load = find_load(measured, row->backend, error);
    if (!load)
        return false;
    if (row->number >= measured->queries.count)
        return FAIL(error, "its dataset has no query of that number");
    if (load->cells[row->number].status != STATUS_MISSING)
        return FAIL(error, "it stands twice");
    if (row->cell.status == STATUS_OK && !row->cell.rows.known)
        return FAIL(error, "it has no rows");
    QueryInfo query = row->query;
    query.length = (unsigned)MIN(row->length.value, LONGEST_LENGTH);
    run_describe_query(run, measured, row->number, query);
    run_set_cell(run, measured, load, row->number, row->cell);
    return true;
}

static bool place_mix(Run *run, const MixRow *row, Error *error) {
    Load *load = find_load(find_dataset(run, row->dataset, error), row->backend, error);
    if (!load)
        return false;
    if (load_mix(load, row->mix.template_name))
        return FAIL(error, "it stands twice");
    run_add_mix(run, load, row->mix);
    return true;
}

static bool place_clients(Run *run, const ClientsRow *row, Error *error) {
    Load *load = find_load(find_dataset(run, row->dataset, error), row->backend, error);
    if (!load)
        return false;
    if (load->throughput.status != STATUS_MISSING)
        return FAIL(error, "it stands twice");
    run_set_throughput(run, load, row->throughput);
    return true;
}

bool rows_to_run(const Rows *rows, Run *run, Error *error) {
    *run = run_begin(&rows->conditions);
    run->complete = rows->complete;
    for (size_t i = 0; i < rows->datasets.count; i++)
        place_dataset(run, &rows->datasets.items[i]);
    for (size_t i = 0; i < rows->loads.count; i++)
        if (!place_load(run, &rows->loads.items[i], error))
            return FAIL_AT(error, "entry %zu of loads", i + 1);
    for (size_t i = 0; i < rows->cells.count; i++)
        if (!place_cell(run, &rows->cells.items[i], error))
            return FAIL_AT(error, "entry %zu of cells", i + 1);
    for (size_t i = 0; i < rows->mixes.count; i++)
        if (!place_mix(run, &rows->mixes.items[i], error))
            return FAIL_AT(error, "entry %zu of mixes", i + 1);
    for (size_t i = 0; i < rows->clients.count; i++)
        if (!place_clients(run, &rows->clients.items[i], error))
            return FAIL_AT(error, "entry %zu of clients", i + 1);
    return true;
}
