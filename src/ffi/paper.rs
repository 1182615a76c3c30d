//! The paper's own quantities.

use super::guard::guarded;
use super::{QPROD_EINVAL, QPROD_OK, qprod_complex};
use crate::outcome::{NAN, Status};
use crate::paper::{self, SeriesReport};
use libc::c_int;

/// A partial sum S_N = a_0 + ... + a_(N-1) of Euler's series. |value - R(t,x)| <= tail_bound + rounding_bound.
#[repr(C)]
pub struct qprod_series_report {
    /// S_N, summed in double.
    pub value: qprod_complex,
    /// The bound of Proposition 3.6 on the terms left out.
    pub tail_bound: f64,
    /// A proven bound on the rounding errors in value.
    pub rounding_bound: f64,
    /// The largest |a_n| that was summed.
    pub largest_term: f64,
    /// N.
    pub terms: i64,
}

/// A priori bounds at n terms, as natural logarithms. An upper bound that does not apply is +infinity.
#[repr(C)]
pub struct qprod_series_bounds {
    /// At least log |R - S_n|, for |t| |x|^(n+1) < 1: Proposition 3.3(a).
    pub log_absolute_error: f64,
    /// At least log |1 - S_n/R|: Proposition 3.3(b) for |t| <= 1, and the corrected (c) for |t x| < 1.
    pub log_relative_error: f64,
    /// At most log |(1 - x)...(1 - x^n)|: Corollary 2.7.
    pub log_partial_product: f64,
}

/// The terms and the working precision that Euler's series needs. A count is -1 if it is beyond int64_t.
#[repr(C)]
pub struct qprod_series_plan {
    /// Enough terms for an absolute error within the tolerance: Corollary 3.4(a).
    pub absolute_terms: i64,
    /// Enough terms for a relative error within the tolerance: Corollary 3.4(b). -1 for |t x| >= 1, where R may be 0.
    pub relative_terms: i64,
    /// At least the natural logarithm of the largest |a_n|.
    pub log_largest_term: f64,
    /// At least log10(largest |a_n| / |R|), the decimal digits that cancellation takes. +infinity for |t x| >= 1.
    pub digits_lost: f64,
}

/// Stores what `body` gives, or `refusal` for its status, unless the call is invalid. `out` is NULL or writable.
unsafe fn store<T>(out: *mut T, body: impl Fn() -> Result<T, Status>, refusal: impl FnOnce(Status) -> T) -> c_int {
    if out.is_null() {
        return QPROD_EINVAL;
    }
    let (value, status) = match guarded(Err(Status::Limit), body) {
        Ok(value) => (value, QPROD_OK),
        Err(Status::Invalid) => return QPROD_EINVAL,
        Err(status) => (refusal(status), status as c_int),
    };
    // SAFETY: the pointer is not NULL, so it is writable.
    unsafe { out.write_unaligned(value) };
    status
}

/// Euler's series for R(t,x) as published, to the first N at which tail_bound <= rel_tol |S_N|. Its terms cancel as
/// |x| nears 1, so for the value of R use qprod_R_bound. Returns
/// QPROD_ELOSS if the rounding bound exceeds both rel_tol |value| and 2^-40 |value|, or the terms underflowed first;
/// QPROD_EOVERFLOW if a term or a partial sum is too large for a double, whatever R is;
/// QPROD_ELIMIT if more than 1000000 terms are needed; QPROD_EINVAL unless 0 < rel_tol < 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprod_R_series(
    t: qprod_complex,
    x: qprod_complex,
    rel_tol: f64,
    report: *mut qprod_series_report,
) -> c_int {
    if report.is_null() {
        return QPROD_EINVAL;
    }
    let SeriesReport { value, tail_bound, rounding_bound, largest_term, terms, status } =
        guarded(SeriesReport::refused(Status::Limit), || paper::r_series(t.into(), x.into(), rel_tol));
    if status != Status::Invalid {
        let result = qprod_series_report { value: value.into(), tail_bound, rounding_bound, largest_term, terms };
        // SAFETY: the pointer is not NULL, so the caller has made it writable.
        unsafe { report.write_unaligned(result) };
    }
    status as c_int
}

/// The paper's tightest closed-form bounds *lower <= log R(t,x) <= *upper, rounded outward, for 0 <= x < 1 and t in
/// [0, 1] or t = -1. It has no work limit. Other arguments give QPROD_EDOM and NaN. Both pointers are required.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprod_log_R_enclosure(t: f64, x: f64, lower: *mut f64, upper: *mut f64) -> c_int {
    if lower.is_null() || upper.is_null() {
        return QPROD_EINVAL;
    }
    let (ends, status) = match guarded(Err(Status::Limit), || paper::log_r_enclosure(t, x)) {
        Ok(range) => (range.into_inner(), Status::Ok),
        Err(status) => ((f64::NAN, f64::NAN), status),
    };
    // SAFETY: neither pointer is NULL, so the caller has made both writable.
    unsafe {
        lower.write_unaligned(ends.0);
        upper.write_unaligned(ends.1);
    }
    status as c_int
}

/// Bounds on the error of Euler's series after n terms, for all t and x of moduli up to abs_t and abs_x.
/// Returns QPROD_EDOM, with NaN, unless abs_t >= 0 is finite and 0 <= abs_x < 1; QPROD_EINVAL if n < 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprod_R_series_bounds(
    abs_t: f64,
    abs_x: f64,
    n: i64,
    bounds: *mut qprod_series_bounds,
) -> c_int {
    let new = |log_absolute_error, log_relative_error, log_partial_product| qprod_series_bounds {
        log_absolute_error,
        log_relative_error,
        log_partial_product,
    };
    let body = || {
        let result = paper::r_series_bounds(abs_t, abs_x, n)?;
        Ok(new(result.log_absolute_error, result.log_relative_error, result.log_partial_product))
    };
    // SAFETY: the caller passes NULL or a writable pointer.
    unsafe { store(bounds, body, |_| new(f64::NAN, f64::NAN, f64::NAN)) }
}

/// The size of the job of summing Euler's series to a tolerance of exp(log_tol), for all t and x of moduli up to abs_t
/// and abs_x. Returns QPROD_EDOM, with -1 and NaN, unless abs_t >= 0 is finite and 0 <= abs_x < 1; QPROD_EINVAL
/// unless log_tol <= 0 is finite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprod_R_series_plan(
    abs_t: f64,
    abs_x: f64,
    log_tol: f64,
    plan: *mut qprod_series_plan,
) -> c_int {
    let body = || {
        paper::r_series_plan(abs_t, abs_x, log_tol).map(|result| qprod_series_plan {
            absolute_terms: result.absolute_terms.unwrap_or(-1),
            relative_terms: result.relative_terms.unwrap_or(-1),
            log_largest_term: result.log_largest_term,
            digits_lost: result.digits_lost,
        })
    };
    let refusal = |_| qprod_series_plan {
        absolute_terms: -1,
        relative_terms: -1,
        log_largest_term: f64::NAN,
        digits_lost: f64::NAN,
    };
    // SAFETY: the caller passes NULL or a writable pointer.
    unsafe { store(plan, body, refusal) }
}

/// The expansion of log R(t, exp(-gamma)) for small gamma, -sum B_m/m! Li_(2-m)(t) gamma^(m-1) over m <= order.
/// IT IS ASYMPTOTIC AND CARRIES NO ERROR BOUND. For t = 1 and t = -1, orders from 2 on give the paper's sharp forms.
/// Returns QPROD_EDOM if t is real and above 1, or Re gamma <= 0; QPROD_EOVERFLOW if a term is too large for a
/// double; QPROD_EINVAL unless 0 <= order <= 64.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qprod_log_R_asymptotic(
    t: qprod_complex,
    gamma: qprod_complex,
    order: c_int,
    value: *mut qprod_complex,
) -> c_int {
    let order = u32::try_from(order).unwrap_or(u32::MAX);
    let body = || paper::log_r_asymptotic(t.into(), gamma.into(), order).map(qprod_complex::from);
    let refusal =
        |status| if status == Status::Overflow { qprod_complex { re: f64::INFINITY, im: 0.0 } } else { NAN.into() };
    // SAFETY: the caller passes NULL or a writable pointer.
    unsafe { store(value, body, refusal) }
}
