/* The hard-hexagon entropy constant, 1.395485972479303: the partition function per site at activity 1, from Baxter's
 * solution for low activity. That gives both as products in a parameter -1 < x < 0. */
#include <math.h>
#include <qprod.h>
#include <stdio.h>

/* (x^a; x^b), the product of 1 - x^(a + bk) over k >= 0. */
static double p(double x, int a, int b) {
    return qprod_qpoch((qprod_complex){pow(x, a), 0}, (qprod_complex){pow(x, b), 0}).re;
}

/* The Rogers-Ramanujan functions. */
static double G(double x) { return 1 / (p(x, 1, 5) * p(x, 4, 5)); }
static double H(double x) { return 1 / (p(x, 2, 5) * p(x, 3, 5)); }

static double activity(double x) { return -x * pow(H(x) / G(x), 5); }

static double kappa(double x) {
    const double fifths = pow(H(x), 3) * pow(p(x, 5, 5) / G(x), 2);
    return fifths * p(x, 2, 6) * pow(p(x, 3, 6) / p(x, 6, 6), 2) * p(x, 4, 6) / (p(x, 1, 6) * p(x, 5, 6));
}

int main(void) {
    /* The activity falls to 0 as x rises to 0. */
    double low = -0.5, high = 0;
    for (int step = 0; step < 60; step++) {
        const double middle = (low + high) / 2;
        *(activity(middle) > 1 ? &low : &high) = middle;
    }
    printf("x %.15f\nkappa %.15f\n", low, kappa(low));
    return 0;
}
