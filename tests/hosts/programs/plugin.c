/* A shared object that uses qprod, for loader.c and traps.f90. */
#include "calls.h"

Digest plugin_digest(int threads) { return call_everything(threads); }

/* A call that is just slow enough to start a thread. */
int plugin_threads(void) {
    const qprod_complex t = {.6, .8}, x = {.6, .7999999999999};
    qprod_complex values[16];
    return qprod_R_array(16, &t, 0, &x, 0, values, NULL, NULL, 2);
}
