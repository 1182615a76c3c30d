//! The functions of one point.
//!
//! Safety: `outputs` and `Outcome::of` pass pointers that are NULL or writable, which is all that these calls need.
#![allow(clippy::undocumented_unsafe_blocks)]

use crate::buffer::outputs;
use crate::c::*;
use crate::input::Input;
use crate::promises::{EPS, Outcome, assert_forms_agree, assert_mirrored};
use qprod::Complex64;
use std::ffi::CStr;

pub fn r_outcome(t: Complex64, x: Complex64) -> Outcome {
    Outcome::of(|value, bound| unsafe { qprod_R_bound(t, x, value, bound) })
}

pub fn eta_outcome(tau: Complex64) -> Outcome {
    Outcome::of(|value, bound| unsafe { qprod_eta_bound(tau, value, bound) })
}

/// Checks a function of two complex arguments by its three forms.
fn product(
    (first, second): (Complex64, Complex64),
    bounded: impl Fn(Complex64, Complex64) -> Outcome,
    plain: impl Fn(Complex64, Complex64) -> Complex64,
    log: impl Fn(Complex64, Complex64) -> Complex64,
) -> Outcome {
    let outcome = bounded(first, second);
    assert!(first.is_finite() && second.is_finite() || outcome.status == EDOM, "{outcome:?}");
    assert_forms_agree(outcome, || plain(first, second), || log(first, second));
    assert_mirrored(outcome, bounded(first.conj(), second.conj()), first.im == 0.0 && second.im == 0.0);
    outcome
}

/// `jet` is the value and then the derivatives.
fn assert_jet_agrees(outcome: Outcome, status: i32, jet: &[Complex64]) {
    let holds = match status {
        OK => outcome.status == OK && jet.iter().all(|z| z.is_finite()),
        EDOM | ELIMIT => jet.iter().all(|z| z.is_nan()),
        EOVERFLOW => jet.iter().any(|z| z.is_infinite()) && !jet.iter().any(|z| z.is_nan()),
        EUNDERFLOW | ELOSS => !jet.iter().any(|z| z.is_nan()),
        _ => false,
    };
    assert!(holds && (status == EDOM) == (outcome.status == EDOM), "{status}, {jet:?}, beside {outcome:?}");
    if status == OK {
        outcome.assert_meets(jet[0], 0.0);
    }
}

fn assert_scaled_agrees(outcome: Outcome, t: Complex64, x: Complex64) {
    let (status, mantissa, exponent, bound) = outputs(3, |m, e, b| unsafe { qprod_R_scaled(t, x, m, e, b) });
    let case = format_args!("{status}, {mantissa:?}·2^{exponent} ± {bound:e}, beside {outcome:?}");
    if matches!(status, OK | ELOSS) && mantissa != Complex64::ZERO {
        assert!((0.5..1.0).contains(&mantissa.re.abs().max(mantissa.im.abs())), "{case}");
        assert!(status == ELOSS || bound <= 2f64.powi(-40) * mantissa.norm(), "{case}");
        assert!((outcome.status == EOVERFLOW) == (exponent > 1024) || status == ELOSS, "{case}");
        let scale = |part| libm::scalbn(part, exponent.clamp(-5000, 5000) as i32);
        outcome.assert_meets(Complex64::new(scale(mantissa.re), scale(mantissa.im)), scale(bound));
    } else {
        assert_eq!(status, outcome.status, "{case}");
    }
}

pub fn r(input: &mut Input) {
    let (t, x) = input.show(Input::pair);
    let outcome = product((t, x), r_outcome, |t, x| qprod_R(t, x), |t, x| qprod_log_R(t, x));
    let gap = 1.0 - x.norm();
    assert!(outcome.status != ELIMIT && (outcome.status != ELOSS || gap < 1e-12), "{outcome:?}");
    assert!(!t.is_finite() || gap.abs() <= 2.0 * EPS || (outcome.status != EDOM) == (gap > 0.0), "{outcome:?}");
    assert_scaled_agrees(outcome, t, x);
    let (status, value, d_dt, d_dx) = outputs(3, |value, d_dt, d_dx| unsafe { qprod_R_deriv(t, x, value, d_dt, d_dx) });
    assert_jet_agrees(outcome, status, &[value, d_dt, d_dx]);
}

pub fn eta(input: &mut Input) {
    let tau = input.show(Input::complex);
    let outcome = eta_outcome(tau);
    assert_eq!(outcome.status != EDOM, tau.is_finite() && tau.im > 0.0, "{outcome:?}");
    assert!(!matches!(outcome.status, ELOSS | ELIMIT), "{outcome:?}");
    assert_forms_agree(outcome, || qprod_eta(tau), || qprod_log_eta(tau));
    assert!(outcome.status != OK || tau.re != 0.0 || outcome.value.im == 0.0, "{outcome:?}");
    let (status, value, d_dtau, ()) = outputs(2, |value, d_dtau, _| unsafe { qprod_eta_deriv(tau, value, d_dtau) });
    assert_jet_agrees(outcome, status, &[value, d_dtau]);
}

pub fn qpoch(input: &mut Input) {
    let (a, q) = input.show(Input::pair);
    let bounded = |a, q| Outcome::of(|value, bound| unsafe { qprod_qpoch_bound(a, q, value, bound) });
    let outcome = product((a, q), bounded, |a, q| qprod_qpoch(a, q), |a, q| qprod_log_qpoch(a, q));
    let rest = r_outcome(a, q);
    assert!(outcome.status != ELIMIT && (outcome.status == EDOM) == (rest.status == EDOM), "{outcome:?}, {rest:?}");
    outcome.assert_meets((1.0 - a) * rest.value, (1.0 - a).norm() * rest.bound);
}

pub fn qpoch_n(input: &mut Input) {
    let ((a, q), n) = (input.show(Input::pair), input.show(Input::integer));
    let bounded = |a, q, n| Outcome::of(|value, bound| unsafe { qprod_qpoch_n_bound(a, q, n, value, bound) });
    let (plain, log) = (|a, q| qprod_qpoch_n(a, q, n), |a, q| qprod_log_qpoch_n(a, q, n));
    let outcome = product((a, q), |a, q| bounded(a, q, n), plain, log);
    let on_circle = q.re * q.im == 0.0 && q.l1_norm() == 1.0;
    assert!(outcome.status != ELIMIT || on_circle && n.unsigned_abs() > 1 << 53, "{outcome:?}");
    assert!(outcome.status != EDOM || n < 0 || !a.is_finite() || !q.is_finite(), "{outcome:?}");
    if n == 0 || n == 1 {
        outcome.assert_meets(1.0 - a * n as f64, 0.0);
    }
}

pub fn r_exp(input: &mut Input) {
    let (t, gamma) = (input.show(Input::complex), input.show(Input::complex));
    let bounded = |t, gamma| Outcome::of(|value, bound| unsafe { qprod_R_exp_bound(t, gamma, value, bound) });
    let outcome = product((t, gamma), bounded, |t, gamma| qprod_R_exp(t, gamma), |t, gamma| qprod_log_R_exp(t, gamma));
    assert_eq!(outcome.status != EDOM, t.is_finite() && gamma.is_finite() && gamma.re > 0.0, "{outcome:?}");
    assert!(!matches!(outcome.status, ELOSS | ELIMIT) || gamma.re < 1e-12, "{outcome:?}");
}

pub fn text(input: &mut Input) {
    for pointer in [qprod_status_message(input.show(Input::integer) as i32), qprod_version(), qprod_simd()] {
        assert!(!pointer.is_null());
        // SAFETY: the library promises static text.
        assert!(unsafe { CStr::from_ptr(pointer) }.to_str().is_ok_and(|text| !text.is_empty()));
    }
}
