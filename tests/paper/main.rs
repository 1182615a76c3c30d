//! Sokal's paper, result by result.

#[path = "../common/mod.rs"]
mod common;

mod asymptotics;
mod convergence;
mod enclosure;
mod identities;
mod inequalities;
mod rivals;
mod series;

use common::{c, real};
use qprod::Complex64;
use std::f64::consts::PI;

/// Checks a ≤ b where the two may be equal but for the rounding in the test's own formulas.
#[track_caller]
fn assert_at_most(a: f64, b: f64) {
    assert!(a <= b + 1e-12 * b.abs(), "{a:e} is above {b:e}");
}

/// log R for real arguments with |t·x| < 1.
fn log_r(t: f64, x: f64) -> f64 {
    qprod::log_r(real(t), real(x)).re
}

/// Li₂(y) for 0 ≤ y ≤ 1, from its power series and Euler's reflection.
fn dilog(y: f64) -> f64 {
    match y {
        ..=0.5 => (1..60).rev().map(|k| y.powi(k) / f64::from(k * k)).sum(),
        1.0.. => PI * PI / 6.0,
        _ => PI * PI / 6.0 - y.ln() * (1.0 - y).ln() - dilog(1.0 - y),
    }
}

/// The paper's f, through eta: R(1, e^(−2πz)) = e^(πz/12)·η(iz).
fn f(z: f64) -> f64 {
    qprod::log_eta(c(0.0, z)).re + PI / 12.0 * (z + 1.0 / z) - (z * z).recip().ln_1p() / 4.0
}

/// The terms a_0, a_1, … of Euler's series.
fn terms(t: Complex64, x: Complex64) -> impl Iterator<Item = Complex64> {
    (1..).scan(real(1.0), move |term, n| Some(std::mem::replace(term, *term * -t * x.powi(n) / (1.0 - x.powi(n)))))
}
