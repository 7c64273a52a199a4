/* Allocation that never returns NULL, and growable arrays. Release everything with free(). */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* `handler` runs when memory is exhausted and must not return. The default aborts. */
void memory_on_exhaustion(void (*handler)(void));
_Noreturn void memory_exhausted(void);
/* From now on malloc keeps what is freed, and spares later calls the kernel's page faults. */
void memory_keep_freed(void);

/* Zeroed room for `count` items. */
void *memory_new(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
/* Returns `items` with room for `needed` of them, growing geometrically. */
void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));
/* qsort that accepts an empty, NULL array. */
void memory_sort(void *items, size_t count, size_t size,
                 int (*compare)(const void *, const void *));

#define NEW(type, count) ((type *)memory_new(count, sizeof(type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
/* -1, 0 or 1, as comparators return it. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* A zeroed array is empty and ready. Free its `items`. */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        __typeof__(type) *items;                                                                   \
        size_t count, capacity;                                                                    \
    }
#define ARRAY_PUSH(array, ...)                                                                     \
    do {                                                                                           \
        if ((array).count == (array).capacity || !(array).items)                                   \
            (array).items = memory_reserve((array).items, &(array).capacity, (array).count + 1,    \
                                           sizeof(__typeof__(*(array).items)));                    \
        (array).items[(array).count] = (__VA_ARGS__);                                              \
        (array).count++;                                                                           \
    } while (0)
#define ARRAY_SORT(array, compare)                                                                 \
    memory_sort((array).items, (array).count, sizeof(__typeof__(*(array).items)), compare)

typedef ARRAY(uint32_t) Ids;

int ids_compare(const void *a, const void *b);
/* Sorts and drops repeats. */
void ids_make_set(Ids *ids);
/* `ids` must be sorted. */
bool ids_contain(const Ids *ids, uint32_t id);
