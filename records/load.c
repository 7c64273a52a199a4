#include "records/load.h"

static const Member of_table_size[] = {
    {MEMBER_AS(TableSize, name, "table")},
    {MEMBER(TableSize, rows)},
    {MEMBER(TableSize, table_bytes)},
    {MEMBER(TableSize, index_bytes)},
};
const Form table_size_form = RECORD_FORM(TableSize, of_table_size);
static const Form tables_form = LIST_FORM(table_size_form);

static const Member of_shard_size[] = {
    {MEMBER(ShardSize, shard)},
    {MEMBERS_OF(ShardSize, size, table_size_form)},
};
static const Form shard_size_form = RECORD_FORM(ShardSize, of_shard_size);
static const Form shards_form = LIST_FORM(shard_size_form);

static const Member of_store[] = {
    {MEMBER_OF(StoreReport, tables, tables_form)},
    {MEMBER_OF(StoreReport, shards, shards_form), .optional = true},
    {MEMBER(StoreReport, settings)},
    {MEMBER(StoreReport, facts)},
    {MEMBER(StoreReport, work_unit), .optional = true},
};
static const Form store_form = RECORD_FORM(StoreReport, of_store);

static bool is_loaded(const void *load) {
    return ((const Load *)load)->status == STATUS_OK;
}

static const Member of_load[] = {
    {MEMBER(Load, backend)},
    {MEMBER(Load, ranked)},
    {MEMBER_OF(Load, status, status_form)},
    {MEMBER(Load, triples)},
    {MEMBER(Load, reason), .optional = true},
    {MEMBERS_OF(Load, store, store_form), is_loaded},
    {MEMBER(Load, load_s), is_loaded},
    {MEMBER(Load, index_s), is_loaded},
    {MEMBER(Load, input_s), is_loaded},
    {MEMBER(Load, peak_rss_bytes), is_loaded},
    {MEMBER(Load, bytes), is_loaded, .whole = true},
    {MEMBER(Load, server_peak_rss_bytes), is_loaded},
    {MEMBER_OF(Load, loads_s, samples_form), is_loaded, .optional = true},
    {MEMBER(Load, ci_low_s), is_loaded, .positive = true},
    {MEMBER(Load, ci_high_s), is_loaded, .positive = true},
};
const Form load_form = RECORD_FORM(Load, of_load);

static bool has_run(const void *throughput) {
    return ((const Throughput *)throughput)->status == STATUS_OK;
}

static const Member of_throughput[] = {
    {MEMBER(Throughput, clients)},
    {MEMBER_OF(Throughput, status, status_form)},
    {MEMBER(Throughput, queries)},
    {MEMBER(Throughput, reason), .optional = true},
    {MEMBER(Throughput, executions), has_run},
    {MEMBER(Throughput, seconds), has_run},
    {MEMBER(Throughput, throughput_per_s), has_run},
    {MEMBER(Throughput, p50_ms), has_run},
    {MEMBER(Throughput, p95_ms), has_run},
    {MEMBER(Throughput, p99_ms), has_run},
    {MEMBER(Throughput, paused_s), has_run},
};
const Form throughput_form = RECORD_FORM(Throughput, of_throughput);

Estimate load_time(const Load *load) {
    return load->ci_low_s.known && load->ci_high_s.known
               ? (Estimate){load_seconds(load), load->ci_low_s.value, load->ci_high_s.value}
               : estimate_exact(load_seconds(load));
}

const Mix *load_mix(const Load *load, const char *template_name) {
    for (size_t i = 0; i < load->mixes.count; i++)
        if (text_equal(load->mixes.items[i].template_name, template_name))
            return &load->mixes.items[i];
    return NULL;
}

double load_index_bytes(const Load *load) {
    double bytes = 0;
    for (size_t i = 0; i < load->store.tables.count; i++)
        bytes += (double)load->store.tables.items[i].index_bytes;
    return bytes;
}

const TableSize *load_table(const Load *load, const char *name) {
    for (size_t i = 0; i < load->store.tables.count; i++)
        if (text_equal(load->store.tables.items[i].name, name))
            return &load->store.tables.items[i];
    return NULL;
}
