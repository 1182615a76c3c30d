/* Results and errno from functions of which a Rust archive carries copies. */
#include <errno.h>
#include <math.h>
#include <stdio.h>

static void show(double value) {
    printf("%a %d\n", value, errno);
    errno = 0;
}

int main(void) {
    errno = 0;
    for (int i = 1; i < 100; i++) show(cbrt(i));
    show(sqrt(-1));
    show(fmod(1, 0));
    show(fma(0.1, 10, -1));
    show(floor(-0.5));
    show(rint(2.5));
    return 0;
}
