#include "harness/cli/options.h"

#include "backends/private_shards.h"
#include "base/suggest.h"
#include "harness/cli/console.h"

// clang-format off
const Option data_options[] = {
    {"format", 0, "NAME", OPTION_TEXT, SETTING(data.format), "ntriples, turtle, nquads, trig, rdfxml, go, obo, obographs, gaf or odp (default: told from the content and the name)"},
    {"base", 0, "IRI", OPTION_TEXT, SETTING(data.base), "the base of relative IRIs (default: the file's own)"},
    {"encoding", 0, "NAME", OPTION_TEXT, SETTING(data.encoding), "the encoding of files that do not say, such as windows-1252"},
    {"as-obo", 0, NULL, OPTION_FLAG, SETTING(data.as_obo), "read OWL as the same ontology in OBO: terms, with edges such as go:is_a and go:part_of"},
    {"subclass-predicate", 0, "P", OPTION_LIST, SETTING(data.subclass_predicates), "read P as rdfs:subClassOf; may be repeated"},
    {"drop-predicate", 0, "P", OPTION_LIST, SETTING(data.dropped_predicates), "leave out the statements of P; may be repeated"},
    {"hierarchy", 0, "P,Q", OPTION_LIST, SETTING(data.hierarchies), "relations that together are a hierarchy, for the ontology templates, closure and path-range; may be repeated (default: go:is_a,go:part_of and skos:broader)"},
    {"prefix", 0, "NAME=IRI", OPTION_LIST, SETTING(prefixes), "a prefix for queries and options; may be repeated"},
    {"skip-errors", 0, NULL, OPTION_FLAG, SETTING(data.skip_errors), "skip bad statements and count them, instead of stopping"},
    {"repair", 0, NULL, OPTION_FLAG, SETTING(data.repair), "keep statements with illegal IRIs, ids, escapes or control characters, and count each repair"},
    {"data-seed", 0, "N", OPTION_WHOLE, SETTING(data.seed), "the seed of a generated dataset (default: 1)"},
    {0},
};

const Option backend_options[] = {
    {"no-indexes", 0, NULL, OPTION_FLAG, SETTING(backend.no_indexes), "build no keys and no indexes"},
    {"as-published", 0, NULL, OPTION_FLAG, SETTING(backend.as_published), "give each layout that has a paper only that paper's tables, indexes and plans"},
    {"max-path-rows", 0, "N", OPTION_COUNT, SETTING(backend.max_path_rows), "the row budget of a path index or a numbered hierarchy (default: 8 for each triple, from 250,000 to 8 million; 40 million walks with --as-published)"},
    {"path-plan", 0, "PLAN", OPTION_TEXT, SETTING(path_plan), "join or stepwise, for any layout that joins (default: the planner's choice; with --as-published, the paper's)"},
    {"pg", 0, "CONNINFO", OPTION_TEXT, SETTING(backend.pg), "use this PostgreSQL server, in new schemas (default: a private cluster)"},
    {"pg-shard", 0, "CONNINFO", OPTION_LIST, SETTING(backend.pg_shards), "a shard of the engine sharded, behind the coordinator that --pg names; may be repeated"},
    {"shards", 0, "N", OPTION_COUNT, SETTING(backend.shards), "the private servers that the engine sharded spreads its tables over (default: 3)"},
    {"endpoint", 0, "URL", OPTION_TEXT, SETTING(backend.endpoint), "the SPARQL endpoint of the backend `sparql`"},
    {"endpoint-load", 0, NULL, OPTION_FLAG, SETTING(backend.endpoint_load), "load the data there, into a new graph that is dropped afterwards"},
    {"endpoint-update", 0, "URL", OPTION_TEXT, SETTING(backend.endpoint_update), "where updates go, if not to the endpoint itself"},
    {"endpoint-graph", 0, "IRI", OPTION_TEXT, SETTING(backend.endpoint_graph), "the named graph that already holds the data (default: the default graph)"},
    {"keep", 0, NULL, OPTION_FLAG, SETTING(backend.keep), "keep the databases, and say where they are"},
    {0},
};
// clang-format on

Settings options_defaults(const BackendSpecs *known) {
    return (Settings){.known = known,
                      .data = {.seed = 1, .progress = {console_advance}},
                      .engines = "sqlite",
                      .workload = "all",
                      .seed = 1,
                      .load_timeout = 300,
                      .duration = 5};
}

static const Option *find_option(const Command *command, const char *argument, Error *error) {
    static const Option help = {"help", 'h', NULL, OPTION_FLAG, SETTING(help), ""};
    const bool is_long = argument[1] == '-';
    char *name =
        text_printf("%.*s", (int)strcspn(argument + 1 + is_long, "="), argument + 1 + is_long);
    Suggestion suggestion = {.typed = name};
    const Option *found =
        (is_long ? text_equal(name, help.name) : text_equal(name, "h")) ? &help : NULL;
    for (size_t i = 0; i < COUNT_OF(command->options); i++)
        for (const Option *option = command->options[i]; option && option->name; option++) {
            found = (is_long ? text_equal(name, option->name) : option->letter == argument[1])
                        ? option
                        : found;
            suggestion_offer(&suggestion, option->name);
        }
    if (!found)
        error_set(
            error, "unknown option '%.*s'%s%s%s (see `rdfbench %s --help`)",
            (int)strcspn(argument, "="), argument, suggestion.best ? "; did you mean '--" : "",
            suggestion.best ? suggestion.best : "", suggestion.best ? "'?" : "", command->name);
    free(name);
    return found;
}

static bool store_value(const Option *option, const char *value, Settings *settings, Error *error) {
    void *field = (char *)settings + option->offset;
    switch (option->kind) {
    case OPTION_FLAG:
        *(bool *)field = true;
        return true;
    case OPTION_TEXT:
        *(const char **)field = value;
        return *value || text_equal(option->name, "pg") ||
               FAIL(error, "--%s is empty", option->name);
    case OPTION_LIST:
        strings_add(field, "%s", value);
        return true;
    case OPTION_QUERY:
        strings_add(field, "%s%s%s", option->letter ? "" : option->name, option->letter ? "" : " ",
                    value);
        return true;
    case OPTION_SECONDS:
        return (text_to_number(value, field) && *(double *)field > 0 && *(double *)field <= 1e7) ||
               FAIL(error, "--%s needs a number of seconds above 0, not '%s'", option->name, value);
    default:
        return (text_to_count(value, field) && *(uint64_t *)field <= INT64_MAX &&
                (option->kind == OPTION_WHOLE || *(uint64_t *)field)) ||
               FAIL(error, "--%s needs a whole number from %d up, not '%s'", option->name,
                    option->kind == OPTION_COUNT, value);
    }
}

/* `*next` is the index of the option, and then of what follows it and its value. */
static bool read_option(const Command *command, const char *const *arguments, size_t count,
                        size_t *next, Settings *settings, Error *error) {
    const char *argument = arguments[(*next)++];
    const Option *option = find_option(command, argument, error);
    if (!option)
        return false;
    const char *equals = strchr(argument, '=');
    const char *value = argument[1] != '-' ? (argument[2] ? argument + 2 : NULL)
                        : equals           ? equals + 1
                                           : NULL;
    if (!option->value_name && value)
        return FAIL(error, "--%s takes no value", option->name);
    if (option->value_name && !value && *next == count)
        return FAIL(error, "--%s needs a value: %s", option->name, option->value_name);
    if (!value)
        value = option->value_name ? arguments[(*next)++] : "";
    ARRAY_PUSH(settings->given, (Given){option, value});
    return store_value(option, value, settings, error);
}

static bool read_prefix(const char *definition, Prefixes *prefixes, Error *error) {
    const size_t length = strcspn(definition, "=:");
    if (!definition[length] || text_starts(definition + length, "://"))
        return FAIL(error, "--prefix needs NAME=IRI, not '%s'", definition);
    Text iri = text_trim(text_of(definition + length + strspn(definition + length, ":=")));
    if (iri.length >= 2 && iri.data[0] == '<' && iri.data[iri.length - 1] == '>')
        iri = term_iri(iri);
    prefixes_set(prefixes, (Text){definition, length}, iri);
    return true;
}

static bool check_shards(const BackendOptions *backend, Error *error) {
    if (backend->shards > MOST_SHARDS)
        return FAIL(error, "--shards is at most %d", MOST_SHARDS);
    if (backend->shards && backend->pg)
        return FAIL(error, "--shards starts private servers; with --pg, name yours by --pg-shard");
    return !backend->pg_shards.count || backend->pg ||
           FAIL(error, "--pg-shard needs --pg, which names the coordinator");
}

static bool settle(Settings *settings, Error *error) {
    for (size_t i = 0; i < settings->prefixes.count; i++)
        if (!read_prefix(settings->prefixes.items[i], &settings->data.prefixes, error))
            return false;
    const BackendOptions *backend = &settings->backend;
    if (!check_shards(backend, error))
        return false;
    if (backend->endpoint_load && backend->endpoint_graph)
        return FAIL(
            error,
            "--endpoint-load makes a graph of its own, so it cannot go with --endpoint-graph");
    if ((backend->endpoint && !fetch_is_url(backend->endpoint)) ||
        (backend->endpoint_update && !fetch_is_url(backend->endpoint_update)))
        return FAIL(error, "an endpoint's URL must start with http:// or https://");
    if (!settings->path_plan)
        return true;
    settings->backend.path_plan =
        text_equal(settings->path_plan, "join") ? PLAN_JOIN : PLAN_STEPWISE;
    return text_equal(settings->path_plan, "join") || text_equal(settings->path_plan, "stepwise") ||
           FAIL(error, "--path-plan is join or stepwise, not '%s'", settings->path_plan);
}

bool options_parse(const Command *command, const char *const *arguments, size_t count,
                   Settings *settings, Error *error) {
    bool operands_only = false;
    for (size_t next = 0; next < count;) {
        const char *argument = arguments[next];
        if (operands_only || argument[0] != '-' || !argument[1]) {
            strings_add(&settings->data.sources, "%s", arguments[next++]);
        } else if (text_equal(argument, "--")) {
            operands_only = true;
            next++;
        } else if (!read_option(command, arguments, count, &next, settings, error)) {
            return false;
        }
    }
    return settle(settings, error);
}

bool options_threshold(const Settings *settings, double *threshold, Error *error) {
    const char *text = settings->threshold;
    if (!text)
        return true;
    char *end = NULL;
    const double number = strtod(text, &end);
    *threshold = *end == '%' || number >= 1 ? number / 100 : number;
    return (end != text && (!*end || text_equal(end, "%")) && number >= 0 && number < 1e9) ||
           FAIL(error, "--threshold needs a percentage such as 15%%, not '%s'", text);
}

void options_free(Settings *settings) {
    data_options_free(&settings->data);
    strings_free(&settings->queries);
    strings_free(&settings->prefixes);
    strings_free(&settings->backend.pg_shards);
    strings_free(&settings->regress.base_with);
    strings_free(&settings->regress.new_with);
    free(settings->given.items);
}
