#include "tests/support/http_server.h"

#include "base/process.h"
#include "tests/support/suite.h"

#include <arpa/inet.h>
#include <signal.h>
#include <unistd.h>

typedef struct {
    int socket;
    HttpHandler handler;
} Service;

const char *http_reply_with(int status, const char *headers, const char *body) {
    return format("HTTP/1.1 %d Status\r\n%sContent-Length: %zu\r\n\r\n%s", status, headers,
                  strlen(body), body);
}

const char *http_reply(int status, const char *body) {
    return http_reply_with(status, "", body);
}

static void log_line(const char *path, const char *text) {
    FILE *log = fopen(path, "a");
    if (log) {
        fprintf(log, "%s\n", text);
        fclose(log);
    }
}

static bool read_request(int connection, Buffer *request) {
    buffer_clear(request);
    for (;;) {
        const char *text = buffer_text(request), *end = strstr(text, "\r\n\r\n"),
                   *length = strstr(text, "Content-Length: ");
        if (end && strlen(end + 4) >= (length ? strtoul(length + 16, NULL, 10) : 0))
            return true;
        char chunk[4096];
        const ssize_t got = read(connection, chunk, sizeof chunk);
        if (got <= 0)
            return false;
        buffer_add(request, chunk, (size_t)got);
    }
}

static int converse(void *context) {
    const Service *service = context;
    Buffer request = {0};
    while (read_request(service->socket, &request)) {
        log_line("requests.log", request.data);
        const char *reply = service->handler(request.data);
        if (!reply || send(service->socket, reply, strlen(reply), MSG_NOSIGNAL) < 0 ||
            strstr(reply, "Connection: close"))
            break;
    }
    buffer_free(&request);
    return 0;
}

static int serve(void *context) {
    const Service *service = context;
    for (int connection; (connection = accept(service->socket, NULL, NULL)) >= 0;
         close(connection)) {
        log_line("connections.log", "connected");
        process_fork(converse, &(Service){connection, service->handler}, SIGKILL, &(Error){0});
    }
    return 0;
}

HttpServer http_server_start(HttpHandler handler) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t length = sizeof address;
    Service service = {socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), handler};
    REQUIRE(bind(service.socket, (struct sockaddr *)&address, length) == 0 &&
                listen(service.socket, 16) == 0 &&
                getsockname(service.socket, (struct sockaddr *)&address, &length) == 0,
            "cannot listen");
    const pid_t pid = process_fork(serve, &service, SIGKILL, &(Error){0});
    close(service.socket);
    REQUIRE(pid > 0, "cannot fork");
    return (HttpServer){pid, format("127.0.0.1:%u", ntohs(address.sin_port))};
}

void http_server_stop(HttpServer *server) {
    process_stop(server->pid, SIGKILL);
}
