#include "backends/layouts/published/paper_indexes.h"

#include <fnmatch.h>

static void give_indexes(Store *store, TableInfo *table, const PaperIndexes *listed) {
    while (listed->table && fnmatch(listed->table, table->name, 0) != 0)
        listed++;
    Strings lists = {0};
    strings_split(&lists, listed->table ? listed->indexes : "", ';');
    table->indexes = ARENA_NEW(&store->arena, const char *, lists.count);
    table->index_count = lists.count;
    for (size_t i = 0; i < lists.count; i++)
        table->indexes[i] = arena_text(&store->arena, lists.items[i]);
    strings_free(&lists);
}

void paper_indexes_load(Store *store, void (*write_tables)(Store *), const PaperIndexes *listed) {
    const bool no_indexes = store->config.options.no_indexes;
    store->config.options.no_indexes = true;
    write_tables(store);
    store_end(store);
    store->config.options.no_indexes = no_indexes;
    for (size_t i = 0; !no_indexes && i < store->tables.count; i++)
        give_indexes(store, &store->tables.items[i], listed);
}
