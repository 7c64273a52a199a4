#include "backends/site.h"

#include "backends/endpoint/endpoint.h"
#include "backends/engines/cluster.h"
#include "backends/engines/postgres.h"
#include "base/files.h"
#include "base/random.h"
#include "base/scratch.h"

#include <inttypes.h>

static void drop_remote_stores(const void *context) {
    const Site *site = context;
    if (site->uses_postgres && site->options.pg)
        postgres_drop_schemas(site->options.pg, site->run_name);
    if (site->uses_endpoint && site->options.endpoint_load)
        endpoint_drop_graph(&site->options, site->run_name);
}

static bool check_backends(Site *site, const BackendSpecs *specs, Error *error) {
    if (!registry_check(specs, &site->options, error))
        return false;
    for (size_t i = 0; i < specs->count; i++) {
        site->uses_postgres |= registry_on_postgres(&specs->items[i]);
        site->uses_endpoint |= specs->items[i].type == &endpoint_backend;
    }
    return !site->uses_postgres || !site->options.pg ||
           postgres_check_server(site->options.pg, error);
}

bool site_open(Site *site, const BackendSpecs *specs, const BackendOptions *options, Error *error) {
    *site = (Site){.options = *options, .conninfo = options->pg};
    snprintf(site->run_name, sizeof site->run_name, "rdfbench_%016" PRIx64, random_unique());
    if (!check_backends(site, specs, error))
        return false;
    const bool private_server = site->uses_postgres && !options->pg;
    const char *parent =
        private_server && !cluster_can_live_in(scratch_parent()) ? "/tmp" : scratch_parent();
    site->folder =
        scratch_open(&(ScratchPlan){parent, options->keep, drop_remote_stores, site}, error);
    if (!site->folder || !private_server)
        return site->folder;
    site->cluster_folder = arena_printf(&site->arena, "%s/postgres", site->folder);
    site->conninfo = cluster_conninfo(&site->arena, site->cluster_folder);
    return cluster_create(site->cluster_folder, error) &&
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
    config->run_name = site->run_name;
    config->own_name = arena_printf(&site->arena, "%s_%u", site->run_name, site->stores);
    return folder_create_private(folder, error);
}

void site_clear(Site *site, const BackendSpec *spec, const BackendConfig *config) {
    if (site->options.keep)
        return;
    folder_remove(config->folder);
    if (registry_on_postgres(spec))
        postgres_drop_schemas(site->conninfo, config->own_name);
    if (spec->type == &endpoint_backend && site->options.endpoint_load)
        endpoint_drop_graph(&site->options, site->run_name);
}

bool site_evict(Site *site, const BackendSpec *spec, const BackendConfig *config, Error *error) {
    if (!registry_on_postgres(spec))
        return folder_bytes(config->folder)
                   ? folder_evict(config->folder, error)
                   : UNSUPPORTED(error, "it has no files on this machine to evict");
    if (!site->cluster_folder)
        return UNSUPPORTED(error, "your own server's buffers cannot be emptied");
    cluster_stop(site->server); /* only a restart empties its buffers */
    const bool evicted = folder_evict(site->cluster_folder, error);
    site->server = cluster_start(site->cluster_folder, site->conninfo, error);
    return evicted && site->server > 0;
}

const char *site_whereabouts(Site *site) {
    Buffer text = {0};
    buffer_printf(&text, "kept the databases in %s", site->folder);
    if (site->uses_postgres)
        buffer_printf(&text, ", and the schemas %s_* in %s", site->run_name,
                      site->cluster_folder ? "its cluster, postgres/data" : "your server");
    if (site->uses_endpoint && site->options.endpoint_load)
        buffer_printf(&text, ", and the graph urn:x-rdfbench:%s", site->run_name);
    return arena_take(&site->arena, &text);
}

void site_close(Site *site) {
    if (site->options.keep) /* otherwise the quickest end will do */
        cluster_stop(site->server);
    scratch_close();
    arena_free(&site->arena);
}
