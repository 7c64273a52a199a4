/* The right answer to a query, or all of them where the standard allows several. */
#pragma once

#include "datasets/graph.h"
#include "workloads/answer.h"
#include "workloads/checking/choices.h"

typedef struct {
    bool is_foreign; /* the store is not ours */
    bool blind;      /* it renames blank nodes */
    double seconds;  /* that the reference may take for a query of the user's; 0 for no limit */
} Examinee;

enum { REFERENCE_MEMORY_GIB = 2 };

typedef struct {
    Answer answer; /* the reference's */
    bool blind;
    Choices *choices; /* NULL if that is the only right one */
    char *manner;     /* how it is checked then */
    char *obstacle;   /* why the right answer is not known, or NULL */
} Expectation;

Expectation expectation_of(const Graph *graph, const Query *query, Examinee examinee);
void expectation_free(Expectation *expectation);
/* Has the standard's answer more than these rows, which are left when repeats are dropped? */
bool answer_had_repeats(const Graph *graph, const Query *query, uint64_t rows, double seconds);

/* One execution's rows go to `sink`. The trial must stay where it is. */
typedef struct {
    RowSink sink;
    const Expectation *expectation;
    Choosing choosing;
    RowSink *copy; /* may be set, to get the rows too */
} Trial;

void trial_begin(Trial *trial, const Expectation *expectation, RowSink *copy);
/* Was it a right answer? Call it once, even after a failure. */
bool trial_end(Trial *trial);
