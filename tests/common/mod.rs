//! Shared by the integration tests.
#![allow(dead_code)]

pub mod table;
pub mod truth;

use fastrand::Rng;
use qprod::{Bounded, Complex64};
use std::f64::consts::TAU;

pub const EPS: f64 = f64::EPSILON;

pub fn c(re: f64, im: f64) -> Complex64 {
    Complex64::new(re, im)
}

pub fn real(re: f64) -> Complex64 {
    c(re, 0.0)
}

pub fn uniform(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

pub fn decades(rng: &mut Rng, low: f64, high: f64) -> f64 {
    libm::exp10(uniform(rng, low, high))
}

/// A point of the given modulus, with the same bits on every platform.
pub fn spin(rng: &mut Rng, size: f64) -> Complex64 {
    let (sin, cos) = libm::sincos(TAU * rng.f64());
    c(size * cos, size * sin)
}

/// A point whose modulus is uniform between `low` and `high`.
pub fn ring(rng: &mut Rng, low: f64, high: f64) -> Complex64 {
    let size = uniform(rng, low, high);
    spin(rng, size)
}

/// Keeps `bits` bits after the point, so that low powers and products are exact.
pub fn coarse(z: Complex64, bits: i32) -> Complex64 {
    let cut = |part: f64| libm::scalbn(libm::scalbn(part, bits).trunc(), -bits);
    c(cut(z.re), cut(z.im))
}

pub fn ldexp(z: Complex64, exponent: i64) -> Complex64 {
    let exponent = exponent.clamp(-5000, 5000) as i32;
    c(libm::scalbn(z.re, exponent), libm::scalbn(z.im, exponent))
}

/// A reference value of two words.
#[derive(Clone, Copy)]
pub struct Precise {
    pub high: Complex64,
    pub low: Complex64,
}

impl Precise {
    /// From the columns re hi, re lo, im hi, im lo.
    pub fn new(columns: &[f64]) -> Precise {
        Precise { high: c(columns[0], columns[2]), low: c(columns[1], columns[3]) }
    }

    /// From those four columns and the binary exponent after them.
    pub fn with_exponent(columns: &[f64]) -> Precise {
        let (mantissa, exponent) = (Precise::new(columns), columns[4] as i64);
        Precise { high: ldexp(mantissa.high, exponent), low: ldexp(mantissa.low, exponent) }
    }

    pub fn distance(self, z: Complex64) -> f64 {
        (z - self.high - self.low).norm()
    }
}

pub fn bits(result: Bounded) -> [u64; 4] {
    [result.value.re.to_bits(), result.value.im.to_bits(), result.bound.to_bits(), result.status as u64]
}

/// A double that is often special, and otherwise of any bit pattern or of a useful size.
pub fn wild(rng: &mut Rng) -> f64 {
    const SPECIAL: [f64; 12] =
        [0.0, 1.0, 0.5, 2.0, f64::NAN, f64::INFINITY, f64::MAX, f64::MIN_POSITIVE, 5e-324, 1e308, 1.0 - EPS / 2.0, 8.0];
    let size = match rng.u8(..4) {
        0 => SPECIAL[rng.u8(..12) as usize],
        1 => rng.f64(),
        _ => f64::from_bits(rng.u64(..)),
    };
    if rng.bool() { size } else { -size }
}

pub fn wild_complex(rng: &mut Rng) -> Complex64 {
    c(wild(rng), wild(rng))
}

/// Arguments (t, x) for every method, in no order, with bad ones among them.
pub fn mixed_r_arguments(seed: u64, count: usize) -> (Vec<Complex64>, Vec<Complex64>) {
    let rng = &mut Rng::with_seed(seed);
    let point = |_| {
        let (gap, size) = (decades(rng, -4.0, 0.0), decades(rng, -3.0, 25.0));
        match rng.u8(..12) {
            0..=3 => (ring(rng, 0.0, 3.0), ring(rng, 0.0, 0.96)),
            4..=6 => (real(uniform(rng, -3.0, 3.0)), real(uniform(rng, -1.0, 1.0))),
            7 => (ring(rng, 0.0, 2.0), spin(rng, 1.0 - gap)),
            8 => (spin(rng, size), ring(rng, 0.0, 0.99)),
            9 if rng.bool() => (ring(rng, 0.999, 1.001), spin(rng, 1.0 - gap.powi(4))),
            9 => (real(8.0 + f64::from(rng.u8(..3)) * gap * gap * gap), real(0.5)),
            _ => (wild_complex(rng), wild_complex(rng)),
        }
    };
    (0..count).map(point).unzip()
}

pub fn mixed_eta_arguments(seed: u64, count: usize) -> Vec<Complex64> {
    let rng = &mut Rng::with_seed(seed);
    let point = |_| match rng.u8(..6) {
        0 => wild_complex(rng),
        1 => c(0.0, decades(rng, -4.0, 4.0)),
        2 => c(1e-100 * rng.f64(), 1e-200),
        _ => c(uniform(rng, -20.0, 20.0), decades(rng, -18.0, 1.0)),
    };
    (0..count).map(point).collect()
}

/// Every result of the family for arguments of R, which serve as (a, q), and also give two γ and a τ.
/// Conjugate arguments should give conjugate numbers, and the same bounds and statuses.
pub fn family(t: Complex64, x: Complex64, n: i64) -> ([Complex64; 10], [[u64; 2]; 5]) {
    let gamma = c(1.0 - x.norm_sqr(), 3.0 * x.im);
    let [a, b, c, d] = [
        qprod::qpoch_bound(t, x),
        qprod::qpoch_n_bound(t, x, n),
        qprod::r_exp_bound(t, gamma),
        qprod::r_exp_bound(t, x),
    ];
    let (slopes, eta) = (qprod::r_deriv(t, x), qprod::eta_deriv(t * Complex64::I));
    let logs = [qprod::log_qpoch(t, x), qprod::log_qpoch_n(t, x, n), qprod::log_r_exp(t, gamma)];
    let values = [a.value, b.value, c.value, d.value, slopes.d_dt, slopes.d_dx, eta.d_dtau * Complex64::I];
    let [a, b, c, d] = [a, b, c, d].map(|result| [result.bound.to_bits(), result.status as u64]);
    let numbers = std::array::from_fn(|i| if i < 7 { values[i] } else { logs[i - 7] });
    (numbers, [a, b, c, d, [slopes.status as u64, eta.status as u64]])
}

/// A length of any size and either sign.
pub fn some_length(index: usize) -> i64 {
    Rng::with_seed(index as u64).i64(..) >> (index * index % 64).max(index % 2 * 54)
}
