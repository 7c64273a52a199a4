#include "backends/engines/engine.h"

#include "base/suggest.h"

const Engine *const engines[] = {&sqlite_engine, &postgres_engine, &sharded_engine, NULL};

const Engine *engine_named(const char *name, Error *error) {
    Suggestion suggestion = {.typed = name};
    for (const Engine *const *engine = engines; *engine; engine++) {
        if (text_equal(name, (*engine)->name))
            return *engine;
        suggestion_offer(&suggestion, (*engine)->name);
    }
    suggestion_report(&suggestion, "engine", "sqlite, postgres or sharded", error);
    return NULL;
}

size_t engine_open_groups(const Engine *engine, const BackendOptions *options) {
    return options->most_open_groups ? MIN(options->most_open_groups, engine->most_open_groups)
                                     : engine->most_open_groups;
}

char *table_quoted_name(const TableInfo *table) {
    Buffer name = {0};
    buffer_add_char(&name, '"');
    for (const char *c = table->name; *c; c++)
        buffer_add(&name, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    buffer_add_char(&name, '"');
    return buffer_take(&name);
}

const Column *table_first_column(const TableInfo *table, const char *list) {
    size_t i = 0;
    while (i + 1 < table->column_count &&
           !text_is((Text){list, strcspn(list, ",")}, table->columns[i].name))
        i++;
    return &table->columns[i];
}

char *table_index_sql(const char *schema, const TableInfo *table, size_t number, const char *method,
                      const char *list) {
    const Column *first = table_first_column(table, list);
    Buffer sql = {0};
    buffer_printf(&sql, "CREATE INDEX %s_index%zu ON %s%s%s %s(%s)", table->name, number,
                  schema ? schema : "", schema ? "." : "", table->name, method, list);
    if (first->has_nulls)
        buffer_printf(&sql, " WHERE %s IS NOT NULL", first->name);
    return buffer_take(&sql);
}

size_t table_find(const TableInfo *tables, size_t count, Interner *names, const char *name) {
    for (size_t i = names->strings.count; i < count; i++)
        interner_add(names, tables[i].name, strlen(tables[i].name));
    const uint32_t found = interner_find(names, name, strlen(name));
    return MIN(found, count);
}
