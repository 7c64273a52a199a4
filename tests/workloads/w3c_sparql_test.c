/* The W3C's SPARQL suites. The reference is held against their answers, and the backends against
 * the reference. ALL_BACKENDS=1 tries them all. */
#include "backends/redland_nodes.h"
#include "base/json.h"
#include "datasets/dataset.h"
#include "datasets/values/number.h"
#include "tests/support/stores.h"
#include "workloads/languages/languages.h"
#include "workloads/reference.h"

typedef struct {
    const char *name, *compare, *query, *data, *expected;
} Case;

typedef ARRAY(Case) Cases;

static int compare_data(const void *a, const void *b) {
    return strcmp(((const Case *)a)->data, ((const Case *)b)->data);
}

static Cases read_cases(bool rejected) {
    suite_needs_shared_data();
    char *rest =
        (char *)shell("tar xf \"$SHARED/w3c-sparql.tar.xz\" && tail -n +2 w3c-sparql/cases.tsv")
            .out;
    Cases cases = {0};
    for (char *line; (line = strsep(&rest, "\n")) && *line;) {
        const char *fields[5];
        for (size_t i = 0; i < COUNT_OF(fields); i++)
            fields[i] = line ? strsep(&line, "\t") : "";
        if (text_equal(fields[1], "reject") == rejected)
            ARRAY_PUSH(cases, (Case){fields[0], fields[1], fields[2], fields[3], fields[4]});
    }
    ARRAY_SORT(cases, compare_data);
    return cases;
}

static const char *base_of(const char *path) {
    return format("https://w3c.github.io/rdf-tests/%s", path);
}

static bool parse(const Case *c, const Graph *graph, Query *query, Error *error) {
    return sparql_parse(shell("cat 'w3c-sparql/%s'", c->query).out, c->query,
                        &(WorkloadOptions){graph, .standard = true, .base = base_of(c->query)},
                        query, error);
}

static void load(const char *data, Dataset *dataset) {
    DataOptions options = {.base = base_of(data)};
    Error error;
    write_file("empty.ttl", "");
    strings_add(&options.sources, *data ? "w3c-sparql/%s" : "empty.ttl%s", data);
    REQUIRE(dataset_load(&options, dataset, &error), error.message);
    data_options_free(&options);
}

/* Numbers go by type and value, and blank nodes by nothing; those are counted. */
typedef struct {
    Strings lines;
    Interner blanks;
} Table;

static void add_row(void *context, const Text *row, size_t width) {
    Table *table = context;
    Buffer line = {0};
    for (size_t i = 0; i < width; i++) {
        Number number;
        if (term_is_blank(row[i].data))
            interner_add(&table->blanks, row[i].data, row[i].length);
        if (number_of(row[i], &number))
            buffer_printf(&line, "%.15g %s|", number.real + 0.0, term_annotation(row[i]).data);
        else
            buffer_printf(&line, "%s|", term_is_blank(row[i].data) ? "_" : row[i].data);
    }
    ARRAY_PUSH(table->lines, buffer_take(&line));
}

static Text text_at(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return value ? (Text){json_string_value(value), json_string_length(value)} : text_of("");
}

static void add_binding(const Query *query, const json_t *binding, Table *table) {
    Text *row = NEW(Text, query->width);
    size_t bound = 0;
    for (size_t i = 0; i < query->width; i++) {
        const json_t *term = json_object_get(binding, query->names[i]);
        const Text type = text_at(term, "type"), value = text_at(term, "value");
        Buffer text = {0};
        if (text_is(type, "uri"))
            term_add_iri(&text, value);
        else if (text_is(type, "bnode"))
            buffer_printf(&text, "_:%s", value.data);
        else if (term)
            term_add_literal(&text, value, text_at(term, "xml:lang"), text_at(term, "datatype"));
        row[i] = text_of(format("%s", buffer_text(&text)));
        bound += term != NULL;
        buffer_free(&text);
    }
    CHECK(bound == json_object_size(binding));
    add_row(table, row, query->width);
    free(row);
}

static const char *listed(Table *table, const char *compare) {
    if (!text_equal(compare, "ordered"))
        ARRAY_SORT(table->lines, strings_compare);
    const char *text = format("%zu blank nodes\n", table->blanks.strings.count);
    for (size_t i = 0; i < table->lines.count; i++)
        if (!text_equal(compare, "set") || !i ||
            !text_equal(table->lines.items[i], table->lines.items[i - 1]))
            text = format("%s%s\n", text, table->lines.items[i]);
    strings_free(&table->lines);
    interner_free(&table->blanks);
    return text;
}

static void check_answer(const Case *c, const Graph *graph, const Query *query) {
    Table got = {0}, wanted = {0};
    reference_run(graph, query, &(RowSink){.keep = add_row, .context = &got});
    json_t *document = json_load_file(format("w3c-sparql/%s", c->expected), JSON_ALLOW_NUL, NULL);
    const json_t *bindings = json_object_get(json_object_get(document, "results"), "bindings");
    if (query->ask)
        sink_boolean(&(RowSink){.keep = add_row, .context = &wanted},
                     json_flag_at(document, "boolean"));
    for (size_t i = 0; i < json_array_size(bindings); i++)
        add_binding(query, json_array_get(bindings, i), &wanted);
    json_decref(document);
    const char *ours = listed(&got, c->compare), *theirs = listed(&wanted, c->compare);
    CHECK_WHY(text_equal(ours, theirs), "%s: %s\n%.1500s\nshould be\n%.1500s", c->name, query->text,
              ours, theirs);
}

/* Redland cannot hold one file's booleans as they are spelled, and says so. */
static void check_backends(Stores *stores, const Graph *graph, Workload *workload,
                           const char *data) {
    const BackendSpecs all = stores->specs;
    char *losses = redland_losses(graph);
    stores->specs = (BackendSpecs){0};
    for (size_t i = 0; i < all.count; i++)
        if (!losses || !text_starts(all.items[i].name, "redland"))
            ARRAY_PUSH(stores->specs, all.items[i]);
    stores_check(stores, graph, workload, (BackendOptions){0}, data);
    free(stores->specs.items);
    stores->specs = all;
    free(losses);
}

static void every_case_has_its_answer(void) {
    Cases cases = read_cases(false);
    CHECK(cases.count == 449);
    Stores stores;
    const bool tries_all = getenv("ALL_BACKENDS");
    stores_open(&stores, tries_all ? "all" : "flat-ids,multi,redland",
                tries_all ? "sqlite,postgres" : "sqlite");
    for (size_t i = 0; i < cases.count;) {
        const char *data = cases.items[i].data;
        Dataset dataset;
        Workload workload = {0};
        load(data, &dataset);
        for (; i < cases.count && text_equal(cases.items[i].data, data); i++) {
            Query query;
            Error error;
            if (!CHECK_WHY(parse(&cases.items[i], &dataset.graph, &query, &error), "%s",
                           error.message))
                continue;
            check_answer(&cases.items[i], &dataset.graph, &query);
            ARRAY_PUSH(workload, query);
        }
        check_backends(&stores, &dataset.graph, &workload, data);
        workload_free(&workload);
        dataset_free(&dataset);
    }
    stores_close(&stores);
    free(cases.items);
}

static void every_bad_query_is_refused(void) {
    Cases cases = read_cases(true);
    CHECK(cases.count == 88);
    Dataset dataset;
    load("", &dataset);
    for (size_t i = 0; i < cases.count; i++) {
        Query query;
        if (!CHECK_WHY(!parse(&cases.items[i], &dataset.graph, &query, &(Error){0}), "%s: %s",
                       cases.items[i].name, query.text))
            query_free(&query);
    }
    dataset_free(&dataset);
    free(cases.items);
}

SUITE(TEST(every_case_has_its_answer), TEST(every_bad_query_is_refused))
