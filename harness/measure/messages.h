/* What the parent asks of a backend's processes, and what they reply. */
#pragma once

#include "harness/measure/usage.h"
#include "records/load.h"

typedef enum {
    TASK_START,   /* of the keeper: fork an executor */
    TASK_CLIENTS, /* of the keeper */
    TASK_PREPARE, /* the rest are the executor's, and are about the query last prepared */
    TASK_COUNT,
    TASK_SAMPLE,
    TASK_DIAGNOSE, /* say how the answer is wrong */
} Task;

typedef ARRAY(uint64_t) QueryNumbers;

typedef struct {
    Task task;
    uint64_t query;   /* TASK_PREPARE */
    uint64_t batch;   /* TASK_SAMPLE */
    uint64_t clients; /* this and the rest are for TASK_CLIENTS */
    double duration_s;
    QueryNumbers mix;
} Request;

typedef enum {
    REPLY_PLAIN,
    REPLY_LOAD,       /* the keeper's first message, after a success */
    REPLY_THROUGHPUT, /* to TASK_CLIENTS, after a success */
    REPLY_PAUSE,      /* only a notice: the reply follows, that many `seconds` later */
    REPLY_ENDED,      /* the executor is gone, and the keeper replies in its place */
} ReplyKind;

typedef struct {
    ReplyKind kind;
    Status status;
    const char *reason; /* of a failure, or the diagnosis */
    MaybeCount rows;    /* of a wrong answer */
    Load load;
    Throughput throughput;
    uint64_t pid;              /* TASK_START */
    Preparation prepared;      /* TASK_PREPARE, even if it failed */
    double seconds;            /* of one execution, for TASK_COUNT and TASK_SAMPLE */
    uint64_t work, statements; /* TASK_COUNT */
    double yardstick_s;        /* TASK_SAMPLE */
    Usage usage;               /* TASK_SAMPLE */
} Reply;

extern const Form request_form, reply_form;

/* The reasons of these three belong to the arena. */
Reply reply_of_failure(Arena *arena, Status status, const char *reason);
Reply reply_of_error(Arena *arena, const Error *error);
/* Says how a child ended, given its status from waitpid. */
Reply reply_of_death(Arena *arena, int status);
