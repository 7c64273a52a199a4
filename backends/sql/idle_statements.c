#include "backends/sql/idle_statements.h"

#include "base/arena_array.h"
#include "base/hash.h"

enum { MOST_IDLE = 256 }; /* the default of PostgreSQL's JDBC driver */

static Statement *remove_at(IdleStatements *idle, size_t index) {
    Statement *handle = idle->all.items[index].handle;
    free(idle->all.items[index].sql);
    ARRAY_REMOVE(idle->all, index);
    return handle;
}

Statement *idle_statements_take(IdleStatements *idle, const char *sql, size_t arguments,
                                Error *error) {
    const uint64_t hash = hash_bytes(sql, strlen(sql));
    for (size_t i = idle->all.count; i-- > 0;)
        if (idle->all.items[i].hash == hash && text_equal(idle->all.items[i].sql, sql))
            return remove_at(idle, i);
    return idle->engine->prepare(idle->connection, sql, arguments, error);
}

void idle_statements_put(IdleStatements *idle, const char *sql, Statement *handle) {
    if (idle->all.count == MOST_IDLE)
        idle->engine->finalize(idle->connection, remove_at(idle, 0));
    ARRAY_PUSH(idle->all, (IdleStatement){text_copy(sql), hash_bytes(sql, strlen(sql)), handle});
}

void idle_statements_clear(IdleStatements *idle) {
    while (idle->all.count)
        idle->engine->finalize(idle->connection, remove_at(idle, idle->all.count - 1));
    free(idle->all.items);
    *idle = (IdleStatements){idle->engine, idle->connection, {0}};
}
