/* Every export, at arguments that overflow, underflow, are subnormal or are not numbers. The programs that stand for
 * unusual hosts compare what this gives there with what it gives in a plain one. It does no arithmetic of its own. */
#include "check.h"
#include <math.h>

/* The FORTRAN 77 subroutines are not in the header. */
typedef const qprod_complex *In;
typedef qprod_complex *Out;
void qprodr_(In, In, Out, double *, int *), qprodlogr_(In, In, Out, int *);
void qprodeta_(In, Out, double *, int *), qprodlogeta_(In, Out, int *);
void qprodqpoch_(In, In, Out, double *, int *), qprodlogqpoch_(In, In, Out, int *);
void qprodqpochn_(In, In, const int *, Out, double *, int *), qprodlogqpochn_(In, In, const int *, Out, int *);
void qprodrexp_(In, In, Out, double *, int *), qprodlogrexp_(In, In, Out, int *);
void qprodrderiv_(In, In, Out, Out, Out, int *), qprodetaderiv_(In, Out, Out, int *);

typedef uint64_t Digest;

static inline void absorb(Digest *digest, const void *data, size_t size) {
    for (size_t i = 0; i < size; i++) *digest = (*digest ^ ((const unsigned char *)data)[i]) * 0x100000001b3u;
}

enum { POINTS = 14 };

typedef struct {
    qprod_complex value[POINTS];
    double bound[POINTS];
    int status[POINTS];
    int64_t exponent;
    qprod_series_report report;
    qprod_series_bounds bounds;
    qprod_series_plan plan;
} Outputs;

/* Makes a call, and takes what it returned and all of `out` into the digest. */
#define RECORD(type, call)                                                                                             \
    do {                                                                                                               \
        type returned = (call);                                                                                        \
        absorb(&digest, &returned, sizeof returned);                                                                   \
        absorb(&digest, &out, sizeof out);                                                                             \
    } while (0)

/* A digest of every bit of every result, with the array calls on up to `threads` threads. */
static inline Digest call_everything(int threads) {
    static const qprod_complex ts[POINTS] = {{1, 0},   {.3, .8}, {1e300, 1}, {1, 0},    {1e-310, 0},   {8, 0},
                                             {NAN, 0}, {1, 0},   {-1, 0},    {40, -30}, {INFINITY, 0}, {.5, 1e-320},
                                             {.6, .9}, {0, 1}};
    static const qprod_complex xs[POINTS] = {{.5, 0}, {.7, .7}, {.5, .1},  {.9999, 0},   {.1, 1e-320}, {.5, 0},
                                             {0, 0},  {2, 3e3}, {.999, 0}, {-.999, .01}, {.3, 1e-9},   {1e-310, .9},
                                             {.6, .7999999999999}, {1e-200, 1e-199}};
    Digest digest = 0xcbf29ce484222325u;
    Outputs out;
    memset(&out, 0, sizeof out);

    for (int i = 0; i < POINTS; i++) {
        const qprod_complex t = ts[i], x = xs[i];
        const int n = i % 3 == 0 ? 100000 : 7 - 2 * i;
        RECORD(qprod_complex, qprod_R(t, x));
        RECORD(qprod_complex, qprod_log_R(t, x));
        RECORD(int, qprod_R_bound(t, x, out.value, out.bound));
        RECORD(int, qprod_R_scaled(t, x, out.value, &out.exponent, out.bound));
        RECORD(qprod_complex, qprod_eta(x));
        RECORD(qprod_complex, qprod_log_eta(x));
        RECORD(int, qprod_eta_bound(x, out.value, out.bound));
        RECORD(int, qprod_R_series(t, x, 1e-15, &out.report));
        RECORD(int, qprod_R_series_bounds(t.re, x.re, 20, &out.bounds));
        RECORD(int, qprod_R_series_plan(t.re, x.re, -30, &out.plan));
        RECORD(int, qprod_log_R_enclosure(t.re, x.re, &out.bound[0], &out.bound[1]));
        RECORD(int, qprod_log_R_asymptotic(t, x, 8, out.value));
        RECORD(int, (qprodr_(&t, &x, out.value, out.bound, out.status), 0));
        RECORD(int, (qprodlogr_(&t, &x, out.value, out.status), 0));
        RECORD(int, (qprodeta_(&x, out.value, out.bound, out.status), 0));
        RECORD(int, (qprodlogeta_(&x, out.value, out.status), 0));
        RECORD(qprod_complex, qprod_qpoch(t, x));
        RECORD(qprod_complex, qprod_log_qpoch(t, x));
        RECORD(int, qprod_qpoch_bound(t, x, out.value, out.bound));
        RECORD(int, (qprodqpoch_(&t, &x, out.value, out.bound, out.status), 0));
        RECORD(int, (qprodlogqpoch_(&t, &x, out.value, out.status), 0));
        RECORD(qprod_complex, qprod_qpoch_n(t, x, n));
        RECORD(qprod_complex, qprod_log_qpoch_n(t, x, n));
        RECORD(int, qprod_qpoch_n_bound(t, x, n, out.value, out.bound));
        RECORD(int, (qprodqpochn_(&t, &x, &n, out.value, out.bound, out.status), 0));
        RECORD(int, (qprodlogqpochn_(&t, &x, &n, out.value, out.status), 0));
        RECORD(qprod_complex, qprod_R_exp(t, x));
        RECORD(qprod_complex, qprod_log_R_exp(t, x));
        RECORD(int, qprod_R_exp_bound(t, x, out.value, out.bound));
        RECORD(int, (qprodrexp_(&t, &x, out.value, out.bound, out.status), 0));
        RECORD(int, (qprodlogrexp_(&t, &x, out.value, out.status), 0));
        RECORD(int, qprod_R_deriv(t, x, out.value, out.value + 1, out.value + 2));
        RECORD(int, qprod_eta_deriv(x, out.value, out.value + 1));
        RECORD(int, (qprodrderiv_(&t, &x, out.value, out.value + 1, out.value + 2, out.status), 0));
        RECORD(int, (qprodetaderiv_(&x, out.value, out.value + 1, out.status), 0));
        RECORD(size_t, strlen(qprod_status_message(i)));
    }
    RECORD(int, qprod_R_array(POINTS, ts, 1, xs, 1, out.value, out.bound, out.status, threads));
    /* Only a slow call starts threads. */
    RECORD(int, qprod_R_array(POINTS, &ts[12], 0, &xs[12], 0, out.value, out.bound, out.status, threads));
    RECORD(int, qprod_eta_array(POINTS, xs, out.value, out.bound, out.status, threads));
    RECORD(size_t, strlen(qprod_version()));
    RECORD(int, strlen(qprod_simd()) > 0); /* The digest is the same on every instruction set. */
    return digest;
}
