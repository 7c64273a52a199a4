#include "backends/backend.h"

bool backend_nothing_to_do(void *backend, Error *error) {
    (void)backend, (void)error;
    return true;
}

void backend_nothing_to_free(void *thing) {
    (void)thing;
}
