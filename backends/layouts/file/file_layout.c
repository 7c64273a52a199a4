#include "backends/layouts/file/file_layout.h"

#include "backends/layouts/file/audit.h"
#include "backends/layouts/shared/id_triples.h"
#include "base/arena_array.h"

typedef struct {
    Script script;
    Reading terms; /* without a statement, the triples hold terms and not ids */
    TermTable dictionary;
    Readings triples;
} FileStore;

static const Table input_terms = {"input_term", "id INTEGER, term TEXT", "id", "term"};
static const Table input_triples = {"input_triple", "s INTEGER, p INTEGER, o INTEGER", "s, p, o",
                                    "p, o, s"};

static FileStore *file_of(const Store *store) {
    return (FileStore *)store->catalog.own;
}

static void stage(Store *store) {
    FileStore *file = ARENA_NEW(&store->arena, FileStore, 1);
    store->catalog.own = file;
    store->failed = !script_parse(store->layout->path, store->layout->script, store->engine,
                                  &store->arena, &file->script, &store->error);
    store_begin_input(store, &input_terms);
    for (TermId id = 0; id < store->graph->term_count; id++)
        STORE_ROW(store, id_value(id), term_value(store, id));
    store_begin_input(store, &input_triples);
    FOR_TRIPLES(t, store->graph->triples)
        STORE_ROW(store, id_value(t->s), id_value(t->p), id_value(t->o));
}

/* `sql` is the statement's, behind some words on its first line. */
static void locate(const Store *store, const ScriptStatement *statement, const char *sql,
                   TermId predicate, Error *error) {
    const size_t line =
        statement->line + text_count((Text){sql, MIN(error->offset, strlen(sql))}, '\n');
    if (predicate != NO_ID)
        error_locate(error, "for the predicate %.*s", SHOWN(store->graph->terms[predicate]));
    error_locate(error, "%s:%zu", store->layout->path, line);
}

static void run(Store *store, const ScriptStatement *statement, const char *sql, TermId predicate) {
    if (store->failed)
        return;
    store->failed = !store->engine->run(store->connection, sql, &store->error);
    if (store->failed && statement)
        locate(store, statement, sql, predicate, &store->error);
}

static size_t turns_of(const Store *store, const ScriptStatement *statement) {
    return statement->heading.for_each_predicate ? store->graph->predicates.count : 1;
}

static TermId predicate_in(const Store *store, const ScriptStatement *statement, size_t turn) {
    return statement->heading.for_each_predicate ? store->graph->predicates.items[turn].id : NO_ID;
}

/* Outside the engine's transaction, so that a file may VACUUM, and thousands of tables hold no
 * locks together. */
static void run_sections(Store *store, Role role) {
    run(store, NULL, "COMMIT", NO_ID);
    FOR_STATEMENTS(statement, &file_of(store)->script, role)
    for (size_t turn = 0; turn < turns_of(store, statement); turn++) {
        const TermId predicate = predicate_in(store, statement, turn);
        run(store, statement, script_sql_for(statement, predicate, &store->arena), predicate);
    }
    run(store, NULL, "BEGIN", NO_ID);
}

static void load(Store *store) {
    run_sections(store, ROLE_LOAD);
}

static bool check_width(Store *store, const ScriptStatement *statement, const char *sql,
                        size_t arguments, size_t wanted, const char *columns, Error *error) {
    size_t width = 0;
    if (!store->engine->describe(store->connection, sql, arguments, &width, error))
        return false;
    return wanted == 0 || width == wanted ||
           FAIL(error, "this `%s` section must select %s, but selects %zu",
                role_names[statement->heading.role], columns, width);
}

static Reading add_reading(Store *store, const ScriptStatement *statement, TermId predicate,
                           size_t number) {
    const Reading reading = reading_of(statement, predicate, number, &store->arena);
    const char *columns = statement->heading.role == ROLE_TERMS ? "2 columns (id, term)"
                          : predicate == NO_ID                  ? "3 columns (s, p, o)"
                                                                : "2 columns (s, o)";
    if (!store->failed &&
        !check_width(store, statement, reading.sql, 0, reading.width, columns, &store->error)) {
        store->failed = true;
        locate(store, statement, reading.sql, predicate, &store->error);
    }
    if (reading.is_view) {
        run(store, statement, reading_view_sql(&reading, &store->arena), predicate);
        run(store, NULL, "COMMIT; BEGIN", NO_ID);
    }
    return reading;
}

static void build_indexes(Store *store) {
    FileStore *file = file_of(store);
    if (!store->config.options.no_indexes)
        run_sections(store, ROLE_INDEX);
    const bool ran = !store->failed;
    run(store, NULL, "DROP TABLE IF EXISTS input_term; DROP TABLE IF EXISTS input_triple", NO_ID);
    FOR_STATEMENTS(statement, &file->script, ROLE_TERMS)
    file->terms = add_reading(store, statement, NO_ID, 0);
    FOR_STATEMENTS(statement, &file->script, ROLE_TRIPLES)
    for (size_t turn = 0; turn < turns_of(store, statement); turn++)
        ARENA_PUSH(&store->arena, file->triples,
                   add_reading(store, statement, predicate_in(store, statement, turn),
                               file->triples.count + 1));
    if (ran && store->failed && strstr(store->error.message, "input_t"))
        error_set(&store->error,
                  "%s (input_term and input_triple exist only in `load` and `index`)",
                  store->error.message);
    store_adopt_tables(store);
}

static const char *const *predicates_lacking(Store *store, const Reading *reading) {
    const Graph *graph = store->graph;
    const char **lacking = ARENA_NEW(&store->arena, const char *, graph->predicates.count + 1);
    for (size_t i = 0, count = 0; i < graph->predicates.count; i++)
        if (!reading->has_predicate[i])
            lacking[count++] = graph_term(graph, graph->predicates.items[i].id);
    return lacking;
}

static void declare_part(Store *store, const Reading *reading, const TermTable *coding) {
    const bool is_fixed = reading->predicate != NO_ID;
    if (reading->has_literals || reading->has_resources)
        store_part_of(store, store_table(store, reading->from),
                      (Part){.from = reading->from,
                             .s = field_id(reading->columns[0], coding),
                             .p = is_fixed
                                      ? field_fixed(graph_term(store->graph, reading->predicate))
                                      : field_id(reading->columns[1], coding),
                             .o = field_id(reading->columns[reading->width - 1], coding),
                             .objects = !reading->has_literals    ? OBJECTS_RESOURCE
                                        : !reading->has_resources ? OBJECTS_LITERAL
                                                                  : OBJECTS_ANY,
                             .lacking = is_fixed ? NULL : predicates_lacking(store, reading)});
}

static bool check_templates(Store *store, Error *error) {
    FOR_STATEMENTS(statement, &file_of(store)->script, ROLE_TEMPLATE) {
        const size_t width = template_width(statement->heading.template);
        if (!check_width(store, statement, statement->sql, statement->arguments, width,
                         width == 1 ? "1 column" : "2 columns", error)) {
            locate(store, statement, statement->sql, NO_ID, error);
            return false;
        }
    }
    return true;
}

static bool audit(Store *store, Error *error) {
    FileStore *file = file_of(store);
    const Reading *terms = file->terms.statement ? &file->terms : NULL;
    file->dictionary.table = file->terms.from;
    if (!audit_store(store, file->script.path, terms, &file->dictionary, &file->triples, error))
        return false;
    for (size_t i = 0; i < file->triples.count; i++)
        declare_part(store, &file->triples.items[i], terms ? &file->dictionary : NULL);
    return check_templates(store, error);
}

static const char *own_sql(SqlWriter *writer, const Query *query) {
    const Script *script = &((const FileStore *)writer->catalog->own)->script;
    FOR_STATEMENTS(statement, script, ROLE_TEMPLATE) {
        const Template *template = statement->heading.template;
        if (!query->arguments || !text_equal(template->name, query->template_name) ||
            (template_is_variadic(template) && statement->arguments != query->argument_count))
            continue;
        for (size_t i = 0; i < statement->arguments; i++)
            ARENA_PUSH(writer->arena, writer->arguments, (Argument){.term = query->arguments[i]});
        writer->origin = sql(writer, "%s:%zu", script->path, statement->line);
        writer->recursive = strcasestr(statement->sql, "with recursive");
        return statement->sql;
    }
    return NULL;
}

/* Nothing tells what a file will store, so this is its input and as much again. */
static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    return 2 * id_triples_estimate(graph, options);
}

Layout file_layout(const char *name, const char *summary, const char *path, const char *text) {
    return (Layout){.name = name,
                    .summary = summary,
                    .path = path,
                    .script = text,
                    .load = load,
                    .estimate = estimate,
                    .stage = stage,
                    .index = build_indexes,
                    .audit = audit,
                    .whole_query = own_sql};
}

bool file_layout_check(const Layout *layout, const Engine *engine, Error *error) {
    Arena arena = {0};
    const bool ok = script_parse(layout->path, layout->script, engine, &arena, &(Script){0}, error);
    arena_free(&arena);
    return ok;
}
