//! Peeled factors, then the Lambert series, both spread over the lanes of one call.
//!
//! ```text
//! (z;q) = (1 − z)(1 − zq)…(1 − zq^(N−1)) · (w;q),    w = z·q^N
//! log (w;q) = −Σ w^k / (k(1 − q^k))
//! ```
//!
//! With g = 1 − |q|, peeling ends when |w| is about exp(−√(80g)), so both loops take on the order of g^(−1/2) steps.
//! All arithmetic is in tight pairs, with μ = `MUL_ERROR`. However z·qⁿ is formed, it takes n products, so if z has
//! relative error ε then z·qⁿ has ε + nμ. The functions below carry that through.

use super::modulus_above;
use crate::arith::ball::{Ball, geometric};
use crate::arith::exp::exp;
use crate::arith::lanes::{Lanes, Vector, WIDTH, align_frame};
use crate::arith::number::{Cx, Number};
use crate::arith::pair::{ADD_ERROR, DIV_ERROR, MUL_ERROR, ONE_MINUS_ERROR, Pair, SCALE_ERROR};
use crate::arith::pow2;
use crate::dispatch::dispatch;
use std::ops::{Div, Mul};

/// |z| must be below this, for [`Pair::one_minus`].
pub const LARGEST: f64 = pow2(52);

/// The series is cut when its tail is below this times |w|, which keeps a small logarithm's relative accuracy.
const TRUNCATION: f64 = pow2(-59);

/// Steps between rescalings of the peeled product. Each lane changes by less than 2^±420 in that time, unless a factor
/// is so small that the bound is useless anyway.
const RESCALE_EVERY: u32 = 8;

/// The base q, and a lower bound on 1 − |q| that is at least `LEAST_GAP`.
#[derive(Clone, Copy)]
pub struct Base {
    pub q: Cx,
    pub gap: f64,
}

/// The number peeled·exp(log + θ), where |θ| ≤ log_error.
#[derive(Clone, Copy)]
pub struct Split {
    pub peeled: Ball,
    /// How many leading factors of the product `peeled` holds; it means nothing after a division.
    pub factors: u64,
    pub log: Pair,
    pub log_error: f64,
}

impl Split {
    /// The logarithm is below 3·ζ(2)/`LEAST_GAP` < 2³⁶, within the range of `exp`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value(self) -> Ball {
        self.peeled * exp(self.log, self.log_error)
    }

    /// The product with `factors` more factors, whose product is `ball`.
    pub fn times(self, ball: Ball, factors: u64) -> Split {
        Split { peeled: self.peeled * ball, factors: self.factors + factors, ..self }
    }

    fn with_log(self, peeled: Ball, log: Pair, log_error: f64) -> Split {
        let rounding = ADD_ERROR * (self.log.hi.upper_size() + log.hi.upper_size());
        Split { peeled, log: self.log + log, log_error: self.log_error + log_error + rounding, ..self }
    }
}

impl Mul for Split {
    type Output = Split;

    fn mul(self, b: Split) -> Split {
        self.with_log(self.peeled * b.peeled, b.log, b.log_error)
    }
}

impl Div for Split {
    type Output = Split;

    fn div(self, b: Split) -> Split {
        self.with_log(self.peeled / b.peeled, -b.log, b.log_error)
    }
}

/// (z;q) for a tight z below [`LARGEST`] with relative error `error`. A factor at or near zero shows as a large,
/// infinite or NaN `peeled.error`.
pub fn split(z: Pair, error: f64, base: Base) -> Split {
    if z.hi.im == 0.0 && z.lo.im == 0.0 && base.q.im == 0.0 {
        dispatch!(like => run(z.spread(like).re(), error, base))
    } else {
        dispatch!(like => run(z.spread(like), error, base))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<V: Vector, N: Number<Lane = V>>(z: Pair<N>, error: f64, base: Base) -> Split {
    align_frame();
    let powers = powers(Pair::exact(N::from_complex(base.q.spread(z.hi.re()))));
    let steps = peeling_steps(modulus_above(z.lane(0).hi), base);
    let factors = u64::from(steps) * WIDTH as u64;
    let error = error + factors as f64 * MUL_ERROR;
    let (peeled, w) =
        if steps == 0 { (Ball::new(Pair::exact(Cx::ONE), 0.0), z) } else { peel(z, error, powers, steps) };
    let (log, log_error) = series(w, error, powers, base.gap);
    Split { peeled, factors, log, log_error }
}

/// How many times to peel eight factors. Only the cost depends on it, as long as it leaves |w| < 1 − 2⁻¹⁴.
#[cfg_attr(not(debug_assertions), inline(always))]
fn peeling_steps(mut size: f64, base: Base) -> u32 {
    // A series term costs two peeled factors, and 40 nats are wanted: the best end is exp(−s) with s² = 2·40·gap.
    let s = (80.0 * base.gap).sqrt();
    let end = (1.0 / (1.0 + s + 0.5 * s * s)).greater(0.25);
    let (decay, mut steps) = (eighth_power(1.0 - base.gap), 0);
    while size > end {
        size *= decay;
        steps += 1;
    }
    steps
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn eighth_power(x: f64) -> f64 {
    x.square_size().square_size().square_size()
}

/// q, q², …, q⁸ in the lanes, from q in every lane, by three doublings.
#[cfg_attr(not(debug_assertions), inline(always))]
fn powers<V: Vector, N: Number<Lane = V>>(q: Pair<N>) -> Pair<N> {
    let (like, one) = (q.hi.re(), Pair::exact(q.hi.constant(1.0)));
    let two = q * Pair::select(like.mask(0b1010_1010), q, one);
    let four = two * Pair::select(like.mask(0b1100_1100), two.broadcast(1), one);
    four * Pair::select(like.mask(0b1111_0000), four.broadcast(3), one)
}

/// The product of the first N = 8·`steps` factors, and z·q^N in every lane. Each z·qⁿ has relative error `error`.
///
/// A factor f errs by δ·|z·qⁿ| + `ONE_MINUS_ERROR`·|f| with δ = `error` + `ONE_MINUS_ERROR`, and |z·qⁿ| ≤ 1 + |f|.
/// So the relative errors of the factors and of their N products add up to N(δ + `ONE_MINUS_ERROR` + μ) + δ·Σ 1/|f|.
#[cfg_attr(not(debug_assertions), inline(always))]
fn peel<V: Vector, N: Number<Lane = V>>(z: Pair<N>, error: f64, powers: Pair<N>, steps: u32) -> (Ball, Pair<N>) {
    let (like, one) = (z.hi.re(), Pair::exact(z.hi.constant(1.0)));
    let stride = powers.broadcast(WIDTH - 1);
    let mut z = z * Pair::select(like.mask(1), one, powers.rotated::<{ WIDTH - 1 }>());
    let (mut product, mut exponent, mut inverses) = (one, like.splat(0.0), like.splat(0.0));
    let mut left = steps;
    while left > 0 {
        for _ in 0..left.min(RESCALE_EVERY) {
            let factor = z.one_minus();
            inverses = inverses + factor.hi.lower_size().inverse();
            product = product * factor;
            z = z * stride;
        }
        let shift;
        (product, shift) = product.split_exponent();
        exponent = exponent + shift;
        left = left.saturating_sub(RESCALE_EVERY);
    }
    product = product * product.rotated::<4>();
    product = product * product.rotated::<2>();
    product = product * product.rotated::<1>();

    let (factors, delta) = (f64::from(steps) * WIDTH as f64, error + ONE_MINUS_ERROR);
    let error = geometric(factors * (delta + ONE_MINUS_ERROR + MUL_ERROR) + delta * inverses.total());
    (Ball { mid: product.lane(0), exponent: exponent.total(), error }, z.broadcast(0))
}

/// log (w;q) for w in every lane with relative error `error`, and a bound on its absolute error.
///
/// **Truncation.** After K terms the tail is at most |w|^(K+1)/((K + 1)(1 − |w|)(1 − |q|^(K+1))), and
/// 1 − |q|^n ≥ ng/(1 + ng). The loop ends when that is below `TRUNCATION`·|w|, with |w| rounded up.
///
/// **Rounding.** In term k, w^k errs by k(`error` + μ). The error kμ·|q|^k of q^k is at most μ/g of |1 − q^k|, since
/// 1 − |q|^k ≥ k·|q|^k·g, and likewise forming 1 − q^k costs `ONE_MINUS_ERROR`·(1 + 1/g). The scaling by k and the
/// division follow. Each term then passes through at most K/8 + 3 additions.
#[cfg_attr(not(debug_assertions), inline(always))]
fn series<V: Vector, N: Number<Lane = V>>(w: Pair<N>, error: f64, mut q_power: Pair<N>, gap: f64) -> (Pair, f64) {
    let (like, mut w_power) = (w.hi.re(), powers(w));
    let (w_stride, q_stride) = (w_power.broadcast(WIDTH - 1), q_power.broadcast(WIDTH - 1));
    let mut k = like.load([1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0]);
    let (mut sum, mut sizes, mut moments) = (Pair::exact(w.hi.constant(0.0)), like.splat(0.0), like.splat(0.0));

    let w_size = modulus_above(w.lane(0).hi) * (1.0 + error + pow2(-50));
    let (decay, allowed) = (eighth_power(w_size), TRUNCATION * (1.0 - w_size) * gap);
    let (mut decayed, mut next) = (1.0, 1.0);
    loop {
        let term = w_power / q_power.one_minus().scale(k);
        sum = sum + term;
        sizes = sizes + term.hi.upper_size();
        moments = k.fma(term.hi.upper_size(), moments);
        decayed *= decay;
        next += WIDTH as f64;
        if decayed * next.mul_add(gap, 1.0) <= allowed * next * next {
            break;
        }
        (w_power, q_power, k) = (w_power * w_stride, q_power * q_stride, k + WIDTH as f64);
    }
    sum = sum + sum.rotated::<4>();
    sum = sum + sum.rotated::<2>();
    sum = sum + sum.rotated::<1>();

    let additions = next / WIDTH as f64 + 3.0;
    let each = (MUL_ERROR + ONE_MINUS_ERROR) / gap + ONE_MINUS_ERROR + SCALE_ERROR + DIV_ERROR + additions * ADD_ERROR;
    let rounding = moments.total() * (error + MUL_ERROR) + sizes.total() * each;
    (-sum.lane(0), rounding + 1.01 * TRUNCATION * w_size)
}
