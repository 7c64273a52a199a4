/* A small HTTP server on loopback, in a child process. It logs each request to requests.log, and
 * each connection to connections.log. */
#pragma once

#include <sys/types.h>

/* Returns the whole reply. NULL, or a reply with "Connection: close", drops the connection. */
typedef const char *(*HttpHandler)(const char *request);

typedef struct {
    pid_t pid;
    const char *address; /* host:port */
} HttpServer;

HttpServer http_server_start(HttpHandler handler);
void http_server_stop(HttpServer *server);
const char *http_reply(int status, const char *body);
/* Each of `headers` ends in CR LF. */
const char *http_reply_with(int status, const char *headers, const char *body);
