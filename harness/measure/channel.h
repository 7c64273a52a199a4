/* JSON messages between two processes. A sender that dies in mid-message spoils only that one. */
#pragma once

#include "base/json.h"

#include <math.h>

typedef enum { CHANNEL_MESSAGE, CHANNEL_SILENT, CHANNEL_CLOSED } ChannelEvent;

bool channel_pair(int ends[2], Error *error);
/* Takes the reference. */
void channel_send(int channel, json_t *message);
/* Waits at most `seconds`, which may be INFINITY. The caller owns the message. */
ChannelEvent channel_receive(int channel, double seconds, json_t **message);

/* A reply with a "status" of error or unsupported, and a "reason". */
json_t *reply_of_error(const Error *error);
json_t *reply_with_status(const char *status, const char *reason);
/* A reply without a status is a success. */
bool reply_is_fine(const json_t *reply);
