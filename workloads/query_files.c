#include "workloads/query_files.h"

#include "base/files.h"
#include "datasets/iri.h"
#include "workloads/languages/languages.h"
#include "workloads/placeholders.h"

#include <strings.h>

bool query_starts_like_sparql(const char *text) {
    static const char *const words[] = {"prefix", "base", "select", "ask", "construct", "describe"};
    while (char_is_space(*text) || *text == '#')
        text = *text == '#' ? strchrnul(text, '\n') : text + 1;
    const size_t length = strcspn(text, " \t\r\n{*?<:");
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (length == strlen(words[i]) && strncasecmp(text, words[i], length) == 0)
            return !text_starts(text, "describe"); /* which is a template too */
    return false;
}

bool query_file_is_one(const char *path, const char *text) {
    return text_ends(path, ".rq") || text_ends(path, ".sparql") || text_ends(path, ".rql") ||
           (text_ends(path, ".txt") && query_starts_like_sparql(text));
}

/* A file with placeholders is a template of its own, and so has a mix of its own. */
static void name_query(Query *query, const char *path, const char *drawn_from) {
    char *name = file_name(path);
    query->case_name = arena_copy(&query->arena, name, (size_t)(strrchr(name, '.') - name));
    text_make_printable((char *)query->case_name);
    free(name);
    if (!drawn_from)
        return;
    query->template_name = arena_printf(&query->arena, "sparql:%s", query->case_name);
    query->file = arena_text(&query->arena, path);
    query->file_text = arena_text(&query->arena, drawn_from);
}

static bool add_queries(const char *path, const char *text, const WorkloadOptions *options,
                        size_t count, Workload *workload, Error *error) {
    const bool is_rql = text_ends(path, ".rql"), is_drawn = !is_rql && placeholders_are_drawn(text);
    const size_t before = workload->count;
    WorkloadOptions own = *options;
    char *base = iri_of_path(path);
    own.base = is_rql ? NULL : options->base ? options->base : base;
    Query query;
    const bool ok = is_drawn ? placeholders_fill(text, path, &own, count, workload, error)
                             : (is_rql ? rql_parse : sparql_parse)(text, path, &own, &query, error);
    if (ok && !is_drawn)
        ARRAY_PUSH(*workload, query);
    for (size_t i = before; i < workload->count; i++)
        name_query(&workload->items[i], path, is_drawn ? text : NULL);
    free(base);
    return ok;
}

bool query_file_add(const char *path, const char *text, const WorkloadOptions *options,
                    Workload *workload, Error *error) {
    return add_queries(path, text, options, 1, workload, error) ||
           workload_note_refusal(options, error);
}

void query_file_draw(const Query *example, const WorkloadOptions *options, size_t count,
                     Workload *workload) {
    add_queries(example->file, example->file_text, options, count, workload, &(Error){0});
}
