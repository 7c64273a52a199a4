/* The tokens that SPARQL and RQL share. Every function first skips space and comments. */
#pragma once

#include "workloads/options.h"

enum { DEEPEST_QUERY_NESTING = 32 };

typedef struct {
    const char *text, *source, *at;
    Prefixes prefixes;
    Scope scope;
    Buffer consumed; /* the tokens so far, on one line */
    unsigned depth;
    Arena *arena;
    Error *error;
} Scanner;

void scanner_open(Scanner *scanner, const char *text, const char *source,
                  const WorkloadOptions *options, Arena *arena, Error *error);
void scanner_close(Scanner *scanner);

char scanner_peek(Scanner *scanner);
void scanner_take(Scanner *scanner, size_t length);
bool scanner_accept(Scanner *scanner, const char *symbol);
bool scanner_expect(Scanner *scanner, const char *symbol);
/* The letters, digits and '_' ahead; empty if they are the prefix of a name. */
Text scanner_word(Scanner *scanner);
/* Both ignore case; the second takes it. */
bool scanner_at_keyword(Scanner *scanner, const char *keyword);
bool scanner_keyword(Scanner *scanner, const char *keyword);
/* An IRI, a prefixed name, a literal, a number or a boolean. */
bool scanner_term(Scanner *scanner, Slot *term);
/* `<...>` as a bare IRI. */
bool scanner_iri(Scanner *scanner, const char **iri);
/* One of = != < <= > >=. For the last two, `swapped` is set and the test is that of < or <=. */
bool scanner_comparison(Scanner *scanner, Operator *test, bool *swapped);
/* Counts a level of nesting; the caller decrements `depth`. */
bool scanner_nest(Scanner *scanner);

void scanner_report(Scanner *scanner, const char *format, ...) PRINTF_LIKE(2);
/* Says what was expected and what stands there; one of `refused`, with spaces between them, is
 * named as unsupported. */
void scanner_report_unexpected(Scanner *scanner, const char *expected, const char *refused);
#define SYNTAX_ERROR(scanner, ...) (scanner_report(scanner, __VA_ARGS__), false)
