/* What every reader shares: making terms, the scope of blank nodes, limits, and the account of
 * what was repaired or skipped. */
#pragma once

#include "datasets/graph.h"
#include "datasets/input/stream.h"

enum {
    READ_LONGEST_TERM = 8 << 20,
    READ_LONGEST_STATEMENT = 64 << 20,
    READ_DEEPEST_NESTING = 1000,
    READ_LONGEST_ENTITY = 64 << 10,
    READ_EXAMPLES = 5, /* of skipped statements and of warnings */
};

typedef enum {
    REPAIR_STRAY_TEXT,
    REPAIR_BARE_MARKUP,
    REPAIR_ENCODING,
    REPAIR_CONTROL,
    REPAIR_IRI,
    REPAIR_KINDS,
} Repair;

/* One for all files of a dataset. A zeroed one is ready. */
typedef struct {
    GraphBuilder builder;
    bool skip_errors;
    Strings notices; /* for the user */
    uint64_t skipped, warnings, named_graph_statements, blanks, repairs[REPAIR_KINDS];
} Reading;

/* One for each file. */
typedef struct {
    Reading *reading;
    const char *name, *base;
    Stream *input; /* UTF-8 with LF line ends */
    Interner blank_labels;
    Ids blank_terms;
    Buffer term;
    bool term_too_long;
} Reader;

TermId reader_term(Reader *reader, const char *term);
TermId reader_iri(Reader *reader, Text iri);
TermId reader_name(Reader *reader, const char *namespace_iri, Text name);
TermId reader_literal(Reader *reader, Text lexical, Text language, Text datatype);
TermId reader_string(Reader *reader, Text lexical);
/* The node that `label` means in this file. With `written`, it keeps that label if it is free. */
TermId reader_blank(Reader *reader, Text label, bool written);
TermId reader_new_blank(Reader *reader);
void reader_add(Reader *reader, TermId s, TermId p, TermId o);

/* Fails if a term made since the last call passed the limit. */
bool reader_check_terms(Reader *reader, Error *error);
bool reader_check_utf8(Text text, size_t *lines_before, Error *error);
/* Puts the file and line before `error`. Always false. */
bool reader_fail(const Reader *reader, size_t line, Error *error);
/* The same for one bad statement; but with --skip-errors it counts the error and returns true. */
bool reader_skip(Reader *reader, size_t line, Error *error);
void reader_warn(Reader *reader, size_t line, const char *message);
void reader_free(Reader *reader);

/* Adds the notices that sum up repairs, skipped statements and dropped graph names. */
void reading_summarize(Reading *reading);
uint64_t reading_repairs(const Reading *reading);
