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
use crate::arith::lanes::{PLACES, Stored, WIDTH};

/// L(v,τ) for Im (v + 8τ) ≥ ¼, where Im τ ≥ 2^`log2_height`.
pub fn ending<D: Eightfold>(v: D, tau: D, log2_height: f64, goal: Goal) -> Sloped<D> {
    let (z, q) = (v.turn(), tau.turn());
    let stride = eighth_power(q);
    let peels = z.reach() > 0.25;
    let w = if peels { z * stride } else { z };

    let mut sum = series(w, q, stride, log2_height.min(-2.0), goal);
    if peels {
        sum.by_tau = sum.by_v.mul_plus(D::real(WIDTH as f64), sum.by_tau);
        sum = sum + factors(z, q, goal);
    }
    Sloped { value: sum.value, by_v: sum.by_v * D::two_pi_i(), by_tau: sum.by_tau * D::two_pi_i() }
}

fn eighth_power<D: Disc>(z: D) -> D {
    (0..3).fold(z, |power, _| power * power)
}

/// The logarithms of the first eight factors, with derivatives by log z and log q.
fn factors<D: Eightfold>(z: D, q: D, goal: Goal) -> Sloped<D> {
    D::sum(goal, |place| {
        let places = Stored::of(PLACES, place);
        let power = z.spread() * q.spread().powers(places);
        let factor = D::Term::real(1.0) - power;
        if !goal.slopes {
            return Sloped::flat(factor.log());
        }
        let by_v = -power * factor.inverse();
        Sloped { value: factor.log(), by_v, by_tau: by_v * Disc::from_lanes(places) }
    })
}

/// The series, with derivatives by log z and log q. The factor z is kept out, so a tiny sum keeps its digits.
fn series<D: Eightfold>(z: D, q: D, q_stride: D, log2_gap: f64, goal: Goal) -> Sloped<D> {
    if z.reach().is_nan() || z.reach() > 0.5 {
        return Sloped::zero().map(|zero: D| zero.widened(f64::INFINITY));
    }
    let bits = goal.bits + 1.0 - log2_gap * if goal.slopes { 2.0 } else { 1.0 };
    let rounds = (bits / -libm::log2(z.reach()) / WIDTH as f64) as u32;
    let z_stride = eighth_power(z);
    let sum = D::sum(goal, |place| {
        let places: <D::Term as Disc>::Lane = Stored::of(PLACES, place);
        let (mut sum, mut m) = (Sloped::zero(), places + 1.0);
        let (mut z_power, mut q_power) = (z.spread().powers(places), q.spread().powers(m));
        for round in 0..=rounds {
            let inverse = ((D::Term::real(1.0) - q_power) * Disc::from_lanes(m)).inverse();
            let term = z_power * inverse;
            sum.value = term + sum.value;
            if goal.slopes {
                sum.by_v = term.mul_plus(Disc::from_lanes(m), sum.by_v);
                sum.by_tau = (term * q_power * inverse).mul_plus(Disc::from_lanes(m * m), sum.by_tau);
            }
            if round < rounds {
                (z_power, q_power) = (z_power * z_stride.spread(), q_power * q_stride.spread());
                m = m + WIDTH as f64;
            }
        }
        sum
    });
    sum.map(|part| -z * part.widened(libm::exp2(-goal.bits)))
}
