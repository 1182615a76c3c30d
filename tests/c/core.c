/* The core functions, as a C or C++ caller sees them. */
#include "check.h"
#include <errno.h>
#include <limits.h>
#include <math.h>

static void values(void) {
    qprod_complex value;
    double bound;
    int64_t exponent;
    /* Euler's function at 1/2, and Gamma(1/4)/(2 pi^(3/4)); the literals are the nearest doubles. */
    CHECK(qprod_R_bound(z(1, 0), z(0.5, 0), &value, &bound) == QPROD_OK);
    CHECK(value.re == 0.28878809508660242128 && value.im == 0 && 0 < bound && bound < 1e-16);
    CHECK(same(qprod_R(z(1, 0), z(0.5, 0)), value));
    CHECK(qprod_R_scaled(z(1, 0), z(0.5, 0), &value, &exponent, &bound) == QPROD_OK);
    CHECK(value.re == 2 * 0.28878809508660242128 && exponent == -1);
    CHECK(fabs(qprod_log_R(z(1, 0), z(0.5, 0)).re - log(0.28878809508660242128)) < 1e-15);
    CHECK(qprod_eta_bound(z(0, 1), &value, &bound) == QPROD_OK);
    CHECK(value.re == 0.76822542232605665900 && value.im == 0 && same(qprod_eta(z(0, 1)), value));
    CHECK(fabs(qprod_log_eta(z(0, 1)).re - log(value.re)) < 1e-15);
    CHECK(qprod_R_bound(z(8, 0), z(0.5, 0), &value, &bound) == QPROD_OK && value.re == 0 && bound == 0);
}

#define ERRNO_AFTER(call) (errno = EINTR, (void)(call), errno)

static void errno_follows_the_status(void) {
    CHECK(ERRNO_AFTER(qprod_R(z(1, 1), z(0.99, 0))) == EINTR);
    CHECK(ERRNO_AFTER(qprod_R(z(1, 0), z(1, 0))) == EDOM);
    CHECK(ERRNO_AFTER(qprod_R(z(1, 0), z(0.9999, 0))) == ERANGE);
    CHECK(ERRNO_AFTER(qprod_R(z(1e308, 0), z(0.5, 0))) == ERANGE);
    CHECK(ERRNO_AFTER(qprod_R(z(1, 0), z(1 - 1e-13, 0))) == ERANGE);
    CHECK(ERRNO_AFTER(qprod_log_R(z(1e308, 0), z(0.5, 0))) == EINTR);
    CHECK(ERRNO_AFTER(qprod_log_R(z(8, 0), z(0.5, 0))) == EINTR);
    CHECK(ERRNO_AFTER(qprod_log_R(z(NAN, 0), z(0.5, 0))) == EDOM);
    CHECK(ERRNO_AFTER(qprod_eta(z(0, 0))) == EDOM);
    CHECK(ERRNO_AFTER(qprod_eta(z(0, 1e6))) == ERANGE);
    CHECK(ERRNO_AFTER(qprod_log_eta(z(0, 1e6))) == EINTR);
    CHECK(ERRNO_AFTER(qprod_log_eta(z(0, 5e-324))) == ERANGE);
}

static void null_pointers_write_nothing(void) {
    qprod_complex half = z(0.5, 0.5), value = z(7, 7);
    double bound = 7;
    int64_t exponent = 7;
    int status = 7;
    CHECK(qprod_R_bound(half, half, NULL, &bound) == QPROD_EINVAL);
    CHECK(qprod_R_bound(half, half, &value, NULL) == QPROD_EINVAL);
    CHECK(qprod_R_scaled(half, half, NULL, &exponent, &bound) == QPROD_EINVAL);
    CHECK(qprod_R_scaled(half, half, &value, NULL, &bound) == QPROD_EINVAL);
    CHECK(qprod_R_scaled(half, half, &value, &exponent, NULL) == QPROD_EINVAL);
    CHECK(qprod_eta_bound(half, NULL, &bound) == QPROD_EINVAL);
    CHECK(qprod_eta_bound(half, &value, NULL) == QPROD_EINVAL);
    CHECK(qprod_R_array(1, NULL, 1, &half, 1, &value, &bound, &status, 1) == QPROD_EINVAL);
    CHECK(qprod_R_array(1, &half, 1, NULL, 1, &value, &bound, &status, 1) == QPROD_EINVAL);
    CHECK(qprod_R_array(1, &half, 1, &half, 1, NULL, &bound, &status, 1) == QPROD_EINVAL);
    CHECK(qprod_eta_array(1, NULL, &value, &bound, &status, 1) == QPROD_EINVAL);
    /* A negative int passed as a length or a step. */
    CHECK(qprod_R_array((size_t)-1, &half, 0, &half, 0, &value, &bound, &status, 1) == QPROD_EINVAL);
    CHECK(qprod_R_array(2, &half, (size_t)-1, &half, 0, &value, &bound, &status, 1) == QPROD_EINVAL);
    CHECK(same(value, z(7, 7)) && bound == 7 && exponent == 7 && status == 7);
    CHECK(qprod_R_array(0, NULL, 1, NULL, 1, NULL, NULL, NULL, 1) == QPROD_OK);
    CHECK(qprod_eta_array(0, NULL, NULL, NULL, NULL, 1) == QPROD_OK);
}

enum { N = 301 };

static void arrays(int threads) {
    static qprod_complex t[3 * N], x[N], value[N + 1];
    static double bound[N + 1];
    static int status[N + 1];
    qprod_complex one;
    double one_bound;
    for (int i = 0; i < 3 * N; i++) t[i] = z(2 * cos(i), sin(i));
    for (int i = 0; i < N; i++) x[i] = z(0.9 * cos(3 * i), 0.4 * fabs(sin(i + 1)));
    t[0] = t[3 * 70] = z(1, 0), x[70] = z(1 - 1e-13, 0), x[200] = z(NAN, 0);
    value[N] = z(7, 7), bound[N] = 7, status[N] = 7;

    errno = 0;
    CHECK(qprod_R_array(N, t, 3, x, 1, value, bound, status, threads) == QPROD_EUNDERFLOW && errno == 0);
    for (int i = 0; i < N; i++) {
        CHECK(status[i] == qprod_R_bound(t[3 * i], x[i], &one, &one_bound));
        CHECK(same(value[i], one) && bound[i] == one_bound);
    }
    memcpy(value, x, sizeof x);
    CHECK(qprod_R_array(N, t, 0, value, 1, value, NULL, NULL, threads) == QPROD_EUNDERFLOW);
    for (int i = 0; i < N; i++) CHECK(same(value[i], qprod_R(t[0], x[i])));

    memcpy(value, x, sizeof x);
    CHECK(qprod_eta_array(N, value, value, bound, status, threads) == QPROD_EDOM);
    for (int i = 0; i < N; i++) {
        CHECK(status[i] == qprod_eta_bound(x[i], &one, &one_bound));
        CHECK(same(value[i], one) && bound[i] == one_bound);
    }
    CHECK(same(value[N], z(7, 7)) && bound[N] == 7 && status[N] == 7);
}

static void texts(void) {
    for (int status = QPROD_OK; status <= QPROD_EINVAL; status++)
        for (int other = -1; other < status; other++)
            CHECK(strcmp(qprod_status_message(status), qprod_status_message(other)) != 0);
    CHECK(strcmp(qprod_status_message(INT_MIN), qprod_status_message(INT_MAX)) == 0);
    CHECK(strchr(qprod_version(), '.') && strstr("scalar neon avx2 avx512", qprod_simd()));
}

int main(void) {
    const int threads[] = {1, 0, INT_MIN, 2, INT_MAX};
    errno_follows_the_status();
    values();
    null_pointers_write_nothing();
    for (int i = 0; i < 5; i++) arrays(threads[i]);
    texts();
    return 0;
}
