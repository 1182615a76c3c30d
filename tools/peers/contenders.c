/* qprod and the C code that its users would run instead, behind one signature. The eta functions read tau from x. */
#include <acb_modular.h>
#include <arb_fpwrap.h>
#include <complex.h>
#include <math.h>
#include <qprod.h>

/* PARI has its own uses for these names. */
#undef I
#undef ulong
#include <pari/pari.h>

#define CONTENDER(name) void name(size_t n, const qprod_complex *t, const qprod_complex *x, qprod_complex *out)
#define EACH(i) for (size_t i = 0; i < n; i++)

/* Below this size of t x^n, a factor rounds to 1. */
#define NEGLIGIBLE 0x1p-53

/* Bits for Arb's and PARI's products, and for their eta when it stands in for R(1,x) at the rim. */
enum { PRODUCT_BITS = 64, RIM_BITS = 192 };

static double complex from_qprod(qprod_complex z) { return CMPLX(z.re, z.im); }
static qprod_complex to_qprod(double complex z) { return (qprod_complex){creal(z), cimag(z)}; }

CONTENDER(single_r) { EACH(i) out[i] = qprod_R(t[i], x[i]); }
CONTENDER(single_eta) { EACH(i) out[i] = qprod_eta(x[i]); }
CONTENDER(array_r) { qprod_R_array(n, t, 1, x, 1, out, NULL, NULL, 1); }
CONTENDER(array_eta) { qprod_eta_array(n, x, out, NULL, NULL, 1); }

/* The plain loops. They are compiled with -fcx-limited-range, so a complex product is four multiplications. */

CONTENDER(loop_r) {
    EACH(i) {
        double complex ratio = from_qprod(x[i]), term = from_qprod(t[i]) * ratio, product = 1;
        for (; creal(term) * creal(term) + cimag(term) * cimag(term) > NEGLIGIBLE * NEGLIGIBLE; term *= ratio)
            product *= 1 - term;
        out[i] = to_qprod(product);
    }
}

CONTENDER(loop_real) {
    EACH(i) {
        double term = t[i].re * x[i].re, product = 1;
        for (; fabs(term) > NEGLIGIBLE; term *= x[i].re) product *= 1 - term;
        out[i] = to_qprod(product);
    }
}

/* The same across LANES points, which the compiler spreads over vectors. All run as long as the slowest. */
enum { LANES = 16, STEPS_PER_TEST = 4 };

static inline void lanes(size_t n, const qprod_complex *t, const qprod_complex *x, qprod_complex *out, int real) {
    for (size_t start = 0; start < n; start += LANES) {
        double xr[LANES], xi[LANES], zr[LANES], zi[LANES], pr[LANES], pi[LANES];
        for (size_t k = 0; k < LANES; k++) {
            size_t i = start + k < n ? start + k : n - 1;
            double complex term = from_qprod(t[i]) * from_qprod(x[i]);
            xr[k] = x[i].re, xi[k] = x[i].im, zr[k] = creal(term), zi[k] = cimag(term), pr[k] = 1, pi[k] = 0;
        }
        for (long busy = 1; busy;) {
            busy = 0;
#pragma omp simd reduction(| : busy)
            for (int k = 0; k < LANES; k++) {
                for (int step = 0; step < STEPS_PER_TEST; step++) {
                    double a = pr[k], b = pi[k], c = zr[k], d = zi[k];
                    if (real) {
                        pr[k] = a * (1 - c), zr[k] = c * xr[k];
                    } else {
                        pr[k] = a * (1 - c) + b * d, pi[k] = b * (1 - c) - a * d;
                        zr[k] = c * xr[k] - d * xi[k], zi[k] = c * xi[k] + d * xr[k];
                    }
                }
                double square = real ? zr[k] * zr[k] : zr[k] * zr[k] + zi[k] * zi[k];
                busy |= square > NEGLIGIBLE * NEGLIGIBLE;
                /* A finished lane must not run on into subnormal numbers, which are slow. */
                xr[k] = square > NEGLIGIBLE * NEGLIGIBLE ? xr[k] : 0;
                if (!real) xi[k] = square > NEGLIGIBLE * NEGLIGIBLE ? xi[k] : 0;
            }
        }
        for (size_t k = 0; k < LANES && start + k < n; k++) out[start + k] = (qprod_complex){pr[k], pi[k]};
    }
}

CONTENDER(lanes_r) { lanes(n, t, x, out, 0); }
CONTENDER(lanes_real) { lanes(n, t, x, out, 1); }

static void eta_by(CONTENDER((*product)), size_t n, const qprod_complex *tau, qprod_complex *out) {
    for (size_t start = 0; start < n; start += LANES) {
        qprod_complex one[LANES], q[LANES];
        size_t count = n - start < LANES ? n - start : LANES;
        for (size_t k = 0; k < count; k++) {
            one[k] = to_qprod(1);
            q[k] = to_qprod(cexp(CMPLX(0, 2 * M_PI) * from_qprod(tau[start + k])));
        }
        product(count, one, q, out + start);
    }
    EACH(i) out[i] = to_qprod(from_qprod(out[i]) * cexp(CMPLX(0, M_PI / 12) * from_qprod(tau[i])));
}

CONTENDER(loop_eta) { eta_by(loop_r, n, x, out); }
CONTENDER(lanes_eta) { eta_by(lanes_r, n, x, out); }

/* Arb */

static qprod_complex from_arb(const acb_t z) {
    return (qprod_complex){arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR),
                           arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR)};
}

/* Arb has no q-Pochhammer symbol, so this is the defining product, until the whole tail is negligible. */
CONTENDER(arb_r) {
    acb_ptr work = _acb_vec_init(4), ratio = work, term = work + 1, next = work + 2, product = work + 3;
    EACH(i) {
        double size = cabs(from_qprod(x[i]));
        acb_set_d_d(ratio, x[i].re, x[i].im), acb_set_d_d(term, t[i].re, t[i].im), acb_one(product);
        for (double tail = cabs(from_qprod(t[i])) * size / (1 - size); tail > NEGLIGIBLE; tail *= size) {
            acb_mul(term, term, ratio, PRODUCT_BITS);
            acb_mul(next, product, term, PRODUCT_BITS);
            acb_sub(product, product, next, PRODUCT_BITS);
        }
        out[i] = from_arb(product);
    }
    _acb_vec_clear(work, 4);
}

CONTENDER(arb_eta) {
    EACH(i) {
        complex_double value;
        arb_fpwrap_cdouble_dedekind_eta(&value, (complex_double){x[i].re, x[i].im}, 0);
        out[i] = (qprod_complex){value.real, value.imag};
    }
}

/* R(1,x) = x^(-1/24) eta(log(x) / 2 pi i). */
CONTENDER(arb_euler) {
    acb_ptr work = _acb_vec_init(3), log_x = work, tau = work + 1, value = work + 2;
    EACH(i) {
        acb_set_d_d(log_x, x[i].re, x[i].im), acb_log(log_x, log_x, RIM_BITS);
        acb_const_pi(tau, RIM_BITS), acb_mul_2exp_si(tau, tau, 1), acb_mul_onei(tau, tau);
        acb_div(tau, log_x, tau, RIM_BITS), acb_modular_eta(value, tau, RIM_BITS);
        acb_div_si(log_x, log_x, -24, RIM_BITS), acb_exp(log_x, log_x, RIM_BITS);
        acb_mul(value, value, log_x, RIM_BITS);
        out[i] = from_arb(value);
    }
    _acb_vec_clear(work, 3);
}

/* PARI */

/* Leaves signals and GMP's allocator alone, which Python and Arb use. */
void start_pari(void) { pari_init_opts(1 << 26, 0, INIT_DFTm | INIT_noINTGMPm | INIT_noIMTm); }

static GEN to_pari(qprod_complex z, long bits) {
    GEN re = rtor(dbltor(z.re), nbits2prec(bits));
    return z.im == 0 ? re : mkcomplex(re, rtor(dbltor(z.im), nbits2prec(bits)));
}

/* Also frees PARI's stack down to `top`. */
static qprod_complex from_pari(GEN z, pari_sp top) {
    qprod_complex value = {gtodouble(real_i(z)), gtodouble(imag_i(z))};
    set_avma(top);
    return value;
}

static GEN nth_factor(void *arguments, GEN power) {
    GEN *t_and_x = arguments;
    return gsubsg(1, gmul(t_and_x[0], powgi(t_and_x[1], power)));
}

/* GP's prodinf(n = 1, 1 - t * x^n). */
CONTENDER(pari_r) {
    pari_sp top = avma;
    EACH(i) {
        GEN arguments[] = {to_pari(t[i], PRODUCT_BITS), to_pari(x[i], PRODUCT_BITS)};
        out[i] = from_pari(prodinf(arguments, nth_factor, gen_1, nbits2prec(PRODUCT_BITS)), top);
    }
}

/* GP's eta(tau, 1). */
CONTENDER(pari_eta) {
    pari_sp top = avma;
    EACH(i) out[i] = from_pari(trueeta(to_pari(x[i], PRODUCT_BITS), nbits2prec(PRODUCT_BITS)), top);
}

CONTENDER(pari_euler) {
    pari_sp top = avma;
    long precision = nbits2prec(RIM_BITS);
    EACH(i) {
        GEN log_x = glog(to_pari(x[i], RIM_BITS), precision);
        GEN value = trueeta(gdiv(log_x, PiI2(precision)), precision);
        out[i] = from_pari(gmul(value, gexp(gdivgs(log_x, -24), precision)), top);
    }
}
