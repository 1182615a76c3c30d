//! The modular recursion: any product at any x off the circle, in a time that grows like log(1/(1 − |x|)).
//!
//! It works on v = log t/2πi and τ = log x/2πi, and gives the logarithm of the product. Everything is computed in
//! discs, so the bound is the radius that comes out; each series adds its remainder to that where it is cut.
//!
//! [`reflection`] reduces the product to ones that start inside the circle, [`descent`] takes each of those through its
//! [`step`]s to an [`ending`], and [`far`] rounds the result.

mod descent;
mod eightfold;
mod ending;
mod far;
mod gamma;
mod limit;
mod periodic;
mod pivot;
mod reflection;
mod slopes;
mod step;
#[rustfmt::skip]
mod tables;

pub use far::Far;

use super::derivative::{Slopes, TOLERANCE};
use super::{Product, Special};
use crate::arith::ball::Ball;
use crate::arith::disc::Disc;
use crate::arith::number::Cx;
use crate::arith::wide::{LONG, SHORT, Wide};
use crate::outcome::Bounded;
use periodic::periodic;
use reflection::{Factored, factored};
use slopes::Goal;

/// The product, for nonzero t and x, with |x| < 1 if it has no end. Conjugate arguments share one computation.
#[inline(never)]
pub fn evaluate(product: &Product) -> Result<Far, Special> {
    let mirrored = product.is_below_axis();
    let product = if mirrored { &product.conj() } else { product };
    let far = periodic(product).unwrap_or_else(|| match in_precision::<SHORT>(product)? {
        far if far.is_settled() => Ok(far),
        _ => in_precision::<LONG>(product),
    })?;
    Ok(if mirrored { far.conj() } else { far })
}

#[inline(never)]
fn in_precision<const N: usize>(product: &Product) -> Result<Far, Special> {
    let Factored { pivot, others } = factored::<N>(product, Goal::VALUE);
    let log = match pivot {
        Some(pivot) if pivot.factor.is_zero() => return Err(Bounded::ZERO),
        Some(pivot) => others.value + pivot.factor.short_log(None),
        None => others.value,
    };
    Ok(Far::new(log, product.is_real()))
}

/// What the derivatives of R(t,x) need, for nonzero arguments in the domain.
#[inline(never)]
pub fn slopes(product: &Product, x: Cx) -> Option<Slopes> {
    if product.is_below_axis() {
        let Slopes { common, scaled, accurate } = slopes_above_axis(&product.conj(), x)?;
        return Some(Slopes { common: common.conj(), scaled: scaled.map(Ball::conj), accurate });
    }
    slopes_above_axis(product, x)
}

fn slopes_above_axis(product: &Product, x: Cx) -> Option<Slopes> {
    let attempt = |goal: Goal| slopes_for(product, x, goal);
    attempt(Goal::SLOPES).filter(|slopes| slopes.accurate).or_else(|| attempt(Goal::FINE_SLOPES))
}

/// With R = G·f and f = 1 − t·x^m, t·∂R/∂t is G(f·t·∂ log G/∂t − t·x^m), and likewise for x. No zero divides.
fn slopes_for(product: &Product, x: Cx, goal: Goal) -> Option<Slopes> {
    let Factored { pivot, others } = factored::<SHORT>(product, goal);
    let (m, power, factor) = pivot.map_or((Wide::ZERO, Wide::ZERO, Wide::real(1.0)), |p| (p.index, p.power, p.factor));
    let scale = -(factor * Wide::inverse_two_pi()).times_i();
    let scaled = [others.by_v * scale - power, others.by_tau * scale - power * m];
    let holds = |s: Wide, argument: Cx| {
        let size = if s.relative_radius() < 0.5 { s.log2_size() } else { f64::NEG_INFINITY };
        s.log2_radius() < libm::log2(TOLERANCE) + size.max((factor * Wide::exact(argument)).log2_size())
    };
    let common = Far::new(others.value, product.is_real()).ball()?;
    let accurate = holds(scaled[0], product.t) && holds(scaled[1], x);
    Some(Slopes { common, scaled: scaled.map(Wide::ball), accurate })
}
