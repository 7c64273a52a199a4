/* Runs a query over a source of triples, by plain backtracking. Over the in-memory graph it is the
 * reference; it shares no code with any layout. */
#pragma once

#include "workloads/answer.h"
#include "workloads/query.h"
#include "workloads/source.h"

void evaluate(const TripleSource *source, const Query *query, RowSink *sink);
