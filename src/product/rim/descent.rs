//! L(v,τ) = log (e^(2πiv); e^(2πiτ)) for Im v > 0 and Im τ > 0, by the continued fraction of τ.
//!
//! Whole numbers are taken from v and τ, and a [`step`] replaces them by (v − 1)/τ and −1/τ. As |τ| ≤ 0.51, that
//! multiplies Im τ by at least 3.9, and on average by 30. The arguments stay in wide discs, whose radii grow with Im τ.
//! Each term of the sum is tried in pairs first. Those fall short when it is huge, as it is beside a root of unity.

use super::ending::ending;
use super::slopes::{Goal, Sloped};
use super::step::step;
use crate::arith::disc::{Disc, rough_turns};
use crate::arith::pair_disc::PairDisc;
use crate::arith::wide::{SHORT, Wide};

/// The recursion ends when log₂ Im v, or log₂ Im τ, reaches these. Either way Im (v + 8τ) ≥ ¼.
const LAST_V: f64 = -2.0;
const LAST_TAU: f64 = -5.0;

/// L(v,τ) on its analytic branch. The disc is unbounded if those of v and τ come near the real axis.
pub fn log_product<const N: usize>(mut v: Wide<N>, mut tau: Wide<N>, goal: Goal) -> Sloped<Wide<N>> {
    let mut sum = Sloped::zero();
    // The derivatives of the present v and τ by the first.
    let (mut v_by_v, mut v_by_tau, mut tau_by_tau) = (Wide::real(1.0), Wide::ZERO, Wide::real(1.0));
    for level in 0.. {
        tau = tau.fraction();
        let (Some(v_height), Some(tau_height)) = (v.log2_height(), tau.log2_height()) else { break };
        let mut add = |term: Sloped<Wide<N>>| {
            sum.value = term.value + sum.value;
            if goal.slopes {
                sum.by_v = term.by_v.mul_plus(v_by_v, sum.by_v);
                sum.by_tau = term.by_v.mul_plus(v_by_tau, term.by_tau.mul_plus(tau_by_tau, sum.by_tau));
            }
        };
        if v_height >= LAST_V || tau_height >= LAST_TAU {
            // A sum with no other term keeps its accuracy relative to e^(2πiv).
            let bits = goal.bits + if level == 0 { 9.0 * libm::exp2(v_height.min(7.0)) } else { 0.0 };
            let (v, wide) = (v.fraction(), || ending(v.fraction(), tau, tau_height, goal));
            add(in_pairs(v, tau, bits, |v, tau| ending(v, tau, tau_height, goal)).unwrap_or_else(wide));
            return sum;
        }

        // In the second quadrant, take the step of the mirror image: L(v,τ) is the conjugate of L(−v̄, −τ̄).
        let mirrored = tau.rough().re < 0.0;
        let mirror = |z: Wide<N>| if mirrored { -z.conj() } else { z };
        let (seen_v, seen_tau) = (mirror(v), mirror(tau));
        let seen_v = seen_v - (seen_v + seen_v.im() - Wide::real(0.5)).nearest();
        let term = in_pairs(seen_v, seen_tau, goal.bits, |v, tau| step(v, tau, goal))
            .unwrap_or_else(|| step(seen_v.resized::<SHORT>(), seen_tau.resized(), goal).map(Wide::resized));
        let value = if mirrored { term.value.conj() } else { term.value };
        add(Sloped { value, ..term.map(mirror) });

        let inverse = tau.inverse();
        let signed = inverse.signed(!mirrored);
        (v, tau) = (mirror(seen_v - Wide::real(1.0)) * signed, -inverse);
        if goal.slopes {
            (v_by_v, v_by_tau) = (v_by_v * signed, v_by_tau * signed - v * tau_by_tau * inverse);
            tau_by_tau = tau_by_tau * inverse * inverse;
        }
    }
    Sloped::zero().map(|_: Wide<N>| Wide::UNKNOWN)
}

/// What `term` gives in pairs, unless its radius is above 32 times 2^−bits.
fn in_pairs<const N: usize>(
    v: Wide<N>,
    tau: Wide<N>,
    bits: f64,
    term: impl Fn(PairDisc, PairDisc) -> Sloped<PairDisc>,
) -> Option<Sloped<Wide<N>>> {
    let found = term(PairDisc::from_wide(v), PairDisc::from_wide(tau));
    (found.value.radius() <= libm::exp2(5.0 - bits)).then(|| found.map(PairDisc::wide))
}

/// L(τ,τ), the logarithm of Euler's function, for which a step is the transformation of eta:
/// L(τ,τ) = L(τ′,τ′) + πi(τ′ − τ)/12 − ½·log(−iτ) with τ′ = −1/τ. The logarithms are taken of one product.
pub fn log_euler<const N: usize>(mut tau: Wide<N>) -> Wide<N> {
    let (mut linear, mut product, mut turns) = (Wide::ZERO, Wide::real(1.0), 0.0);
    tau = tau.fraction();
    while tau.log2_height().is_some_and(|height| height < LAST_V) {
        let (next, factor) = (-tau.inverse(), -tau.times_i());
        (linear, product, turns) = (linear + (next - tau), product * factor, turns + rough_turns(factor.rough()));
        tau = next.fraction();
    }
    let elementary = linear * Wide::two_pi_i() * Wide::one_over(24.0) - product.short_log(Some(turns)).shifted(-1);
    elementary + log_product(tau, tau, Goal::VALUE).value
}
