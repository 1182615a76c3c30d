/* The host's rounding mode, traps and flush-to-zero change no result, and its state and flags come back untouched. */
#define _GNU_SOURCE
#include "check.h"
#include <fenv.h>
#include <math.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

enum { N = 8, FORMS = 6 };
static const qprod_complex t[N] = {{1, 0}, {.3, .8}, {1e300, 1}, {1, 0}, {1e-310, 0}, {8, 0}, {NAN, 0}, {1, 0}};
static const qprod_complex x[N] = {{.5, 0}, {.7, .7}, {.5, .1}, {.9999, 0}, {.1, 1e-320}, {.5, 0}, {0, 0}, {2, 3e3}};

static void evaluate(qprod_complex out[FORMS][N]) {
    for (int i = 0; i < N; i++) {
        out[0][i] = qprod_R(t[i], x[i]);
        out[1][i] = qprod_log_R(t[i], x[i]);
        out[2][i] = qprod_eta(x[i]);
        out[3][i] = qprod_log_eta(x[i]);
    }
    qprod_R_array(N, t, 1, x, 1, out[4], NULL, NULL, 2);
    qprod_eta_array(N, x, out[5], NULL, NULL, 2);
}

static qprod_complex expected[FORMS][N];

static void check_unchanged(void) {
    qprod_complex got[FORMS][N];
    feclearexcept(FE_ALL_EXCEPT);
    evaluate(got);
    CHECK(fetestexcept(FE_ALL_EXCEPT) == 0);
    CHECK(memcmp(got, expected, sizeof got) == 0);
}

int main(void) {
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    evaluate(expected);
    for (int i = 0; i < 4; i++) {
        fesetround(modes[i]);
        check_unchanged();
        CHECK(fegetround() == modes[i]);
    }
#ifdef __x86_64__
    /* Flush-to-zero, denormals-are-zero, upward rounding, and every trap on. */
    _mm_setcsr(0xc040);
    check_unchanged();
    CHECK(_mm_getcsr() == 0xc040);
#endif
    return 0;
}
