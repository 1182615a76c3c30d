//! Reflection about the factor nearest the unit circle, for large |t| and beside the zeros.
//!
//! Take the pivot w = t·x^m with |w| as near 1 as m ≥ 1 allows. Writing each earlier factor as −t·xⁿ(1 − x^(m−n)/w),
//!
//! ```text
//! R(t,x) = ∏_(n<m) (−t·xⁿ) · (x/w; x)/(1/t; x) · (1 − w) · (w·x; x).
//! ```
//!
//! The identity holds for any m, so the bound does not depend on its choice. For the best m, the three infinite
//! products start inside the disc of radius √|x|, and none of their factors is below (1 − |x|)/2. The finite product
//! magnifies rounding errors m² times and 1 − w can cancel, so those two are formed in [`Wide`] numbers.

use super::Special;
use super::lambert::{self, Base, Split};
use crate::arith::ball::{Ball, ldexp};
use crate::arith::log::log_modulus;
use crate::arith::number::{Cx, Number};
use crate::arith::wide::Wide;
use crate::outcome::Bounded;

/// R(t,x) for nonzero arguments in the domain.
pub fn split(t: Cx, base: Base) -> Result<Split, Special> {
    let x = base.q;
    let m = (log_modulus(t) / -log_modulus(x)).round().max(1.0) as u64;
    let (wide_t, wide_x) = (Wide::new(t), Wide::new(x));
    let half_power = wide_x.power(m / 2);
    let middle = wide_t * half_power;
    let pivot = if m.is_multiple_of(2) { middle * half_power } else { middle * half_power * wide_x };

    let factor = match pivot.one_minus() {
        Ok(factor) => factor.ball(),
        Err(_) if is_unit(t) && is_unit(x) => return Err(Bounded::ZERO),
        // The factor is within e of 0, so within 2e of e.
        Err(e) => Ball { error: 2.0, ..Ball::exact(Cx::from_real(e)) },
    };
    let product = |z: Ball| lambert::split(z.mid.map(|part| ldexp(part, z.exponent as i64)), z.error, base);
    let later = product(pivot.ball() * wide_x.ball()).times(factor, 1);
    if m == 1 {
        return Ok(later);
    }

    // Terms n and m − n multiply to t·w, and an even m leaves the middle one over.
    let pairs = (wide_t * pivot).power((m - 1) / 2);
    let leading = if m.is_multiple_of(2) { pairs * middle * Wide::new(-Cx::ONE) } else { pairs };
    let earlier = product(wide_x.ball() / pivot.ball()) / product(Wide::ONE.ball() / wide_t.ball());
    Ok(later * earlier.times(leading.ball(), 0))
}

/// Whether z is a power of i times a power of 1 + i. These are the only doubles whose inverses have finite binary
/// expansions, so t·x^m = 1 needs both t and x to be such; and for such numbers every product above is exact.
fn is_unit(z: Cx) -> bool {
    let size = z.lower_size();
    libm::frexp(size).0 == 0.5 && [z.re, z.im].iter().all(|part| part.abs() == size || *part == 0.0)
}
