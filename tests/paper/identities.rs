//! The identities of the introduction and of section 2.1, at complex points.

use crate::common::{c, real, ring, uniform};
use crate::{assert_at_most, log_r, terms};
use fastrand::Rng;
use qprod::{Complex64, r};
use std::f64::consts::{PI, TAU};

/// Pairs (t, x) with |t| ≤ 1.2 and |x| ≤ 0.8, so that |t·x| < 1.
fn points() -> impl Iterator<Item = (Complex64, Complex64)> {
    let mut rng = Rng::with_seed(1);
    (0..300).map(move |_| (ring(&mut rng, 0.0, 1.2), ring(&mut rng, 0.01, 0.8)))
}

/// Powers of x are rounded before the library sees them, which moves a product by up to a few hundred eps.
const TOLERANCE: f64 = 1e-13;

#[track_caller]
fn assert_close(a: Complex64, b: Complex64) {
    assert!((a - b).norm() <= TOLERANCE * a.norm(), "{a} and {b}");
}

/// A series in plain double is good to the size of its terms, not of its sum.
#[track_caller]
fn assert_sums_to(value: Complex64, terms: impl Iterator<Item = Complex64>) {
    let (sum, size) = terms.fold((real(0.0), 0.0), |(sum, size), term| (sum + term, size + term.norm()));
    assert!((value - sum).norm() <= TOLERANCE * size, "{value} and {sum}");
}

fn euler(x: Complex64) -> Complex64 {
    r(real(1.0), x)
}

fn sign(m: i32) -> f64 {
    (-1.0_f64).powi(m)
}

#[test]
fn eta_and_t_equal_to_minus_one() {
    for (_, x) in points() {
        let tau = x.ln() / c(0.0, TAU);
        assert_close(qprod::eta(tau), (c(0.0, PI / 12.0) * tau).exp() * euler(x));
        assert_close(r(real(-1.0), x), euler(x * x) / euler(x));
    }
}

#[test]
fn pentagonal_numbers() {
    for (_, x) in points() {
        assert_sums_to(euler(x), (-30..30).map(|m| sign(m) * x.powi(m * (3 * m + 1) / 2)));
    }
}

#[test]
fn jacobi() {
    for (_, x) in points() {
        assert_sums_to(euler(x).powi(3), (0..40).map(|m| sign(m) * f64::from(2 * m + 1) * x.powi(m * (m + 1) / 2)));
    }
}

#[test]
fn gauss() {
    for (_, x) in points() {
        let [first, second, fourth] = [1, 2, 4].map(|power| euler(x.powi(power)));
        assert_sums_to(second.powi(2) / first, (0..40).map(|m| x.powi(m * (m + 1) / 2)));
        assert_sums_to(second.powi(5) / (first * fourth).powi(2), (-30..30).map(|m| x.powi(m * m)));
        assert_sums_to(first.powi(2) / second, (-30..30).map(|m| sign(m) * x.powi(m * m)));
    }
}

#[test]
fn rogers_ramanujan() {
    for (_, x) in points() {
        let residue = |k: i32| r(x.powi(k - 5), x.powi(5));
        let partial = |m: i32| (1..=m).map(|k| 1.0 - x.powi(k)).product::<Complex64>();
        assert_sums_to((residue(1) * residue(4)).inv(), (0..30).map(|m| x.powi(m * m) / partial(m)));
        assert_sums_to((residue(2) * residue(3)).inv(), (0..30).map(|m| x.powi(m * (m + 1)) / partial(m)));
    }
}

#[test]
fn eulers_series_and_the_product() {
    for (t, x) in points() {
        assert_sums_to(r(t, x), terms(t, x).take(60));
        assert_close(r(t, x), (1..250).map(|n| 1.0 - t * x.powi(n)).product());
    }
}

/// Property 1: R(x⁻ⁿ(1 + h), x)/h has a limit that is not zero.
#[test]
fn zeros_are_simple() {
    for (index, (_, x)) in points().enumerate() {
        let zero = x.powi(-1 - index as i32 % 4);
        let slope = |h: f64| r(zero * (1.0 + h), x) / h;
        assert!((slope(1e-7) / slope(-1e-8) - 1.0).norm() < 1e-5, "x = {x}");
    }
}

/// Properties 2, 3 and 4.
#[test]
fn functional_equation_and_splittings() {
    for (t, x) in points() {
        assert_close(r(t, x), (1.0 - t * x) * r(t * x, x));
        for m in 2..8 {
            let root = |j: i32| Complex64::cis(TAU * f64::from(j) / f64::from(m));
            assert_close(r(t.powi(m), x.powi(m)), (0..m).map(|j| r(root(j) * t, x)).product());
            assert_close(r(t, x), (1..=m).map(|j| r(t * x.powi(j - m), x.powi(m))).product());
        }
    }
}

/// Properties 5 and 6.
#[test]
fn trivial_bounds() {
    let rng = &mut Rng::with_seed(2);
    for (t, x) in points() {
        let most = uniform(rng, t.norm(), 1.2);
        assert_at_most(r(t, x).norm(), log_r(-most, x.norm()).exp());
        assert_at_most(log_r(most, x.norm()).exp(), r(t, x).norm());
    }
}

/// Property 7.
#[test]
fn lambert_series() {
    for (t, x) in points() {
        assert_sums_to(-qprod::log_r(t, x), (1..1000).map(|k| (t * x).powi(k) / (f64::from(k) * (1.0 - x.powi(k)))));
    }
}

/// The inversion law of section 2.3.
#[test]
fn modular_inversion() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..300 {
        let z = Complex64::from_polar(uniform(rng, 0.2, 5.0), uniform(rng, -1.2, 1.2));
        let factor = (PI / 12.0 * (z - z.inv())).exp() / z.sqrt();
        assert_close(euler((-TAU * z).exp()), factor * euler((-TAU / z).exp()));
    }
}
