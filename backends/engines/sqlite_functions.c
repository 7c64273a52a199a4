#include "backends/engines/sqlite_functions.h"

#include "datasets/values/compare.h"
#include "workloads/functions/library.h"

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

static void call_order(sqlite3_context *context, int count, sqlite3_value **values) {
    Text terms[2] = {{0}};
    int order = 0;
    if (read_arguments(count, values, terms) && terms_compare(terms[0], terms[1], &order))
        sqlite3_result_int(context, order);
}

static void give_result(sqlite3_context *context, Buffer *result, bool is_test) {
    if (is_test)
        sqlite3_result_int(context, text_is(text_of_buffer(result), TERM_TRUE));
    else
        sqlite3_result_text(context, buffer_text(result), (int)result->length, SQLITE_TRANSIENT);
}

/* One of two arguments is a test. */
static void call_function(sqlite3_context *context, int count, sqlite3_value **values) {
    const Function *function = sqlite3_user_data(context);
    Text terms[2] = {{0}};
    Buffer result = {0};
    if (read_arguments(count, values, terms) &&
        function->apply(&(Call){terms, (size_t)count, function->variant, NULL}, &result))
        give_result(context, &result, count == 2);
    buffer_free(&result);
}

int sqlite_define_functions(sqlite3 *db) {
    enum { FLAGS = SQLITE_UTF8 | SQLITE_DETERMINISTIC };
    static const char *const names[][2] = {
        {"rdf_equal", "="},        {"rdf_contains", "CONTAINS"}, {"rdf_starts", "STRSTARTS"},
        {"rdf_like", "text-like"}, {"rdf_string", "STR"},        {"rdf_name", "local-name"},
        {"rdf_language", "LANG"}};
    int status = sqlite3_create_function(db, "rdf_order", 2, FLAGS, NULL, call_order, NULL, NULL);
    for (size_t i = 0; status == SQLITE_OK && i < COUNT_OF(names); i++) {
        const Function *function = function_named(text_of(names[i][1]));
        status = sqlite3_create_function(db, names[i][0], (int)function->least, FLAGS,
                                         (void *)function, call_function, NULL, NULL);
    }
    return status;
}
