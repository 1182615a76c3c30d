//! Peeled factors, then Euler's series.
//!
//! ```text
//! R(t,x) = (1 − t_1)…(1 − t_N) · R(t_N, x),    t_n = t·xⁿ
//! R(t,x) = 1 + a_1 + a_2 + …,                   a_m = a_(m−1)·(−t·x^m)/(1 − x^m)
//! ```
//!
//! Factors are peeled until |t_N·x| ≤ min(|1 − x|/32, (1 − |x|)/4). Then |a_1| ≤ 1/32 and |a_m| ≤ |a_1|·4^(1−m)/m!,
//! since 1 − |x|^m ≥ m·|x|^(m−1)·(1 − |x|). The series has no cancellation, and is summed in plain double.
//!
//! **Region.** |x| ≤ 0.95 and |t|·max(|x|, ⅓)³² < 1, so N ≤ 160, |t| < 2⁵¹, and the product stays within 2^±900.
//! No factor is below 2⁻¹⁷.
//!
//! **Peeling**, in loose pairs. t_n has slack 2.42n·u and relative error 9n²u². Both pass to the factor multiplied by
//! |t_n|/|1 − t_n|. Two of the |t_n| cannot both be within (1 − |x|)/2 of 1, so that is at most 41, but for one factor
//! with n ≤ 33, where it is at most 2¹⁷ + 1. The product's slack is therefore σ ≤ 1.2·10⁷u. The products of low words
//! that are left out cost σ²/2 < 0.008u, and all else costs less than 2⁻¹⁶u.
//!
//! **Series.** Each term adds to the relative error of the one before: u for t_N, 2(m − 1)u for x^m, 38u(m − 1)/m for its
//! effect on 1 − x^m, 7.3u for the quotient and 2u for each product. For m = 1 to 4 the sums are 10.3u, 44u, 86u, 133u.
//!
//! | Source | Error |
//! |---|---|
//! | The terms | 16.8u·\|a_1\| |
//! | At most 12 additions of the later terms, 0.137·\|a_1\| in all, and one to a_1 | 2.9u·\|a_1\| |
//! | Rounding the peeled product, and multiplying by it | 3.5u·\|a_1\| |
//! | Truncation | 0.125u |
//! | Peeling | 0.01u |
//!
//! With |a_1| ≤ 1/32 that is 0.86u, and the series is at least 0.964 in size: 0.893u relative.

use super::tail::TailRule;
use crate::arith::ball::Ball;
use crate::arith::lanes::Lanes;
use crate::arith::number::{Cx, Mask, Number};
use crate::arith::pair::Pair;
use crate::arith::{U, pow2};

const ERROR: f64 = 0.91 * U;
const TRUNCATION: f64 = U / 8.0;
const LARGEST_X: f64 = 0.95;
const LEAST_FACTOR: f64 = pow2(-17);

/// What the sizes of the arguments say about the work, in squared moduli.
pub struct Plan<L: Lanes> {
    /// Whether the arguments are in the region; false for NaN and infinities.
    pub applies: L::Mask,
    pub x_size: L,
    /// |t·x|².
    pub start: L,
    /// The |t_N·x|² at which peeling ends.
    pub end: L,
}

impl<L: Lanes> Plan<L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<N: Number<Lane = L>>(t: N, x: N) -> Self {
        let (t_size, x_size) = (t.square_size(), x.square_size());
        let mut decay = x_size.greater(x_size.splat(1.0 / 9.0));
        for _ in 0..5 {
            decay = decay * decay;
        }
        // 1 − |x|² is at most twice the gap.
        let end = (x.one_minus().square_size() * pow2(-10)).lesser(x_size.one_minus().square_size() * pow2(-6));
        let applies = x_size.is_below(LARGEST_X * LARGEST_X) & (t_size * decay).is_below(1.0);
        Plan { applies, x_size, start: t_size * x_size, end }
    }
}

/// R(t,x) at one point, if this method can give it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn single(t: Cx, x: Cx) -> Option<Ball> {
    if t.im == 0.0 && x.im == 0.0 { attempt(t.re, x.re) } else { attempt(t, x) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn attempt<N: Number<Lane = f64>>(t: N, x: N) -> Option<Ball> {
    let plan = Plan::new(t, x);
    if !plan.applies {
        return None;
    }
    let (ball, valid) = evaluate(t, x, &plan);
    valid.then_some(ball)
}

/// R(t,x) at one point per lane, and the lanes in which it is valid. The midpoint is not tight.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn evaluate<N: Number>(t: N, x: N, plan: &Plan<N::Lane>) -> (Ball<N::Lane>, Mask<N>) {
    let (product, rest, clear_of_zeros) = peel(t, x, plan);
    let sum = series(rest, x, plan.x_size.sqrt(), plan.applies);
    let mid = Pair { hi: product.hi, lo: product.rounded().mul_plus(sum, product.lo) };
    (Ball::new(mid.complex(), plan.end.splat(ERROR)), plan.applies & clear_of_zeros)
}

/// The peeled product, t_N, and the lanes in which no factor was too small.
#[cfg_attr(not(debug_assertions), inline(always))]
fn peel<N: Number>(t: N, x: N, plan: &Plan<N::Lane>) -> (Pair<N>, N, Mask<N>) {
    let one = Pair::exact(t.constant(1.0));
    let mut size = plan.start;
    let mut active = plan.applies & plan.end.below(size);
    if !N::Lane::any(active) {
        return (one, t, plan.applies);
    }

    // The first step starts from plain doubles, and needs no second product.
    let mut power = Pair::new(t.two_product(x));
    let mut product = Pair::select(active, power.loose_one_minus(), one);
    let mut least = product.hi.square_size();
    power = Pair::select(active, power, Pair::exact(t));
    loop {
        size = size * plan.x_size;
        active = active & plan.end.below(size);
        if !N::Lane::any(active) {
            return (product, power.rounded(), least.is_above(LEAST_FACTOR * LEAST_FACTOR));
        }
        let next = power.loose_mul_plain(x);
        let factor = next.loose_one_minus();
        least = least.lesser(factor.hi.square_size());
        product = Pair::select(active, product.loose_mul(factor), product);
        power = Pair::select(active, next, power);
    }
}

/// R(t,x) − 1 for a peeled t.
#[cfg_attr(not(debug_assertions), inline(always))]
fn series<N: Number>(t: N, x: N, x_modulus: N::Lane, mut active: Mask<N>) -> N {
    let mut rule = TailRule::new(t.upper_size() * x_modulus, x_modulus);
    let mut power = x;
    let first = -t * x.odds();
    let (mut term, mut later) = (first, t.constant(0.0));
    loop {
        rule.advance();
        active = active & !rule.is_met(term.upper_size(), x_modulus.splat(TRUNCATION));
        if !N::Lane::any(active) {
            return first + later;
        }
        power = power * x;
        term = term * (-t * power.odds());
        later = N::select(active, later + term, later);
    }
}
