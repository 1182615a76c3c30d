//! The end of the recursion: the Lambert series in discs, after eight factors if z is not yet small.
//!
//! ```text
//! L(v,τ) = −Σ z^m/(m(1 − q^m)),    z = e^(2πiv), q = e^(2πiτ)
//! ```
//!
//! With g = min(Im τ, ¼), 1 − |q|^m is at least g, and at least m·|q|^m·g. So for |z| ≤ ½, the terms after the first M
//! add up to at most 2|z|^(M + 1)/g. The same holds for the derivative by log z, and with g² for that by log q.

use super::eightfold::Eightfold;
use super::slopes::{Goal, Sloped};
use crate::arith::disc::Disc;
use crate::arith::eighth_power;
use crate::arith::lanes::{PLACES, Stored, WIDTH};

/// L(v,τ) for Im (v + 8τ) ≥ ¼, where Im τ ≥ 2^`log2_height`. As in the descent, the parts are kept out of line.
#[inline(never)]
pub fn ending<D: Eightfold>(v: D, tau: D, log2_height: f64, goal: Goal) -> Sloped<D> {
    let (z, q) = (v.turn(), tau.turn());
    let peels = z.reach() > 0.25;
    let w = if peels { z * eighth_power(q) } else { z };
    let mut sum = series(w, q, log2_height.min(-2.0), goal);
    finish(&mut sum, w, goal);
    if peels {
        add_factors(&mut sum, z, q, goal);
    }
    sum
}

/// Puts back the factor −z and the tail, and turns derivatives by log z and log q into those by v and τ.
#[inline(never)]
fn finish<D: Eightfold>(sum: &mut Sloped<D>, z: D, goal: Goal) {
    let (tail, turned) = (libm::exp2(-goal.bits), -z * D::two_pi_i());
    sum.value = -z * sum.value.widened(tail);
    if goal.slopes {
        (sum.by_v, sum.by_tau) = (turned * sum.by_v.widened(tail), turned * sum.by_tau.widened(tail));
    }
}

/// Goes from L(v + 8τ, τ) to L(v,τ).
#[inline(never)]
fn add_factors<D: Eightfold>(sum: &mut Sloped<D>, z: D, q: D, goal: Goal) {
    if goal.slopes {
        sum.by_tau = sum.by_v.mul_plus(D::real(WIDTH as f64), sum.by_tau);
    }
    D::add_terms(sum, goal, |place, terms| {
        let places = Stored::of(PLACES, place);
        let power = z.spread() * q.spread().powers(places);
        let factor = D::Term::real(1.0) - power;
        terms.value = terms.value + factor.log();
        if goal.slopes {
            let by_v = -power * factor.inverse() * Disc::two_pi_i();
            (terms.by_v, terms.by_tau) = (terms.by_v + by_v, by_v.mul_plus(Disc::from_lanes(places), terms.by_tau));
        }
    });
}

/// The first terms of the series over −z, which keeps the digits of a tiny sum. Derivatives are by log z and log q.
#[inline(never)]
fn series<D: Eightfold>(z: D, q: D, log2_gap: f64, goal: Goal) -> Sloped<D> {
    if z.reach().is_nan() || z.reach() > 0.5 {
        return Sloped::unknown();
    }
    let bits = goal.bits + 1.0 - log2_gap * if goal.slopes { 2.0 } else { 1.0 };
    let rounds = (bits / -libm::log2(z.reach()) / WIDTH as f64) as u32;
    let (mut sum, z_stride, q_stride) = (Sloped::zero(), eighth_power(z), eighth_power(q));
    D::add_terms(&mut sum, goal, |place, terms| {
        let places: <D::Term as Disc>::Lane = Stored::of(PLACES, place);
        let (mut z_power, mut q_power) = (z.spread().powers(places), q.spread().powers(places + 1.0));
        for round in 0..=rounds {
            add_term(terms, &z_power, &q_power, places + f64::from(round).mul_add(WIDTH as f64, 1.0), goal);
            if round < rounds {
                (z_power, q_power) = (z_power * z_stride.spread(), q_power * q_stride.spread());
            }
        }
    });
    sum
}

/// Adds term m, from z^(m − 1) and q^m.
#[inline(never)]
fn add_term<D: Disc>(sum: &mut Sloped<D>, z_power: &D, q_power: &D, m: D::Lane, goal: Goal) {
    let inverse = ((D::real(1.0) - *q_power) * D::from_lanes(m)).inverse();
    let term = *z_power * inverse;
    sum.value = term + sum.value;
    if goal.slopes {
        sum.by_v = term.mul_plus(D::from_lanes(m), sum.by_v);
        sum.by_tau = (term * *q_power * inverse).mul_plus(D::from_lanes(m * m), sum.by_tau);
    }
}
