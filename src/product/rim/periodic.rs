//! A finite run of factors 1 − a·q^k for q = i^j·(1 + δ), where δ is 0 or tiny, so that four factors all but repeat.
//!
//! For δ = 0, each power is an exact double, and each factor f the exact sum of two. Otherwise, with at most n in |k|,
//! a power moves by less than 1.01n·|δ| of itself, and the logarithm of its factor by that times |a/f|. Where f would
//! be 0, the factor is −kδ to the same relative accuracy, and those of one residue multiply to a quotient of gamma
//! functions.

use super::far::Far;
use super::gamma::log_gamma;
use super::slopes::Goal;
use crate::arith::ball::geometric;
use crate::arith::disc::Disc;
use crate::arith::number::{Cx, Number};
use crate::arith::pow2;
use crate::arith::wide::Wide;
use crate::outcome::{Bounded, Status};
use crate::product::{Product, Special};

/// The most factors on the unit circle itself.
const MOST_ON_CIRCLE: u64 = 1 << 53;

/// For a smaller |δ|, the two infinite products of the recursion can cancel beyond its precision.
const LARGEST_DELTA: f64 = pow2(-140);

/// The product of a run that starts or ends at index 0, if q is of this kind and the result is accurate.
pub fn periodic(product: &Product, q: Cx) -> Option<Result<Far, Special>> {
    let (first, end) = (product.first, product.end?);
    let (n, delta_size) = (first.abs_diff(end), q.re.abs().min(q.im.abs()));
    if q.lower_size() != 1.0 || delta_size > LARGEST_DELTA {
        return None;
    }
    if delta_size == 0.0 && n > MOST_ON_CIRCLE {
        return Some(Err(Bounded::refused(Status::Limit)));
    }
    let mirrored = product.is_below_axis();
    let (mut power, q) = if mirrored { (product.t.conj(), q.conj()) } else { (product.t, q) };
    let (unit, moved) = (q.map(f64::trunc), 1.01 * n as f64 * delta_size);

    let mut log: Wide = Wide::ZERO;
    for residue in 0..4 {
        let below = |index: i64| (i128::from(index) - i128::from(residue) + 3).div_euclid(4);
        let (count, (hi, lo)) = (Wide::integer(below(end) - below(first)), Cx::ONE.two_sum(-power));
        let factor = Wide::exact(hi) + Wide::exact(lo);
        if !factor.is_zero() || count.is_zero() {
            let relative = (Wide::real(moved) * Wide::exact(power) * factor.inverse()).reach();
            log = factor.log().widened(geometric(relative)).mul_plus(count, log);
        } else if delta_size == 0.0 || (residue, first) == (0, 0) {
            return Some(Err(Bounded::ZERO));
        } else {
            // |k| runs from `least` in steps of 4.
            let (least, step) = if first == 0 { (residue, -4.0) } else { (4 - residue, 4.0) };
            let (start, each) =
                (Wide::real(f64::from(least) / 4.0), Wide::exact(((q - unit) * unit.conj()).scale(step)));
            let gammas = log_gamma(start + count, Goal::VALUE)[0] - log_gamma(start, Goal::VALUE)[0];
            log = each.log().widened(geometric(moved)).mul_plus(count, log + gammas);
        }
        power = power * unit;
    }
    let far = Far::new(log, product.is_real());
    far.is_settled(16.0).then_some(Ok(if mirrored { far.conj() } else { far }))
}
