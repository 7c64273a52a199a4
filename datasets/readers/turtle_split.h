/* Cuts N-Triples, N-Quads, Turtle and TriG into statements, which serd then parses one at a time.
 * That gives exact lines, lets a bad statement be skipped, and stops deep nesting before it
 * reaches serd's stack. */
#pragma once

#include "datasets/readers/turtle_tokens.h"

typedef struct {
    /* Respelled, with one token on each line, so that serd's line numbers point at tokens. Inside
     * a graph it has braces of its own. */
    Buffer text;
    ARRAY(Token) tokens; /* valid until the next statement; their lines are the file's */
    Flaw flaw;           /* the worst */
    size_t flaw_line;
    Error cause;
} TurtleStatement;

typedef enum { GRAPH_NONE, GRAPH_DEFAULT, GRAPH_NAMED } OpenGraph;

/* Set the first three, and `line` to 1. */
typedef struct {
    Reader *reader;
    bool by_line, has_graphs;
    size_t line;
    OpenGraph graph;
    bool ended;
    TurtleStatement statement;
} TurtleSplitter;

/* Sets `statement`, which may have no tokens, or `ended`. An error names its place. */
bool turtle_next_statement(TurtleSplitter *splitter, Error *error);
/* How many triples it seems to state. */
uint64_t turtle_statement_size(const TurtleStatement *statement);
void turtle_splitter_free(TurtleSplitter *splitter);
