/* The right answer: the evaluator on the in-memory graph. */
#pragma once

#include "datasets/graph.h"
#include "workloads/evaluator/evaluator.h"

/* False if it passed a limit. */
bool reference_evaluate(const Graph *graph, const Query *query, Evaluation *evaluation,
                        RowSink *sink);
void reference_run(const Graph *graph, const Query *query, RowSink *sink);
Answer reference_answer(const Graph *graph, const Query *query, bool blind);
