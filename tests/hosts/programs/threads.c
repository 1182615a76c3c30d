/* Many threads on 64 KiB stacks, each in a floating-point state of its own, race to make the process's first call. */
#define _GNU_SOURCE
#include "calls.h"
#include <fenv.h>
#include <pthread.h>

enum { THREADS = 32, STACK = 64 * 1024 };
static pthread_barrier_t start;
static Digest digests[THREADS];

static void *work(void *slot) {
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const int index = (int)((Digest *)slot - digests);
    fesetround(modes[index % 4]);
    pthread_barrier_wait(&start);
    digests[index] = call_everything(1 + index % 3);
    CHECK(fegetround() == modes[index % 4]);
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    pthread_attr_t small;
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, STACK) == 0);
    CHECK(pthread_barrier_init(&start, NULL, THREADS) == 0);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], &small, work, &digests[i]) == 0);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    const Digest expected = call_everything(1);
    for (int i = 0; i < THREADS; i++) CHECK(digests[i] == expected);
    return 0;
}
