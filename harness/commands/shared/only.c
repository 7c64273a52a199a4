#include "harness/commands/shared/only.h"

#include "base/arena_array.h"
#include "datasets/input/decode.h"
#include "harness/gate/comparison.h"

bool only_read(const char *path, Strings *listed, Error *error) {
    Buffer text = {0};
    const bool ok = decode_file(path, &text, error);
    strings_split(listed, buffer_text(&text), '\n');
    buffer_free(&text);
    return ok;
}

bool only_has_mix(const Strings *listed) {
    for (size_t i = 0; i < listed->count; i++)
        if (text_starts(listed->items[i], MIX_PREFIX))
            return true;
    return false;
}

static bool lists_mix(const Strings *listed, const char *template_name) {
    char *line = text_printf(MIX_PREFIX "%s", template_name);
    const bool found = strings_contain(listed, line);
    free(line);
    return found;
}

void only_keep_cells(const Strings *listed, Workload *workload) {
    size_t kept = 0;
    for (size_t i = 0; i < workload->count; i++) {
        Query *query = &workload->items[i];
        if (strings_contain(listed, query->text) || lists_mix(listed, query->template_name))
            workload->items[kept++] = *query;
        else
            query_free(query);
    }
    workload->count = kept;
}

static bool is_cell(const Workload *workload, size_t cells, const char *text) {
    for (size_t i = 0; i < cells; i++)
        if (text_equal(workload->items[i].text, text))
            return true;
    return false;
}

static void swap_queries(Workload *workload, QueryMixes *mixes, uint32_t a, uint32_t b) {
    const Query moved = workload->items[a];
    workload->items[a] = workload->items[b];
    workload->items[b] = moved;
    for (size_t i = 0; i < mixes->count; i++)
        for (size_t j = 0; j < mixes->items[i].queries.count; j++) {
            uint32_t *place = &mixes->items[i].queries.items[j];
            *place = *place == a ? b : *place == b ? a : *place;
        }
}

void only_keep_mixes(const Strings *listed, Workload *workload, size_t *cells, QueryMixes *mixes) {
    for (size_t i = mixes->count; i > 0; i--)
        if (!lists_mix(listed, mixes->items[i - 1].template_name)) {
            free(mixes->items[i - 1].queries.items);
            ARRAY_REMOVE(*mixes, i - 1);
        }
    for (size_t i = *cells; i < workload->count; i++) {
        const char *text = workload->items[i].text;
        if (strings_contain(listed, text) && !is_cell(workload, *cells, text))
            swap_queries(workload, mixes, (uint32_t)i, (uint32_t)(*cells)++);
    }
}
