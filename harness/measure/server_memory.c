#include "harness/measure/server_memory.h"

#include "base/characters.h"
#include "base/text.h"

#include <dirent.h>
#include <stdio.h>

typedef struct {
    char text[4096];
} Page;

/* Empty if the process has gone. */
static Page read_page(const char *pid, const char *name) {
    Page page = {{0}};
    char *path = text_printf("/proc/%s/%s", pid, name);
    FILE *file = fopen(path, "re");
    free(path);
    if (file) {
        page.text[fread(page.text, 1, sizeof page.text - 1, file)] = '\0';
        fclose(file);
    }
    return page;
}

static uint64_t number_after(const Page *page, const char *label) {
    const char *found = strstr(page->text, label);
    return found ? strtoull(found + strlen(label), NULL, 10) : 0;
}

/* The server's helpers have no client in their title. */
static uint64_t session_peak(const char *pid, pid_t server) {
    const Page status = read_page(pid, "status");
    if (number_after(&status, "\nPPid:") != (uint64_t)server)
        return 0;
    const Page title = read_page(pid, "cmdline");
    return strstr(title.text, "[local]") ? number_after(&status, "\nVmHWM:") * 1024 : 0;
}

MaybeCount server_peak_rss_bytes(pid_t server) {
    DIR *processes = server > 0 ? opendir("/proc") : NULL;
    if (!processes)
        return (MaybeCount){0};
    uint64_t peak = 0;
    for (const struct dirent *entry; (entry = readdir(processes));) {
        const uint64_t own =
            char_is_digit(entry->d_name[0]) ? session_peak(entry->d_name, server) : 0;
        peak = MAX(peak, own);
    }
    closedir(processes);
    return (MaybeCount){peak, peak > 0};
}
