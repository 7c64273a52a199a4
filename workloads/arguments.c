#include "workloads/arguments.h"

#include "base/background.h"
#include "datasets/analysis/digraph.h"
#include "workloads/candidates.h"
#include "workloads/languages/languages.h"
#include "workloads/reference.h"

enum { PATHS_TRIED = 9, CYCLIC_LENGTHS = 17, SAMPLES = 40 };

typedef struct {
    const Arguments *arguments;
    uint64_t size;
    bool welcome;
} Ranked;

typedef ARRAY(Ranked) Ranking;

/* A yes-or-no query is as large as the set that it searches. */
static uint64_t size_of(const Graph *graph, const Template *template, const Arguments *arguments) {
    Arguments first = {.terms = {arguments->terms[0]}, .count = 1};
    const Template *searched =
        template_named(text_equal(template->name, "is-instance")   ? "types"
                       : text_equal(template->name, "is-subclass") ? "ancestors"
                                                                   : "property-ancestors");
    Query query = template->draw == DRAW_PAIR ? template_query(searched, &first)
                                              : template_query(template, arguments);
    const uint64_t rows = reference_answer(graph, &query, false).rows;
    query_free(&query);
    return rows;
}

typedef struct {
    const Graph *graph;
    const Template *template;
    Ranked *all;
} Sizing;

static void find_size(void *context, size_t index) {
    const Sizing *sizing = context;
    sizing->all[index].size =
        size_of(sizing->graph, sizing->template, sizing->all[index].arguments);
}

static int compare_ranked(const void *first, const void *second) {
    const Ranked *a = first, *b = second;
    return a->size != b->size ? ORDER(a->size, b->size) : ORDER(a->arguments, b->arguments);
}

static void keep_if(Ranking *ranking, size_t enough, bool (*wanted)(const Ranked *)) {
    size_t count = 0;
    for (size_t i = 0; i < ranking->count; i++)
        count += wanted(&ranking->items[i]);
    if (count < enough)
        return;
    count = 0;
    for (size_t i = 0; i < ranking->count; i++)
        if (wanted(&ranking->items[i]))
            ranking->items[count++] = ranking->items[i];
    ranking->count = count;
}

static bool has_rows(const Ranked *ranked) {
    return ranked->size > 0;
}

static bool was_welcome(const Ranked *ranked) {
    return ranked->welcome;
}

/* The distinct candidates by size. Empty answers stay only if fewer than three others exist. */
static Ranking rank(const Graph *graph, const Template *template, const Candidates *candidates) {
    Ranking ranking = {0};
    Interner seen = {0};
    for (size_t i = 0; i < candidates->count; i++) {
        const Arguments *arguments = &candidates->items[i];
        Query query = template_query(template, arguments);
        if (interner_add_new(&seen, query.text, strlen(query.text)))
            ARRAY_PUSH(ranking, (Ranked){arguments, 0, candidates_is_welcome(arguments)});
        query_free(&query);
    }
    interner_free(&seen);
    keep_if(&ranking, 1, was_welcome);
    if (ranking.count > 1)
        background_share(ranking.count, find_size, &(Sizing){graph, template, ranking.items});
    keep_if(&ranking, 3, has_rows);
    ARRAY_SORT(ranking, compare_ranked);
    return ranking;
}

static void add_case(const Template *template, const Arguments *arguments, const char *name,
                     Workload *workload) {
    Query query = template_query(template, arguments);
    query.case_name = name;
    ARRAY_PUSH(*workload, query);
}

static void choose_cases(Drawing *drawing, bool quick, Workload *workload) {
    const Template *template = drawing->template;
    Candidates candidates = candidates_draw(drawing);
    Ranking ranking = rank(drawing->graph, template, &candidates);
    if (ranking.count >= 2 && !quick)
        add_case(template, ranking.items[0].arguments, "small", workload);
    if (ranking.count && (ranking.count != 2 || quick)) {
        Arguments median = *ranking.items[ranking.count / 2].arguments;
        if (template->draw == DRAW_PAIR && ranking.count > 2 && !quick) /* mostly gives `false` */
            median.terms[1] = candidates_any_object(drawing);
        add_case(template, &median, "median", workload);
    }
    if (ranking.count >= 2 && !quick)
        add_case(template, ranking.items[ranking.count - 1].arguments, "large", workload);
    free(ranking.items);
    free(candidates.items);
}

static void choose_paths(Drawing *drawing, bool quick, Workload *workload) {
    Digraph generic = digraph_of_generic(drawing->graph);
    double walks = 0;
    uint32_t longest = 0;
    longest = digraph_count_walks(&generic, &walks, &longest) ? MIN(longest, LONGEST_PATH)
                                                              : CYCLIC_LENGTHS;
    digraph_free(&generic);
    uint8_t *heights = candidates_heights(drawing->graph, longest);
    for (uint32_t length = 1; length <= longest; length++) {
        Candidates candidates = candidates_of_length(drawing, heights, length, PATHS_TRIED);
        if (!quick || length <= 4 || (length & (length - 1)) == 0 || length == longest) {
            Ranking ranking = rank(drawing->graph, drawing->template, &candidates);
            if (ranking.count)
                add_case(drawing->template, ranking.items[ranking.count / 2].arguments, "median",
                         workload);
            free(ranking.items);
        }
        free(candidates.items);
    }
    free(heights);
}

void arguments_choose(const Template *template, const WorkloadOptions *options,
                      Workload *workload) {
    /* A seed for each template, so that its queries do not depend on which others run. */
    const uint64_t seed =
        hash_combine(options->seed, hash_bytes(template->name, strlen(template->name)));
    Drawing drawing = {options->graph, template, {seed}, .samples = SAMPLES};
    (template->draw == DRAW_PATH ? choose_paths : choose_cases)(&drawing, options->quick, workload);
}

static Text longest_word(Text text) {
    Text best = {"", 0};
    for (size_t start = 0, end = 0; start < text.length; start = end + 1) {
        for (end = start; end < text.length && char_is_letter(text.data[end]);)
            end++;
        if (end - start > best.length)
            best = (Text){text.data + start, end - start};
    }
    return best;
}

/* The ancestor that lies `depth` steps below Top, or the topic's parent if it is not that deep. */
static Text topic_above(Text topic, size_t depth) {
    size_t end = strlen("<" NS_ODP_TOPIC "Top");
    for (const char *slash; depth-- && (slash = strchr(topic.data + end + 1, '/'));)
        end = (size_t)(slash - topic.data);
    return (Text){topic.data, end};
}

void arguments_choose_catalog_query(const WorkloadOptions *options, Workload *workload) {
    const Graph *graph = options->graph;
    const Triples titles = graph_with_p(graph, graph_find(graph, DC("title")));
    Random random = {options->seed};
    for (size_t tries = 0; titles.count && tries < 200; tries++) {
        const Triple title = titles.items[random_below(&random, titles.count)];
        const Triples types = graph_with_sp(graph, title.s, graph->type);
        if (!types.count ||
            !text_starts(graph_term(graph, types.items[0].o), "<" NS_ODP_TOPIC "Top/") ||
            !graph_is_literal(graph, title.o) ||
            !graph_with_sp(graph, types.items[0].o, graph->subclass).count)
            continue;
        const Text topic = graph->terms[types.items[0].o];
        const Text root = topic_above(topic, 1), middle = topic_above(topic, 2);
        const Text name = longest_word(term_local_name(topic));
        const Text word = longest_word(term_plain(graph->terms[title.o]));
        char *line = text_printf(
            "select Z from (select $X from %.*s>{:$X} where $X like \"*%.*s*\" and $X < %.*s>)"
            "{Y}.{Z}dc:title{T} where T like \"*%.*s*\"",
            (int)root.length, root.data, (int)name.length, name.data, (int)middle.length,
            middle.data, (int)word.length, word.data);
        Query query;
        const bool parsed = rql_parse(line, "RQL", options, &query, &(Error){0});
        free(line);
        if (parsed) {
            query.case_name = "Q1";
            query.family = "instance";
            ARRAY_PUSH(*workload, query);
            return;
        }
    }
}
