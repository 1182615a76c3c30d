//! Proposition 3.6 of Sokal's paper: the stopping rule of Euler's series, for the engine and for the published form.
//!
//! The terms are a_n = (−t)ⁿ·x^(n(n+1)/2)/((1 − x)…(1 − xⁿ)). For n ≥ N the ratio |a_n/a_(n−1)| is at most
//! |t||x|^N/(1 − |x|^N), so a geometric series gives
//!
//! ```text
//! |a_N + a_(N+1) + …| ≤ |a_(N−1)| · |t||x|^N / (1 − |x|^N − |t||x|^N)
//! ```
//!
//! once the denominator is positive. The bound grows with |t|, |x| and |a_(N−1)|, so upper bounds on them serve.

use crate::arith::lanes::Lanes;

/// The rule's state after N terms.
#[derive(Clone, Copy)]
pub struct TailRule<L> {
    x_size: L,
    /// |x|^N.
    power: L,
    /// |t||x|^N, kept apart because a large t can outlast the underflow of the power.
    ratio: L,
}

impl<L: Lanes> TailRule<L> {
    /// The state after the term a_0 = 1, from upper bounds on |t·x| and |x|.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(tx_size: L, x_size: L) -> Self {
        TailRule { x_size, power: x_size, ratio: tx_size }
    }

    /// Counts one more term.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self) {
        self.power = self.power * self.x_size;
        self.ratio = self.ratio * self.x_size;
    }

    /// The bound's numerator and denominator, given the size of the last term. It holds if the denominator is positive.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fraction(&self, last_term: L) -> (L, L) {
        (last_term * self.ratio, -(self.power + self.ratio) + 1.0)
    }

    /// Whether the bound holds and is below `tolerance`, which is not negative.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_met(&self, last_term: L, tolerance: L) -> L::Mask {
        let (numerator, denominator) = self.fraction(last_term);
        numerator.below(tolerance * denominator)
    }
}

impl TailRule<f64> {
    /// The bound, rounded up, or +∞ while it does not hold. Underflow costs the ratio under 2⁻¹⁰⁵⁰ in 2²⁴ steps, which
    /// counts only against a last term so large that the rounding of the sum hides it.
    pub fn bound(&self, last_term: f64) -> f64 {
        let (numerator, denominator) = self.fraction(last_term);
        if denominator > 0.0 { (numerator.next_up() / denominator.next_down()).next_up() } else { f64::INFINITY }
    }
}
