//! Derivatives against differences of Arb's values. With `--nocapture`, prints the worst error of each family.

mod common;

use common::table::rows;
use common::truth::shifted;
use common::{EPS, Precise, c, real};
use qprod::{Complex64, Status};
use std::collections::BTreeMap;

/// A true value or derivative, mantissa·2^exponent.
#[derive(Clone, Copy)]
struct Entry {
    mantissa: Precise,
    exponent: i128,
}

impl Entry {
    /// None for a derivative that has no reference.
    fn new(columns: &[f64]) -> Option<Entry> {
        (!columns[0].is_nan()).then(|| Entry { mantissa: Precise::new(columns), exponent: columns[4] as i128 })
    }

    fn is_zero(self) -> bool {
        self.mantissa.high == Complex64::ZERO
    }

    fn status(self) -> Status {
        let nearest = shifted(self.mantissa.high, self.exponent);
        if !nearest.is_finite() {
            Status::Overflow
        } else if !self.is_zero() && nearest.re.abs().max(nearest.im.abs()) < f64::MIN_POSITIVE {
            Status::Underflow
        } else {
            Status::Ok
        }
    }

    /// The error of `result` in eps of the larger of this entry and `value`, or of the least normal double.
    fn error(self, result: Complex64, value: Entry) -> f64 {
        let nonzero = [self, value].into_iter().filter(|entry| !entry.is_zero());
        let unit = nonzero.map(|entry| entry.exponent).fold(-1022, i128::max);
        if result.is_infinite() && !result.is_nan() {
            return if [self, value].iter().any(|entry| entry.status() == Status::Overflow) {
                0.0
            } else {
                f64::INFINITY
            };
        }
        let size = [self, value].map(|entry| shifted(entry.mantissa.high, entry.exponent - unit).norm());
        let [high, low] = [self.mantissa.high, self.mantissa.low].map(|word| shifted(word, self.exponent - unit));
        Precise { high, low }.distance(shifted(result, -unit)) / size[0].max(size[1]).max(1.0) / EPS
    }
}

/// `call` gives the value and then the derivatives, for a function of `arity` arguments.
fn check(file: &str, arity: usize, call: impl Fn(&[f64]) -> (Vec<Complex64>, Status)) {
    let mut worst = BTreeMap::new();
    for (family, row) in rows(file) {
        let (arguments, columns) = row.split_at(2 * arity);
        let ((results, status), entries) = (call(arguments), columns.chunks(5).map(Entry::new).collect::<Vec<_>>());
        let (case, value) = (format!("{file}, {family}: {arguments:?} gave {results:?}"), entries[0].unwrap());

        // A derivative may underflow unreported beside a value that does not.
        let statuses: Vec<_> = entries.iter().flatten().map(|entry| entry.status()).collect();
        let right = match status {
            Status::Ok => value.status() == Status::Ok && !statuses.contains(&Status::Overflow),
            _ => statuses.contains(&status),
        };
        assert!(right, "{case}: {status:?}");

        for (index, (entry, &result)) in entries.iter().zip(&results).enumerate() {
            let error = entry.map_or(0.0, |entry| entry.error(result, value));
            assert!(error <= if index == 0 { 1.0 } else { 8.0 }, "{case}: output {index} errs by {error} eps");
            let worst = worst.entry(family.clone()).or_insert(error);
            *worst = error.max(*worst);
        }
    }
    worst.iter().for_each(|(family, error)| println!("{file}, {family:22} error {error:.2}"));
}

#[test]
fn derivatives_of_r() {
    for file in ["r_deriv.csv", "r_deriv_slow.csv"] {
        check(file, 2, |row| {
            let (t, x) = (c(row[0], row[1]), c(row[2], row[3]));
            let result = qprod::r_deriv(t, x);
            let outputs = vec![result.value, result.d_dt, result.d_dx];
            assert!(t.im != 0.0 || x.im != 0.0 || outputs.iter().all(|z| z.im == 0.0), "{row:?}: {outputs:?}");
            (outputs, result.status)
        });
    }
}

#[test]
fn derivative_of_eta() {
    check("eta_deriv.csv", 1, |row| {
        let result = qprod::eta_deriv(c(row[0], row[1]));
        (vec![result.value, result.d_dtau], result.status)
    });
}

#[test]
fn known_values_of_etas_derivative() {
    let at_i = qprod::eta_deriv(Complex64::I);
    assert!((at_i.d_dtau - Complex64::I * at_i.value / 4.0).norm() <= 8.0 * EPS * at_i.value.norm());
    assert!((qprod::eta_deriv(c(0.0, 0.11)).d_dtau - c(0.0, -4.76924)).norm() < 5e-6);
}

#[test]
fn newtons_method_solves_r_equal_to_one() {
    let mut x = real(-0.7);
    for _ in 0..6 {
        let result = qprod::r_deriv(real(1.0), x);
        x -= (result.value - 1.0) / result.d_dx;
    }
    assert!((x - -0.679_334_369_989_992_7).norm() <= 2.0 * EPS, "{x}");
}
