/* The readers and parsers, as functions of any bytes. The fuzzer and the replay test call them. */
#pragma once

#include "base/text.h"

/* `target` is a folder's name in tests/corpus. Returns whether the input was accepted. */
bool fuzz_run(const char *target, Text input);
