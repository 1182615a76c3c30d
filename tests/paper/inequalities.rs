//! The lemmas, propositions and corollaries of section 2 over seeded sweeps, and the paper's constants.

use crate::common::{decades, real, ring, spin, uniform};
use crate::{assert_at_most, dilog, f, log_r};
use fastrand::Rng;
use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

/// Points spread evenly in the logarithm from `low` to `high`.
fn sweep(low: f64, high: f64) -> impl Iterator<Item = f64> {
    let mut rng = Rng::with_seed(1);
    (0..500).map(move |_| decades(&mut rng, low.log10(), high.log10()))
}

/// Five-point differences with a step of `h`.
fn derivatives(f: impl Fn(f64) -> f64, z: f64, h: f64) -> [f64; 2] {
    let [a, b, c, d, e] = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|steps| f(z + steps * h));
    [(a - e + 8.0 * (d - b)) / (12.0 * h), (16.0 * (b + d) - 30.0 * c - a - e) / (12.0 * h * h)]
}

fn slope(f: impl Fn(f64) -> f64, z: f64) -> f64 {
    derivatives(f, z, z / 200.0)[0]
}

fn curvature(f: impl Fn(f64) -> f64, z: f64) -> f64 {
    derivatives(f, z, z / 200.0)[1]
}

/// The point where `f` changes sign.
fn root(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    assert!(f(low) * f(high) < 0.0);
    while high - low > 1e-9 {
        let middle = (low + high) / 2.0;
        *(if f(middle) * f(low) > 0.0 { &mut low } else { &mut high }) = middle;
    }
    low
}

/// The paper's g, through R(−1, x).
fn g(z: f64) -> f64 {
    log_r(-1.0, (-SQRT_2 * PI * z).exp()) - PI / (12.0 * SQRT_2 * z) + ((z * z + 2.0) / (z * z + 0.5)).ln() / 4.0
}

fn log_r0(x: f64) -> f64 {
    PI * PI / (6.0 * x.ln()) + (2.0 * PI / x.ln()).powi(2).ln_1p() / 4.0
}

/// Whether `value` rounds to `printed`, which has `digits` digits after the point.
fn is_printed_as(value: f64, printed: f64, digits: i32) -> bool {
    (value - printed).abs() <= 0.5 * 10_f64.powi(-digits)
}

#[test]
fn constants() {
    assert!(is_printed_as(f(1.0), 0.086_639_9, 7));
    let x = (-2.0 * PI).exp();
    assert!(is_printed_as((log_r(1.0, x) - log_r0(x)).exp(), 1.090_504, 6));
    assert!(is_printed_as(root(|z| curvature(f, z), 1.0, 3.0), 1.974_174, 6));
    let peak = root(|z| slope(g, z), 2.0, 5.0);
    assert!(is_printed_as(peak, 3.254_889, 6) && is_printed_as(peak.ln(), 1.180_158, 6), "{peak}");
    assert!(is_printed_as(-g(peak), 0.025_170_7, 7));
    assert!(sweep(1e-3, 1e2).all(|z| g(z).abs() <= -g(peak)));
}

#[test]
fn lemma_2_1() {
    let rng = &mut Rng::with_seed(2);
    for gap in sweep(1e-4, 0.99) {
        let x = spin(rng, 1.0 - gap);
        let t = ring(rng, 0.0, 0.999) / x;
        let (log, bound) = (qprod::log_r(t, x), -(-(t * x).norm()).ln_1p() / gap);
        assert_at_most(log.norm(), bound);
        assert_at_most(qprod::r(t, x).norm().ln().abs().min(700.0), bound);
    }
}

#[test]
fn lemma_2_2() {
    for x in sweep(0.01, 0.99) {
        let (s, gap) = (|x: f64| -log_r(1.0, x), 1.0 - x);
        let [first, second] = derivatives(s, x, x.min(gap) / 100.0);
        let middle = (2.0 - x * x) / (1.0 - x * x).powi(2);
        assert!([-gap.ln(), s(x), -gap.ln() / gap, x / gap.powi(2)].is_sorted(), "x = {x}");
        assert!([1.0, 1.0 / gap, first, gap.powi(-3)].is_sorted(), "x = {x}");
        let chain = [3.0, gap.powi(-2) + middle, second, gap.powi(-5) + middle / gap.powi(3), 3.0 * gap.powi(-5)];
        assert!(chain.is_sorted(), "x = {x}");
    }
}

#[test]
fn proposition_2_3() {
    let by_definition = |z: f64| log_r(1.0, (-2.0 * PI * z).exp()) + PI / (12.0 * z) - z.powi(-2).ln_1p() / 4.0;
    for z in sweep(0.02, 50.0) {
        assert!((by_definition(z) - by_definition(1.0 / z)).abs() < 1e-13, "(a) at {z}");
        assert!((by_definition(z) - f(z)).abs() < 1e-13);
        assert!(0.0 < f(z) && f(z) <= f(1.0), "(c) at {z}");
        assert_eq!(slope(f, z) > 0.0, z < 1.0, "(d) at {z}");
        assert_eq!(curvature(f, z) < 0.0, z < 1.974_174, "(e) at {z}");
    }
    assert!(f(1e-5) < 3e-6 && f(1e5) < 3e-6, "(b)");
    assert!((f(1.0) - (PI / 6.0 - 2_f64.ln() / 4.0 + qprod::eta(qprod::Complex64::I).re.ln())).abs() < 1e-15, "(c)");
    assert!(slope(f, 1.0).abs() < 1e-9 && (f(1e-4) / 1e-4 - PI / 12.0).abs() < 1e-4, "(d)");
    assert!((derivatives(f, 0.01, 0.002)[1] + 0.5).abs() < 1e-3, "(e)");
}

#[test]
fn corollary_2_4() {
    for x in sweep(1e-3, 300.0).map(|gamma| (-gamma).exp()) {
        let chain = [PI * PI / (6.0 * x.ln()), log_r0(x), log_r(1.0, x), log_r0(x) + f(1.0)];
        assert!(chain.is_sorted_by(|a, b| a < b), "x = {x}");
    }
}

#[test]
fn proposition_2_5() {
    for z in sweep(0.02, 50.0) {
        assert!((g(z) - (f(SQRT_2 * z) - f(z / SQRT_2))).abs() < 1e-13);
        assert!((g(z) + g(1.0 / z)).abs() < 1e-13, "(a) at {z}");
        assert!(g(z).abs() <= f(1.0), "(e) at {z}");
        assert_eq!(g(z) > 0.0, z < 1.0, "the sign that the enclosure uses, at {z}");
    }
    assert!(g(1e-3).abs() < 2e-4 && g(150.0).abs() < 2e-3 && g(1.0).abs() < 1e-15, "(b) and (d)");
    assert!(sweep(FRAC_1_SQRT_2, SQRT_2).all(|z| slope(g, z) < 0.0), "(c)");
}

/// Part (d) is printed with g(z) > 0 for 1 < z ≤ √2.
#[test]
fn proposition_2_5_d_is_misprinted() {
    assert!(sweep(FRAC_1_SQRT_2, 1.0).all(|z| g(z) > 0.0));
    assert!(sweep(1.0, SQRT_2).all(|z| g(z) < 0.0));
    assert!(is_printed_as(g(1.2), -0.006_22, 5));
    // With the printed sign, the enclosure would start at the approximation, above the true value.
    let x = (-SQRT_2 * PI * 1.2).exp();
    assert!(*qprod::log_r_enclosure(-1.0, x).unwrap().end() < log_r0(x * x) - log_r0(x));
}

#[test]
fn proposition_2_6() {
    let rng = &mut Rng::with_seed(3);
    for gamma in sweep(1e-3, 20.0) {
        let (t, x) = (uniform(rng, 0.0, 1.2).min(1.0), (-gamma).exp());
        let chain = [
            dilog(t) / gamma + (-t).ln_1p() / 2.0,
            dilog(t * x) / gamma - (-t * x).ln_1p() / 2.0,
            -log_r(t, x),
            dilog(t * x.sqrt()) / gamma,
            dilog(t) / gamma,
        ];
        assert!(chain.is_sorted(), "t = {t}, x = {x}: {chain:?}");
    }
}

#[test]
fn corollary_2_7() {
    let rng = &mut Rng::with_seed(4);
    for gamma in sweep(1e-3, 5.0) {
        let (x, n) = ((-gamma).exp(), (uniform(rng, 0.0, 3.0) / gamma).ceil() as i32);
        let log_product: f64 = (1..=n).map(|k| (-x.powi(k)).ln_1p()).sum();
        assert!((log_product - (log_r(1.0, x) - log_r(x.powi(n), x))).abs() < 1e-11 / gamma);

        let root = (-x.powi(n)).ln_1p() / 2.0;
        let bound = (dilog(x.powi(n)) - PI * PI / 6.0) / gamma + root;
        let reported = qprod::r_series_bounds(1.0, x, n.into()).unwrap().log_partial_product;
        assert!(bound < log_product && (reported / bound - 1.0).abs() < 1e-10, "x = {x}, n = {n}");
        if f64::from(n) * gamma <= 2_f64.ln() {
            assert_at_most((-2_f64.ln().powi(2) / 2.0 - PI * PI / 12.0) / gamma + root, bound);
        }
    }
    assert!((qprod::log_r_asymptotic(real(0.5), real(1.0), 0).unwrap().re + dilog(0.5)).abs() < 1e-15);
    assert!((dilog(0.5) - (PI * PI / 12.0 - 2_f64.ln().powi(2) / 2.0)).abs() < 1e-15);
}
