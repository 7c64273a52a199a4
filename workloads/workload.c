#include "workloads/workload.h"

#include "base/files.h"
#include "base/suggest.h"
#include "datasets/input/decode.h"
#include "workloads/arguments.h"
#include "workloads/languages/languages.h"
#include "workloads/query_files.h"

static const char *const groups[] = {"all", "schema", "path", "ontology", "none"};

bool workload_add_line(const char *line, const WorkloadOptions *options, Workload *workload,
                       Error *error) {
    const Scope scope = {options->prefixes, &options->graph->prefixes, options->graph,
                         .base = NULL};
    Query query;
    if (query_starts_like_sparql(line))
        return FAIL(error, "this is a query, and not a template; use --sparql or --rql");
    const bool ok = text_starts(line, "sparql ")
                        ? sparql_parse(line + 7, "SPARQL", options, &query, error)
                    : text_starts(line, "rql ") ? rql_parse(line + 4, "RQL", options, &query, error)
                                                : template_parse(line, &scope, &query, error);
    if (ok)
        ARRAY_PUSH(*workload, query);
    return ok;
}

static bool read_prefix(const char *at, Prefixes *prefixes, Error *error) {
    at += strspn(at, " \t");
    const Text name = {at, spelling_prefix_length(at)};
    if (at[name.length] != ':')
        return FAIL(error, "expected `@prefix name: <iri> .`");
    at += name.length + 1;
    at += strspn(at, " \t");
    Buffer iri = {0};
    bool ok = spelling_read_iri(&at, &(Scope){0}, &iri, error);
    at += strspn(at, " \t.");
    ok = ok && (!*at || *at == '#' || FAIL(error, "unexpected '%.20s' after the prefix", at));
    prefixes_set(prefixes, name, text_of_buffer(&iri));
    buffer_free(&iri);
    return ok;
}

static bool read_lines(const char *path, char *text, const WorkloadOptions *options,
                       Workload *workload, Error *error) {
    Prefixes prefixes = {0};
    WorkloadOptions own = *options;
    own.prefixes = &prefixes;
    if (options->prefixes)
        prefixes_add_all(&prefixes, options->prefixes);
    bool ok = true;
    for (size_t number = 1; ok && text; number++) {
        const Text trimmed = text_trim(text_of(strsep(&text, "\n")));
        char *line = (char *)trimmed.data;
        line[trimmed.length] = '\0';
        if (text_starts(line, "@prefix"))
            ok = read_prefix(line + strlen("@prefix"), &prefixes, error);
        else if (*line != '#' && query_starts_like_sparql(line))
            ok = FAIL(error, "this is a query, and not a list of templates; name its file .rq for "
                             "SPARQL or .rql for RQL, or write it on one line behind `sparql `");
        else if (*line && *line != '#' && (ok = workload_add_line(line, &own, workload, error))) {
            Query *query = &workload->items[workload->count - 1];
            query->case_name = arena_printf(&query->arena, "line %zu", number);
        }
        ok = ok || FAIL_AT(error, "%s:%zu", path, number) || workload_note_refusal(options, error);
    }
    prefixes_free(&prefixes);
    return ok;
}

/* In a folder, only the files of one query count. */
static bool read_file(const char *path, bool in_folder, const WorkloadOptions *options,
                      Workload *workload, Error *error) {
    if (in_folder && !query_file_is_one(path, "") && !text_ends(path, ".txt"))
        return true;
    Buffer text = {0};
    const bool ok = decode_file(path, &text, error) &&
                    (query_file_is_one(path, buffer_text(&text))
                         ? query_file_add(path, buffer_text(&text), options, workload, error)
                         : in_folder || read_lines(path, text.data, options, workload, error));
    buffer_free(&text);
    return ok;
}

static bool read_folder(const char *path, const WorkloadOptions *options, Workload *workload,
                        Error *error) {
    Strings files = {0};
    bool ok = folder_list_files(path, &files, error);
    for (size_t i = 0; ok && i < files.count; i++)
        ok = read_file(files.items[i], true, options, workload, error);
    strings_free(&files);
    return ok &&
           (workload->count || (options->refusals && options->refusals->count) ||
            FAIL(error, "%s holds no .rq or .rql file, and no SPARQL in a .sparql or .txt file",
                 path));
}

bool workload_read(const char *path, const WorkloadOptions *options, Workload *workload,
                   Error *error) {
    return file_is_folder(path) ? read_folder(path, options, workload, error)
                                : read_file(path, false, options, workload, error);
}

/* Sets `unknown` to the first of the comma-separated names that is no group and no template. */
static bool names_templates(const char *name, Strings *names, Suggestion *unknown) {
    strings_split(names, name, ',');
    for (size_t i = 0; i < names->count; i++) {
        *unknown = (Suggestion){.typed = names->items[i]};
        for (size_t j = 0; j < COUNT_OF(groups) + template_count; j++)
            suggestion_offer(unknown, j < COUNT_OF(groups) ? groups[j]
                                                           : templates[j - COUNT_OF(groups)].name);
        if (!unknown->best || !text_equal(unknown->best, unknown->typed))
            return false;
    }
    return names->count > 0;
}

bool workload_is_built_in(const char *name) {
    Strings names = {0};
    const bool built_in = names_templates(name, &names, &(Suggestion){0});
    strings_free(&names);
    return built_in;
}

bool workload_check_name(const char *name, Error *error) {
    Strings names = {0};
    Suggestion unknown = {.typed = name};
    const bool ok = names_templates(name, &names, &unknown) || file_exists(name);
    if (!ok)
        suggestion_report(&unknown, "workload",
                          "give all, schema, path, ontology, template names, or a file", error);
    strings_free(&names);
    return ok;
}

static void choose(const Strings *names, const WorkloadOptions *options, Workload *workload) {
    const bool all = strings_contain(names, "all"),
               schema = all || strings_contain(names, "schema");
    /* Alone, `path` is the group; in a list it is the one template. */
    const bool paths = all || (names->count == 1 && strings_contain(names, "path"));
    const bool ontology = (all && !options->without_ontology) || strings_contain(names, "ontology");
    for (size_t i = 0; i < template_count; i++) {
        PROGRESS(options->progress, (double)i / (double)template_count, "choosing queries");
        if (strings_contain(names, templates[i].name) ||
            (templates[i].draw >= DRAW_TERM   ? ontology
             : templates[i].draw >= DRAW_PATH ? paths
                                              : schema))
            arguments_choose(&templates[i], options, workload);
    }
    if (schema)
        arguments_choose_catalog_query(options, workload);
}

bool workload_load(const char *name, const WorkloadOptions *options, Workload *workload,
                   Error *error) {
    Strings names = {0};
    bool ok = workload_check_name(name, error);
    if (ok && names_templates(name, &names, &(Suggestion){0}))
        choose(&names, options, workload);
    else if (ok)
        ok = workload_read(name, options, workload, error);
    strings_free(&names);
    return ok;
}

void workload_free(Workload *workload) {
    for (size_t i = 0; i < workload->count; i++)
        query_free(&workload->items[i]);
    free(workload->items);
    *workload = (Workload){0};
}
