/* Where rows go. An answer is known by its row count and a digest that ignores their order. */
#pragma once

#include "base/hash.h"
#include "base/interner.h"
#include "datasets/term.h"

typedef struct {
    uint64_t rows, digest;
} Answer;

/* A zeroed sink only counts and digests. */
typedef struct {
    Answer answer;
    bool blind; /* all blank nodes count as one, for stores that rename them */
    void (*keep)(void *context, const Text *row, size_t width);
    void *context;
} RowSink;

static inline void sink_row(RowSink *sink, const Text *row, size_t width) {
    uint64_t digest = 0, so_far = 0;
    for (size_t i = 0; i < width; i++) {
        const size_t length = sink->blind && term_is_blank(row[i].data) ? 1 : row[i].length;
        so_far = hash_combine(so_far, hash_bytes(row[i].data, length));
        digest = length ? so_far : digest; /* SQL has no row without a column */
    }
    sink->answer.rows++;
    sink->answer.digest += digest;
    if (sink->keep)
        sink->keep(sink->context, row, width);
}

static inline void sink_boolean(RowSink *sink, bool value) {
    const Text word = text_of(value ? "true" : "false");
    sink_row(sink, &word, 1);
}

static inline bool answers_agree(Answer a, Answer b) {
    return a.rows == b.rows && a.digest == b.digest;
}

/* Hands on each row once. A zeroed one with its sink is ready. */
typedef struct {
    RowSink *sink;
    Interner seen;
    Buffer key;
} RepeatFilter;

/* A sink's `keep`, whose context is the filter. */
void repeat_filter_pass(void *context, const Text *row, size_t width);
void repeat_filter_free(RepeatFilter *filter);

/* A sink that adds each row to `lines`, as N-Triples terms with tabs between them. */
RowSink sink_to_lines(Strings *lines, bool blind);
/* Says how two answers differ, with an example of each kind. Sorts both lists. */
void answer_describe_difference(Strings *expected, Strings *got, Buffer *out);
