#include "backends/site.h"

#include "backends/endpoint/endpoint.h"
#include "backends/engines/cluster.h"
#include "backends/engines/postgres_check.h"
#include "backends/engines/postgres_schema.h"
#include "backends/engines/sharded_check.h"
#include "backends/engines/sharded_servers.h"
#include "base/files.h"
#include "base/random.h"
#include "base/scratch.h"

#include <inttypes.h>

#define GRAPH_MARK "graph"
#define SHARDED_MARK ".sharded" /* ends the mark of a store that is also on the shards */

static void (*report_leftover)(const char *message); /* file-level, as the terminal is */

void site_on_leftover(void (*handler)(const char *message)) {
    report_leftover = handler;
}

static bool makes_schemas(const Site *site) {
    return site->uses_postgres && site->options.pg;
}

static bool makes_graph(const Site *site) {
    return site->uses_endpoint && site->options.endpoint_load;
}

/* While a store may be on the user's server, an empty file in the scratch folder tells the janitor
 * so. Returns its path, or NULL for any other store. */
static const char *mark_of(Site *site, const BackendSpec *spec, const BackendConfig *config) {
    const char *name = registry_on_postgres(spec) && makes_schemas(site)      ? config->own_name
                       : spec->type == &endpoint_backend && makes_graph(site) ? GRAPH_MARK
                                                                              : NULL;
    return name ? arena_printf(&site->arena, "%s/%s%s", site->folder, name,
                               registry_is_sharded(spec) ? SHARDED_MARK : "")
                : NULL;
}

static const Strings *shards_of(const Site *site) {
    return site->options.pg ? &site->options.pg_shards : &site->shards.conninfos;
}

static bool drop_schemas(const Site *site, const char *name, bool is_sharded, Error *error) {
    return is_sharded ? sharded_drop_store(site->conninfo, shards_of(site), name, error)
                      : postgres_drop_schemas(site->conninfo, name, error);
}

static void warn(const Error *error) {
    if (report_leftover)
        report_leftover(error->message);
}

/* One at a time, so that each is named, and one that resists keeps no other there. */
static void drop_marked_schemas(const Site *site, const char *folder) {
    Strings paths = {0};
    Error error;
    folder_list(folder, &paths, &error);
    for (size_t i = 0; i < paths.count; i++) {
        char *name = strrchr(paths.items[i], '/') + 1;
        const bool is_sharded = text_ends(name, SHARDED_MARK);
        name[strcspn(name, ".")] = '\0';
        if (!text_starts(name, site->run_name) || drop_schemas(site, name, is_sharded, &error))
            continue;
        error_locate(&error, "the schema %s may still be on your server, since dropping it failed",
                     name);
        warn(&error);
    }
    strings_free(&paths);
}

/* Even without a mark, since an update that was given up on may have arrived after the drop. */
static void drop_graph(const Site *site, const char *folder) {
    char *mark = text_printf("%s/" GRAPH_MARK, folder);
    Error error;
    if (!endpoint_drop_graph(&site->options, site->run_name, &error) && file_exists(mark))
        warn(&error);
    free(mark);
}

static void drop_remote_stores(const void *context, const char *folder) {
    const Site *site = context;
    if (makes_schemas(site))
        drop_marked_schemas(site, folder);
    if (makes_graph(site))
        drop_graph(site, folder);
}

static bool check_backends(Site *site, const BackendSpecs *specs, Error *error) {
    if (!registry_check(specs, &site->options, error))
        return false;
    for (size_t i = 0; i < specs->count; i++) {
        site->uses_postgres |= registry_on_postgres(&specs->items[i]);
        site->uses_shards |= registry_is_sharded(&specs->items[i]);
        site->uses_endpoint |= specs->items[i].type == &endpoint_backend;
    }
    if (!makes_schemas(site))
        return true;
    if (!postgres_check_server(site->options.pg, site->run_name, error))
        return FAIL_AT(error, "--pg");
    return !site->uses_shards ||
           sharded_check_servers(site->options.pg, shards_of(site), site->run_name, error);
}

static size_t private_shard_count(const Site *site) {
    return !site->uses_shards ? 0 : site->options.shards ? site->options.shards : USUAL_SHARDS;
}

bool site_open(Site *site, const BackendSpecs *specs, const BackendOptions *options, Error *error) {
    *site = (Site){.options = *options, .conninfo = options->pg};
    snprintf(site->run_name, sizeof site->run_name, "rdfbench_%016" PRIx64, random_unique());
    if (!check_backends(site, specs, error))
        return false;
    const bool private_server = site->uses_postgres && !options->pg;
    const char *parent =
        private_server && !cluster_can_live_in(scratch_parent()) ? "/tmp" : scratch_parent();
    const bool remote = makes_schemas(site) || makes_graph(site);
    site->folder = scratch_open(
        &(ScratchPlan){parent, options->keep, remote ? drop_remote_stores : NULL, site}, error);
    if (!site->folder || !private_server)
        return site->folder;
    cluster_clear_environment();
    site->cluster_folder = arena_printf(&site->arena, "%s/postgres", site->folder);
    site->conninfo = cluster_conninfo(&site->arena, site->cluster_folder);
    return cluster_create(site->cluster_folder, error) &&
           private_shards_create(&site->shards, site->cluster_folder, private_shard_count(site),
                                 error) &&
           private_shards_start(&site->shards, error) &&
           (site->server = cluster_start(site->cluster_folder, site->conninfo, error)) > 0;
}

bool site_configure(Site *site, const BackendSpec *spec, BackendConfig *config, Error *error) {
    char *folder = arena_printf(&site->arena, "%s/%u-%s", site->folder, ++site->stores, spec->name);
    char *colon = strrchr(folder, ':');
    if (colon > strrchr(folder, '/'))
        *colon = '-';
    config->options = site->options;
    config->folder = folder;
    config->conninfo = site->conninfo;
    config->shards = shards_of(site);
    config->run_name = site->run_name;
    config->own_name = arena_printf(&site->arena, "%s_%u", site->run_name, site->stores);
    const char *mark = site->options.keep ? NULL : mark_of(site, spec, config);
    return folder_create_private(folder, error) && (!mark || file_write(mark, text_of(""), error));
}

static bool drop_store(const Site *site, const BackendSpec *spec, const BackendConfig *config,
                       Error *error) {
    if (registry_on_postgres(spec))
        return drop_schemas(site, config->own_name, registry_is_sharded(spec), error);
    return spec->type != &endpoint_backend || !makes_graph(site) ||
           endpoint_drop_graph(&site->options, site->run_name, error);
}

/* After a failure the mark stays, so the janitor tries again, and warns if it fails too. */
void site_clear(Site *site, const BackendSpec *spec, const BackendConfig *config) {
    if (site->options.keep)
        return;
    folder_remove(config->folder);
    const char *mark = mark_of(site, spec, config);
    if (drop_store(site, spec, config, &(Error){0}) && mark)
        folder_remove(mark);
}

bool site_evict(Site *site, const BackendSpec *spec, const BackendConfig *config, Error *error) {
    if (!registry_on_postgres(spec))
        return folder_bytes(config->folder)
                   ? folder_evict(config->folder, error)
                   : UNSUPPORTED(error, "it has no files on this machine to evict");
    if (!site->cluster_folder)
        return UNSUPPORTED(error, "your own server's buffers cannot be emptied");
    cluster_stop(site->server); /* only a restart empties its buffers */
    const bool evicted = folder_evict(site->cluster_folder, error) &&
                         (!registry_is_sharded(spec) || private_shards_evict(&site->shards, error));
    site->server = cluster_start(site->cluster_folder, site->conninfo, error);
    return evicted && site->server > 0;
}

const char *site_whereabouts(Site *site) {
    Buffer text = {0};
    buffer_printf(&text, "kept the databases in %s", site->folder);
    if (site->uses_postgres)
        buffer_printf(&text, ", and the schemas %s_* in %s", site->run_name,
                      site->cluster_folder ? "its cluster, postgres/data" : "your server");
    if (site->uses_shards)
        buffer_printf(&text, " and in %s, with foreign servers of the same names",
                      site->cluster_folder ? "shard*/data" : "your shards");
    if (makes_graph(site))
        buffer_printf(&text, ", and the graph urn:x-rdfbench:%s", site->run_name);
    return arena_take(&site->arena, &text);
}

void site_close(Site *site) {
    if (site->options.keep) { /* otherwise the quickest end will do */
        cluster_stop(site->server);
        private_shards_stop(&site->shards);
    }
    scratch_close();
    private_shards_free(&site->shards);
    arena_free(&site->arena);
}
