//! R and eta against Arb: values, bounds, statuses and logarithms. With `--nocapture`, prints the worst figures of
//! each family.

mod common;

use common::table::rows;
use common::truth::{Forms, Truth, Worst};
use common::{EPS, c};
use qprod::Status;

fn check_r(file: &str) {
    let mut worst = Worst::default();
    for (family, row) in rows(file) {
        let (t, x, truth) = (c(row[0], row[1]), c(row[2], row[3]), Truth::new(&row[4..]));
        let case = &format!("{family}: R({t:?}, {x:?})");
        let (plain, bounded, log) = (qprod::r(t, x), qprod::r_bound(t, x), qprod::log_r(t, x));
        let forms = Forms { plain, bounded, log, real_arguments: t.im == 0.0 && x.im == 0.0, lead: (t * x).norm() };
        worst.record(&family, truth.check_forms(forms, case), case);
        let [error, bound] = truth.check_scaled(qprod::r_scaled(t, x), case);
        worst.record(&family, [error, bound, 0.0], case);
    }
    worst.print("R");
}

#[test]
fn r_keeps_its_promises() {
    check_r("r.csv");
}

#[test]
fn r_keeps_its_promises_at_the_rim() {
    check_r("rim.csv");
    check_r("rim_slow.csv");
}

/// R(t,x)·R(s,x) is a theta function if x = ts. This reaches |t| ≈ 1 where no single value has a quick reference.
#[test]
fn mirror_pairs_give_arbs_theta() {
    for (_, row) in rows("mirror_pair.csv") {
        let (t, s, truth) = (c(row[0], row[1]), c(row[2], row[3]), Truth::new(&row[4..]));
        let case = &format!("R({t:?}, ts)·R({s:?}, ts)");
        let [left, right] = [t, s].map(|first| qprod::r_scaled(first, t * s));
        assert_eq!((left.status, right.status), (Status::Ok, Status::Ok), "{case}");
        let bounds = [left, right].map(|side| side.bound / side.mantissa.norm());
        assert!(bounds[0].max(bounds[1]) <= 16.0 * EPS, "{case}: {bounds:?}");
        // A complex product in double errs by at most √5/2 eps.
        let (product, rounding) = (left.mantissa * right.mantissa, 1.12);
        let bound = (bounds[0] + bounds[1] + rounding * EPS) * product.norm();
        let [error, _] = truth.measure(product, bound, i128::from(left.exponent) + i128::from(right.exponent), case);
        assert!(error <= 2.0 + rounding, "{case}: {error} eps");
    }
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
        let [error, bound] = truth.check(result, case);
        worst.record(&family, [error, bound, truth.log_error(log, 1.0)], case);
    }
    worst.print("eta");
}
