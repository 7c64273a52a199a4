#include "harness/measure/machine.h"

#include "backends/registry.h"
#include "base/files.h"
#include "base/random.h"
#include "base/version.h"

#include <inttypes.h>
#include <sched.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

/* The value of `key` in a file of `key: value` or `key="value"` lines. */
static const char *system_fact(Arena *arena, const char *path, const char *key) {
    Buffer text = {0};
    file_read(path, &text, &(Error){0});
    const char *line = strstr(buffer_text(&text), key);
    const char *value =
        line ? line + strlen(key) + strspn(line + strlen(key), " \t:=\"") : "unknown";
    const char *fact = arena_copy(arena, value, strcspn(value, "\"\n"));
    buffer_free(&text);
    return fact;
}

static Machine this_machine(Arena *arena) {
    struct utsname system;
    cpu_set_t usable;
    uname(&system);
    const int cores = sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable) : 0;
    return (Machine){.cpu = system_fact(arena, "/proc/cpuinfo", "model name"),
                     .cores = (uint64_t)cores,
                     .memory_bytes =
                         (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE),
                     .architecture = arena_text(arena, system.machine),
                     .system = system_fact(arena, "/etc/os-release", "PRETTY_NAME"),
                     .kernel = arena_copy(arena, system.release, strcspn(system.release, "-+"))};
}

Conditions machine_conditions(Arena *arena) {
    char started[24];
    strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime(&(time_t){time(NULL)}));
    Facts libraries = registry_library_versions();
    Conditions conditions = {.id = arena_printf(arena, "%016" PRIx64, random_unique()),
                             .started = arena_text(arena, started),
                             .program = {rdfbench_version, rdfbench_commit},
                             .machine = this_machine(arena),
                             .libraries = libraries};
    form_keep(&facts_form, &conditions.libraries, arena);
    facts_free(&libraries);
    return conditions;
}
