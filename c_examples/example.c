#include <complex.h>
#include <qprod_c99.h>
#include <stdio.h>

int main(void) {
    double complex t = 0.3 + 0.8 * I, x = 0.6 + 0.7 * I, tau = 0.25 + 0.5 * I;
    double complex r = qprod_to_c99(qprod_R(qprod_from_c99(t), qprod_from_c99(x)));
    double complex eta = qprod_to_c99(qprod_eta(qprod_from_c99(tau)));
    printf("R %.17g %.17g\neta %.17g %.17g\n", creal(r), cimag(r), creal(eta), cimag(eta));
    return 0;
}
