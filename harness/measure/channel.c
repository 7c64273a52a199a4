#include "harness/measure/channel.h"

#include "base/clock.h"
#include "records/form_text.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <sys/socket.h>

/* A message goes as packets, each behind one byte of these flags. */
enum { PACKET_BYTES = 32768, FIRST = 1, LAST = 2 };

bool channel_pair(int ends[2], Error *error) {
    return socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) == 0 ||
           FAIL(error, "cannot make a socket: %s", strerror(errno));
}

static void send_message(int channel, const Form *form, const void *message) {
    Buffer text = {0};
    form_write(form, message, &text);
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

static ChannelEvent receive_message(int channel, double seconds, const Form *form, void *message,
                                    Arena *arena) {
    const double deadline = clock_seconds() + seconds;
    ChannelEvent event = CHANNEL_SILENT;
    Buffer text = {0};
    char packet[PACKET_BYTES];
    while (event == CHANNEL_SILENT && wait_for_packet(channel, deadline)) {
        const ssize_t got = recv(channel, packet, sizeof packet, 0);
        if (got <= 0) {
            event = CHANNEL_CLOSED;
            break;
        }
        if (packet[0] & FIRST)
            buffer_clear(&text);
        buffer_add(&text, packet + 1, (size_t)got - 1);
        if ((packet[0] & LAST) && form_read(form, text_of_buffer(&text),
                                            memset(message, 0, form->size), arena, &(Error){0}))
            event = CHANNEL_MESSAGE;
    }
    buffer_free(&text);
    return event;
}

void channel_send_request(int channel, Request request) {
    send_message(channel, &request_form, &request);
}

void channel_send_reply(int channel, Reply reply) {
    send_message(channel, &reply_form, &reply);
}

bool channel_receive_request(int channel, Request *request, Arena *arena) {
    return receive_message(channel, INFINITY, &request_form, request, arena) == CHANNEL_MESSAGE;
}

bool channel_wait(int channel, double seconds) {
    return wait_for_packet(channel, clock_seconds() + seconds);
}

ChannelEvent channel_receive_reply(int channel, double seconds, Reply *reply, Arena *arena) {
    return receive_message(channel, seconds, &reply_form, reply, arena);
}
