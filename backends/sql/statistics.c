#include "backends/sql/statistics.h"

uint32_t statistics_predicate(const StoreStatistics *statistics, const char *predicate) {
    return interner_find(&statistics->predicates, predicate, strlen(predicate));
}

Counts statistics_counts(const StoreStatistics *statistics, const char *predicate) {
    const uint32_t number = statistics_predicate(statistics, predicate);
    return number == NO_ID ? (Counts){0} : statistics->of_predicates.items[number];
}

uint64_t statistics_instances(const StoreStatistics *statistics, const char *class) {
    const uint32_t number = interner_find(&statistics->classes, class, strlen(class));
    return number == NO_ID ? 0 : statistics->instances.items[number];
}

void store_statistics_free(StoreStatistics *statistics) {
    interner_free(&statistics->predicates);
    interner_free(&statistics->classes);
    free(statistics->of_predicates.items);
    free(statistics->instances.items);
}
