/* libFuzzer's entry. FUZZ_TARGET chooses the reader; see scripts/fuzz.sh. */
#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const char *target = getenv("FUZZ_TARGET");
    fuzz_run(target ? target : "detect", (Text){(const char *)bytes, length});
    return 0;
}
