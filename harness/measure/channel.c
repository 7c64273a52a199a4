#include "harness/measure/channel.h"

#include "base/clock.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>

/* A message goes as packets, each behind one byte of these flags. */
enum { PACKET_BYTES = 32768, FIRST = 1, LAST = 2 };

bool channel_pair(int ends[2], Error *error) {
    return socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) == 0 ||
           FAIL(error, "cannot make a socket: %s", strerror(errno));
}

void channel_send(int channel, json_t *message) {
    Buffer text = {0};
    json_add_to(&text, message, JSON_COMPACT);
    json_decref(message);
    char packet[PACKET_BYTES];
    for (size_t at = 0, length = 0; at < text.length; at += length) {
        length = MIN(text.length - at, sizeof packet - 1);
        packet[0] = (char)((at == 0 ? FIRST : 0) | (at + length == text.length ? LAST : 0));
        memcpy(packet + 1, text.data + at, length);
        if (send(channel, packet, length + 1, MSG_NOSIGNAL) < 0)
            break; /* the next receive tells that the other side is gone */
    }
    buffer_free(&text);
}

static bool wait_for_packet(int channel, double deadline) {
    struct pollfd watch = {.fd = channel, .events = POLLIN};
    for (;;) {
        const double left = MIN(MAX(deadline - clock_seconds(), 0), 3600);
        const int ready = poll(&watch, 1, (int)ceil(left * 1000));
        if (ready > 0 || (ready == 0 && clock_seconds() >= deadline))
            return ready > 0;
    }
}

ChannelEvent channel_receive(int channel, double seconds, json_t **message) {
    const double deadline = clock_seconds() + seconds;
    ChannelEvent event = CHANNEL_SILENT;
    Buffer text = {0};
    char packet[PACKET_BYTES];
    *message = NULL;
    while (event == CHANNEL_SILENT && wait_for_packet(channel, deadline)) {
        const ssize_t got = recv(channel, packet, sizeof packet, 0);
        if (got <= 0) {
            event = CHANNEL_CLOSED;
            break;
        }
        if (packet[0] & FIRST)
            buffer_clear(&text);
        buffer_add(&text, packet + 1, (size_t)got - 1);
        if ((packet[0] & LAST) && (*message = json_loadb(text.data, text.length, 0, NULL)))
            event = CHANNEL_MESSAGE;
    }
    buffer_free(&text);
    return event;
}

json_t *reply_with_status(const char *status, const char *reason) {
    return json_pack("{ss ss}", "status", status, "reason", reason);
}

json_t *reply_of_error(const Error *error) {
    return reply_with_status(error->unsupported ? "unsupported" : "error", error->message);
}

bool reply_is_fine(const json_t *reply) {
    return !json_object_get(reply, "status");
}
