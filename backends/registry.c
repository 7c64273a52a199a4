#include "backends/registry.h"

#include "backends/endpoint/endpoint.h"
#include "backends/engines/cluster.h"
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

static const Engine *const engines[] = {&sqlite_engine, &postgres_engine};

static const BackendSpec others[] = {
    {.name = "redland:bdb", .summary = "librdf's hashes, on Berkeley DB", .type = &redland_backend},
    {.name = "redland:memory", .summary = "librdf's hashes, in memory", .type = &redland_backend},
    {.name = "sparql", .summary = "any SPARQL 1.1 endpoint", .type = &endpoint_backend},
    {.name = "null",
     .summary = "replays answers from memory, to measure the harness; never ranked",
     .type = &null_backend,
     .unranked = true},
};

BackendSpecs registry_all(void) {
    BackendSpecs all = {0};
    for (size_t i = 0; i < layout_count; i++)
        for (size_t j = 0; j < COUNT_OF(engines); j++) {
            BackendSpec spec = {.summary = layouts[i]->summary,
                                .type = &sql_backend,
                                .layout = layouts[i],
                                .engine = engines[j],
                                .unranked = layouts[i] == &floor_layout};
            snprintf(spec.name, sizeof spec.name, "%s:%s", layouts[i]->name, engines[j]->name);
            ARRAY_PUSH(all, spec);
        }
    for (size_t i = 0; i < COUNT_OF(others); i++)
        ARRAY_PUSH(all, others[i]);
    return all;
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
        size_t at = 0;
        while (at < chosen->count && !text_equal(chosen->items[at].name, spec->name))
            at++;
        if (at == chosen->count)
            ARRAY_PUSH(*chosen, *spec);
    }
    if (!found)
        suggestion_report(&suggestion, "backend", "see `rdfbench list backends`", error);
    return found;
}

static bool check_engine(const char *name, Error *error) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        if (text_equal(name, engines[i]->name))
            return true;
        suggestion_offer(&suggestion, engines[i]->name);
    }
    suggestion_report(&suggestion, "engine", "sqlite or postgres", error);
    return false;
}

bool registry_select(const BackendSpecs *known, const char *list, const char *engine_list,
                     BackendSpecs *chosen, Error *error) {
    Strings names = {0}, engine_names = {0};
    strings_split(&names, list, ',');
    strings_split(&engine_names, engine_list, ',');
    bool ok = (names.count && engine_names.count) ||
              FAIL(error, "the list of backends or engines is empty");
    for (size_t i = 0; ok && i < engine_names.count; i++)
        ok = check_engine(engine_names.items[i], error);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = select_one(known, names.items[i], &engine_names, chosen, error);
    strings_free(&names);
    strings_free(&engine_names);
    return ok;
}

bool registry_on_postgres(const BackendSpec *spec) {
    return spec->engine == &postgres_engine;
}

const char *registry_obstacle(const BackendSpec *spec, const BackendOptions *options) {
    if (spec->type == &endpoint_backend && !options->endpoint)
        return "it needs --endpoint URL";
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
    facts_set_text(&versions, "libcurl", "%s", curl_version_info(CURLVERSION_NOW)->version);
    return versions;
}
