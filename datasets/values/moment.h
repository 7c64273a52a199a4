/* xsd:dateTime and xsd:date. */
#pragma once

#include "datasets/term.h"

#include <time.h>

typedef struct {
    bool has_time;
    struct tm local; /* 24:00:00 is the next day's start */
    int64_t seconds; /* since 1970, in UTC if it has a zone */
    Text fraction;   /* the digits of a second's fraction, without zeros at their end */
    Text zone;       /* as it is written; empty if there is none */
    int zone_minutes;
} Moment;

/* A year has four to nine digits. */
bool moment_parse(Text text, bool has_time, Moment *moment);
bool moment_of(Text term, Moment *moment);
/* Sets `order` as if a missing zone were UTC. False if that zone could change it. */
bool moment_compare(const Moment *a, const Moment *b, int *order);
