//! Discs of 64N bits with a binary exponent, for whatever needs more than a pair.
//!
//! The two parts share the exponent. An operation on exact numbers that drops no bit leaves the radius at 0, so an
//! exact zero is known for one.

mod functions;
pub(super) mod limbs;

use super::ball::{Ball, TINIEST, ldexp};
use super::disc::{Disc, MARGIN};
use super::number::{Cx, Number};
use super::pair::Pair;
use super::tables::WIDE_TWO_PI;
use super::{U, pow2};
use limbs::Limbs;
use std::ops::{Add, Mul, Neg, Sub};

/// The limbs that ordinary work at the rim needs.
pub const SHORT: usize = 4;
/// The limbs that hold the ratio of 1 to the least double, and 200 bits more.
pub const LONG: usize = 20;

/// A part has this many leading sign bits, so it is at most ⅛ in size and sums do not wrap.
const HEADROOM: i64 = 3;

/// The disc about (re + i·im)·2^exponent. Its radius is `slack`·2^(exponent − 32N): in those units a double holds both
/// the last place and the whole number. The larger part is above 1/16 in size, unless the radius is above 1/32.
#[derive(Clone, Copy, Debug)]
pub struct Wide<const N: usize = SHORT> {
    pub(super) re: Limbs<N>,
    pub(super) im: Limbs<N>,
    pub(super) exponent: i64,
    pub(super) slack: f64,
}

impl<const N: usize> Wide<N> {
    const HALF_BITS: i64 = 32 * N as i64;
    /// The last place in units of slack, and also that unit in the scale of the parts.
    const UNIT: f64 = pow2(-32 * N as i32);

    pub const ZERO: Self = Wide { re: Limbs::ZERO, im: Limbs::ZERO, exponent: i64::MIN / 4, slack: 0.0 };
    /// The whole plane.
    pub const UNKNOWN: Self = Wide { exponent: 0, slack: f64::INFINITY, ..Self::ZERO };

    /// Restores the headroom after the parts were rounded down, by up to `places` last places in all.
    #[inline(never)]
    fn new(re: Limbs<N>, im: Limbs<N>, exponent: i64, slack: f64, places: u32) -> Self {
        let raw = Wide { re, im, exponent, slack: slack + f64::from(places) * Self::UNIT };
        if raw.is_zero() {
            return Self::ZERO;
        }
        let spare = i64::from(re.sign_bits().min(im.sign_bits())) - HEADROOM;
        let room = Self::HALF_BITS - 4 - ((raw.slack.to_bits() >> 52) as i64 - 1023);
        match spare.min(room.max(0)) {
            0 => raw,
            shift @ ..0 => raw.aligned(exponent - shift),
            shift => Wide {
                re: re.shifted_up(shift as u32),
                im: im.shifted_up(shift as u32),
                exponent: exponent - shift,
                slack: raw.slack * pow2(shift as i32 / 2) * pow2((shift - shift / 2) as i32),
            },
        }
    }

    /// The same disc with an exponent that is no smaller. A slack that underflows is below the places added.
    #[inline(never)]
    fn aligned(self, exponent: i64) -> Self {
        let shift = (exponent - self.exponent).min(2000) as u32;
        if shift == 0 {
            return self;
        }
        let ((re, re_dropped), (im, im_dropped)) = (self.re.shifted_down(shift), self.im.shifted_down(shift));
        let places = if re_dropped || im_dropped || self.slack != 0.0 { 2.0 } else { 0.0 };
        let slack = self.slack * pow2(-(shift as i32) / 2) * pow2(-(shift as i32) / 2);
        Wide { re, im, exponent, slack: slack * pow2(-(shift as i32 % 2)) + places * Self::UNIT }
    }

    pub fn integer(n: i128) -> Self {
        let mut re = Limbs::from_top((n >> 64) as i64);
        re.0[N - 2] = n as u64;
        Self::new(re, Limbs::ZERO, 128, 0.0, 0)
    }

    fn from_double(x: f64) -> Self {
        if x == 0.0 {
            return Self::ZERO;
        }
        let (mantissa, exponent) = libm::frexp(x);
        let re = Limbs::from_top((mantissa * pow2(61)) as i64);
        Wide { re, im: Limbs::ZERO, exponent: i64::from(exponent) + HEADROOM, slack: 0.0 }
    }

    /// The positive number 0.limbs·2^exponent, from a table of N or more limbs, first limb first.
    pub fn from_table(limbs: &[u64], exponent: i64) -> Self {
        let (mut re, _) = Limbs::<N>(std::array::from_fn(|i| limbs[N - 1 - i])).shifted_down(HEADROOM as u32);
        re.0[N - 1] &= u64::MAX >> HEADROOM;
        Self::new(re, Limbs::ZERO, exponent + HEADROOM, 0.0, 2)
    }

    pub fn resized<const M: usize>(self) -> Wide<M> {
        let ((re, re_dropped), (im, im_dropped)) = (self.re.resized(), self.im.resized());
        let slack = self.slack * pow2((Wide::<M>::HALF_BITS - Self::HALF_BITS) as i32);
        let inexact = re_dropped || im_dropped || self.slack != 0.0;
        Wide::new(re, im, self.exponent, slack, 2 * u32::from(inexact))
    }

    /// Whether this is exactly 0.
    pub fn is_zero(&self) -> bool {
        self.slack == 0.0 && self.re.is_zero() && self.im.is_zero()
    }

    /// self·2^by.
    pub fn shifted(self, by: i64) -> Self {
        if self.is_zero() { self } else { Wide { exponent: self.exponent + by, ..self } }
    }

    pub fn conj(self) -> Self {
        Wide { im: -self.im, ..self }
    }

    pub fn re(self) -> Self {
        Self::new(self.re, Limbs::ZERO, self.exponent, self.slack, 0)
    }

    pub fn im(self) -> Self {
        Self::new(self.im, Limbs::ZERO, self.exponent, self.slack, 0)
    }

    /// The exact integer nearest the real part of the midpoint.
    pub fn nearest(self) -> Self {
        let fraction = 2 * Self::HALF_BITS - self.exponent;
        let re = match self.exponent {
            ..=1 => Limbs::ZERO,
            _ if fraction <= 0 => self.re,
            _ => {
                let mut one = Limbs::ZERO;
                one.0[0] = 1;
                let raised = self.re + one.shifted_up(fraction as u32 - 1);
                raised.shifted_down(fraction as u32).0.shifted_up(fraction as u32)
            }
        };
        Self::new(re, Limbs::ZERO, self.exponent, 0.0, 0)
    }

    /// The disc less the integer nearest its real part.
    pub fn fraction(self) -> Self {
        self - self.nearest()
    }

    /// An exact real integer as an `i64`, if it fits.
    pub fn to_integer(self) -> Option<i64> {
        let shift = u32::try_from(128 - self.exponent.max(1)).ok()?;
        i64::try_from(self.re.top() >> shift).ok()
    }

    /// The midpoint over 2^exponent, to within 2⁻⁶³ and one rounding.
    fn mantissa(&self) -> Cx {
        Cx { re: self.re.rough(), im: self.im.rough() }
    }

    /// An upper bound on the midpoint's modulus over 2^exponent, up to rounding.
    fn size(&self) -> f64 {
        self.mantissa().modulus() + pow2(-63)
    }

    /// The radius over the modulus of the midpoint, with its margin.
    pub fn relative_radius(&self) -> f64 {
        if self.slack == 0.0 { 0.0 } else { self.slack / self.mantissa().modulus() * Self::UNIT * MARGIN + TINIEST }
    }

    /// Whether the disc keeps well clear of 0.
    fn is_narrow(&self) -> bool {
        self.relative_radius() < 0.25 && !self.is_zero()
    }

    /// log₂ of the modulus of the midpoint, to within 2⁻⁴⁰ while the disc is narrow.
    pub fn log2_size(&self) -> f64 {
        libm::log2(self.mantissa().modulus()) + self.exponent as f64
    }

    /// log₂ of the radius, with its margin.
    pub fn log2_radius(&self) -> f64 {
        libm::log2(self.slack * MARGIN) + (self.exponent - Self::HALF_BITS) as f64
    }

    /// A lower bound on log₂ of the imaginary part, unless the disc comes near the real axis or below it.
    pub fn log2_height(self) -> Option<f64> {
        let im = self.im();
        (im.re.rough() > 0.0 && im.relative_radius() < pow2(-10)).then(|| im.log2_size() - pow2(-9))
    }

    /// The midpoint over 2^exponent as a tight pair, within 2⁻¹²⁷ and 2⁻¹⁰⁵ of its size.
    pub(super) fn pair(&self) -> Pair {
        let piece = |limbs: &Limbs<N>, place: i32| {
            let bits = (limbs.top() >> place) as i64;
            (if place == 86 { bits } else { bits & ((1 << 43) - 1) }) as f64 * pow2(place - 128)
        };
        let [top, middle, last] =
            [86, 43, 0].map(|place| Cx { re: piece(&self.re, place), im: piece(&self.im, place) });
        let (hi, lo) = top.two_sum(middle);
        Pair { hi, lo: lo + last }.normalized()
    }

    /// For a disc that is narrow beside its midpoint; any other gets a large, infinite or NaN error.
    pub fn ball(self) -> Ball {
        Ball { mid: self.pair(), exponent: self.exponent as f64, error: self.relative_radius() + 4.0 * U * U }
    }

    /// The nearest double in each part of the midpoint.
    pub fn rounded(self) -> Cx {
        self.pair().rounded().map(|part| ldexp(part, self.exponent) + 0.0)
    }
}

impl<const N: usize> Disc for Wide<N> {
    type Lane = f64;

    fn exact(z: Cx) -> Self {
        Self::from_double(z.re) + Self::from_double(z.im).times_i()
    }

    fn constant(words: &[f64]) -> Self {
        let sum = words.iter().fold(Self::ZERO, |sum, &word| sum + Self::from_double(word));
        sum.widened(U * words[words.len() - 1].abs())
    }

    fn one_over(n: f64) -> Self {
        let power = i64::from((n as u64).ilog2()) - HEADROOM;
        Self::new(Limbs::quotient(power as i32, n as u64), Limbs::ZERO, -power, 0.0, 1)
    }

    fn rough(self) -> Cx {
        self.mantissa().scale(pow2(self.exponent.clamp(-400, 410) as i32))
    }

    fn radius(self) -> f64 {
        if self.slack == 0.0 { 0.0 } else { ldexp(self.slack * MARGIN, self.exponent - Self::HALF_BITS) + TINIEST }
    }

    fn widened(self, by: f64) -> Self {
        if !by.is_finite() {
            return Self::UNKNOWN;
        }
        let (mantissa, exponent) = libm::frexp(by);
        let slack = mantissa * pow2(Self::HALF_BITS as i32 - 4);
        self + Wide { exponent: i64::from(exponent) + 4, slack, ..Self::ZERO }
    }

    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }

    fn times_i(self) -> Self {
        Wide { re: -self.im, im: self.re, ..self }
    }

    fn inverse(self) -> Self {
        if self.is_narrow() { self.newton_inverse() } else { Self::UNKNOWN }
    }

    fn log(self) -> Self {
        if self.is_narrow() { self.corrected_log() } else { Self::UNKNOWN }
    }

    fn two_pi_i() -> Self {
        Self::from_table(&WIDE_TWO_PI, 3).times_i()
    }
}

impl<const N: usize> Add for Wide<N> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (a, b) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let b = b.aligned(a.exponent);
        Self::new(a.re + b.re, a.im + b.im, a.exponent, a.slack + b.slack, 0)
    }
}

impl<const N: usize> Neg for Wide<N> {
    type Output = Self;

    fn neg(self) -> Self {
        Wide { re: -self.re, im: -self.im, ..self }
    }
}

impl<const N: usize> Sub for Wide<N> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<const N: usize> Mul for Wide<N> {
    type Output = Self;

    /// Four real products lose a place each. What underflows in the product of the radii is less than those.
    fn mul(self, b: Self) -> Self {
        if self.is_zero() || b.is_zero() {
            return Self::ZERO;
        }
        let parts = [self.re.times(&b.re), self.im.times(&b.im), self.re.times(&b.im), self.im.times(&b.re)];
        let slack = self.slack * (b.size() + b.slack * Self::UNIT) + b.slack * self.size();
        let inexact = slack != 0.0 || parts.iter().any(|part| part.1);
        let exponent = self.exponent + b.exponent;
        Self::new(parts[0].0 - parts[1].0, parts[2].0 + parts[3].0, exponent, slack, 4 * u32::from(inexact))
    }
}
