/* Seeded random numbers (SplitMix64). Integer arithmetic only, so every machine agrees. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state; /* the seed, at first */
} Random;

uint64_t random_next(Random *random);
/* From 0 to `bound` - 1; 0 when `bound` is. */
uint32_t random_below(Random *random, size_t bound);
/* Both ends included. */
uint32_t random_between(Random *random, uint32_t low, uint32_t high);
bool random_percent(Random *random, uint32_t percent);
void random_shuffle(Random *random, uint32_t *items, size_t count);
/* Not seeded: for names that two runs must not share. */
uint64_t random_unique(void);
