/* loader PLUGIN ROUNDS: loads a plugin, uses it on a thread, and checks that dlclose really unloads it. The thread
 * ends before that in even rounds, and after it in odd ones, when a destructor left behind would be called.
 * The first rounds call everything, and the rest only start a thread. */
#define _GNU_SOURCE
#include "check.h"
#include <dlfcn.h>
#include <pthread.h>

static uint64_t (*digest)(int), first;
static int (*threads)(void), rounds_done;
static pthread_barrier_t step;

static void *use(void *unused) {
    if (first == 0) first = digest(1);
    CHECK(rounds_done++ < 10 ? digest(2) == first : threads() == QPROD_OK);
    pthread_barrier_wait(&step);
    pthread_barrier_wait(&step);
    return unused;
}

static void finish(pthread_t thread) {
    pthread_barrier_wait(&step);
    CHECK(pthread_join(thread, NULL) == 0);
}

int main(int argc, char **argv) {
    CHECK(argc == 3 && pthread_barrier_init(&step, NULL, 2) == 0);
    for (int round = 0; round < atoi(argv[2]); round++) {
        pthread_t thread;
        void *plugin = dlopen(argv[1], RTLD_NOW);
        CHECK(plugin != NULL);
        *(void **)&digest = dlsym(plugin, "plugin_digest");
        *(void **)&threads = dlsym(plugin, "plugin_threads");
        Dl_info library;
        CHECK(digest != NULL && threads != NULL && dladdr(dlsym(plugin, "qprod_R"), &library) != 0);
        char *path = strdup(library.dli_fname);

        CHECK(pthread_create(&thread, NULL, use, NULL) == 0);
        pthread_barrier_wait(&step);
        if (round % 2 == 0) finish(thread);
        CHECK(dlclose(plugin) == 0);
        CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
        if (round % 2 == 1) finish(thread);
        free(path);
    }
    printf("%016llx\n", (unsigned long long)first);
    return 0;
}
