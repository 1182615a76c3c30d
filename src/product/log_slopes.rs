//! The logarithmic derivatives of R, from the peeled factors and the Lambert series differentiated term by term.
//!
//! With o_n = t·xⁿ/(1 − t·xⁿ), N peeled factors, w = t·x^(N+1) and i_k = 1/(1 − x^k),
//!
//! ```text
//! −t·∂ log R/∂t = Σ o_n + Σ w^k·i_k,        −x·∂ log R/∂x = Σ n·o_n + Σ w^k·i_k·(N + i_k).
//! ```
//!
//! The terms can be far larger than their sum, so all but the late ones are tight pairs. One kernel serves a single lane,
//! where the sums are short, and eight.

use super::lambert::{Plan, modulus_above};
use super::peel::{Powers, eight_powers, staggered};
use crate::arith::U;
use crate::arith::lanes::{Lanes, PLACES, Vector, WIDTH, align_frame, inlined};
use crate::arith::number::{Cx, Number};
use crate::arith::pair::{ADD_ERROR, DIV_ERROR, MUL_ERROR, ONE_MINUS_ERROR, Pair, SCALE_ERROR};
use crate::dispatch::dispatch;

/// Up to this |x|, one lane is quicker than eight.
const LARGEST_SINGLE: f64 = 0.75;

/// The two sums, and a bound on the error of each.
pub struct LogSlopes {
    pub sums: [Cx; 2],
    pub errors: [f64; 2],
}

/// How the terms are shared among lanes.
trait Width: Lanes {
    const COUNT: u32;

    /// 1, 2, … in the lanes.
    fn ordinals(self) -> Self;
    /// q, q², … in the lanes, and the last of those in every lane, from the first lane of `q`.
    fn ladder<N: Number<Lane = Self>>(q: Pair<N>) -> [Pair<N>; 2];
    /// z, zq, … in the lanes.
    fn stagger<N: Number<Lane = Self>>(z: Pair<N>, ladder: Pair<N>) -> Pair<N>;
    fn sum<N: Number<Lane = Self>>(pairs: Pair<N>) -> Pair;
    fn sum_plain(self) -> f64;
}

impl Width for f64 {
    const COUNT: u32 = 1;

    inlined! {
        fn ordinals(self) -> f64 { 1.0 }
        fn ladder<N: Number<Lane = f64>>(q: Pair<N>) -> [Pair<N>; 2] { [q, q] }
        fn stagger<N: Number<Lane = f64>>(z: Pair<N>, _: Pair<N>) -> Pair<N> { z }
        fn sum<N: Number<Lane = f64>>(pairs: Pair<N>) -> Pair { pairs.complex() }
        fn sum_plain(self) -> f64 { self }
    }
}

impl<V: Vector> Width for V {
    const COUNT: u32 = WIDTH as u32;

    inlined! {
        fn ordinals(self) -> V { self.load(PLACES) + 1.0 }
        fn ladder<N: Number<Lane = V>>(q: Pair<N>) -> [Pair<N>; 2] {
            let powers = eight_powers(q.broadcast(0));
            [powers, powers.broadcast(WIDTH - 1)]
        }
        fn stagger<N: Number<Lane = V>>(z: Pair<N>, ladder: Pair<N>) -> Pair<N> { staggered(z, ladder)[0] }
        fn sum<N: Number<Lane = V>>(pairs: Pair<N>) -> Pair { pairs.total() }
        fn sum_plain(self) -> f64 { self.total() }
    }
}

/// The sums for a plan of R, with the series cut so that it errs by about `target`.
pub fn log_slopes(plan: &Plan, target: f64) -> LogSlopes {
    let (powers, x_size) = (&plan.powers, modulus_above(plan.powers.q));
    if x_size > LARGEST_SINGLE {
        return if powers.is_real() {
            dispatch!(like => sums(like, powers, plan.gap, plan.steps, target))
        } else {
            dispatch!(like => sums(Cx::from_real(like), powers, plan.gap, plan.steps, target))
        };
    }
    let (mut size, mut steps) = (modulus_above(powers.z), 0);
    while size > 0.3 * x_size * x_size {
        (size, steps) = (size * x_size, steps + 1);
    }
    if powers.is_real() {
        dispatch!(_ => sums(0.0, powers, plan.gap, steps, target))
    } else {
        dispatch!(_ => sums(Cx::ZERO, powers, plan.gap, steps, target))
    }
}

/// **Peeled terms.** A relative error δ in a power, or in forming its factor, moves o_n by δ·|o_n|(1 + |o_n|). The
/// division, the scaling and each addition add their own errors to δ.
///
/// **Early terms** of the series have relative error kδ from w^k. That of i_k, which enters twice, is at most
/// (μ + `ONE_MINUS_ERROR`)(1 + 1/g), with μ = `MUL_ERROR` and g = 1 − |x|, since 1 − |x|^k ≥ k·|x|^k·g.
///
/// **Late terms** are plain doubles; [`Rest`] bounds their rounding and the tail.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sums<N: Number<Lane: Width>>(like: N, powers: &Powers, gap: f64, steps: u32, target: f64) -> LogSlopes {
    align_frame();
    let (width, zero) = (N::Lane::COUNT, like.re().splat(0.0));
    let (one, peeled) = (Pair::exact(like.constant(1.0)), f64::from(steps * width));
    let [mut q_power, q_stride] = Width::ladder(powers.q.spread(like));
    let (mut z, mut n) = (Width::stagger(powers.z.spread(like), q_power), zero.ordinals());
    let (mut sums, mut sizes) = ([Pair::exact(like.constant(0.0)); 2], [zero; 2]);
    for _ in 0..steps {
        let odds = z / z.one_minus();
        let size = odds.hi.upper_size() * (odds.hi.upper_size() + 1.0);
        sums = [sums[0] + odds, sums[1] + odds.scale(n)];
        sizes = [sizes[0] + size, size.fma(n, sizes[1])];
        (z, n) = (z * q_stride, n + f64::from(width));
    }

    let [mut w_power, w_stride] = Width::ladder(z);
    let mut rest = Rest::new(modulus_above(powers.z), modulus_above(powers.q), steps, width);
    let (mut k, mut moments) = (zero.ordinals(), [zero; 2]);
    while rest.rounding(rest.expected_steps) > target {
        let inverse = one / q_power.one_minus();
        let (term, weight) = (w_power * inverse, inverse + Pair::exact(like.constant(peeled)));
        let moment = term.hi.upper_size() * k;
        sums = [sums[0] + term, sums[1] + term * weight];
        moments = [moments[0] + moment, moment.fma(weight.hi.upper_size(), moments[1])];
        (w_power, q_power, k) = (w_power * w_stride, q_power * q_stride, k + f64::from(width));
        rest.advance();
    }

    let (first_late, mut late) = (rest, [like.constant(0.0); 2]);
    let (mut w_power, mut q_power) = (w_power.hi, q_power.hi);
    while rest.is_above(target) {
        let inverse = q_power.one_minus().inverse();
        let term = w_power * inverse;
        late = [late[0] + term, term.mul_plus(inverse.with_re(inverse.re() + peeled), late[1])];
        (w_power, q_power) = (w_power * w_stride.hi, q_power * q_stride.hi);
        rest.advance();
    }

    let operations = ONE_MINUS_ERROR + 2.0 * DIV_ERROR + SCALE_ERROR + 3.0 * MUL_ERROR;
    let delta = powers.error_at(steps * width) + operations + (f64::from(steps) + first_late.steps + 5.0) * ADD_ERROR;
    let per_moment = delta + 2.0 * (MUL_ERROR + ONE_MINUS_ERROR) * (1.0 + 1.0 / gap);
    let cut = first_late.rounding(rest.steps - first_late.steps) + target;
    LogSlopes {
        sums: [Width::sum(sums[0] + Pair::exact(late[0])).hi, Width::sum(sums[1] + Pair::exact(late[1])).hi],
        errors: [
            (sizes[0] * delta + moments[0] * per_moment).sum_plain() + cut,
            (sizes[1] * delta + moments[1] * per_moment).sum_plain() + cut,
        ],
    }
}

/// The sizes of the terms of either series from the kth on. With d = 1 − |x|^k ≤ 1/|i_k|, they add up to at most
/// T = |w|^k·(N + 1/d)/(d(1 − |w|)).
#[derive(Clone, Copy)]
struct Rest {
    peeled: f64,
    /// |w|^k/(1 − |w|) and |x|^k, and what a step multiplies them by.
    w_sum: f64,
    x_power: f64,
    strides: [f64; 2],
    steps: f64,
    /// A guess at the number of late steps.
    expected_steps: f64,
}

impl Rest {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(z_size: f64, x_size: f64, steps: u32, width: u32) -> Rest {
        let stride = |size: f64| (0..width.ilog2()).fold(size, |power, _| power * power);
        let w_size = (0..steps).fold(z_size, |size, _| size * stride(x_size));
        let strides = [stride(w_size), stride(x_size)];
        let (peeled, expected_steps) = (f64::from(steps * width), 4.0 + 32.0 * w_size / (1.0 - strides[0]));
        Rest { peeled, w_sum: w_size / (1.0 - w_size), x_power: x_size, strides, steps: 0.0, expected_steps }
    }

    inlined! {
        fn advance(&mut self) {
            (self.w_sum, self.x_power) = (self.w_sum * self.strides[0], self.x_power * self.strides[1]);
            self.steps += 1.0;
        }
        /// Whether T is above `target`.
        fn is_above(&self, target: f64) -> bool {
            let d = 1.0 - self.x_power;
            self.w_sum * self.peeled.mul_add(d, 1.0) > target * d * d
        }
    }

    /// A bound on the rounding of J steps in plain double. Both powers err by at most 3J·u, which costs i_k that times
    /// |x|^k/d, and forming i_k 5u; it enters twice. The products cost 3u, and the additions 2J·u.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rounding(&self, steps: f64) -> f64 {
        let inverse = 1.0 / (1.0 - self.x_power);
        let relative = steps * (6.0 * self.x_power).mul_add(inverse, 5.0) + 14.0;
        self.w_sum * (self.peeled + inverse) * inverse * relative * U
    }
}
