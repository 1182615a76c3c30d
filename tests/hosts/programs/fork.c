/* Children make threaded calls, after the parent has made some and while another of its threads is inside one. */
#define _GNU_SOURCE
#include "calls.h"
#include <pthread.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

static Digest expected;
static atomic_int done;

static void *keep_calling(void *unused) {
    while (!done) CHECK(call_everything(2) == expected);
    return unused;
}

static void check_child(void) {
    int outcome;
    const pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) _exit(call_everything(2) != expected);
    CHECK(waitpid(child, &outcome, 0) == child && outcome == 0);
}

int main(void) {
    pthread_t busy;
    expected = call_everything(2);
    check_child();
    CHECK(pthread_create(&busy, NULL, keep_calling, NULL) == 0);
    for (int i = 0; i < 20; i++) check_child();
    done = 1;
    CHECK(pthread_join(busy, NULL) == 0);
    return 0;
}
