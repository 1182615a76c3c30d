//! log R(t,x): the branch of the Lambert series for |t·x| < 1, and the principal value otherwise.

use super::lambert::Split;
use super::{Special, check_domain, evaluate, is_trivial, split};
use crate::arith::ball::{Ball, OK_LIMIT, geometric};
use crate::arith::exact::product_is_in_disc;
use crate::arith::log::{LOG_ERROR, log as principal_log};
use crate::arith::number::{Cx, Number};
use crate::arith::pair::Pair;
use crate::arith::pow2;
use crate::arith::tables::TWO_PI;
use crate::dispatch::dispatch;
use crate::outcome::{Plain, Status};
use num_complex::Complex64;
use std::f64::consts::TAU;

/// Below this |t·x|, the first Lambert term is the whole series to 2⁻⁹⁰, for any x in the disc.
const FIRST_TERM_ONLY: f64 = pow2(-200);

pub fn log(t: Cx, x: Cx) -> Plain {
    match try_log(t, x) {
        Ok(logarithm) => logarithm,
        Err(special) if special.status == Status::Ok => (Complex64::new(f64::NEG_INFINITY, 0.0), Status::Ok),
        Err(refusal) => refusal.plain(),
    }
}

fn try_log(t: Cx, x: Cx) -> Result<Plain, Special> {
    check_domain(t, x)?;
    if is_trivial(t, x) {
        return Ok((Complex64::ZERO, Status::Ok));
    }
    if t.upper_size() * x.upper_size() < FIRST_TERM_ONLY {
        let first = (Ball::exact(-t) * Ball::exact(x) / Ball::new(Pair::exact(x).one_minus(), 0.0).rescaled()).round();
        return Ok(first.plain());
    }
    let (log, error) = if product_is_in_disc(t, x) {
        analytic(t, x, split(t, x)?)
    } else {
        let ball = evaluate(t, x)?;
        (principal_log(Ball { mid: ball.mid.normalized(), ..ball }), geometric(ball.error))
    };
    let value = log.rounded() + Cx::ZERO;
    let accurate = error + LOG_ERROR <= OK_LIMIT * value.lower_size().max(1.0);
    Ok((value.into(), if accurate { Status::Ok } else { Status::Loss }))
}

/// The sum of the factors' principal logarithms, and its error.
fn analytic(t: Cx, x: Cx, split: Split) -> (Pair, f64) {
    if split.factors == 0 {
        return (split.log, split.log_error);
    }
    let peeled = principal_log(split.peeled);
    let turns = (rough_turns(t, x, split.factors) - peeled.hi.im / TAU).round();
    let unwound = peeled + Pair::constant(Cx::ONE, TWO_PI).scale(turns).times_i();
    (unwound + split.log, geometric(split.peeled.error) + split.log_error)
}

/// The summed arguments of the first `factors` factors, in turns, to within 3/8.
///
/// Every factor is in the right half-plane. The first may be too near zero to place, and is left out at a cost of a
/// quarter turn. The product of the others is turned back whenever it is more than an eighth of a turn from 1.
fn rough_turns(t: Cx, x: Cx, factors: u64) -> f64 {
    if t.im == 0.0 && x.im == 0.0 {
        return 0.0;
    }
    dispatch!(_ => {
        let mut z = Pair::new(t.two_product(x));
        let (mut product, mut quarters) = (Cx::ONE, 0.0);
        for _ in 1..factors {
            z = z.loose_mul_plain(x).tightened();
            product = product * z.loose_one_minus().rounded();
            if product.im.abs() > product.re {
                let side = 1.0_f64.copysign(product.im);
                product = product.times_i().scale(-side);
                quarters += side;
            }
            if !(pow2(-100)..pow2(100)).contains(&product.re) {
                product = product.scale(1.0 / product.upper_size());
            }
        }
        quarters / 4.0
    })
}
