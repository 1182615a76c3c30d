//! The one factor 1 − t·x^m that can be zero, or within rounding of zero.
//!
//! It comes from the logarithms of t and x unless it cancels too far for them. Then the power is multiplied out in long
//! discs, which stay exact while they can, so an exact zero is told from a near one.

use crate::arith::disc::Disc;
use crate::arith::number::{Cx, Number};
use crate::arith::pow2;
use crate::arith::wide::{LONG, Wide};
use crate::product::{Nome, Product};
use std::ops::Mul;

/// The relative radius of the factor above which the power is multiplied out.
const TOLERANCE: f64 = pow2(-100);

#[derive(Clone, Copy)]
pub struct Pivot<const N: usize> {
    /// m, t·x^m and 1 − t·x^m.
    pub index: Wide<N>,
    pub power: Wide<N>,
    pub factor: Wide<N>,
}

impl<const N: usize> Pivot<N> {
    /// The factor of index m, for t·x^m = e^(2πi·turns).
    pub fn new(product: &Product, m: Wide<N>, turns: Wide<N>) -> Self {
        let power = turns.turn();
        let factor = Wide::real(1.0) - power;
        let factor = match (product.nome, m.to_integer()) {
            _ if factor.relative_radius() < TOLERANCE => factor,
            (Nome::Given(x), Some(m)) => multiplied_out(product.t, x, m).resized(),
            _ => factor,
        };
        Pivot { index: m, power, factor }
    }
}

#[inline(never)]
fn multiplied_out(t: Cx, x: Cx, m: i64) -> Wide<LONG> {
    let (t, x, n) = (Layered::new(t), Layered::new(x), m.unsigned_abs());
    let power = (0..u64::BITS - n.leading_zeros())
        .rev()
        .fold(Layered::new(Cx::ONE), |power, bit| if n >> bit & 1 == 1 { power * power * x } else { power * power });
    if m < 0 {
        return ((power.main - t.main) + (power.rest - t.rest)) * (power.main + power.rest).inverse();
    }
    let whole = power * t;
    (Wide::real(1.0) - whole.main) - whole.rest
}

/// The number main + rest. One part of a double can be 2⁻²⁰⁰⁰ of the other; kept apart, it survives when the rest
/// cancels.
#[derive(Clone, Copy)]
struct Layered {
    main: Wide<LONG>,
    rest: Wide<LONG>,
}

impl Layered {
    fn new(z: Cx) -> Layered {
        let rest = z.map(|part| if part.abs() * pow2(64) < z.lower_size() { part } else { 0.0 });
        Layered { main: Wide::exact(z - rest), rest: Wide::exact(rest) }
    }
}

impl Mul for Layered {
    type Output = Layered;

    fn mul(self, b: Layered) -> Layered {
        Layered { main: self.main * b.main, rest: self.main * b.rest + self.rest * (b.main + b.rest) }
    }
}
