/* The one hash function. Digests in result files depend on it, so it must never change. */
#pragma once

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <stddef.h>
#include <stdint.h>

static inline uint64_t hash_bytes(const void *bytes, size_t length) {
    return XXH3_64bits(bytes, length);
}

/* Chains two hashes; the order matters. */
static inline uint64_t hash_combine(uint64_t first, uint64_t second) {
    const uint64_t mixed = (first ^ (first >> 29)) * 0xBF58476D1CE4E5B9U + second;
    return mixed ^ (mixed >> 32);
}
