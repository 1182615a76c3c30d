//! (a;q), (a;q)ₙ and R(t, e^−γ) against Arb. With `--nocapture`, prints the worst figures of each family.

mod common;

use common::table::rows;
use common::truth::{Forms, Truth, Worst, integer};
use common::{EPS, c, real};
use qprod::{Complex64, Status};
use std::f64::consts::{LN_10, PI};

/// `forms` takes the two complex arguments, the `extra` columns after them, and whether the arguments are real.
fn check(function: &str, extra: usize, forms: impl Fn(Complex64, Complex64, &[f64], bool) -> Forms) {
    let mut worst = Worst::default();
    for (family, row) in rows(&format!("{function}.csv")) {
        let (arguments, truth) = row.split_at(4 + extra);
        let case = &format!("{family}: {function}{arguments:?}");
        let forms = forms(c(row[0], row[1]), c(row[2], row[3]), &arguments[4..], row[1] == 0.0 && row[3] == 0.0);
        worst.record(&family, Truth::new(truth).check_forms(forms, case), case);
    }
    worst.print(function);
}

#[test]
fn qpoch_keeps_its_promises() {
    check("qpoch", 0, |a, q, _, real_arguments| Forms {
        plain: qprod::qpoch(a, q),
        bounded: qprod::qpoch_bound(a, q),
        log: qprod::log_qpoch(a, q),
        real_arguments,
        lead: a.norm(),
    });
}

#[test]
fn qpoch_n_keeps_its_promises() {
    check("qpoch_n", 2, |a, q, n, real_arguments| {
        let n = i64::try_from(integer(n[0], n[1])).unwrap();
        Forms {
            plain: qprod::qpoch_n(a, q, n),
            bounded: qprod::qpoch_n_bound(a, q, n),
            log: qprod::log_qpoch_n(a, q, n),
            real_arguments,
            lead: f64::INFINITY,
        }
    });
}

#[test]
fn r_exp_keeps_its_promises() {
    check("r_exp", 0, |t, gamma, _, real_arguments| Forms {
        plain: qprod::r_exp(t, gamma),
        bounded: qprod::r_exp_bound(t, gamma),
        log: qprod::log_r_exp(t, gamma),
        real_arguments,
        lead: (t.norm().ln() - gamma.re).exp(),
    });
}

#[test]
fn known_values() {
    assert_eq!(qprod::qpoch_n(real(2.0), real(3.0), 5), real(-725_305.0));
    assert!((qprod::qpoch(real(-1.0), real(0.5)) / 4.768_462_058_062_743 - 1.0).norm() <= 2.0 * EPS);

    // (2;3)₁₀₀ = 2.7291482267247332e2391, and (2;3)₉₉ is negative.
    let log = 2.729_148_226_724_733_f64.ln() + 2391.0 * LN_10;
    assert_eq!(qprod::qpoch_n_bound(real(2.0), real(3.0), 100).status, Status::Overflow);
    assert!((qprod::log_qpoch_n(real(2.0), real(3.0), 100) - log).norm() <= 4.0 * EPS * log);
    assert_eq!(qprod::log_qpoch_n(real(2.0), real(3.0), 99).im, PI);
}
