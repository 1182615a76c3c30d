/* The paper's own quantities, as a C caller sees them. */
#include "check.h"
#include <math.h>

static void series(void) {
    qprod_series_report report;
    CHECK(qprod_R_series(z(1, 0), z(0.5, 0), 1e-15, &report) == QPROD_OK && report.terms == 10);
    CHECK(fabs(report.value.re - 0.28878809508660242) <= report.tail_bound + report.rounding_bound);
    CHECK(report.tail_bound < 3e-16 && report.rounding_bound < 1e-14 && report.largest_term >= 1);
    CHECK(qprod_R_series(z(1, 0), z(0.95, 0), 1e-15, &report) == QPROD_ELOSS && report.rounding_bound > 1e-13);
    CHECK(qprod_R_series(z(1, 0), z(1, 0), 1e-15, &report) == QPROD_EDOM && isnan(report.value.re));
    report.terms = 7;
    CHECK(qprod_R_series(z(1, 0), z(0.5, 0), -1, &report) == QPROD_EINVAL && report.terms == 7);
    CHECK(qprod_R_series(z(1, 0), z(0.5, 0), 1e-15, NULL) == QPROD_EINVAL);
}

static void enclosure(void) {
    double lower = 7, upper = 7, log = qprod_log_R(z(1, 0), z(0.9999, 0)).re;
    CHECK(qprod_log_R_enclosure(1, 0.5, NULL, &upper) == QPROD_EINVAL && upper == 7);
    CHECK(qprod_log_R_enclosure(1, 0.5, &lower, NULL) == QPROD_EINVAL && lower == 7);
    CHECK(qprod_log_R_enclosure(1, 0.9999, &lower, &upper) == QPROD_OK);
    CHECK(lower < log && log < upper && upper - lower < 0.0867);
    CHECK(qprod_log_R_enclosure(2, 0.5, &lower, &upper) == QPROD_EDOM && isnan(lower) && isnan(upper));
}

static void planning(void) {
    qprod_series_plan plan;
    qprod_series_bounds bounds;
    CHECK(qprod_R_series_plan(1, 0.99, -1000 * log(10), &plan) == QPROD_OK);
    CHECK(plan.absolute_terms == 701 && plan.relative_terms == 724);
    CHECK(fabs(plan.digits_lost - 103.8) < 0.1 && fabs(plan.log_largest_term - 78.6) < 0.1);
    CHECK(qprod_R_series_bounds(1, 0.99, 724, &bounds) == QPROD_OK && bounds.log_relative_error < -1000 * log(10));
    CHECK(bounds.log_absolute_error < bounds.log_relative_error && fabs(bounds.log_partial_product + 163.6) < 0.1);
    CHECK(qprod_R_series_plan(8, 0.5, -30, &plan) == QPROD_OK && plan.relative_terms == -1 && isinf(plan.digits_lost));
    CHECK(qprod_R_series_plan(1, 0.5, 1e-9, &plan) == QPROD_EINVAL && plan.absolute_terms > 0);
    CHECK(qprod_R_series_plan(1, 1, -30, &plan) == QPROD_EDOM && plan.absolute_terms == -1);
    CHECK(qprod_R_series_plan(1, 0.5, -30, NULL) == QPROD_EINVAL);
    CHECK(qprod_R_series_bounds(1, 0.5, -1, &bounds) == QPROD_EINVAL);
    CHECK(qprod_R_series_bounds(-1, 0.5, 1, &bounds) == QPROD_EDOM && isnan(bounds.log_absolute_error));
    CHECK(qprod_R_series_bounds(1, 0.5, 1, NULL) == QPROD_EINVAL);
}

static void expansion(void) {
    qprod_complex value, truth = qprod_log_R(z(0.3, 0.8), z(0.875, 0));
    CHECK(qprod_log_R_asymptotic(z(0.3, 0.8), z(-log(0.875), 0), 20, &value) == QPROD_OK);
    CHECK(hypot(value.re - truth.re, value.im - truth.im) < 1e-13);
    CHECK(qprod_log_R_asymptotic(z(2, 0), z(0.1, 0), 2, &value) == QPROD_EDOM && isnan(value.re));
    CHECK(qprod_log_R_asymptotic(z(1, 0), z(1e-320, 0), 2, &value) == QPROD_EOVERFLOW && isinf(value.re));
    CHECK(qprod_log_R_asymptotic(z(1, 0), z(0.1, 0), -1, &value) == QPROD_EINVAL);
    CHECK(qprod_log_R_asymptotic(z(1, 0), z(0.1, 0), 2, NULL) == QPROD_EINVAL);
}

int main(void) {
    series();
    enclosure();
    planning();
    expansion();
    return 0;
}
