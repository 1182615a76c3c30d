//! The closed-form enclosure of log R: true against Arb, and as tight as the paper's bounds.

use crate::common::table::rows;
use crate::common::{EPS, wild};
use crate::dilog;
use fastrand::Rng;
use qprod::{Status, log_r_enclosure};

#[test]
fn holds_and_is_as_tight_as_the_paper() {
    for (_, row) in rows("enclosure.csv") {
        let (t, x, log) = (row[0], row[1], row[2]);
        let (lower, upper) = log_r_enclosure(t, x).unwrap().into_inner();
        let case = format!("t = {t:e}, x = {x:e}: {log:e} and [{lower:e}, {upper:e}]");
        assert!(lower - log <= row[3] && row[3] <= upper - log, "{case}");

        let width = upper - lower - 32.0 * EPS * log.abs() - 1e-320;
        assert!(t.abs() != 1.0 || width.exp() < 1.090_505, "{case}");
        if t > 0.0 && x < 1.0 - 1e-6 {
            let published = (dilog(t * x.sqrt()) - dilog(t * x)) / -x.ln() + (-t * x).ln_1p() / 2.0;
            assert!(width <= published + 1e-9 * log.abs(), "{case}");
        }
    }
}

#[test]
fn takes_any_input() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..6000 {
        let (t, x) = (wild(rng), wild(rng));
        match log_r_enclosure(t, x) {
            Ok(range) => {
                assert!(!range.is_empty() && (range.end() - range.start()).is_finite(), "{t:e} {x:e}: {range:?}")
            }
            Err(status) => assert_eq!(status, Status::Domain),
        }
    }
    for (t, x) in [(1.0, 1.0), (1.0, -1e-9), (1.0 + EPS, 0.5), (-0.5, 0.5), (f64::NAN, 0.5), (0.5, f64::NAN)] {
        assert_eq!(log_r_enclosure(t, x), Err(Status::Domain));
    }
    assert_eq!([log_r_enclosure(0.0, 0.5), log_r_enclosure(-1.0, 0.0)], [Ok(0.0..=0.0), Ok(0.0..=0.0)]);
}
