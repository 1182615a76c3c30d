/* Prints the digest of all calls, for comparison between builds. */
#include "calls.h"

int main(void) {
    printf("%016llx\n", (unsigned long long)call_everything(2));
    return 0;
}
