//! Holds a result to a reference value, and keeps the worst figures of each family.

use super::{EPS, Precise, ldexp, real};
use qprod::{Bounded, Complex64, Scaled, Status};
use std::collections::BTreeMap;
use std::f64::consts::PI;

/// An integer that is written as a high and a low word.
pub fn integer(high: f64, low: f64) -> i128 {
    high as i128 + low as i128
}

/// z·2^exponent, for any exponent.
pub fn shifted(z: Complex64, exponent: i128) -> Complex64 {
    ldexp(z, exponent.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
}

/// The value mantissa·2^exponent and its logarithm.
pub struct Truth {
    mantissa: Precise,
    exponent: i128,
    log: Precise,
}

impl Truth {
    pub fn new(columns: &[f64]) -> Truth {
        let exponent = integer(columns[4], columns[9]);
        Truth { mantissa: Precise::new(columns), exponent, log: Precise::new(&columns[5..]) }
    }

    fn is_zero(&self) -> bool {
        self.mantissa.high == Complex64::ZERO
    }

    fn is_pole(&self) -> bool {
        self.is_zero() && self.log.high.re > 0.0
    }

    /// Checks the bound of value·2^exponent, and gives the error and the bound in eps.
    pub fn measure(&self, value: Complex64, bound: f64, exponent: i128, case: &str) -> [f64; 2] {
        let error = self.mantissa.distance(shifted(value, exponent - self.exponent));
        let bound = shifted(real(bound), exponent - self.exponent).re;
        assert!(error <= bound, "{case}: error {error:e} is above the bound {bound:e}");
        [error, bound].map(|size| size / self.mantissa.high.norm() / EPS)
    }

    /// Checks the status and the bound, and gives the error and the bound in eps if the value is normal.
    pub fn check(&self, Bounded { value, bound, status, .. }: Bounded, case: &str) -> [f64; 2] {
        let nearest = shifted(self.mantissa.high, self.exponent);
        if self.is_pole() {
            assert_eq!((status, bound, value.is_nan()), (Status::Domain, f64::INFINITY, true), "{case}");
        } else if self.is_zero() {
            assert_eq!((status, value, bound), (Status::Ok, Complex64::ZERO, 0.0), "{case}");
        } else if !nearest.is_finite() {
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

    /// As [`Truth::check`], for a scaled value. That overflows only with its exponent.
    pub fn check_scaled(&self, scaled: Scaled, case: &str) -> [f64; 2] {
        let Scaled { mantissa, exponent, bound, status, .. } = scaled;
        if i64::try_from(self.exponent).is_err() {
            assert_eq!(status, if self.exponent > 0 { Status::Overflow } else { Status::Underflow }, "{case}");
            return [0.0; 2];
        }
        assert_eq!(status, Status::Ok, "{case}");
        assert!((0.5..1.0).contains(&mantissa.re.abs().max(mantissa.im.abs())), "{case}: {scaled:?}");
        self.measure(mantissa, bound, exponent.into(), case)
    }

    /// The error of a logarithm in eps, relative to the larger of its size and `floor`.
    pub fn log_error(&self, log: Complex64, floor: f64) -> f64 {
        if self.log.high.is_finite() {
            return self.log.distance(log) / self.log.high.norm().max(floor) / EPS;
        }
        let right = match (self.is_pole(), self.is_zero()) {
            (true, _) => log.is_nan(),
            (_, true) => log.re == f64::NEG_INFINITY,
            _ => log.is_infinite() && !log.is_nan(),
        };
        if right { 0.0 } else { f64::INFINITY }
    }

    /// Checks the three forms of a product, and gives the errors of the value, the bound and the logarithm in eps.
    pub fn check_forms(&self, forms: Forms, case: &str) -> [f64; 3] {
        let Forms { plain, bounded, mut log, real_arguments, lead } = forms;
        assert_eq!(format!("{plain:?}"), format!("{:?}", bounded.value), "{case}");
        if !self.is_zero() {
            assert!(!real_arguments || plain.im == 0.0, "{case}: {plain:?}");
            assert!(lead < 1.0 + 4.0 * EPS || log.im.abs() <= PI, "{case}: {log:?} is not a principal value");
        }
        if !real_arguments && (self.log.high.im.abs() - PI).abs() <= 4.0 * EPS {
            // Within rounding of the cut, the side is not promised.
            log.im = log.im.copysign(self.log.high.im);
        }
        let [error, bound] = self.check(bounded, case);
        [error, bound, self.log_error(log, lead.clamp(f64::MIN_POSITIVE, 1.0))]
    }
}

/// What the three forms of a product gave.
pub struct Forms {
    pub plain: Complex64,
    pub bounded: Bounded,
    pub log: Complex64,
    pub real_arguments: bool,
    /// |z| for a product (z;q). Above 1 the logarithm is principal, and below 1 its error is relative to this.
    pub lead: f64,
}

/// The worst error, bound and error of the logarithm in each family, in eps.
#[derive(Default)]
pub struct Worst(BTreeMap<String, [f64; 3]>);

impl Worst {
    /// Holds a case to the promises.
    pub fn record(&mut self, family: &str, [error, bound, log_error]: [f64; 3], case: &str) {
        assert!(error <= 1.0 && bound <= 16.0 && log_error <= 4.0, "{case}: {error}, {bound} and {log_error} eps");
        let worst = self.0.entry(family.to_owned()).or_default();
        *worst = [worst[0].max(error), worst[1].max(bound), worst[2].max(log_error)];
    }

    pub fn print(&self, function: &str) {
        for (family, [error, bound, log]) in &self.0 {
            println!("{function}, {family:22} error {error:.2}  bound {bound:.2}  log error {log:.2}");
        }
    }
}
