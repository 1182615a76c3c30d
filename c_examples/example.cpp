#include <cstdio>
#include <qprod.hpp>

int main() {
    const std::complex<double> t(0.3, 0.8), x(0.6, 0.7), tau(0.25, 0.5);
    const qprod::Bounded r = qprod::R_bound(t, x); // value, bound and status
    const std::complex<double> eta = qprod::eta(tau);
    std::printf("R %.17g %.17g\neta %.17g %.17g\n", r.value.real(), r.value.imag(), eta.real(), eta.imag());
    return r.status;
}
