#include "backends/engines/sqlite_functions.h"

#include "datasets/value.h"

/* False if an argument is NULL, which then is the result. */
static bool read_arguments(int count, sqlite3_value **values, Text *terms) {
    for (int i = 0; i < count; i++) {
        terms[i].data = (const char *)sqlite3_value_text(values[i]);
        terms[i].length = (size_t)sqlite3_value_bytes(values[i]);
        if (!terms[i].data)
            return false;
    }
    return true;
}

typedef struct {
    const char *name;
    int arguments;
    void (*call)(sqlite3_context *context, int count, sqlite3_value **values);
    bool (*test)(Text, Text);
    bool local;
} Function;

static void call_order(sqlite3_context *context, int count, sqlite3_value **values) {
    Text terms[2] = {{0}};
    int order = 0;
    if (read_arguments(count, values, terms) && value_order(terms[0], terms[1], &order))
        sqlite3_result_int(context, order);
}

static void call_test(sqlite3_context *context, int count, sqlite3_value **values) {
    const Function *function = sqlite3_user_data(context);
    Text terms[2] = {{0}};
    if (read_arguments(count, values, terms))
        sqlite3_result_int(context, function->test(terms[0], terms[1]));
}

static void call_string(sqlite3_context *context, int count, sqlite3_value **values) {
    const Function *function = sqlite3_user_data(context);
    Text term = {0};
    Buffer text = {0};
    if (read_arguments(count, values, &term) && value_add_string(&text, term, function->local))
        sqlite3_result_text(context, text.data, (int)text.length, free);
}

int sqlite_define_functions(sqlite3 *db) {
    static const Function functions[] = {
        {"rdf_order", 2, call_order, NULL, false},
        {"rdf_contains", 2, call_test, value_contains, false},
        {"rdf_starts", 2, call_test, value_starts, false},
        {"rdf_like", 2, call_test, value_like, false},
        {"rdf_string", 1, call_string, NULL, false},
        {"rdf_name", 1, call_string, NULL, true},
    };
    int status = SQLITE_OK;
    for (size_t i = 0; status == SQLITE_OK && i < COUNT_OF(functions); i++)
        status = sqlite3_create_function(db, functions[i].name, functions[i].arguments,
                                         SQLITE_UTF8 | SQLITE_DETERMINISTIC, (void *)&functions[i],
                                         functions[i].call, NULL, NULL);
    return status;
}
