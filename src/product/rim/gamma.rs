//! log Γ and its derivative ψ, by Stirling's series after the recurrence Γ(w + 1) = w·Γ(w).
//!
//! ```text
//! log Γ(s) − ½·log 2π = (s − ½)·log s − s + Σ c_k·s^(1 − 2k),    c_k = B_2k/(2k(2k − 1))
//! ```
//!
//! The remainder before term k is the integral of (B_2k − B_2k({y}))/(2k(y + s)^2k) over y > 0. Its numerator keeps one
//! sign, and |y + s| ≥ (y + |s|)·cos(½·arg s). So off the negative axis it is at most that term times sec^2k(½·arg s),
//! and the remainder of ψ is at most its own term times sec^(2k + 1)(½·arg s).

use super::slopes::Goal;
use super::tables::STIRLING;
use crate::arith::disc::{Disc, rough_turns};
use crate::arith::lanes::{Lanes, Stored};
use crate::arith::number::Cx;

/// sec²(½·θ) from cos θ.
pub fn secant_squared<L: Stored>(cosine: L) -> L {
    L::all(2.0) / (cosine + 1.0)
}

fn cosine<L: Lanes>(z: Cx<L>) -> L {
    z.re / z.modulus()
}

/// log Γ(w) − ½·log 2π on the branch that is real on the positive axis, and ψ(w) if the goal has slopes.
/// For |arg w| ≤ ¾π the recurrence ends within twice `goal.stirling_size` steps.
pub fn log_gamma<D: Disc>(w: D, goal: Goal) -> [D; 2] {
    let (zero, one) = (D::Lane::all(0.0), D::Lane::all(1.0));
    let (mut s, mut product, mut slope, mut turns) = (w, D::real(1.0), D::real(0.0), zero);
    let mut shifted = false;
    for _ in 0..2 * goal.stirling_size as u32 {
        let (rough, size) = (s.rough(), s.rough().modulus());
        let near = (size * (size + rough.re)).is_below(2.0 * goal.stirling_size * goal.stirling_size);
        if !D::Lane::any(near) {
            break;
        }
        if goal.slopes {
            slope = D::select(near, slope.mul_plus(s, product), slope);
        }
        product = D::select(near, product * s, product);
        turns = turns + D::Lane::pick(near, rough_turns(rough), zero);
        (s, shifted) = (s + D::from_lanes(D::Lane::pick(near, one, zero)), true);
    }

    let (log, inverse) = (s.log(), s.inverse());
    let mut value = (s - D::real(0.5)).mul_plus(log, series(s, inverse, false).mul_plus(inverse, -s));
    if shifted {
        value = value - product.log_near(turns);
    }
    if !goal.slopes {
        return [value, slope];
    }
    let correction = series(s, inverse, true).mul_plus(inverse, D::real(0.5)) * inverse;
    [value, log - slope.mul_plus(product.inverse(), correction)]
}

/// Σ c_k·s^(2 − 2k), or with each term times 2k − 1. The last term of the table stands for the remainder; doubling it
/// covers the angle that the disc subtends.
fn series<D: Disc>(s: D, inverse: D, differentiated: bool) -> D {
    let weight = |index: usize| if differentiated { 2.0 * index as f64 + 1.0 } else { 1.0 };
    let (last, square, secant) = (STIRLING.len() - 1, inverse * inverse, secant_squared(cosine(s.rough())));
    let mut remainder = D::Lane::all(2.0 * weight(last) * STIRLING[last][0].abs());
    for _ in 0..STIRLING.len() + usize::from(differentiated) {
        remainder = remainder * secant;
    }
    let mut sum = D::real(0.0).widened(remainder);
    for (index, &[hi, lo]) in STIRLING[..last].iter().enumerate().rev() {
        let coefficient = D::constant(&[Stored::all(hi), Stored::all(lo)]);
        sum = sum.mul_plus(square, if differentiated { coefficient * D::real(weight(index)) } else { coefficient });
    }
    sum
}
