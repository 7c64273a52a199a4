#include "backends/sql/store.h"

#include "datasets/analysis/path_set.h"

static void count_objects(const Graph *graph, const Predicate *predicate,
                          StoreStatistics *statistics) {
    Counts counts = {.triples = predicate->triples.count};
    FOR_TRIPLES(t, predicate->triples) {
        const bool is_new = t == predicate->triples.items || t[-1].o != t->o;
        counts.objects += is_new;
        counts.literals += graph_is_literal(graph, t->o);
        if (t->p == graph->type && is_new) {
            interner_add(&statistics->classes, graph->terms[t->o].data, graph->terms[t->o].length);
            ARRAY_PUSH(statistics->instances, (uint32_t)graph_with_po(graph, t->p, t->o).count);
        }
    }
    interner_add(&statistics->predicates, graph->terms[predicate->id].data,
                 graph->terms[predicate->id].length);
    ARRAY_PUSH(statistics->of_predicates, counts);
    statistics->all.triples += counts.triples;
    statistics->all.objects += counts.objects;
    statistics->all.literals += counts.literals;
}

void store_gather_statistics(Store *store) {
    const Graph *graph = store->graph;
    StoreStatistics *statistics = &store->catalog.statistics;
    for (size_t i = 0; i < graph->predicates.count; i++)
        count_objects(graph, &graph->predicates.items[i], statistics);
    FOR_TRIPLES(t, graph->triples) {
        const bool new_subject = t == graph->triples.items || t[-1].s != t->s;
        statistics->all.subjects += new_subject;
        if (new_subject || t[-1].p != t->p)
            statistics->of_predicates.items[graph_predicate(graph, t->p) - graph->predicates.items]
                .subjects++;
    }
}

static void read_columns(Store *store, const char *definitions, TableInfo *info) {
    Strings columns = {0};
    strings_split(&columns, definitions, ',');
    info->columns = ARENA_NEW(&store->arena, Column, columns.count);
    for (; info->column_count < columns.count; info->column_count++) {
        char *name = arena_text(&store->arena, columns.items[info->column_count]), *type = name;
        strsep(&type, " ");
        info->columns[info->column_count] = (Column){.name = name, .type = type};
    }
    strings_free(&columns);
}

static void read_indexes(Store *store, const Table *table, TableInfo *info) {
    Strings indexes = {0};
    strings_split(&indexes, table->indexes ? table->indexes : "", ';');
    info->key = table->key ? arena_text(&store->arena, table->key) : NULL;
    info->indexes = ARENA_NEW(&store->arena, const char *, indexes.count);
    for (; info->index_count < indexes.count; info->index_count++)
        info->indexes[info->index_count] =
            arena_text(&store->arena, indexes.items[info->index_count]);
    strings_free(&indexes);
}

static void begin(Store *store, const Table *table, TableKind kind) {
    store_end(store);
    TableInfo info = {
        .name = arena_text(&store->arena, table->name), .kind = kind, .group = store->group};
    read_columns(store, table->columns, &info);
    if (!store->config.options.no_indexes || kind == TABLE_INPUT)
        read_indexes(store, table, &info);
    ARRAY_PUSH(store->tables, info);
    store->filling = &store->tables.items[store->tables.count - 1];
    store->failed = store->failed ||
                    !store->engine->begin_table(store->connection, store->filling, &store->error);
}

void store_begin(Store *store, const Table *table) {
    begin(store, table, TABLE_FILLED);
}

void store_begin_input(Store *store, const Table *table) {
    begin(store, table, TABLE_INPUT);
}

bool store_ask(Store *store, const char *sql, RowSink *sink, Error *error) {
    Statement *statement = store->engine->prepare(store->connection, sql, 0, error);
    if (!statement)
        return false;
    const bool ok = store->engine->execute(store->connection, statement, NULL, sink, error);
    store->engine->finalize(store->connection, statement);
    return ok;
}

static void adopt_table(void *context, const Text *row, size_t width) {
    Store *store = context;
    TableInfo info = {.name = arena_text(&store->arena, row[0].data), .kind = TABLE_ADOPTED};
    read_indexes(store, &(Table){.indexes = row[width - 1].data}, &info);
    ARRAY_PUSH(store->tables, info);
}

void store_adopt_tables(Store *store) {
    store->failed = store->failed ||
                    !store_ask(store, store->engine->tables_sql,
                               &(RowSink){.keep = adopt_table, .context = store}, &store->error);
}

static void take_count(void *rows, const Text *row, size_t width) {
    text_to_count(row[width - 1].data, rows);
}

bool store_count_rows(Store *store, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < store->tables.count; i++) {
        TableInfo *table = &store->tables.items[i];
        if (table->kind != TABLE_ADOPTED)
            continue;
        char *name = table_quoted_name(table);
        ok = store_ask(store, store_text(store, "SELECT count(*) FROM %s", name),
                       &(RowSink){.keep = take_count, .context = &table->rows}, error);
        free(name);
    }
    return ok;
}

const TableInfo *store_table(Store *store, const char *name) {
    const size_t found =
        table_find(store->tables.items, store->tables.count, &store->table_names, name);
    return found < store->tables.count ? &store->tables.items[found] : NULL;
}

void store_row(Store *store, const Value *values) {
    TableInfo *table = store->filling;
    table->rows++;
    for (size_t i = 0; i < table->column_count; i++) {
        table->columns[i].longest = MAX(table->columns[i].longest, values[i].text.length);
        table->columns[i].has_nulls |= values[i].kind == VALUE_NULL;
    }
    store->failed =
        store->failed || !store->engine->add_row(store->connection, values, &store->error);
}

void store_end(Store *store) {
    if (store->filling)
        store->failed =
            store->failed || !store->engine->end_table(store->connection, &store->error);
    store->filling = NULL;
}

/* What follows `column` in a list that starts with it; otherwise NULL. */
static const char *after_column(const char *list, const char *column) {
    if (!list || !column || !text_starts(list, column))
        return NULL;
    const char *rest = list + strlen(column);
    return *rest && *rest != ',' ? NULL : rest + strspn(rest, ", ");
}

static bool is_indexed(const TableInfo *table, const Part *part, const char *column) {
    bool found = false;
    for (size_t i = 0; i <= table->index_count; i++) {
        const char *list = i < table->index_count ? table->indexes[i] : table->key;
        found |=
            after_column(list, column) || after_column(after_column(list, part->p.column), column);
    }
    return found;
}

void store_part_of(Store *store, const TableInfo *table, Part part) {
    if (table && text_equal(table->name, part.from)) {
        part.s.is_indexed = is_indexed(table, &part, part.s.column);
        part.o.is_indexed = is_indexed(table, &part, part.o.column);
    }
    if (table && table->group && store->catalog.most_groups) {
        part.group = table->group;
        part.from = store_text(store, GROUP_PREFIX "%u.%s", part.group, part.from);
        store->catalog.group_count = MAX(store->catalog.group_count, part.group);
    }
    parts_add(&store->catalog.parts, part);
}

void store_part(Store *store, Part part) {
    store_part_of(store, store->filling, part);
}

const char *store_text(Store *store, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return arena_take(&store->arena, &text);
}

void store_report_tables(const Store *store, StoreReport *report) {
    enum { MOST_LISTED = 100000 }; /* the results are written again after every query */
    for (size_t i = 0; i < store->tables.count; i++) {
        const TableInfo *table = &store->tables.items[i];
        const bool is_summed = table->group && store->tables.count > MOST_LISTED;
        if (i == 0 || !is_summed || table[-1].group != table->group) {
            char *group = text_printf(GROUP_PREFIX "%u.*", table->group);
            store_report_add_table(report, is_summed ? group : table->name, 0, 0, 0);
            free(group);
        }
        TableSize *size = &report->tables.items[report->tables.count - 1];
        size->rows += table->rows;
        size->table_bytes += table->table_bytes;
        size->index_bytes += table->index_bytes;
    }
}

uint64_t store_row_budget(const Graph *graph, const BackendOptions *options) {
    return options->max_path_rows ? options->max_path_rows : path_set_default_budget(graph);
}
