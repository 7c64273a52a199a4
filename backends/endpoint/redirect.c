#include "backends/endpoint/redirect.h"

#include "base/text.h"

#include <curl/curl.h>
#include <strings.h>

static bool same_part(CURLU *a, CURLU *b, CURLUPart part) {
    char *first = NULL, *second = NULL;
    const bool same = curl_url_get(a, part, &first, CURLU_DEFAULT_PORT) == CURLUE_OK &&
                      curl_url_get(b, part, &second, CURLU_DEFAULT_PORT) == CURLUE_OK &&
                      strcasecmp(first, second) == 0;
    curl_free(first);
    curl_free(second);
    return same;
}

static void copy_part(CURLU *from, CURLU *to, CURLUPart part) {
    char *text = NULL;
    curl_url_get(from, part, &text, 0);
    curl_url_set(to, part, text, 0);
    curl_free(text);
}

char *redirect_within_origin(const char *url, const char *location) {
    CURLU *from = curl_url(), *to = curl_url();
    if (!from || !to)
        memory_exhausted();
    char *joined = NULL;
    if (curl_url_set(from, CURLUPART_URL, url, CURLU_GUESS_SCHEME) == CURLUE_OK &&
        curl_url_set(to, CURLUPART_URL, location, 0) == CURLUE_OK &&
        same_part(from, to, CURLUPART_SCHEME) && same_part(from, to, CURLUPART_HOST) &&
        same_part(from, to, CURLUPART_PORT)) {
        copy_part(from, to, CURLUPART_USER);
        copy_part(from, to, CURLUPART_PASSWORD);
        curl_url_get(to, CURLUPART_URL, &joined, 0);
    }
    char *next = joined ? text_copy(joined) : NULL;
    curl_free(joined);
    curl_url_cleanup(from);
    curl_url_cleanup(to);
    return next;
}
