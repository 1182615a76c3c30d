//! Section 3: the a priori and a posteriori bounds over seeded sweeps, and the planning figures that report them.

use crate::common::{decades, real, spin, uniform, wild};
use crate::{assert_at_most, dilog, log_r, terms};
use fastrand::Rng;
use qprod::{Complex64, Status, r_series_bounds, r_series_plan};
use std::f64::consts::{LN_10, PI};

struct Case {
    t: Complex64,
    x: Complex64,
    gamma: f64,
    /// The terms, until they are below 10⁻²⁵⁰.
    terms: Vec<Complex64>,
}

impl Case {
    fn new(t: Complex64, x: Complex64) -> Case {
        Case { t, x, gamma: -x.norm().ln(), terms: terms(t, x).take_while(|term| term.norm() > 1e-250).collect() }
    }

    /// Every N whose remainder the stored terms give accurately.
    fn counts(&self) -> impl Iterator<Item = usize> {
        (1..self.terms.len()).filter(|&n| self.terms[n].norm() > 1e-200)
    }

    /// Δ_N, less what the rounding of the terms could have added to it.
    fn remainder(&self, n: usize) -> f64 {
        let tail = self.terms.get(n..).unwrap_or_default();
        (tail.iter().sum::<Complex64>().norm() - 1e-11 * tail.iter().map(|term| term.norm()).sum::<f64>()).max(0.0)
    }

    fn log_relative_remainder(&self, n: usize) -> f64 {
        self.remainder(n).ln() - qprod::log_r(self.t, self.x).re
    }

    /// The logarithm of Proposition 3.3(a), with `t` for |t|.
    fn part_a(&self, t: f64, n: usize) -> f64 {
        let (n, gamma) = (n as f64, self.gamma);
        n * t.ln() + PI * PI / (6.0 * gamma) - n * (n + 1.0) * gamma / 2.0 - (-t * (-(n + 1.0) * gamma).exp()).ln_1p()
    }

    fn part_b(&self, n: usize) -> f64 {
        self.part_a(1.0, n) + PI * PI / (6.0 * self.gamma)
    }

    fn printed_part_c(&self, n: usize) -> f64 {
        self.part_b(n) - (-(self.t * self.x).norm()).ln_1p()
    }

    fn corrected_part_c(&self, n: usize) -> f64 {
        self.printed_part_c(n) + self.part_a(self.t.norm(), n) - self.part_a(1.0, n)
    }
}

/// A third each with |t| ≤ 1, with 1 < |t| < 1/|x| and with larger t. Half are on the positive axis, where the bounds
/// are sharpest.
fn cases() -> impl Iterator<Item = Case> {
    let mut rng = Rng::with_seed(1);
    (0..240).map(move |index| {
        let gamma = decades(&mut rng, -1.5, 0.7);
        let t =
            [uniform(&mut rng, 0.0, 1.2).min(1.0), (gamma * rng.f64()).exp(), gamma.exp() + 9.0 * rng.f64()][index % 3];
        let x = (-gamma).exp();
        if index % 2 == 0 { Case::new(real(t), real(x)) } else { Case::new(spin(&mut rng, t), spin(&mut rng, x)) }
    })
}

#[track_caller]
fn assert_reports(reported: f64, formula: f64) {
    assert!((reported - formula).abs() <= 1e-9 * formula.abs().max(1.0), "{reported} is not {formula}");
}

#[test]
fn lemma_3_1() {
    for case in cases() {
        let (t, x) = (case.t.norm(), case.x.norm());
        for n in case.counts().map(|n| n as i32).filter(|&n| t * x.powi(n + 1) < 1.0).step_by(7) {
            // Both sides are divided by the first term.
            let sum: f64 =
                (0..200).map(|j| (f64::from(j) * (t.ln() - f64::from(2 * n + j + 1) * case.gamma / 2.0)).exp()).sum();
            assert_at_most(sum, 1.0 / (1.0 - t * x.powi(n + 1)));
        }
    }
}

#[test]
fn lemma_3_2() {
    for Case { x, gamma, .. } in cases() {
        for n in [1, 5, 30] {
            let product = |x: Complex64| (1..=n).map(|k| (1.0 - x.powi(k)).norm()).product::<f64>();
            assert_at_most(product(real(x.norm())), product(x));
            assert_at_most(log_r(1.0, x.norm()).exp(), product(real(x.norm())));
        }
        assert_at_most(-PI * PI / (6.0 * gamma), log_r(1.0, x.norm()));
    }
}

#[test]
fn proposition_3_3() {
    for case in cases() {
        let (t, x) = (case.t.norm(), case.x.norm());
        for n in case.counts().step_by(3) {
            let bounds = r_series_bounds(t, x, n as i64).unwrap();
            assert!(case.remainder(n).ln() <= bounds.log_absolute_error);
            assert!(case.log_relative_remainder(n) <= bounds.log_relative_error);
            if t * x.powi(n as i32 + 1) < 1.0 {
                assert_reports(bounds.log_absolute_error, case.part_a(t, n));
            } else {
                assert_eq!(bounds.log_absolute_error, f64::INFINITY);
            }
            if t * x < 1.0 {
                assert_reports(
                    bounds.log_relative_error,
                    if t <= 1.0 { case.part_b(n) } else { case.corrected_part_c(n) },
                );
            } else {
                assert_eq!(bounds.log_relative_error, f64::INFINITY);
            }
        }
    }
}

/// Part (c) is printed without |t|^N, and with 1 − e^(−(N+1)γ) as its first denominator.
#[test]
fn proposition_3_3_c_is_misprinted() {
    let case = Case::new(real(2.0), real((-1.0_f64).exp()));
    let error = case.log_relative_remainder(20);
    assert!(((error - case.printed_part_c(20)).exp() / 1.25e5 - 1.0).abs() < 0.005);
    assert!(error <= r_series_bounds(2.0, case.x.re, 20).unwrap().log_relative_error);
}

#[test]
fn corollary_3_4() {
    for case in cases() {
        let (t, x, gamma) = (case.t.norm(), case.x.norm(), case.gamma);
        for k in [0.0, 3.0, 36.0, 200.0] {
            let plan = r_series_plan(t, x, -k).unwrap();
            let absolute = plan.absolute_terms.unwrap();
            assert!(case.remainder(absolute as usize).ln() <= -k);
            assert!(r_series_bounds(t, x, absolute).unwrap().log_absolute_error <= -k);
            assert_eq!(plan.relative_terms.is_some(), t * x < 1.0);
            if let Some(relative) = plan.relative_terms {
                assert!(case.log_relative_remainder(relative as usize) <= -k);
                assert!(r_series_bounds(t, x, relative).unwrap().log_relative_error <= -k);
            }
            if t <= 1.0 {
                let printed = |share: f64| (share * (PI / gamma).powi(2) / 3.0 + 2.0 * k / gamma).sqrt().ceil() as i64;
                assert_eq!((absolute, plan.relative_terms), (printed(1.0), Some(printed(2.0))));
            }
        }
    }
}

#[test]
fn lemma_3_5() {
    for case in cases() {
        for n in case.counts() {
            let power = (-(n as f64) * case.gamma).exp();
            assert_at_most(case.terms[n].norm() / case.terms[n - 1].norm(), case.t.norm() * power / (1.0 - power));
        }
    }
}

#[test]
fn proposition_3_6() {
    for case in cases() {
        let t = case.t.norm();
        let bound = |n: usize| {
            let power = (-(n as f64) * case.gamma).exp();
            case.terms[n - 1].norm() * t * power / (1.0 - (1.0 + t) * power)
        };
        for n in case.counts().filter(|&n| n as f64 * case.gamma > t.ln_1p()) {
            assert_at_most(case.remainder(n), bound(n));
            if n as f64 * case.gamma >= (2.0 * t).ln_1p() {
                assert_at_most(case.remainder(n), case.terms[n - 1].norm());
            }
        }

        // The published series reports this bound, at the first N that meets the tolerance.
        let report = qprod::r_series(case.t, case.x, 1e-9);
        let n = report.terms as usize;
        assert!((report.tail_bound / bound(n) - 1.0).abs() < 1e-8 && report.tail_bound <= 1e-9 * report.value.norm());
        let earlier = report.value - case.terms[n - 1];
        assert!(n == 1 || !(0.0..=1e-9 * earlier.norm()).contains(&bound(n - 1)));
    }
}

#[test]
fn largest_term_and_digits_lost() {
    for case in cases() {
        let plan = r_series_plan(case.t.norm(), case.x.norm(), -36.0).unwrap();
        let largest = case.terms.iter().map(|term| term.norm()).fold(0.0, f64::max).ln();
        let lost = (largest - qprod::log_r(case.t, case.x).re) / LN_10;
        assert!(largest <= plan.log_largest_term && lost <= plan.digits_lost);
        if case.x.im == 0.0 && case.t.re <= 1.0 {
            assert!(
                plan.log_largest_term < largest + 1.0 && plan.digits_lost < lost + 0.5,
                "{plan:?} {largest} {lost}"
            );
        }
    }
    // The paper's rule of thumb: 1.07/γ digits at t = 1.
    assert!((r_series_plan(1.0, (-1e-5_f64).exp(), 0.0).unwrap().digits_lost * 1e-5 - 1.07).abs() < 0.005);
}

/// C(t) is printed with log(t/(1 + t)) in place of log(t²/(1 + t)).
#[test]
fn the_largest_terms_exponent_is_misprinted() {
    let exponent = |t: f64, power: i32| {
        t.ln_1p() * (t.powi(power) / (1.0 + t)).ln() / 2.0 - dilog(1.0 / (1.0 + t)) + PI * PI / 6.0
    };
    let gamma = 1e-5_f64;
    for t in [0.3, 1.0, 4.0, 50.0] {
        let log_ratios = (1..).map(|n| f64::from(n) * gamma).map(|s| (t / s.exp_m1()).ln());
        let measured = gamma * log_ratios.take_while(|&log| log > 0.0).sum::<f64>();
        let reported = gamma * r_series_plan(t, (-gamma).exp(), 0.0).unwrap().log_largest_term;
        assert!((measured - exponent(t, 2)).abs() < 1e-4 && (reported - measured).abs() < 1e-6);
        assert_eq!((measured - exponent(t, 1)).abs() < 0.1, t == 1.0);
    }
    assert!((exponent(4.0, 2) - 2.370).abs() < 5e-4 && (exponent(4.0, 1) - 1.254).abs() < 5e-4);
    assert!((exponent(1.0, 2) - PI * PI / 12.0).abs() < 1e-15);
}

#[test]
fn planning_takes_any_input() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..6000 {
        let (t, x, log_tol, n) = (wild(rng).abs(), wild(rng).abs(), wild(rng), rng.i64(..) >> rng.u8(..64));
        let refusal = |valid: bool| match (valid, t.is_finite() && x < 1.0) {
            (false, _) => Some(Status::Invalid),
            (_, inside) => (!inside).then_some(Status::Domain),
        };
        let (plan, bounds) = (r_series_plan(t, x, log_tol), r_series_bounds(t, x, n));
        assert_eq!((plan.err(), bounds.err()), (refusal(log_tol.is_finite() && log_tol <= 0.0), refusal(n >= 0)));
        if let Ok(plan) = plan {
            assert!(plan.log_largest_term.is_finite() && plan.digits_lost >= 0.0, "{t:e} {x:e}: {plan:?}");
            assert!(plan.absolute_terms.is_none_or(|terms| terms > 0));
        }
        if let Ok(bounds) = bounds {
            let (absolute, product) = (bounds.log_absolute_error, bounds.log_partial_product);
            assert!(absolute > f64::MIN && bounds.log_relative_error > f64::MIN, "{t:e} {x:e} {n}: {bounds:?}");
            assert!(product.is_finite() && product <= 0.0, "{t:e} {x:e} {n}: {bounds:?}");
        }
    }
    assert_eq!(r_series_plan(-1.0, 0.5, 0.0), Err(Status::Domain));
    assert_eq!(r_series_bounds(1.0, -0.5, 1), Err(Status::Domain));
}
