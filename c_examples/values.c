/* Prints values of R and eta with their bounds. Build and run it with `make example`. */
#include <qprod.h>
#include <stdio.h>

static void show(const char *name, qprod_complex value, double bound, int status) {
    printf("%-22s % .16e %+.16ei  +/- %.1e", name, value.re, value.im, bound);
    if (status != QPROD_OK) printf("  (%s)", qprod_status_message(status));
    printf("\n");
}

int main(void) {
    const qprod_complex one = {1, 0}, near_circle = {0.9999, 0}, tau = {0.414, 1e-6};
    const qprod_complex x[] = {{0.5, 0}, {0.95, 0}, {0.6, 0.7}, {0.6, 0.79999}, {1, 0}};
    enum { N = sizeof x / sizeof x[0] };
    qprod_complex value[N];
    double bound[N];
    int status[N];
    int64_t exponent;

    printf("qprod %s on %s\n", qprod_version(), qprod_simd());

    /* One t for every x: a step of 0 repeats it. A bad element affects no other. */
    qprod_R_array(N, &one, 0, x, 1, value, bound, status, 1);
    for (int i = 0; i < N; i++) {
        char name[64];
        snprintf(name, sizeof name, "R(1, %g%+gi)", x[i].re, x[i].im);
        show(name, value[i], bound[i], status[i]);
    }

    const qprod_complex i = {0, 1};
    status[0] = qprod_eta_bound(i, value, bound);
    show("eta(i)", value[0], bound[0], status[0]);
    status[0] = qprod_eta_bound(tau, value, bound);
    show("eta(0.414+1e-6i)", value[0], bound[0], status[0]);

    /* Far below the range of a double, the scaled form and the logarithm keep their digits. */
    if (qprod_R_scaled(one, near_circle, value, &exponent, bound) != QPROD_OK) return 1;
    printf("R(1, 0.9999) = (%.16f +/- %.1e) * 2^%lld = exp(%.11f)\n", value[0].re, bound[0], (long long)exponent,
           qprod_log_R(one, near_circle).re);
    return 0;
}
