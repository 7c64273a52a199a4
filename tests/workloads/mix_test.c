#include "datasets/dataset.h"
#include "tests/support/stores.h"
#include "workloads/mix.h"
#include "workloads/reference.h"

static const char *texts_of(const Workload *workload, const QueryMix *mix) {
    const char *texts = "";
    for (size_t i = 0; i < mix->queries.count; i++)
        texts = format("%s%s\n", texts, workload->items[mix->queries.items[i]].text);
    return texts;
}

/* Checks what holds for every mix, and returns the queries of the last. */
static const char *draw(const Graph *graph, const char *name, uint64_t seed, size_t size,
                        size_t *by_length) {
    const WorkloadOptions options = {.graph = graph, .seed = seed, .quick = true};
    Workload workload = {0};
    REQUIRE(workload_load(name, &options, &workload, &(Error){0}), name);
    QueryMixes mixes = mixes_draw(&workload, &options, size, workload_is_built_in(name));
    const char *texts = "";
    for (size_t i = 0; i < mixes.count; i++) {
        const QueryMix *mix = &mixes.items[i];
        Interner seen = {0};
        CHECK(mix->queries.count >= 1 && mix->queries.count <= size);
        for (size_t j = 0; j < mix->queries.count; j++) {
            const Query *query = &workload.items[mix->queries.items[j]];
            const char *answer = query->ask ? answer_of(graph, query->text) : "true";
            CHECK_WHY(text_equal(query->template_name, mix->template_name) &&
                          text_equal(answer, "true") &&
                          reference_answer(graph, query, false).rows &&
                          interner_add_new(&seen, query->text, strlen(query->text)),
                      "%s", query->text);
            by_length[query->length]++;
        }
        interner_free(&seen);
        texts = texts_of(&workload, mix);
    }
    mixes_free(&mixes);
    workload_free(&workload);
    return texts;
}

static void every_query_is_new_and_has_an_answer(void) {
    Graph graph = graph_of_file("odp:0.001");
    size_t lengths[MIX_LONGEST_PATH + 1] = {0};
    draw(&graph, "schema", 1, 20, lengths);
    CHECK_WHY(lengths[0] > 300, "%zu queries", lengths[0]);
    const char *alone = draw(&graph, "types", 1, 20, lengths);
    CHECK(text_count(text_of(alone), '\n') == 20);
    CHECK_TEXT(draw(&graph, "instances,types", 1, 20, lengths), alone);
    CHECK(!text_equal(draw(&graph, "types", 2, 20, lengths), alone));
    CHECK_TEXT(draw(&graph, "types", 1, 0, lengths), "");
    graph_free(&graph);
}

static void paths_are_spread_over_the_lengths(void) {
    Graph graph = graph_of_file("go-like:0.2");
    size_t lengths[MIX_LONGEST_PATH + 1] = {0};
    draw(&graph, "path,path", 1, 3 * MIX_LONGEST_PATH, lengths);
    for (size_t length = 1; length <= MIX_LONGEST_PATH; length++)
        CHECK_WHY(lengths[length] == 3, "%zu paths of %zu steps", lengths[length], length);
    graph_free(&graph);
}

static void a_users_file_is_its_own_mix(void) {
    Graph graph = graph_of_turtle(":a :p :b . :c :p :d .");
    write_file("own", "value :c :p\n");
    CHECK_TEXT(draw(&graph, "own", 1, 20, (size_t[1]){0}), "value <" EX "c> <" EX "p>\n");
    graph_free(&graph);
}

SUITE(TEST(every_query_is_new_and_has_an_answer), TEST(paths_are_spread_over_the_lengths),
      TEST(a_users_file_is_its_own_mix))
