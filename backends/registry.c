#include "backends/registry.h"

#include "backends/endpoint/endpoint.h"
#include "backends/engines/cluster.h"
#include "backends/layouts/file/file_layout.h"
#include "backends/layouts/file/shipped.h"
#include "backends/layouts/file/users_file.h"
#include "backends/layouts/layouts.h"
#include "backends/native.h"
#include "backends/sql/sql_backend.h"
#include "base/suggest.h"

#include <archive.h>
#include <curl/curl.h>
#include <jansson.h>
#include <libpq-fe.h>
#include <librdf.h>
#include <libxml/xmlversion.h>
#include <sqlite3.h>
#include <yajl/yajl_version.h>

static const BackendSpec others[] = {
    {.name = "redland:bdb", .summary = "librdf's hashes, on Berkeley DB", .type = &redland_backend},
    {.name = "redland:memory", .summary = "librdf's hashes, in memory", .type = &redland_backend},
    {.name = "sparql", .summary = "any SPARQL 1.1 endpoint", .type = &endpoint_backend},
    {.name = "null",
     .summary = "replays answers from memory, to measure the harness; never ranked",
     .type = &null_backend,
     .unranked = true},
};

static BackendSpec spec_of(const Layout *layout, const Engine *engine) {
    BackendSpec spec = {.summary = layout->summary,
                        .type = &sql_backend,
                        .layout = layout,
                        .engine = engine,
                        .unranked = layout == &floor_layout};
    snprintf(spec.name, sizeof spec.name, "%s:%s", layout->name, engine->name);
    return spec;
}

static void add_on_each_engine(BackendSpecs *all, const Layout *layout) {
    for (const Engine *const *engine = engines; *engine; engine++)
        ARRAY_PUSH(*all, spec_of(layout, *engine));
}

BackendSpecs registry_all(void) {
    BackendSpecs all = {0};
    for (size_t i = 0; i < layout_count; i++)
        add_on_each_engine(&all, layouts[i]);
    for (const ShippedFile *file = shipped_files; file->name; file++) {
        Layout *layout = ARENA_NEW(&all.arena, Layout, 1);
        *layout = file_layout(file->name, file->summary,
                              arena_printf(&all.arena, "%s.sql", file->name), file->text);
        if (file->summary)
            add_on_each_engine(&all, layout);
    }
    for (size_t i = 0; i < COUNT_OF(others); i++)
        ARRAY_PUSH(all, others[i]);
    return all;
}

void registry_free(BackendSpecs *specs) {
    free(specs->items);
    arena_free(&specs->arena);
    *specs = (BackendSpecs){0};
}

static bool is_same(const BackendSpec *a, const BackendSpec *b) {
    return a->is_users == b->is_users &&
           (!a->is_users || text_equal(a->layout->script, b->layout->script));
}

static bool choose(BackendSpecs *chosen, BackendSpec spec, Error *error) {
    for (size_t i = 0; i < chosen->count; i++)
        if (text_equal(chosen->items[i].name, spec.name))
            return is_same(&chosen->items[i], &spec) ||
                   FAIL(error, "two backends would be named %s; give %s another name", spec.name,
                        (spec.is_users ? &spec : &chosen->items[i])->layout->path);
    ARRAY_PUSH(*chosen, spec);
    return true;
}

static bool choose_file_on(BackendSpecs *chosen, const Layout *layout, const char *engine_name,
                           Error *error) {
    const Engine *engine = engine_named(engine_name, error);
    if (!engine)
        return false;
    BackendSpec spec = spec_of(layout, engine);
    if (sql_backend_is_supported(&spec, &(Error){0}) && !file_layout_check(layout, engine, error))
        return false;
    spec.is_users = true;
    return choose(chosen, spec, error);
}

static bool select_file(const char *name, const Strings *engine_names, BackendSpecs *chosen,
                        Error *error) {
    const size_t length = users_file_path_length(name);
    const Layout *layout =
        users_file_read(arena_copy(&chosen->arena, name, length), &chosen->arena, error);
    if (layout && name[length])
        return choose_file_on(chosen, layout, name + length + 1, error);
    bool ok = layout;
    for (size_t i = 0; ok && i < engine_names->count; i++)
        ok = choose_file_on(chosen, layout, engine_names->items[i], error);
    return ok;
}

static bool is_meant(const BackendSpec *spec, const char *name, const Strings *engine_names) {
    const bool all = text_equal(name, "all") && !spec->unranked && spec->type != &endpoint_backend;
    if (text_equal(spec->name, text_equal(name, "redland") ? "redland:bdb" : name))
        return true;
    if (!spec->layout)
        return all;
    return (all || text_equal(spec->layout->name, name)) &&
           strings_contain(engine_names, spec->engine->name);
}

static bool select_one(const BackendSpecs *known, const char *name, const Strings *engine_names,
                       BackendSpecs *chosen, Error *error) {
    Suggestion suggestion = {.typed = name};
    bool found = false;
    suggestion_offer(&suggestion, "redland");
    for (size_t i = 0; i < known->count; i++) {
        const BackendSpec *spec = &known->items[i];
        suggestion_offer(&suggestion,
                         spec->layout && !strchr(name, ':') ? spec->layout->name : spec->name);
        if (!is_meant(spec, name, engine_names))
            continue;
        found = true;
        if (!choose(chosen, *spec, error))
            return false;
    }
    if (!found)
        suggestion_report(&suggestion, "backend",
                          strpbrk(name, "/.") ? "the name of a layout file ends in .sql"
                                              : "see `rdfbench list backends`",
                          error);
    return found;
}

bool registry_select(const BackendSpecs *known, const char *list, const char *engine_list,
                     BackendSpecs *chosen, Error *error) {
    Strings names = {0}, engine_names = {0};
    strings_split(&names, list, ',');
    strings_split(&engine_names, engine_list, ',');
    bool ok = (names.count && engine_names.count) ||
              FAIL(error, "the list of backends or engines is empty");
    for (size_t i = 0; ok && i < engine_names.count; i++)
        ok = engine_named(engine_names.items[i], error);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = users_file_path_length(names.items[i])
                 ? select_file(names.items[i], &engine_names, chosen, error)
                 : select_one(known, names.items[i], &engine_names, chosen, error);
    strings_free(&names);
    strings_free(&engine_names);
    return ok;
}

bool registry_on_postgres(const BackendSpec *spec) {
    return spec->engine == &postgres_engine || registry_is_sharded(spec);
}

bool registry_is_sharded(const BackendSpec *spec) {
    return spec->engine == &sharded_engine;
}

const char *registry_obstacle(const BackendSpec *spec, const BackendOptions *options) {
    if (spec->type == &endpoint_backend && !options->endpoint)
        return "it needs --endpoint URL";
    if (registry_is_sharded(spec) && options->pg && !options->pg_shards.count)
        return "with --pg it needs a --pg-shard CONNINFO for each shard";
    if (!registry_on_postgres(spec) || options->pg)
        return NULL;
    char *programs = cluster_find_programs();
    const bool found = programs;
    free(programs);
    return found ? NULL
                 : "no PostgreSQL server is installed (Debian: postgresql); install one, or give "
                   "--pg CONNINFO";
}

bool registry_check(const BackendSpecs *specs, const BackendOptions *options, Error *error) {
    for (size_t i = 0; i < specs->count; i++) {
        const char *obstacle = registry_obstacle(&specs->items[i], options);
        if (obstacle)
            return FAIL(error, "%s is unavailable: %s", specs->items[i].name, obstacle);
    }
    return true;
}

Examinee registry_examinee(const BackendSpec *spec, const BackendOptions *options) {
    const bool is_foreign = spec->type == &endpoint_backend;
    return (Examinee){is_foreign, is_foreign && !options->endpoint_load, 0};
}

uint64_t registry_estimate_bytes(const BackendSpec *spec, const Graph *graph,
                                 const BackendOptions *options) {
    if (!spec->layout)
        return text_equal(spec->name, "redland:bdb") ? graph_inline_bytes(graph) * 6 : 0;
    const Layout *variant = layouts_variant(spec->layout, options);
    const uint64_t bytes = (variant->estimate ? variant : spec->layout)->estimate(graph, options);
    /* PostgreSQL keeps a heap beside the key, and a header on each row. */
    return bytes * (registry_on_postgres(spec) ? 2 : 1);
}

Facts registry_library_versions(void) {
    Facts versions = {0};
    facts_set_text(&versions, "sqlite", "%s", sqlite3_libversion());
    facts_set_text(&versions, "libpq", "%d.%d", PQlibVersion() / 10000, PQlibVersion() % 10000);
    facts_set_text(&versions, "librdf", "%s", librdf_version_string);
    facts_set_text(&versions, "raptor", "%s", raptor_version_string);
    facts_set_text(&versions, "serd", SERD_VERSION);
    facts_set_text(&versions, "libxml2", LIBXML_DOTTED_VERSION);
    facts_set_text(&versions, "libarchive", ARCHIVE_VERSION_ONLY_STRING);
    facts_set_text(&versions, "jansson", JANSSON_VERSION);
    facts_set_text(&versions, "yajl", "%d.%d.%d", YAJL_MAJOR, YAJL_MINOR, YAJL_MICRO);
    facts_set_text(&versions, "libcurl", "%s", curl_version_info(CURLVERSION_NOW)->version);
    return versions;
}
