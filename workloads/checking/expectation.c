#include "workloads/checking/expectation.h"

#include "base/units.h"
#include "workloads/reference.h"

static Evaluation limited(const Node *root, double seconds) {
    return (Evaluation){root, seconds, (size_t)REFERENCE_MEMORY_GIB << 30, .ranks = false};
}

static char *obstacle_of(const Evaluation *evaluation) {
    return evaluation->too_large
               ? text_printf("its right answer is too large: the reference would need over %d GiB",
                             REFERENCE_MEMORY_GIB)
           : evaluation->too_slow
               ? text_printf("its right answer is too slow to find: the reference took over %s",
                             units_seconds(evaluation->most_seconds).text)
               : NULL;
}

typedef struct {
    Choices *choices;
    Evaluation *evaluation;
    bool has_order;
} Gathering;

static void add_choice(void *context, const Text *row, size_t width) {
    Gathering *gathering = context;
    Evaluation *evaluation = gathering->evaluation;
    (void)width;
    evaluation->stop =
        !choices_add(gathering->choices, row, gathering->has_order ? evaluation->rank : 0);
    if (choices_bytes(gathering->choices) > evaluation->most_bytes)
        evaluation->stop = evaluation->too_large = true;
}

static void note(Buffer *manner, bool applies, const char *words) {
    if (!applies)
        return;
    buffer_separate(manner, "; ");
    buffer_add_text(manner, words);
}

static char *manner_of(const Choices *choices, bool has_order) {
    Buffer manner = {0};
    bool has[LOOSE_VALUE + 1] = {false};
    for (size_t i = 0; i < choices->width; i++)
        has[choices->columns[i]] = true;
    note(&manner, has_order, "in order, with ties in any order");
    note(&manner, choices->cuts_a_tie,
         has_order ? "any of the rows that tie at the limit" : "any rows of the whole answer");
    note(&manner, has[LOOSE_NUMBER], "computed numbers by value, to six digits");
    note(&manner, has[LOOSE_SEQUENCE], "GROUP_CONCAT in any order");
    note(&manner, has[LOOSE_VALUE], "any value for SAMPLE, RAND, NOW or UUID");
    if (choices->takes_anything)
        buffer_clear(&manner);
    note(&manner, choices->takes_anything,
         "not checked: chance or a subquery's LIMIT decides its rows");
    return manner.length ? buffer_take(&manner) : (buffer_free(&manner), NULL);
}

/* Goes through the rows before the final LIMIT, with their ranks. */
static void add_choices(Expectation *expectation, const Graph *graph, const Query *query,
                        const Latitude *latitude, Examinee examinee) {
    const bool drops_repeats = query->with_repeats && query->with_repeats->kind == NODE_SLICE;
    const Node *top = drops_repeats ? query->with_repeats : query->root,
               *slice = top->kind == NODE_SLICE && !query->ask ? top : NULL;
    Choices *choices = expectation->choices = NEW(Choices, 1);
    *choices = (Choices){.width = query->width + query->ask,
                         .columns = NEW(Looseness, query->width + 1),
                         .blind = expectation->blind,
                         .offset = slice ? slice->offset : 0,
                         .most = slice ? slice->count : UINT64_MAX};
    bool is_vague = false;
    for (size_t i = 0; i < query->width; i++)
        is_vague |=
            (choices->columns[i] = latitude->variables[query->columns[i].variable]) > LOOSE_NUMBER;
    Evaluation evaluation = limited(slice ? slice->inputs.items[0] : top, examinee.seconds);
    evaluation.ranks = true;
    Gathering gathering = {choices, &evaluation, query_is_ordered(query) && !latitude->order};
    reference_evaluate(graph, query, &evaluation,
                       &(RowSink){.keep = add_choice, .context = &gathering});
    expectation->obstacle = obstacle_of(&evaluation);
    choices_finish(choices, drops_repeats,
                   is_vague && (query->with_repeats || query->root->kind == NODE_DISTINCT));
    choices->takes_anything = latitude->rows || (evaluation.cut_a_tie && examinee.is_foreign) ||
                              (latitude->order && !query_is_ordered(query));
    expectation->manner = manner_of(choices, gathering.has_order);
}

static bool is_not_a_slice(const Node *node, void *unused) {
    (void)unused;
    return node->kind != NODE_SLICE;
}

static bool has_one_answer(const Query *query, const Latitude *latitude) {
    bool is_exact = !latitude->rows && !query_is_ordered(query) &&
                    node_visit_all(query->root, is_not_a_slice, NULL);
    for (size_t i = 0; i < query->width; i++)
        is_exact &= latitude->variables[query->columns[i].variable] == LOOSE_NOT;
    return is_exact;
}

Expectation expectation_of(const Graph *graph, const Query *query, Examinee examinee) {
    const Latitude latitude = latitude_of(query, examinee.is_foreign);
    Expectation expectation = {.blind = examinee.blind || latitude.makes_blanks};
    examinee.seconds = text_equal(query->family, "custom") ? examinee.seconds : 0;
    Evaluation evaluation = limited(query->root, examinee.seconds);
    RowSink sink = {.blind = expectation.blind};
    reference_evaluate(graph, query, &evaluation, &sink);
    expectation.answer = sink.answer;
    expectation.obstacle = obstacle_of(&evaluation);
    if (!expectation.obstacle && !has_one_answer(query, &latitude))
        add_choices(&expectation, graph, query, &latitude, examinee);
    free(latitude.variables);
    return expectation;
}

void expectation_free(Expectation *expectation) {
    if (expectation->choices)
        choices_free(expectation->choices);
    free(expectation->choices);
    free(expectation->manner);
    free(expectation->obstacle);
}

typedef struct {
    Evaluation evaluation;
    uint64_t left;
} Countdown;

static void count_down(void *context, const Text *row, size_t width) {
    Countdown *countdown = context;
    (void)row, (void)width;
    countdown->evaluation.stop = countdown->left-- == 0;
}

bool answer_had_repeats(const Graph *graph, const Query *query, uint64_t rows, double seconds) {
    Countdown countdown = {limited(query->with_repeats, seconds), rows};
    if (query->with_repeats)
        reference_evaluate(graph, query, &countdown.evaluation,
                           &(RowSink){.keep = count_down, .context = &countdown});
    return countdown.evaluation.stop;
}

static void take_row(void *context, const Text *row, size_t width) {
    Trial *trial = context;
    if (trial->expectation->choices)
        choosing_add(&trial->choosing, row);
    if (trial->copy)
        sink_row(trial->copy, row, width);
}

void trial_begin(Trial *trial, const Expectation *expectation, RowSink *copy) {
    *trial = (Trial){{.blind = expectation->blind,
                      .keep = expectation->choices || copy ? take_row : NULL,
                      .context = trial},
                     expectation,
                     .copy = copy};
    if (expectation->choices)
        choosing_begin(&trial->choosing, expectation->choices);
}

bool trial_end(Trial *trial) {
    return trial->expectation->choices
               ? choosing_end(&trial->choosing)
               : answers_agree(trial->sink.answer, trial->expectation->answer);
}
