//! The other algorithms of section 4 of Sokal's paper, in plain double. They are not part of the library.

use qprod::Complex64;
use std::iter::successors;

const ONE: Complex64 = Complex64::ONE;

/// Gatteschi's free parameter. It must not be 0 or t·x.
const SIGMA: f64 = -1.0;

/// What an algorithm's error is a power of, after n steps.
#[derive(Clone, Copy)]
pub enum Order {
    /// |x|ⁿ.
    Product,
    /// |x|²ⁿ.
    Corrected,
    /// |t·x|ⁿ; these converge only for |t·x| < 1.
    Series,
}

impl Order {
    /// The factor by which a step shrinks the error.
    pub fn rate(self, t: Complex64, x: Complex64) -> f64 {
        match self {
            Order::Product => x.norm(),
            Order::Corrected => x.norm_sqr(),
            Order::Series => (t * x).norm(),
        }
    }

    /// Steps after which the truncation is below the rounding of a double, for |t| ≤ 1.
    pub fn steps(self, t: Complex64, x: Complex64) -> usize {
        let gap = 1.0 - x.norm();
        let tail = if matches!(self, Order::Corrected) { gap * gap } else { gap };
        (f64::EPSILON / 2.0 * tail).log(self.rate(t, x)).ceil() as usize
    }
}

pub struct Rival {
    pub name: &'static str,
    pub order: Order,
    /// R(t, x) after n steps.
    pub run: fn(Complex64, Complex64, usize) -> Complex64,
}

pub const RIVALS: [Rival; 7] = [
    Rival { name: "direct product", order: Order::Product, run: |t, x, n| partial_product(t, x, n).0 },
    Rival { name: "corrected product", order: Order::Corrected, run: corrected_product },
    Rival { name: "Lambert series", order: Order::Series, run: lambert },
    Rival { name: "Gatteschi, alpha", order: Order::Product, run: |t, x, n| gatteschi(t, x, n).0 },
    Rival { name: "Gatteschi, beta", order: Order::Product, run: |t, x, n| gatteschi(t, x, n).1 },
    Rival { name: "Gatteschi, accelerated", order: Order::Corrected, run: accelerated_gatteschi },
    Rival { name: "Slater", order: Order::Series, run: slater },
];

/// z, z², …
fn powers(z: Complex64) -> impl Iterator<Item = Complex64> {
    successors(Some(z), move |power| Some(power * z))
}

/// The first n factors, and t·x^(n+1).
fn partial_product(t: Complex64, x: Complex64, n: usize) -> (Complex64, Complex64) {
    (0..n).fold((ONE, t * x), |(product, z), _| (product * (1.0 - z), z * x))
}

fn corrected_product(t: Complex64, x: Complex64, n: usize) -> Complex64 {
    let (product, next) = partial_product(t, x, n);
    product * (1.0 - next / (1.0 - x))
}

fn lambert(t: Complex64, x: Complex64, n: usize) -> Complex64 {
    let terms = (1..=n).zip(powers(t * x).zip(powers(x))).map(|(k, (z, q))| z / (k as f64 * (1.0 - q)));
    (-terms.sum::<Complex64>()).exp()
}

/// (α_n, β_n).
fn gatteschi(t: Complex64, x: Complex64, n: usize) -> (Complex64, Complex64) {
    (0..n).fold((ONE, SIGMA / (SIGMA - t * x)), |(alpha, beta), _| {
        let mixed = SIGMA * alpha + (1.0 - SIGMA) * beta;
        (alpha * (mixed / beta), alpha * (mixed / (x * alpha + (1.0 - x) * beta)))
    })
}

fn accelerated_gatteschi(t: Complex64, x: Complex64, n: usize) -> Complex64 {
    let ((alpha, beta), lambda) = (gatteschi(t, x, n), 1.0 + SIGMA / (1.0 - x));
    lambda * alpha + (1.0 - lambda) * beta
}

/// The inverse of Σ (t·x)^m/((1 − x)…(1 − x^m)).
fn slater(t: Complex64, x: Complex64, n: usize) -> Complex64 {
    let step = |(sum, term): (Complex64, Complex64), power: Complex64| {
        let term = term * (t * x / (1.0 - power));
        (sum + term, term)
    };
    powers(x).take(n).fold((ONE, ONE), step).0.inv()
}
