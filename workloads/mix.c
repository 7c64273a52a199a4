#include "workloads/mix.h"

#include "workloads/candidates.h"
#include "workloads/query_files.h"
#include "workloads/reference.h"

enum { ROUNDS = 4, WALKS_PER_PATH = 60 };

typedef struct {
    Drawing drawing;
    Workload *workload;
    QueryMix *mix;
    Interner tried;
} Mixing;

static void stop_at_once(void *evaluation, const Text *row, size_t width) {
    (void)row, (void)width;
    ((Evaluation *)evaluation)->stop = true;
}

static bool has_answer(const Graph *graph, const Query *query) {
    Evaluation evaluation = {0};
    RowSink yes = {0}, first = {.keep = stop_at_once, .context = &evaluation};
    sink_boolean(&yes, true);
    reference_evaluate(graph, query, &evaluation, &first);
    return query->ask ? answers_agree(first.answer, yes.answer) : first.answer.rows > 0;
}

static bool offer(Mixing *mixing, const Arguments *arguments) {
    Query query = template_query(mixing->drawing.template, arguments);
    const bool is_taken =
        candidates_is_welcome(arguments) &&
        interner_add_new(&mixing->tried, query.text, strlen(query.text)) &&
        (mixing->drawing.template->draw == DRAW_PATH || has_answer(mixing->drawing.graph, &query));
    if (!is_taken) {
        query_free(&query);
        return false;
    }
    query.case_name = "mix";
    ARRAY_PUSH(mixing->mix->queries, (uint32_t)mixing->workload->count);
    ARRAY_PUSH(*mixing->workload, query);
    return true;
}

static void draw_arguments(Mixing *mixing, size_t size) {
    for (size_t round = 0; round < ROUNDS && mixing->mix->queries.count < size; round++) {
        Candidates candidates = candidates_draw(&mixing->drawing);
        Ids order = {0};
        for (uint32_t i = 0; i < candidates.count; i++)
            ARRAY_PUSH(order, i);
        random_shuffle(&mixing->drawing.random, order.items, order.count);
        for (size_t i = 0; i < order.count && mixing->mix->queries.count < size; i++)
            offer(mixing, &candidates.items[order.items[i]]);
        free(order.items);
        free(candidates.items);
    }
}

/* The lengths take turns, so that where one runs out of paths the others make up for it. */
static void draw_paths(Mixing *mixing, size_t size) {
    uint8_t *heights = candidates_heights(mixing->drawing.graph, MIX_LONGEST_PATH);
    Candidates walks[MIX_LONGEST_PATH];
    size_t next[MIX_LONGEST_PATH] = {0};
    for (uint32_t i = 0; i < MIX_LONGEST_PATH; i++)
        walks[i] = candidates_of_length(&mixing->drawing, heights, i + 1,
                                        WALKS_PER_PATH * (size / MIX_LONGEST_PATH + 1));
    for (size_t before = SIZE_MAX; before != mixing->mix->queries.count;) {
        before = mixing->mix->queries.count;
        for (size_t i = 0; i < MIX_LONGEST_PATH && mixing->mix->queries.count < size; i++)
            while (next[i] < walks[i].count && !offer(mixing, &walks[i].items[next[i]++])) {
            }
    }
    for (size_t i = 0; i < MIX_LONGEST_PATH; i++)
        free(walks[i].items);
    free(heights);
}

/* A seed for each template, so that its mix does not depend on which others run. */
static void fill(QueryMix *mix, Workload *workload, const WorkloadOptions *options, size_t size,
                 bool draws) {
    const Template *template = template_named(mix->template_name);
    const uint64_t seed =
        hash_combine(~options->seed, hash_bytes(mix->template_name, strlen(mix->template_name)));
    Mixing mixing = {{options->graph, template, {seed}, .samples = size, .is_typical = true},
                     workload,
                     mix,
                     .tried = {.slots = NULL}};
    const Query example = workload->items[mix->queries.items[0]];
    if (size && example.file) {
        const size_t before = workload->count;
        query_file_draw(&example, options, size, workload);
        mix->queries.count = 0;
        for (size_t i = before; i < workload->count; i++)
            ARRAY_PUSH(mix->queries, (uint32_t)i);
    } else if (size && draws && template) {
        mix->queries.count = 0;
        (template->draw == DRAW_PATH ? draw_paths : draw_arguments)(&mixing, size);
    }
    random_shuffle(&mixing.drawing.random, mix->queries.items, mix->queries.count);
    interner_free(&mixing.tried);
}

QueryMixes mixes_draw(Workload *workload, const WorkloadOptions *options, size_t size, bool draws) {
    QueryMixes mixes = {0};
    for (uint32_t i = 0; size && i < workload->count; i++) {
        const Query *query = &workload->items[i];
        size_t at = 0;
        while (at < mixes.count && !text_equal(mixes.items[at].template_name, query->template_name))
            at++;
        if (at == mixes.count)
            ARRAY_PUSH(mixes, (QueryMix){query->template_name, query->family, {0}});
        ARRAY_PUSH(mixes.items[at].queries, i);
    }
    for (size_t i = 0; i < mixes.count;) {
        PROGRESS(options->progress, (double)i / (double)mixes.count, "drawing the mixes");
        fill(&mixes.items[i], workload, options, size, draws);
        if (mixes.items[i].queries.count) {
            i++;
        } else {
            free(mixes.items[i].queries.items);
            ARRAY_REMOVE(mixes, i);
        }
    }
    return mixes;
}

void mixes_free(QueryMixes *mixes) {
    for (size_t i = 0; i < mixes->count; i++)
        free(mixes->items[i].queries.items);
    free(mixes->items);
    *mixes = (QueryMixes){0};
}
