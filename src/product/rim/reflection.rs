//! Any run of factors 1 − e^(2πi(v + kτ)), in terms of infinite products that start inside the unit circle.
//!
//! The *pivot* m is the index whose power is nearest the circle. Later factors are a quotient of two products L. An
//! earlier one is −w(1 − 1/w) with |w| > 1, so for lo ≤ k < hi ≤ m their logarithms add up to
//!
//! ```text
//! 2πi·Σ (v + kτ + ½) + L(−v − (hi − 1)τ, τ) − L(−v − (lo − 1)τ, τ).
//! ```
//!
//! Every such product starts at least ½·Im τ above the real axis. So only the pivot's own factor can vanish, and the
//! cost grows neither with |t| nor with the length of the run.

use super::descent::{log_euler, log_product};
use super::pivot::Pivot;
use super::slopes::{Goal, Sloped};
use crate::arith::disc::Disc;
use crate::arith::exact::product_is_in_disc;
use crate::arith::number::Cx;
use crate::arith::wide::Wide;
use crate::product::factors::exponent_turns;
use crate::product::{Nome, Product};

/// A product: the pivot's factor, if it is among the factors, and the logarithm of the others.
pub struct Factored<const N: usize> {
    pub pivot: Option<Pivot<N>>,
    pub others: Sloped<Wide<N>>,
}

/// For nonzero t and x, with x off the circle. Slopes are for |x| < 1.
pub fn factored<const N: usize>(product: &Product, goal: Goal) -> Factored<N> {
    let mut tau = product.nome.tau();
    // Far from the circle, the route through eta would lose the digits of a tiny logarithm.
    if product.is_modular() && !goal.slopes && tau.rough().im < 0.25 {
        // R(−1,x) = R(1,x²)/R(1,x).
        let log = if product.t.re > 0.0 { log_euler(tau) } else { log_euler(tau + tau) - log_euler(tau) };
        return Factored { pivot: None, others: Sloped::flat(log) };
    }

    // Outside the circle, the same factors are taken from the last to the first, with 1/x for x.
    let reversed = matches!(product.nome, Nome::Given(x) if !product_is_in_disc(x, Cx::ONE));
    let (mut lo, mut hi) = (i128::from(product.first), product.end.map(i128::from));
    if let (true, Some(end)) = (reversed, hi) {
        (tau, lo, hi) = (-tau, 1 - end, Some(1 - lo));
    }
    let (v, one, lo, hi) =
        (Wide::exact(product.t).log_turns(), Wide::real(1.0), Wide::integer(lo), hi.map(Wide::integer));
    // For a tiny Re γ, k can have as many bits as τ has to spare, so v + kτ and Im τ come from γ itself.
    let at = |k: Wide<N>| match product.nome {
        Nome::Given(_) => k.mul_plus(tau, v),
        Nome::Exponent(gamma) => v + exponent_turns(gamma, k),
    };
    let height = match product.nome {
        Nome::Given(_) => tau.im(),
        Nome::Exponent(gamma) => Wide::real(gamma.re) * Wide::inverse_two_pi(),
    };
    let m = (-v.im() * height.inverse()).nearest();
    let precedes = |a: Wide<N>, b: Wide<N>| (a - b).rough().re < 0.0;

    // L(v + kτ, τ), or L(−v − kτ, τ).
    let from = |k: Wide<N>, sign: f64| {
        let log = log_product(at(k) * Wide::real(sign), tau, goal);
        let by_v = log.by_v * Wide::real(sign);
        Sloped { value: log.value, by_v, by_tau: by_v.mul_plus(k, log.by_tau) }
    };
    let mut others = Sloped::zero();
    // A pivot well inside the circle stays with the later factors, which keeps the digits of a tiny logarithm.
    let nearest = at(m);
    let apart = !precedes(m, lo) && nearest.rough().im < 0.25;
    let start = if apart {
        m + one
    } else if precedes(m, lo) {
        lo
    } else {
        m
    };
    if hi.is_none_or(|hi| precedes(start, hi)) {
        others = from(start, 1.0) + hi.map_or(Sloped::zero(), |hi| -from(hi, 1.0));
    }
    let stop = hi.filter(|&hi| precedes(hi, m)).unwrap_or(m);
    if precedes(lo, stop) {
        let (by_v, middle) = (Wide::two_pi_i() * (stop - lo), (lo + stop - one).shifted(-1));
        let leading = Sloped { value: by_v * middle.mul_plus(tau, v + Wide::real(0.5)), by_v, by_tau: by_v * middle };
        others = others + leading + from(stop - one, -1.0) + -from(lo - one, -1.0);
    }
    let among = apart && hi.is_none_or(|hi| precedes(m, hi));
    Factored { pivot: among.then(|| Pivot::new(product, if reversed { -m } else { m }, nearest)), others }
}
