/* A shared object that uses qprod, for loader.c and traps.f90. */
#include "calls.h"

Digest plugin_digest(int threads) { return call_everything(threads); }
