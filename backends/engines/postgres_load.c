#include "backends/engines/postgres_load.h"

#include "backends/engines/postgres_settings.h"

enum {
    TABLES_PER_TRANSACTION = 200, /* each holds locks, which run out at about 3,200 */
    LONGEST_BTREE_ENTRY = 2600,   /* 2,704 less the headers */
    COPY_CHUNK = 1 << 16,
};

static bool next_change(Postgres *postgres, Error *error) {
    return ++postgres->changes % TABLES_PER_TRANSACTION ||
           postgres_run(postgres->link, error, "COMMIT; BEGIN");
}

static const char *schema_of(const Postgres *postgres, const TableInfo *table) {
    return table->kind == TABLE_INPUT ? "pg_temp" : postgres->schema;
}

char *postgres_column_list(const Postgres *postgres, const TableInfo *table) {
    const char *collation = postgres->sorts_by_bytes ? "" : postgres_engine.text_collation;
    Buffer columns = {0};
    for (size_t i = 0; i < table->column_count; i++) {
        const Column *column = &table->columns[i];
        buffer_printf(&columns, "%s%s %s%s", i ? ", " : "", column->name, column->type,
                      text_equal(column->type, "TEXT") ? collation : "");
    }
    return buffer_take(&columns);
}

bool postgres_begin_table(Connection *connection, const TableInfo *table, Error *error) {
    Postgres *postgres = (Postgres *)connection;
    char *columns = postgres_column_list(postgres, table);
    postgres->table = table;
    /* FREEZE marks the pages visible, so index-only scans work without a VACUUM. */
    const bool ok = next_change(postgres, error) &&
                    postgres_run(postgres->link, error,
                                 "CREATE TABLE %s.%s (%s) WITH (autovacuum_enabled = off); "
                                 "COPY %s.%s FROM STDIN WITH (FREEZE)",
                                 schema_of(postgres, table), table->name, columns,
                                 schema_of(postgres, table), table->name);
    free(columns);
    return ok;
}

static bool flush(Postgres *postgres, Error *error) {
    const int status =
        PQputCopyData(postgres->link, buffer_text(&postgres->copy), (int)postgres->copy.length);
    buffer_clear(&postgres->copy);
    return status == 1 || postgres_checked(postgres->link, NULL, error);
}

static void add_escaped(Buffer *out, Text text) {
    static const char special[] = "\\\t\n\r", escaped[] = "\\tnr";
    while (text.length) {
        const size_t run = strcspn(text.data, special), plain = MIN(run, text.length);
        buffer_add(out, text.data, plain);
        if (plain == text.length)
            return;
        buffer_add(out, (char[]){'\\', escaped[strchr(special, text.data[plain]) - special]}, 2);
        text = (Text){text.data + plain + 1, text.length - plain - 1};
    }
}

static void add_integer(Buffer *out, uint64_t number) {
    char digits[20];
    size_t start = sizeof digits;
    do
        digits[--start] = (char)('0' + number % 10);
    while (number /= 10);
    buffer_add(out, digits + start, sizeof digits - start);
}

bool postgres_add_row(Connection *connection, const Value *values, Error *error) {
    Postgres *postgres = (Postgres *)connection;
    for (size_t i = 0; i < postgres->table->column_count; i++) {
        if (values[i].kind == VALUE_TEXT)
            add_escaped(&postgres->copy, values[i].text);
        else if (values[i].kind == VALUE_INTEGER)
            add_integer(&postgres->copy, (uint64_t)values[i].integer);
        else
            buffer_add_text(&postgres->copy, "\\N");
        buffer_add_char(&postgres->copy, i + 1 < postgres->table->column_count ? '\t' : '\n');
    }
    return postgres->copy.length < COPY_CHUNK || flush(postgres, error);
}

bool postgres_end_table(Connection *connection, Error *error) {
    Postgres *postgres = (Postgres *)connection;
    bool ok = flush(postgres, error) && (PQputCopyEnd(postgres->link, NULL) == 1 ||
                                         postgres_checked(postgres->link, NULL, error));
    for (PGresult *result; ok && (result = PQgetResult(postgres->link)); PQclear(result))
        ok = (result = postgres_checked(postgres->link, result, error));
    return ok;
}

static bool create_index(Postgres *postgres, size_t *number, const char *method, const char *list,
                         Error *error) {
    char *sql = table_index_sql(schema_of(postgres, postgres->table), postgres->table, ++*number,
                                method, list);
    if (postgres->script)
        buffer_printf(postgres->script, "%s;", sql);
    const bool ok = postgres->script || postgres_run(postgres->link, error, "%s", sql);
    free(sql);
    return ok;
}

/* A B-tree takes as many leading columns as surely fit. If it is the first or second column that
 * does not, a radix tree takes that one: it has no limit, and answers the same comparisons. */
static bool add_index(Postgres *postgres, const char *list, size_t *number, Strings *radix_trees,
                      Error *error) {
    Strings names = {0};
    Buffer leading = {0};
    strings_split(&names, list, ',');
    size_t fitting = 0;
    for (size_t bytes = 0; fitting < names.count; fitting++) {
        bytes += table_first_column(postgres->table, names.items[fitting])->longest + 8;
        if (bytes > LONGEST_BTREE_ENTRY)
            break;
        buffer_separate(&leading, ", ");
        buffer_add_text(&leading, names.items[fitting]);
    }
    bool ok = !fitting || create_index(postgres, number, "", leading.data, error);
    if (ok && fitting < MIN(names.count, 2) &&
        !strings_contain(radix_trees, names.items[fitting]) &&
        (!fitting || list != postgres->table->key) &&
        text_equal(table_first_column(postgres->table, names.items[fitting])->type, "TEXT")) {
        strings_add(radix_trees, "%s", names.items[fitting]);
        ok = create_index(postgres, number, "USING spgist ", names.items[fitting], error);
    }
    strings_free(&names);
    buffer_free(&leading);
    return ok;
}

bool postgres_index_table(Connection *connection, const TableInfo *table, Facts *facts,
                          Error *error) {
    Postgres *postgres = (Postgres *)connection;
    Strings radix_trees = {0};
    size_t number = 0;
    postgres->table = table;
    bool ok = next_change(postgres, error) &&
              (!table->key || add_index(postgres, table->key, &number, &radix_trees, error));
    for (size_t i = 0; ok && i < table->index_count; i++)
        ok = next_change(postgres, error) &&
             add_index(postgres, table->indexes[i], &number, &radix_trees, error);
    if (radix_trees.count)
        facts_set_text(
            facts, "long_terms",
            "some terms are too long for a B-tree, so their columns have SP-GiST indexes");
    strings_free(&radix_trees);
    return ok;
}

/* A table that COPY did not freeze needs a VACUUM before an index can answer for it alone. */
static bool analyze(Postgres *postgres, const TableInfo *table, Error *error) {
    PGconn *link = postgres->link;
    char *name = table_quoted_name(table);
    const char *schema = schema_of(postgres, table);
    const bool ok =
        table->kind == TABLE_ADOPTED
            ? postgres_run(link, error, "COMMIT") &&
                  postgres_run(link, error, "VACUUM (FREEZE, ANALYZE) %s.%s", schema, name) &&
                  postgres_run(link, error, "BEGIN")
            : next_change(postgres, error) &&
                  postgres_run(link, error, "ANALYZE %s.%s", schema, name);
    free(name);
    return ok;
}

bool postgres_sync(Connection *connection, const TableInfo *analyzed, size_t count, Error *error) {
    Postgres *postgres = (Postgres *)connection;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = analyze(postgres, &analyzed[i], error);
    ok = ok && postgres_run(postgres->link, error, "SET LOCAL synchronous_commit = on; COMMIT");
    /* Otherwise the pages would be written beside a later measurement. On the user's own server
     * a checkpoint would reach beyond our schema. */
    ok = ok && (!postgres->is_private || postgres_run(postgres->link, error, "CHECKPOINT"));
    return ok && postgres_run(postgres->link, error, "BEGIN");
}

bool postgres_measure(Connection *connection, TableInfo *tables, size_t count, Facts *settings,
                      Error *error) {
    Postgres *postgres = (Postgres *)connection;
    PGresult *result =
        postgres_ask(postgres->link,
                     "SELECT relname, pg_table_size(oid), pg_indexes_size(oid) FROM pg_class "
                     "WHERE relnamespace = $1::regnamespace AND relkind IN ('r', 'm')",
                     postgres->schema, error);
    const bool ok = result;
    Interner names = {0};
    for (int i = 0; i < PQntuples(result); i++) {
        const size_t found = table_find(tables, count, &names, PQgetvalue(result, i, 0));
        if (found < count) {
            tables[found].table_bytes = strtoull(PQgetvalue(result, i, 1), NULL, 10);
            tables[found].index_bytes = strtoull(PQgetvalue(result, i, 2), NULL, 10);
        }
    }
    interner_free(&names);
    PQclear(result);
    return ok && postgres_read_settings(postgres, settings, error);
}
