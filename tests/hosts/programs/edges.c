/* The C99 conversions keep every bit, and the FORTRAN 77 subroutines refuse missing arguments. */
#include "calls.h"
#include <qprod_c99.h>

int main(void) {
    const qprod_complex odd = {-0.0, INFINITY}, half = {0, 0.5};
    qprod_complex value = half;
    double bound = 7;
    int status[7];

    CHECK(same(qprod_from_c99(qprod_to_c99(odd)), odd));

    qprodr_(&half, NULL, &value, &bound, &status[0]);
    qprodlogr_(&half, &half, NULL, &status[1]);
    qprodeta_(&half, &value, NULL, &status[2]);
    qprodlogeta_(NULL, &value, &status[3]);
    qprodqpochn_(&half, &half, NULL, &value, &bound, &status[4]);
    qprodrderiv_(&half, &half, &value, &value, NULL, &status[5]);
    qprodetaderiv_(&half, &value, NULL, &status[6]);
    qprodr_(&half, &half, &value, &bound, NULL);
    for (int i = 0; i < 7; i++) CHECK(status[i] == QPROD_EINVAL);
    CHECK(same(value, half) && bound == 7);
    return 0;
}
