/* Cuts Turtle and TriG into top-level statements, which serd then parses one at a time. That
 * gives exact lines, lets a bad statement be skipped, and stops deep nesting before it reaches
 * serd's stack. */
#pragma once

#include "datasets/input/stream.h"

typedef struct {
    Stream *input;
    bool in_graph; /* between TriG's braces */
    size_t lines;  /* in the last statement */
} TurtleSplitter;

/* Sets `statement` to the next one, or leaves it empty at the end. A statement inside a graph is
 * given braces of its own. A blank node label that starts with B gets a second B, because serd
 * renames `b1` to `B1`, which would merge the two. */
bool turtle_next_statement(TurtleSplitter *splitter, Buffer *statement, Error *error);
/* Adds `text` with each NUL as an escape, since serd takes C strings. */
void turtle_add_escaped(Buffer *out, Text text);
