#include "base/random.h"

#include <time.h>
#include <unistd.h>

uint64_t random_next(Random *random) {
    uint64_t z = random->state += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31);
}

uint32_t random_below(Random *random, size_t bound) {
    return bound ? (uint32_t)(random_next(random) % bound) : 0;
}

uint32_t random_between(Random *random, uint32_t low, uint32_t high) {
    return low + random_below(random, (size_t)high - low + 1);
}

bool random_percent(Random *random, uint32_t percent) {
    return random_below(random, 100) < percent;
}

void random_shuffle(Random *random, uint32_t *items, size_t count) {
    for (size_t i = count; i > 1; i--) {
        const uint32_t other = random_below(random, i), last = items[i - 1];
        items[i - 1] = items[other];
        items[other] = last;
    }
}

uint64_t random_unique(void) {
    uint64_t value = 0;
    if (getentropy(&value, sizeof value) == 0)
        return value;
    Random fallback = {(uint64_t)time(NULL) << 22 ^ (uint64_t)getpid()};
    return random_next(&fallback);
}
