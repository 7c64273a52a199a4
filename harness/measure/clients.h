/* Throughput and latency under several clients. Each is a process with a connection of its own,
 * and goes through the whole mix in its own order, again and again, checking every answer. */
#pragma once

#include "harness/measure/job.h"
#include "harness/measure/messages.h"

/* In the keeper: runs the clients that `request` asks for. A reason belongs to the arena. */
Reply clients_run(const Job *job, const Request *request, Arena *arena);
