#include "base/memory.h"

#include <malloc.h>
#include <sys/mman.h>

enum { PAGE_BYTES = 4096, HUGE_PAGE_BYTES = 2 << 20 };
/* Scanning so many words costs about what sorting one id does. */
enum { WORD_BITS = 64, WORDS_FOR_AN_ID = 16 };

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void)) {
    exhaustion_handler = handler;
}

_Noreturn void memory_exhausted(void) {
    if (exhaustion_handler)
        exhaustion_handler();
    abort();
}

/* A large block is mostly read at random, and every fork copies its page tables. */
static void *in_huge_pages(char *block, size_t bytes) {
    if (!block)
        memory_exhausted();
    const size_t offset = (uintptr_t)block % PAGE_BYTES;
    if (bytes >= 2 * HUGE_PAGE_BYTES)
        madvise(block - offset, bytes + offset, MADV_HUGEPAGE);
    return block;
}

void *memory_new(size_t count, size_t size) {
    return in_huge_pages(calloc(count ? count : 1, size ? size : 1), count * size);
}

void *memory_resize(void *items, size_t count, size_t size) {
    return in_huge_pages(reallocarray(items, count ? count : 1, size ? size : 1), count * size);
}

void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    *capacity = MAX(needed, *capacity + *capacity / 2 + 8);
    return memory_resize(items, *capacity, size);
}

void memory_sort(void *items, size_t count, size_t size,
                 int (*compare)(const void *, const void *)) {
    if (count > 1)
        qsort(items, count, size, compare);
}

int ids_compare(const void *a, const void *b) {
    return ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

static void make_set_by_bits(Ids *ids, size_t words) {
    uint64_t *bits = NEW(uint64_t, words);
    for (size_t i = 0; i < ids->count; i++)
        bits[ids->items[i] / WORD_BITS] |= UINT64_C(1) << ids->items[i] % WORD_BITS;
    ids->count = 0;
    for (size_t word = 0; word < words; word++)
        for (uint64_t left = bits[word]; left; left &= left - 1)
            ids->items[ids->count++] =
                (uint32_t)(word * WORD_BITS) + (uint32_t)__builtin_ctzll(left);
    free(bits);
}

void ids_make_set(Ids *ids) {
    size_t words = 0;
    for (size_t i = 0; i < ids->count; i++)
        words = MAX(words, ids->items[i] / WORD_BITS + 1);
    if (words < ids->count * WORDS_FOR_AN_ID) {
        make_set_by_bits(ids, words);
        return;
    }
    ARRAY_SORT(*ids, ids_compare);
    size_t kept = 0;
    for (size_t i = 0; i < ids->count; i++)
        if (kept == 0 || ids->items[kept - 1] != ids->items[i])
            ids->items[kept++] = ids->items[i];
    ids->count = kept;
}

bool ids_contain(const Ids *ids, uint32_t id) {
    return ids->count && bsearch(&id, ids->items, ids->count, sizeof id, ids_compare);
}

void memory_keep_freed(void) {
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
}
