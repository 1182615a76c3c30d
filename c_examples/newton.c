/* Solves R(1,x) = 1 by Newton's method. Besides x = 0, there is a real solution at -0.6793343699899927. */
#include <math.h>
#include <qprod.h>
#include <stdio.h>

int main(void) {
    const qprod_complex t = {1, 0};
    qprod_complex x = {-0.7, 0}, value, d_dt, d_dx;

    for (int count = 0; count < 20; count++) {
        const int status = qprod_R_deriv(t, x, &value, &d_dt, &d_dx);
        if (status != QPROD_OK) return fprintf(stderr, "%s\n", qprod_status_message(status)), 1;
        const double step = (value.re - 1) / d_dx.re;
        x.re -= step;
        /* The error is squared at each step, so the next one would be lost in rounding. */
        if (fabs(step) < 1e-9) return printf("x %.16f\n", x.re), 0;
    }
    return 1;
}
