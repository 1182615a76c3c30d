//! Values, bounds, statuses and logarithms against Arb. With `--nocapture`, prints the worst figures of each family.

mod common;

use common::table::rows;
use common::{EPS, Precise, c, ldexp, real};
use qprod::{Bounded, Complex64, Status};
use std::collections::BTreeMap;
use std::f64::consts::PI;

struct Truth {
    mantissa: Precise,
    exponent: i64,
    log: Precise,
}

impl Truth {
    fn new(columns: &[f64]) -> Truth {
        let exponent = columns[4].clamp(-1e18, 1e18) as i64;
        Truth { mantissa: Precise::new(columns), exponent, log: Precise::new(&columns[5..]) }
    }

    /// Checks the bound of value·2^exponent, and gives the error and the bound in eps.
    fn measure(&self, value: Complex64, bound: f64, exponent: i64, case: &str) -> [f64; 2] {
        let error = self.mantissa.distance(ldexp(value, exponent - self.exponent));
        let bound = ldexp(real(bound), exponent - self.exponent).re;
        assert!(error <= bound, "{case}: error {error:e} is above the bound {bound:e}");
        [error, bound].map(|size| size / self.mantissa.high.norm() / EPS)
    }

    /// Checks the status and the bound, and gives the error and the bound in eps if the value is normal.
    fn check(&self, Bounded { value, bound, status, .. }: Bounded, case: &str) -> [f64; 2] {
        let nearest = ldexp(self.mantissa.high, self.exponent);
        if !nearest.is_finite() {
            assert_eq!((status, bound), (Status::Overflow, f64::INFINITY), "{case}");
            assert!(value.is_infinite() && !value.is_nan(), "{case}: {value}");
        } else if nearest.re.abs().max(nearest.im.abs()) < f64::MIN_POSITIVE {
            assert!(status == Status::Underflow && bound > 0.0 && bound < 1e-322, "{case}: {status:?} {bound:e}");
            if self.exponent < -1100 {
                assert_eq!(value, real(0.0), "{case}");
            } else {
                self.measure(value, bound, 0, case);
            }
        } else {
            assert_eq!(status, Status::Ok, "{case}");
            return self.measure(value, bound, 0, case);
        }
        [0.0; 2]
    }

    /// The error of a logarithm in eps, relative to the larger of its size and `floor`.
    fn log_error(&self, log: Complex64, floor: f64) -> f64 {
        if self.log.high.is_finite() {
            return self.log.distance(log) / self.log.high.norm().max(floor) / EPS;
        }
        if log.is_infinite() && !log.is_nan() { 0.0 } else { f64::INFINITY }
    }
}

#[derive(Default)]
struct Worst(BTreeMap<String, [f64; 3]>);

impl Worst {
    /// Holds a case to the promises.
    fn record(&mut self, family: &str, [error, bound]: [f64; 2], log_error: f64, case: &str) {
        assert!(error <= 1.0 && bound <= 16.0 && log_error <= 4.0, "{case}: {error}, {bound} and {log_error} eps");
        let worst = self.0.entry(family.to_owned()).or_default();
        *worst = [worst[0].max(error), worst[1].max(bound), worst[2].max(log_error)];
    }

    fn print(&self, function: &str) {
        for (family, [error, bound, log]) in &self.0 {
            println!("{function}, {family:22} error {error:.2}  bound {bound:.2}  log error {log:.2}");
        }
    }
}

#[test]
fn r_keeps_its_promises() {
    let mut worst = Worst::default();
    for (family, row) in rows("r.csv") {
        let (t, x, truth) = (c(row[0], row[1]), c(row[2], row[3]), Truth::new(&row[4..]));
        let case = &format!("{family}: R({t:?}, {x:?})");
        let (result, scaled) = (qprod::r_bound(t, x), qprod::r_scaled(t, x));
        assert_eq!(qprod::r(t, x), result.value, "{case}");
        assert!(t.im != 0.0 || x.im != 0.0 || result.value.im == 0.0, "{case}: {result:?}");
        assert!((0.5..1.0).contains(&scaled.mantissa.re.abs().max(scaled.mantissa.im.abs())), "{case}: {scaled:?}");

        let scaled_figures = truth.measure(scaled.mantissa, scaled.bound, scaled.exponent, case);
        let mut log = qprod::log_r(t, x);
        if (t.im != 0.0 || x.im != 0.0) && truth.log.high.im.abs() == PI {
            // Within rounding of the cut, the side is not promised.
            log.im = log.im.copysign(truth.log.high.im);
        }
        let log_error = truth.log_error(log, (t * x).norm().clamp(f64::MIN_POSITIVE, 1.0));
        let figures = truth.check(result, case);
        // Beyond the promised region, `measure` has still checked that the bound is true.
        if family != "rim" {
            assert_eq!(scaled.status, Status::Ok, "{case}");
            worst.record(&family, figures, log_error, case);
            worst.record(&family, scaled_figures, log_error, case);
        }
    }
    worst.print("R");
}

#[test]
fn eta_keeps_its_promises() {
    let mut worst = Worst::default();
    for (family, row) in rows("eta.csv") {
        let (tau, truth) = (c(row[0], row[1]), Truth::new(&row[2..]));
        let case = &format!("{family}: eta({tau:?})");
        let (result, log) = (qprod::eta_bound(tau), qprod::log_eta(tau));
        assert_eq!(qprod::eta(tau), result.value, "{case}");
        assert!(tau.re != 0.0 || (result.value.im == 0.0 && log.im == 0.0), "{case}: {result:?} {log}");
        worst.record(&family, truth.check(result, case), truth.log_error(log, 1.0), case);
    }
    worst.print("eta");
}
