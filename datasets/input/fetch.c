#include "datasets/input/fetch.h"

#include "base/arena.h"
#include "base/files.h"
#include "base/hash.h"
#include "base/process.h"
#include "base/scratch.h"
#include "base/units.h"
#include "datasets/input/save.h"
#include "datasets/input/unpack.h"

#include <curl/curl.h>
#include <errno.h>
#include <inttypes.h>
#include <strings.h>

bool fetch_is_url(const char *text) {
    return strncasecmp(text, "http://", 7) == 0 || strncasecmp(text, "https://", 8) == 0;
}

char *fetch_public_url(const char *url) {
    const char *slashes = strstr(url, "//");
    const char *authority = slashes ? slashes + 2 : url;
    const char *at = memrchr(authority, '@', strcspn(authority, "/"));
    const char *host = at ? at + 1 : authority;
    return text_printf("%.*s%.*s", (int)(authority - url), url, (int)strcspn(host, "?#"), host);
}

static char *cache_path(const char *name, Error *error) {
    const char *cache = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (!(cache && *cache) && !(home && *home)) {
        error_set(error, "there is no folder to cache %s in; set XDG_CACHE_HOME", name);
        return NULL;
    }
    char *folder = cache && *cache ? text_printf("%s/rdfbench", cache)
                                   : text_printf("%s/.cache/rdfbench", home);
    char *path = folder_create(folder, error) ? text_printf("%s/%s", folder, name) : NULL;
    free(folder);
    return path;
}

typedef struct {
    const char *name;
    Progress progress;
    Draft draft;
    char *final_url;
} Download;

static int show_progress(void *context, curl_off_t total, curl_off_t done, curl_off_t to_send,
                         curl_off_t sent) {
    (void)to_send, (void)sent;
    const Download *download = context;
    PROGRESS(download->progress, total ? (double)done / (double)total : 0, "downloading %s: %s%s%s",
             download->name, units_bytes((double)done).text, total ? " of " : "",
             total ? units_bytes((double)total).text : "");
    return 0;
}

/* Many ontologies live at an address that answers a browser with a web page. */
#define ACCEPT                                                                                     \
    "Accept: text/turtle, application/n-triples, application/rdf+xml, application/n-quads, "       \
    "application/trig, text/obo, */*;q=0.1"

/* Any other success is a part, a promise or nothing: 206, 202, 204. */
static bool check_status(Download *download, CURL *curl, Error *error) {
    long status = 0;
    const char *last = NULL;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_getinfo(curl, CURLINFO_EFFECTIVE_URL, &last);
    download->final_url = fetch_public_url(last ? last : download->name);
    return status == 200 ||
           FAIL(error, "cannot download %s: the server answered HTTP %ld instead of the whole file",
                download->name, status);
}

static bool download_into(Download *download, const char *url, Error *error) {
    char cause[CURL_ERROR_SIZE] = "";
    CURL *curl = curl_easy_init();
    if (!curl)
        memory_exhausted();
    struct curl_slist *headers = curl_slist_append(NULL, ACCEPT);
    curl_easy_setopt(curl, CURLOPT_URL, url);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
    curl_easy_setopt(curl, CURLOPT_MAXREDIRS, 10L);
    curl_easy_setopt(curl, CURLOPT_FAILONERROR, 1L);
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "rdfbench");
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, 30L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, 60L);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, cause);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, download->draft.file);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, show_progress);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, download);
    const CURLcode code = curl_easy_perform(curl);
    if (code == CURLE_WRITE_ERROR)
        error_set(error, "cannot write %s: %s", download->draft.path, strerror(errno));
    else if (code != CURLE_OK)
        error_set(error, "cannot download %s: %s", download->name,
                  cause[0] ? cause : curl_easy_strerror(code));
    const bool ok = code == CURLE_OK && check_status(download, curl, error);
    curl_easy_cleanup(curl);
    curl_slist_free_all(headers);
    return ok;
}

/* The final URL is kept beside the file. It is written first, so that no file lacks it. */
static char *url_note_path(const char *path) {
    return text_printf("%s.url", path);
}

static bool download_to(const char *path, const char *url, Download *download, Error *error) {
    char *note = url_note_path(path);
    const bool ok = draft_open(&download->draft, path, error) &&
                    draft_close(&download->draft,
                                download_into(download, url, error) &&
                                    file_write(note, text_of(download->final_url), error),
                                error);
    free(download->final_url);
    free(note);
    return ok;
}

static char *final_url_of(const char *path, const char *asked) {
    char *note = url_note_path(path);
    Buffer url = {0};
    if (!file_read(note, &url, &(Error){0}) || !fetch_is_url(buffer_text(&url))) {
        buffer_clear(&url);
        buffer_add_text(&url, asked);
    }
    free(note);
    return buffer_take(&url);
}

bool fetch_url(const char *url, Progress progress, Fetched *fetched, Error *error) {
    char *shown = fetch_public_url(url), *last = file_name(shown);
    char *name = text_printf("%016" PRIx64 "-%.100s", hash_bytes(url, strlen(url)), last);
    *fetched = (Fetched){.path = cache_path(name, error)};
    Download download = {.name = shown, .progress = progress};
    const bool ok = fetched->path && (file_exists(fetched->path) ||
                                      download_to(fetched->path, url, &download, error));
    if (ok)
        fetched->url = final_url_of(fetched->path, shown);
    free(name);
    free(last);
    free(shown);
    return ok;
}

void fetched_forget(const Fetched *fetched) {
    char *note = url_note_path(fetched->path);
    folder_remove(fetched->path);
    folder_remove(note);
    free(note);
}

void fetched_free(Fetched *fetched) {
    free(fetched->path);
    free(fetched->url);
}

typedef struct {
    const char *suffix, *path;
} Extraction;

static bool extract(void *context, const char *name, bool member, Stream *stream, Error *error) {
    const Extraction *wanted = context;
    return !member || !text_ends(name, wanted->suffix) || save_stream(stream, wanted->path, error);
}

/* The system's package lists may be missing or stale, and only root can refresh those. */
static bool download_with_own_lists(const char *package, const char *folder, Error *error) {
    Arena arena = {0};
    const char *lists = arena_printf(&arena, "-oDir::State::Lists=%s/.lists", folder);
    const char *cache = arena_printf(&arena, "-oDir::Cache=%s/.lists", folder);
    const bool ok =
        folder_create(arena_printf(&arena, "%s/.lists/partial", folder), error) &&
        process_run(&(Program){(const char *[]){"apt-get", "-qq", lists, cache, "update", NULL},
                               .folder = folder},
                    NULL, error) &&
        process_run(
            &(Program){(const char *[]){"apt-get", "-qq", lists, cache, "download", package, NULL},
                       .folder = folder},
            NULL, error);
    arena_free(&arena);
    return ok;
}

static bool download_package(const char *package, const char *name, const char *path,
                             Error *error) {
    if (!process_on_path("apt-get"))
        return FAIL(error, "this system has no apt-get");
    const char *folder = scratch_open(&(ScratchPlan){.parent = scratch_parent()}, error);
    if (!folder)
        return false;
    char *suffix = text_printf("/%s", name);
    const Program apt = {(const char *[]){"apt-get", "-qq", "download", package, NULL},
                         .folder = folder};
    const bool ok =
        (process_run(&apt, NULL, error) || download_with_own_lists(package, folder, error)) &&
        unpack_path(folder, (FileVisitor){.visit = extract, .context = &(Extraction){suffix, path}},
                    error) &&
        (file_exists(path) || FAIL(error, "the package has no %s", name));
    scratch_close();
    free(suffix);
    return ok;
}

char *fetch_from_package(const char *package, const char *name, Progress progress, Error *error) {
    char *path = cache_path(name, error);
    if (!path || file_exists(path))
        return path;
    PROGRESS(progress, 0, "downloading the package %s, once, for its %s", package, name);
    if (download_package(package, name, path, error))
        return path;
    free(path);
    return NULL;
}
