/* A forked process inherits its parent's heap, with holes wherever the load left them. Each hole
 * that it fills costs a copied page, and how many there are differs from run to run: enough to
 * change a short pass threefold. */
#pragma once

/* Calls `body` with a heap of its own, already as warm as a running application's. */
int fresh_heap_call(int (*body)(void *context), void *context);
