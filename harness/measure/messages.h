/* What the parent asks of a backend's processes, and what they reply. */
#pragma once

#include "harness/measure/usage.h"
#include "records/load.h"

typedef enum {
    TASK_START,   /* of the keeper: fork an executor */
    TASK_CLIENTS, /* of the keeper */
    TASK_PASS,    /* this and the rest are the executor's: run the first few of `mix`, once each */
    TASK_REOPEN,  /* close the store and open it, which forgets its statements */
    TASK_PREPARE, /* the rest are about the query last prepared */
    TASK_COUNT,
    TASK_TRAFFIC, /* count what goes to and from shards */
    TASK_SAMPLE,
    TASK_DIAGNOSE, /* say how the answer is wrong */
} Task;

typedef ARRAY(uint64_t) QueryNumbers;

typedef struct {
    Task task;
    uint64_t query;    /* TASK_PREPARE */
    bool explain;      /* TASK_PREPARE */
    uint64_t batch;    /* TASK_SAMPLE */
    uint64_t clients;  /* TASK_CLIENTS */
    double duration_s; /* TASK_CLIENTS */
    QueryNumbers mix;  /* TASK_CLIENTS and TASK_PASS */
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
    MaybeCount rows;    /* of a wrong answer, or of TASK_TRAFFIC */
    Load load;
    Throughput throughput;
    uint64_t pid;              /* TASK_START */
    Preparation prepared;      /* TASK_PREPARE, even if it failed */
    double seconds;            /* of one execution, for TASK_COUNT and TASK_SAMPLE */
    uint64_t work, statements; /* TASK_COUNT; the latter also TASK_TRAFFIC */
    double yardstick_s;        /* TASK_SAMPLE */
    Usage usage;               /* TASK_SAMPLE */
    Samples times_ms;   /* TASK_PASS: of the queries that were answered, even if the next failed */
    uint64_t disturbed; /* how many of those */
} Reply;

extern const Form request_form, reply_form;

/* The reasons of these three belong to the arena. */
Reply reply_of_failure(Arena *arena, Status status, const char *reason);
Reply reply_of_error(Arena *arena, const Error *error);
/* Says how a child ended, given its status from waitpid. */
Reply reply_of_death(Arena *arena, int status);
