/* Baxter's count per site of the proper colourings of the triangular lattice, with Q = 2 - x - 1/x colours. As x falls
 * to -1, Q falls to 4 and the count to 1.460998486206318. On the way its factors underflow, though their ratio does
 * not, so they are multiplied in the scaled form. */
#include <math.h>
#include <qprod.h>
#include <stdio.h>

int main(void) {
    /* The count is -1/x times the product of (x^a; x^6)^power. */
    static const struct { int a, power; } factors[] = {{3, 1}, {4, 2}, {5, 1}, {1, -1}, {2, -1}, {6, -1}, {7, -1}};

    printf("%-8s %-13s %s\n", "Q-4", "count", "log2(x^6;x^6)");
    for (int digits = 1; digits <= 5; digits++) {
        const double x = pow(10, -digits) - 1;
        double count = -1 / x;
        int64_t total = 0, sixth = 0;
        for (size_t i = 0; i < sizeof factors / sizeof factors[0]; i++) {
            const qprod_complex first = {pow(x, factors[i].a), 0}, ratio = {pow(x, 6), 0};
            qprod_complex mantissa;
            int64_t exponent;
            double bound;
            if (qprod_R_scaled(first, ratio, &mantissa, &exponent, &bound) != QPROD_OK) return 1;
            count *= pow((1 - first.re) * mantissa.re, factors[i].power);
            total += factors[i].power * exponent;
            if (factors[i].a == 6) sixth = exponent;
        }
        printf("%.2e %.11f %lld\n", -(1 + x) * (1 + x) / x, ldexp(count, (int)total), (long long)sixth);
    }
    return 0;
}
