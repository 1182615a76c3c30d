//! R(t,x) = ∏ (1 − t·xⁿ): the choice of method.
//!
//! | Method | Region | Why |
//! |---|---|---|
//! | [`euler`] | \|x\| ≤ 0.95, few factors outside the unit circle | No exponential; one point per lane in arrays |
//! | [`lambert`] | Up to 4096 factors outside the unit circle | Costs (1 − \|x\|)^(−1/2), spread over lanes |
//! | [`reflection`] | The rest, and beside a zero | Its cost does not grow with \|t\| |
//!
//! Each method hands over to the next when a factor is too near zero for its arithmetic.

mod block;
mod euler;
mod lambert;
mod log;
mod reflection;
pub mod tail;

pub use block::block;
pub use log::log;

use crate::arith::ball::Ball;
use crate::arith::exact::product_is_in_disc;
use crate::arith::number::{Cx, Number};
use crate::arith::pair::Pair;
use crate::arith::{U, U2, pow2};
use crate::dispatch::dispatch;
use crate::outcome::{Bounded, Scaled, Status};
use lambert::{Base, Split};

/// The least 1 − |x| that is evaluated, less the rounding of |x|. It bounds the time of a call, and keeps exponents
/// below 2⁵³.
const LEAST_GAP: f64 = 1e-9 - 16.0 * U;

/// The most factors outside the unit circle that are multiplied out; reflection costs about as much.
const MOST_OUTSIDE: f64 = 4096.0;

/// A factor beside its zero has spoilt the peeled product if its relative error is above this.
const PEEL_TOLERANCE: f64 = pow2(-58);

/// An exact zero or a refusal: an answer that is not a [`Ball`].
type Special = Bounded;

/// R(t,x) as a double.
#[inline(never)]
pub fn bounded(t: Cx, x: Cx) -> Bounded {
    deliver(&t, &x, |result| result)
}

/// Hands R(t,x) to `take` inside the kernel, so that a bound that `take` ignores is never computed, and a value that
/// it stores is not copied. For small |x| those are a quarter of the call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn deliver<R>(t: &Cx, x: &Cx, take: impl FnOnce(Bounded) -> R) -> R {
    dispatch!(_ => match euler::single(*t, *x) {
        Some(ball) => match ball.round_ordinary().single() {
            Some(result) => take(result),
            None => take(ball.round_extreme()),
        },
        None => take(general_rounded(*t, *x)),
    })
}

#[inline(never)]
fn general_rounded(t: Cx, x: Cx) -> Bounded {
    general(t, x).map_or_else(|special| special, Ball::round)
}

/// R(t,x) as a mantissa and an exponent.
pub fn scaled(t: Cx, x: Cx) -> Scaled {
    evaluate(t, x).map_or_else(Scaled::unscaled, Ball::round_scaled)
}

fn evaluate(t: Cx, x: Cx) -> Result<Ball, Special> {
    dispatch!(_ => euler::single(t, x)).map_or_else(|| general(t, x), Ok)
}

/// R(t,x) for any arguments, without Euler's series.
fn general(t: Cx, x: Cx) -> Result<Ball, Special> {
    check_domain(t, x)?;
    if is_trivial(t, x) {
        return Ok(Ball::exact(Cx::ONE));
    }
    let split = split(t, x)?;
    Ok(dispatch!(_ => split.value()))
}

/// Refuses arguments that are not finite, and |x| ≥ 1.
pub fn check_domain(t: Cx, x: Cx) -> Result<(), Special> {
    let inside = t.is_finite() && x.is_finite() && product_is_in_disc(x, Cx::ONE);
    if inside { Ok(()) } else { Err(Bounded::refused(Status::Domain)) }
}

/// Whether t or x is zero, so that R is exactly 1.
pub fn is_trivial(t: Cx, x: Cx) -> bool {
    t.lower_size() == 0.0 || x.lower_size() == 0.0
}

/// An upper bound on |z|, which is computed to 2u. It is not tight below 2⁻⁵⁰⁰ or above 2⁵⁰⁰.
#[cfg_attr(not(debug_assertions), inline(always))]
fn modulus_above(z: Cx) -> f64 {
    z.square_size().sqrt() * (1.0 + 4.0 * U) + pow2(-500)
}

/// R(t,x) for nonzero arguments in the domain.
fn split(t: Cx, x: Cx) -> Result<Split, Special> {
    let (base, z) = dispatch!(_ => {
        (Base { q: x, gap: 1.0 - modulus_above(x) }, Pair::exact(t).loose_mul_plain(x).tightened())
    });
    if base.gap < LEAST_GAP {
        return Err(Bounded::refused(Status::Limit));
    }
    let size = modulus_above(z.hi);
    if size <= 1.0 || size < lambert::LARGEST && libm::log(size) < MOST_OUTSIDE * base.gap {
        // The product errs by 4u², and tightening it by 2.42u².
        let direct = lambert::split(z, 7.0 * U2, base);
        if direct.peeled.error <= PEEL_TOLERANCE {
            return Ok(direct);
        }
    }
    reflection::split(t, base)
}
