/* The tokens in angle brackets. */
#pragma once

#include "datasets/readers/turtle_lexer.h"

void lexer_read_iri(Lexer *lexer, Token *token);
