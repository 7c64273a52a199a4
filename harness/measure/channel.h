/* Messages between two processes. A sender that dies in mid-message spoils only that one. */
#pragma once

#include "harness/measure/messages.h"

typedef enum { CHANNEL_MESSAGE, CHANNEL_SILENT, CHANNEL_CLOSED } ChannelEvent;

bool channel_pair(int ends[2], Error *error);
void channel_send_request(int channel, Request request);
void channel_send_reply(int channel, Reply reply);
/* What these two receive belongs to the arena. The first is false once the channel is closed. */
bool channel_receive_request(int channel, Request *request, Arena *arena);
/* Is there something to receive within that time? */
bool channel_wait(int channel, double seconds);
ChannelEvent channel_receive_reply(int channel, double seconds, Reply *reply, Arena *arena);
