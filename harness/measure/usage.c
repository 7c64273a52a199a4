#include "harness/measure/usage.h"

#include "base/clock.h"

#include <sys/resource.h>

#define MOST_LOST_SHARE 0.05
#define CLOCK_SLACK_SECONDS 2e-5

static const Member of_usage[] = {
    {MEMBER(Usage, wall_s)},
    {MEMBER(Usage, cpu_s)},
    {MEMBER(Usage, waits)},
    {MEMBER(Usage, switches)},
};
const Form usage_form = RECORD_FORM(Usage, of_usage);

Usage usage_now(void) {
    struct rusage own;
    struct timespec cpu;
    getrusage(RUSAGE_SELF, &own);
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &cpu);
    return (Usage){clock_seconds(), (double)cpu.tv_sec + (double)cpu.tv_nsec * 1e-9,
                   (uint64_t)own.ru_nvcsw, (uint64_t)own.ru_nivcsw};
}

Usage usage_since(Usage start) {
    const Usage now = usage_now();
    return (Usage){now.wall_s - start.wall_s, now.cpu_s - start.cpu_s, now.waits - start.waits,
                   now.switches - start.switches};
}

void usage_add(Usage *total, Usage more) {
    total->wall_s += more.wall_s;
    total->cpu_s += more.cpu_s;
    total->waits += more.waits;
    total->switches += more.switches;
}

bool usage_is_disturbed(Usage usage) {
    return usage.waits == 0 &&
           usage.wall_s - usage.cpu_s > usage.wall_s * MOST_LOST_SHARE + CLOCK_SLACK_SECONDS;
}
