//! Complex numbers of about 200 bits with a binary exponent, for high powers and for a factor beside its zero.
//!
//! Each part is a sum of four doubles. An operation forms its result as an exact sum, keeps four words of it, and adds
//! what it dropped to the error. The bound is thus true by construction, and is near 2⁻¹⁰⁶⁰ where nothing is dropped.

use super::ball::{Ball, compound, ldexp};
use super::exact::ExactSum;
use super::lanes::Lanes;
use super::number::{Cx, Number};
use super::pair::Pair;
use super::pow2;
use std::ops::Mul;

const WORDS: usize = 4;

/// More than one operation can lose to underflow: 2⁻¹⁰⁷⁵ in each of fewer than 128 products and scalings.
const UNDERFLOW: f64 = f64::from_bits(1 << 7);

/// One part of a product has two exact words for each of the 2·10 products of words that are kept.
type Sum = ExactSum<{ 2 * WORDS * (WORDS + 1) }>;

/// The number (Σ words)·2^exponent·(1 + θ) with |θ| ≤ error. It is not zero, and its first word is near 1 in size.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub(super) words: [Cx; WORDS],
    pub(super) exponent: i64,
    pub(super) error: f64,
}

impl Wide {
    pub const ONE: Wide = Wide { words: [Cx::ONE, Cx::ZERO, Cx::ZERO, Cx::ZERO], exponent: 0, error: 0.0 };

    /// For finite z ≠ 0.
    pub fn new(z: Cx) -> Wide {
        let (mut re, mut im) = (Sum::new(), Sum::new());
        let (mantissa, exponent) = Pair::exact(z).split_exponent();
        re.add(mantissa.hi.re);
        im.add(mantissa.hi.im);
        Wide::collect(re, im, exponent as i64, 0.0)
    }

    /// The number (re + i·im)·2^exponent, which is not zero and is known to within `radius`·2^exponent.
    fn collect(mut re: Sum, mut im: Sum, exponent: i64, radius: f64) -> Wide {
        let mut words = [Cx { re: re.take_leading(), im: im.take_leading() }; WORDS];
        for word in &mut words[1..] {
            *word = Cx { re: re.sweep(), im: im.sweep() };
        }
        let size = words[0].lower_size();
        let shift = size.exponent();
        // The later words are below 2⁻³⁹ of the first; the factor 2 holds them, and this line's rounding.
        let error = 2.0 * (radius + re.size() + im.size() + UNDERFLOW) / size + UNDERFLOW;
        Wide { words: words.map(|word| word.scale((-shift).pow2())), exponent: exponent + shift as i64, error }
    }

    pub fn power(self, n: u64) -> Wide {
        let Some(top) = n.checked_ilog2() else { return Wide::ONE };
        (0..top).rev().fold(self, |power, bit| if n >> bit & 1 == 1 { power * power * self } else { power * power })
    }

    /// 1 − self, or a bound on its size if the words cancel completely.
    pub fn one_minus(self) -> Result<Wide, f64> {
        let shift = self.exponent.max(0);
        let (mut re, mut im) = (Sum::new(), Sum::new());
        for word in self.words.iter().rev() {
            re.add(-ldexp(word.re, self.exponent - shift));
            im.add(-ldexp(word.im, self.exponent - shift));
        }
        re.add(ldexp(1.0, -shift));
        let leading = Cx { re: re.take_leading(), im: im.take_leading() };
        re.add(leading.re);
        im.add(leading.im);
        let radius = self.error * ldexp(self.words[0].upper_size(), self.exponent - shift);
        if leading.lower_size() > 0.0 { Ok(Wide::collect(re, im, shift, radius)) } else { Err(self.error + UNDERFLOW) }
    }

    /// The nearest pair. The first two words are added exactly, and the rest, under 2⁻⁸⁰, join the low word.
    pub fn ball(self) -> Ball {
        let [first, second, third, fourth] = self.words;
        let (hi, lo) = first.two_sum(second);
        let mid = Pair { hi, lo: lo + (third + fourth) }.normalized();
        Ball { mid, exponent: self.exponent as f64, error: compound(self.error, pow2(-105)) }.rescaled()
    }
}

impl Mul for Wide {
    type Output = Wide;

    fn mul(self, other: Wide) -> Wide {
        let (mut re, mut im, mut dropped) = (Sum::new(), Sum::new(), 0.0);
        for (i, a) in self.words.iter().enumerate().rev() {
            dropped += a.upper_size() * other.words[WORDS - i..].iter().map(|b| b.upper_size()).sum::<f64>();
        }
        for order in (0..WORDS).rev() {
            for (a, b) in self.words.iter().zip(other.words[..=order].iter().rev()) {
                re.add_product(a.re, b.re);
                re.add_product(-a.im, b.im);
                im.add_product(a.re, b.im);
                im.add_product(a.im, b.re);
            }
        }
        let product = Wide::collect(re, im, self.exponent + other.exponent, dropped);
        Wide { error: compound(compound(self.error, other.error), product.error), ..product }
    }
}
