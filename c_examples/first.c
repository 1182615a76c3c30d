#include <qprod.h>
#include <stdio.h>

int main(void) {
    qprod_complex t = {1, 0}, x = {0.99, 0}, value;
    double bound;
    int status = qprod_R_bound(t, x, &value, &bound);
    printf("%.16e +/- %.1e (%s)\n", value.re, bound, qprod_status_message(status));
    return status;
}
