//! Each algorithm of section 4 converges to R, at its stated order.

#[path = "../../benches/comparison/rivals.rs"]
mod algorithms;

use crate::common::ring;
use algorithms::RIVALS;
use fastrand::Rng;

#[test]
fn each_converges_at_its_order() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..200 {
        let (t, x) = (ring(rng, 0.7, 1.0), ring(rng, 0.5, 0.8));
        let truth = qprod::r(t, x);
        for rival in RIVALS {
            let error = |n: usize| ((rival.run)(t, x, n) / truth - 1.0).norm();
            let case = format!("{} at t = {t}, x = {x}", rival.name);
            assert!(error(rival.order.steps(t, x)) < 1e-11, "{case}");

            // Between these steps the leading error term rules, and rounding does not. The Lambert series has a
            // further factor 1/n.
            let rate = rival.order.rate(t, x);
            let [early, late] = [1e-4_f64, 1e-9].map(|level| level.log(rate) as usize);
            let extra = if rival.name == "Lambert series" { late as f64 / early as f64 } else { 1.0 };
            let measured = (error(late) * extra / error(early)).ln() / ((late - early) as f64 * rate.ln());
            assert!((measured - 1.0).abs() < 0.03, "{case}: {measured} of the stated order");
        }
    }
}
