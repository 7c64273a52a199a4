/* The right answer: the evaluator on the in-memory graph. */
#pragma once

#include "datasets/graph.h"
#include "workloads/answer.h"
#include "workloads/query.h"

void reference_run(const Graph *graph, const Query *query, RowSink *sink);
Answer reference_answer(const Graph *graph, const Query *query, bool blind);
