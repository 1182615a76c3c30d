//! Special and bad input.

mod common;

use common::{EPS, bits, c, ldexp, real, wild_complex};
use fastrand::Rng;
use qprod::{Bounded, Complex64, Status};
use std::f64::consts::PI;

const NOT_FINITE: [f64; 3] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY];

/// Holds a result to the table of statuses.
fn assert_consistent(Bounded { value, bound, status, .. }: Bounded, case: &str) {
    let holds = match status {
        Status::Ok => value.is_finite() && bound <= ldexp(value, -40).norm(),
        Status::Domain | Status::Limit => value.re.is_nan() && value.im.is_nan() && bound == f64::INFINITY,
        Status::Overflow => value.is_infinite() && !value.is_nan() && bound == f64::INFINITY,
        Status::Underflow => value.re.abs().max(value.im.abs()) < f64::MIN_POSITIVE && bound > 0.0 && bound < 1e-300,
        Status::Loss => value.is_finite() && bound > 0.0 && bound.is_finite(),
        _ => false,
    };
    assert!(holds, "{case}: {value:?}, {bound:e}, {status:?}");
}

fn assert_r_refused(t: Complex64, x: Complex64, status: Status) {
    let (result, scaled, case) = (qprod::r_bound(t, x), qprod::r_scaled(t, x), format!("R({t:?}, {x:?})"));
    assert_eq!((result.status, scaled.status, scaled.exponent), (status, status, 0), "{case}");
    assert!(scaled.mantissa.is_nan() && qprod::log_r(t, x).is_nan(), "{case}");
    assert_consistent(result, &case);
}

#[test]
fn outside_the_domain() {
    for bad in NOT_FINITE.into_iter().flat_map(|bad| [c(bad, 0.5), c(0.5, bad)]) {
        for other in [real(0.0), real(0.5)] {
            assert_r_refused(bad, other, Status::Domain);
            assert_r_refused(other, bad, Status::Domain);
        }
        assert_eq!(qprod::eta_bound(bad).status, Status::Domain);
    }
    for x in [real(1.0), real(-1.0), c(0.0, 1.0), c(1.0, 5e-324), real(1.0 + EPS), c(1e308, 1e308)] {
        assert_r_refused(real(0.0), x, Status::Domain);
    }
    for height in [0.0, -0.0, -5e-324, -1.0] {
        assert_eq!(qprod::eta_bound(c(0.3, height)).status, Status::Domain);
        assert!(qprod::log_eta(c(0.3, height)).is_nan());
    }
}

/// Both parts are multiples of 2⁻⁶², so integers decide which side of the circle a point is on.
#[test]
fn the_circle_is_decided_exactly() {
    let rng = &mut Rng::with_seed(1);
    let square = |part: f64| (libm::scalbn(part, 62) as u128).pow(2);
    for _ in 0..1000 {
        let re = 0.01 + 0.98 * rng.f64();
        let im = (1.0 - re * re).sqrt();
        for x in [c(re, im.next_down()), c(re, im), c(re, im.next_up())] {
            let inside = square(x.re) + square(x.im) < 1 << 124;
            if inside {
                assert_eq!(qprod::r_scaled(real(1.0), x).status, Status::Ok, "{x:?}");
            } else {
                assert_r_refused(real(1.0), x, Status::Domain);
            }
        }
    }
}

/// log₂ R(t,x) is (ln |t|)²/(2γ·ln 2) to 10⁻⁵ for a huge negative t, and ln R(1,x) is −ζ(2)/γ.
#[test]
fn the_scaled_form_ends_with_its_exponent() {
    let (t, x) = (-f64::MAX, 1.0 - 1e-13_f64);
    let scaled = qprod::r_scaled(real(t), real(x));
    assert_eq!(scaled.status, Status::Ok);
    assert!((scaled.exponent as f64 * 2.0 * (1.0 - x) * 2_f64.ln() / (-t).ln().powi(2) - 1.0).abs() < 1e-4);

    let last = real(1.0 - EPS / 2.0);
    let scaled = qprod::r_scaled(real(1.0), last);
    assert!((scaled.exponent as f64 * EPS / 2.0 * 2_f64.ln() / (PI * PI / 6.0) + 1.0).abs() < 1e-14);
    let scaled = qprod::r_scaled(real(t), last);
    assert_eq!((scaled.status, scaled.mantissa, scaled.exponent), (Status::Overflow, real(f64::INFINITY), 0));
}

#[test]
fn trivial_products_are_one() {
    for (t, x) in [(0.0, 0.5), (0.0, 1.0 - EPS), (3.0, 0.0), (1e308, 0.0), (0.0, 0.0)] {
        assert_eq!((qprod::r(real(t), real(x)), qprod::log_r(real(t), real(x))), (real(1.0), real(0.0)));
    }
}

#[test]
fn exact_zeros() {
    let bases = [real(0.5), real(-0.125), c(0.0, 0.25), c(0.5, 0.5), c(-0.25, 0.25), ldexp(c(1.0, -1.0), -300)];
    for x in bases {
        let mut t = x.inv();
        while t.is_finite() {
            let (result, scaled) = (qprod::r_bound(t, x), qprod::r_scaled(t, x));
            assert_eq!(bits(result), [0; 4], "R({t}, {x})");
            assert_eq!((scaled.mantissa, scaled.exponent, scaled.bound), (real(0.0), 0, 0.0));
            assert_eq!(qprod::log_r(t, x).re, f64::NEG_INFINITY);
            // One bit away, in either part, the product is not zero.
            for near in [c(t.re.next_up(), t.im), c(t.re, t.im.next_down())] {
                let scaled = qprod::r_scaled(near, x);
                assert!(scaled.bound > 0.0 && scaled.mantissa.is_finite(), "R({near:?}, {x}): {scaled:?}");
            }
            t *= x.inv();
        }
    }
}

/// At t = 2ⁿ + εi and x = ½, R is −εi/2ⁿ·∏ (1 − 2^k) over 0 < k < n, times R(1, ½). The small factor is far below the
/// range of a double, and the others can bring the product back into it.
#[test]
fn a_factor_below_the_range_gives_no_false_status() {
    for n in 2..80 {
        let result = qprod::r_bound(c(2_f64.powi(n), 5e-324), real(0.5));
        assert_consistent(result, &format!("n = {n}"));
        let mantissa = (1..n).chain(1..60).map(|k| 1.0 - 0.5_f64.powi(k)).product::<f64>() * (-1.0_f64).powi(n);
        let truth = ldexp(c(0.0, mantissa), i64::from(n * (n - 1) / 2 - n - 1074));
        match result.status {
            Status::Overflow => assert!(truth.is_infinite(), "n = {n}"),
            Status::Ok | Status::Underflow => {
                assert!(
                    (result.value - truth).norm() <= result.bound + 64.0 * EPS * truth.norm(),
                    "n = {n}: {result:?}"
                );
            }
            status => panic!("n = {n}: {status:?}"),
        }
    }
}

/// With x = ½ + εi and t = 2ⁿ(1 − 2nεi), the first order in ε cancels too, and the factor is −2n(n + 1)ε².
#[test]
fn a_factor_of_second_order_keeps_its_digits() {
    let epsilon = ldexp(real(1.0), -1070).re;
    for n in 1..40 {
        let t = c(2_f64.powi(n), -f64::from(2 * n) * 2_f64.powi(n) * epsilon);
        let scaled = qprod::r_scaled(t, c(0.5, epsilon));
        let others = (1..n).chain(1..60).map(|k| 1.0 - 0.5_f64.powi(k)).product::<f64>() * (-1.0_f64).powi(n);
        let truth =
            ldexp(real(others * f64::from(2 * n * (n + 1))), i64::from(n * (n - 1) / 2 - 2140) - scaled.exponent);
        assert!(scaled.status == Status::Ok && (scaled.mantissa - truth).norm() < 64.0 * EPS, "n = {n}: {scaled:?}");
    }
}

#[test]
fn finite_products_at_their_limits() {
    let status = |a: f64, q: Complex64, n: i64| qprod::qpoch_n_bound(real(a), q, n).status;
    assert_eq!([status(9.0, real(3.0), -2), status(0.5, real(0.0), -1)], [Status::Domain; 2]);
    assert_eq!([status(9.0, real(3.0), -1), status(1.0, c(0.0, 1.0), -3)], [Status::Ok; 2]);
    for q in [real(1.0), real(-1.0), c(0.0, 1.0), c(0.0, -1.0)] {
        assert_eq!([status(0.5, q, (1 << 53) + 1), status(0.5, q, i64::MIN)], [Status::Limit; 2]);
        assert_eq!([status(1e-20, q, 1 << 53), status(1.0, q, -4)], [Status::Ok, Status::Domain]);
    }
    for a in [0.5, 1.0, -3.0, 1e300, 1e-300] {
        assert_eq!([qprod::qpoch(real(a), real(0.0)), qprod::qpoch_n(real(a), real(0.0), 5)], [real(1.0 - a); 2]);
    }
    assert_eq!(qprod::log_qpoch(real(1e-300), real(0.0)), real(-1e-300));
}

#[test]
fn lengths_must_match() {
    let (input, mut out) = ([c(0.5, 0.5); 3], [Bounded::default(); 2]);
    assert_eq!(qprod::r_array(&input, &input[..2], &mut out, 1), Status::Invalid);
    assert_eq!(qprod::r_array(&input[..2], &[], &mut out, 1), Status::Invalid);
    assert_eq!(qprod::eta_array(&input, &mut out, 1), Status::Invalid);
    assert_eq!(out.map(bits), [bits(Bounded::default()); 2]);
    assert_eq!(qprod::r_array(&[], &[], &mut [], 5), Status::Ok);
}

#[test]
fn arbitrary_bits_get_a_consistent_answer() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..20_000 {
        let (t, x) = (wild_complex(rng), wild_complex(rng));
        let (result, scaled, log) = (qprod::r_bound(t, x), qprod::r_scaled(t, x), qprod::log_r(t, x));
        let case = &format!("R({t:?}, {x:?})");
        assert_consistent(result, case);
        assert!(!matches!(result.status, Status::Limit | Status::Loss), "{case}: {result:?}");
        assert_eq!([scaled.mantissa.is_nan(), log.is_nan()], [result.value.is_nan(); 2], "{case}");
        assert!(!scaled.bound.is_nan(), "{case}: {scaled:?}");

        let (result, case) = (qprod::eta_bound(t), &format!("eta({t:?})"));
        assert_consistent(result, case);
        assert_ne!(result.status, Status::Loss, "{case}");
        assert_eq!(qprod::log_eta(t).is_nan(), result.value.is_nan(), "{case}");
    }
}

#[test]
fn arbitrary_bits_get_a_consistent_answer_from_the_family() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..2000 {
        let (t, x, n) = (wild_complex(rng), wild_complex(rng), rng.i64(..) >> rng.u32(..64));
        let case = &format!("{t:?}, {x:?}, {n}");
        for (result, log) in [
            (qprod::qpoch_bound(t, x), qprod::log_qpoch(t, x)),
            (qprod::qpoch_n_bound(t, x, n), qprod::log_qpoch_n(t, x, n)),
            (qprod::r_exp_bound(t, x), qprod::log_r_exp(t, x)),
        ] {
            assert_consistent(result, case);
            assert!(result.value.is_nan() || !log.is_nan(), "{case}: {result:?} {log}");
        }

        let (r, eta) = (qprod::r_deriv(t, x), qprod::eta_deriv(t));
        for (value, plain, slope, status) in [
            (r.value, qprod::r(t, x), r.d_dt, r.status),
            (r.value, qprod::r(t, x), r.d_dx, r.status),
            (eta.value, qprod::eta(t), eta.d_dtau, eta.status),
        ] {
            assert_eq!(format!("{value:?}"), format!("{plain:?}"), "{case}");
            assert_eq!([slope.is_nan(), status == Status::Domain], [value.is_nan(); 2], "{case}");
            assert!(status != Status::Loss && (status != Status::Ok || slope.is_finite()), "{case}: {r:?} {eta:?}");
        }
    }
}
