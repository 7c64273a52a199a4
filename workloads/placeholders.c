#include "workloads/placeholders.h"

#include "datasets/iri.h"
#include "workloads/languages/languages.h"
#include "workloads/reference.h"

enum { TRIES_PER_QUERY = 40, MOST_ROWS = 1000000, SECONDS_TO_DRAW = 60 };
#define SECONDS_TO_PROBE 1.0
#define DRAW_MARK "draw:"

typedef struct {
    Query query;
    ARRAY(Text) cells; /* row by row */
    size_t rows, chosen;
    Evaluation evaluation;
} Draw;

typedef ARRAY(Draw) Draws;

/* What follows the mark, if the line is a draw; otherwise NULL. */
static const char *draw_in(const char *line) {
    line += strspn(line, " \t");
    if (*line++ != '#')
        return NULL;
    line += strspn(line, " \t");
    return text_starts(line, DRAW_MARK) ? line + strlen(DRAW_MARK) : NULL;
}

static const char *next_line(const char *line) {
    const char *end = strchr(line, '\n');
    return end ? end + 1 : NULL;
}

bool placeholders_are_drawn(const char *text) {
    while (text && !draw_in(text))
        text = next_line(text);
    return text;
}

/* A blank node cannot be named in a query. */
static void keep_row(void *context, const Text *row, size_t width) {
    Draw *draw = context;
    for (size_t i = 0; i < width; i++)
        if (row[i].length == 0 || term_is_blank(row[i].data))
            return;
    for (size_t i = 0; i < width; i++)
        ARRAY_PUSH(draw->cells, (Text){arena_copy(&draw->query.arena, row[i].data, row[i].length),
                                       row[i].length});
    draw->evaluation.stop = ++draw->rows == MOST_ROWS;
}

/* The draw keeps its line and column, and has the prefixes of the whole file. */
static bool run_draw(const char *text, const char *line, const char *source,
                     const WorkloadOptions *options, Draw *draw, Error *error) {
    Buffer alone = {0};
    const char *start = draw_in(line);
    for (const char *c = text; c < strchrnul(start, '\n'); c++)
        buffer_add(&alone, c >= start || *c == '\n' ? c : " ", 1);
    const bool parsed = sparql_parse(buffer_text(&alone), source, options, &draw->query, error);
    buffer_free(&alone);
    if (!parsed)
        return false;
    draw->evaluation = (Evaluation){.most_seconds = SECONDS_TO_DRAW, .most_bytes = (size_t)1 << 31};
    const bool ok =
        (draw->query.names || FAIL(error, "a draw must be a SELECT")) &&
        (reference_evaluate(options->graph, &draw->query, &draw->evaluation,
                            &(RowSink){.keep = keep_row, .context = draw}) ||
         FAIL(error, "this draw takes over %d s, or too much memory", SECONDS_TO_DRAW)) &&
        (draw->rows || FAIL(error, "this draw finds no values in the data"));
    return ok || FAIL_AT(error, "%s:%zu", source,
                         text_count((Text){text, (size_t)(line - text)}, '\n') + 1);
}

static bool run_draws(const char *text, const char *source, const WorkloadOptions *options,
                      Draws *draws, Error *error) {
    Prefixes prefixes = {0};
    WorkloadOptions own = *options;
    own.prefixes = &prefixes;
    own.standard = false;
    sparql_read_prefixes(text, options, &prefixes);
    bool ok = true;
    for (const char *line = text; ok && line; line = next_line(line))
        if (draw_in(line)) {
            ARRAY_PUSH(*draws, (Draw){0});
            ok = run_draw(text, line, source, &own, &draws->items[draws->count - 1], error);
        }
    prefixes_free(&prefixes);
    return ok;
}

/* Of the placeholder that starts at `at`, which is then moved past it. NULL if none does. */
static const Text *value_at(const Draws *draws, const char **at) {
    for (size_t i = 0; **at == '%' && i < draws->count; i++) {
        const Draw *draw = &draws->items[i];
        for (size_t column = 0; column < draw->query.width; column++) {
            const char *name = draw->query.names[column];
            if (text_starts(*at + 1, name) && (*at)[1 + strlen(name)] == '%') {
                *at += strlen(name) + 2;
                return &draw->cells.items[draw->chosen * draw->query.width + column];
            }
        }
    }
    return NULL;
}

/* Within quotes or an IRI, only the value's text stands, so that it cannot end them. */
static void add_value(Buffer *out, Text term, char within) {
    Buffer text = {0};
    if (term_is_iri(term.data))
        buffer_add(&text, term.data + 1, term.length - 2);
    else
        term_add_lexical(&text, term);
    if (!within)
        term_print(out, term);
    else if (within == '>')
        iri_add_encoded(out, text_of_buffer(&text));
    for (size_t i = 0; char_in(within, "\"'") && i < text.length; i++)
        buffer_printf(
            out,
            (unsigned char)text.data[i] < ' ' || char_in(text.data[i], "\"'\\") ? "\\u%04X" : "%c",
            (unsigned char)text.data[i]);
    buffer_free(&text);
}

static bool opens_an_iri(const char *at) {
    while (!iri_cannot_hold(*++at)) {
    }
    return *at == '>';
}

static void add_filled(const char *text, const Draws *draws, Buffer *out) {
    char closer[4] = ""; /* of the comment, IRI or string that is open */
    for (const char *at = text; *at;) {
        const Text *value = *closer == '\n' ? NULL : value_at(draws, &at);
        if (value) {
            add_value(out, *value, *closer);
            continue;
        }
        size_t length = *at == '\\' && at[1] && *closer != '\n' ? 2 : 1;
        if (*closer && text_starts(at, closer)) {
            length = strlen(closer);
            memset(closer, 0, sizeof closer);
        } else if (!*closer && char_in(*at, "\"'")) {
            length = at[1] == *at && at[2] == *at ? 3 : 1;
            memcpy(closer, at, length);
        } else if (!*closer && (*at == '#' || (*at == '<' && opens_an_iri(at)))) {
            *closer = *at == '#' ? '\n' : '>';
        }
        buffer_add(out, at, length);
        at += length;
    }
}

static void stop_at_once(void *evaluation, const Text *row, size_t width) {
    (void)row, (void)width;
    ((Evaluation *)evaluation)->stop = true;
}

/* One that is slow to tell is given the benefit of the doubt. */
static bool has_answer(const Graph *graph, const Query *query) {
    Evaluation evaluation = {.most_seconds = SECONDS_TO_PROBE, .most_bytes = SIZE_MAX};
    return !reference_evaluate(graph, query, &evaluation,
                               &(RowSink){.keep = stop_at_once, .context = &evaluation}) ||
           evaluation.stop;
}

static bool add_queries(const char *text, const char *source, const WorkloadOptions *options,
                        Draws *draws, size_t count, Workload *workload, Error *error) {
    Random random = {options->seed};
    Interner tried = {0};
    const size_t before = workload->count, tries = TRIES_PER_QUERY * MAX(count, 10);
    Query spare = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < tries && workload->count - before < count; i++) {
        Buffer filled = {0};
        Query query;
        for (size_t j = 0; j < draws->count; j++)
            draws->items[j].chosen = random_below(&random, draws->items[j].rows);
        add_filled(text, draws, &filled);
        if (interner_add_new(&tried, filled.data, filled.length) &&
            (ok = sparql_parse(buffer_text(&filled), source, options, &query, error))) {
            if (has_answer(options->graph, &query)) {
                ARRAY_PUSH(*workload, query);
            } else {
                query_free(&spare);
                spare = query;
            }
        }
        buffer_free(&filled);
    }
    if (ok && workload->count == before)
        ARRAY_PUSH(*workload, spare);
    else
        query_free(&spare);
    interner_free(&tried);
    return ok;
}

bool placeholders_fill(const char *text, const char *source, const WorkloadOptions *options,
                       size_t count, Workload *workload, Error *error) {
    Draws draws = {0};
    const bool ok = run_draws(text, source, options, &draws, error) &&
                    add_queries(text, source, options, &draws, count, workload, error);
    for (size_t i = 0; i < draws.count; i++) {
        free(draws.items[i].cells.items);
        query_free(&draws.items[i].query);
    }
    free(draws.items);
    return ok;
}
