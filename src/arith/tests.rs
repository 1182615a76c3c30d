//! Each operation against its stated error bound: algebraic ones in exact integers, exp and log against Arb.

#[path = "../../tests/common/table.rs"]
mod table;

use super::ball::{Ball, ldexp};
use super::disc::{Disc, rough_turns};
use super::exact::product_is_in_disc;
use super::exp::{EXP_ERROR, exp_turns};
use super::interval::Interval;
use super::limbs::Limbs;
use super::log::{LOG_ERROR, log};
use super::number::{Cx, Number};
use super::pair::{ADD_ERROR, DIV_ERROR, INVERSE_SQRT_ERROR, MUL_ERROR, ONE_MINUS_ERROR, Pair, SCALE_ERROR};
use super::pair_disc::PairDisc;
use super::wide::{LONG, SHORT, Wide};
use super::{U, U2, pow2};
use fastrand::Rng;
use num_bigint::BigInt;
use num_complex::Complex;
use num_traits::{Float, Signed, ToPrimitive};
use std::ops::{Add, Mul, Sub};

/// The exact number z·2^exponent.
#[derive(Clone)]
struct Dyadic {
    z: Complex<BigInt>,
    exponent: i64,
}

impl Dyadic {
    fn of(words: &[Cx]) -> Dyadic {
        let part = |x: f64, unit: Complex<BigInt>| {
            let (mantissa, exponent, sign) = x.integer_decode();
            let exponent = if x == 0.0 { 0 } else { exponent.into() };
            Dyadic { z: unit * (BigInt::from(mantissa) * sign), exponent }
        };
        let (one, i) = (Complex::from(BigInt::from(1)), Complex::<BigInt>::i());
        words.iter().map(|word| part(word.re, one.clone()) + part(word.im, i.clone())).reduce(Add::add).unwrap()
    }

    fn shifted(self, by: i64) -> Dyadic {
        Dyadic { exponent: self.exponent + by, ..self }
    }

    fn in_units(self, exponent: i64) -> Complex<BigInt> {
        self.z * (BigInt::from(1) << (self.exponent - exponent))
    }

    fn size(&self) -> f64 {
        let drop = self.z.re.bits().max(self.z.im.bits()).saturating_sub(100);
        let [re, im] = [&self.z.re, &self.z.im].map(|part| (part >> drop).to_f64().unwrap());
        ldexp(re.hypot(im), self.exponent + drop as i64)
    }
}

impl Add for Dyadic {
    type Output = Dyadic;
    fn add(self, other: Dyadic) -> Dyadic {
        let exponent = self.exponent.min(other.exponent);
        Dyadic { z: self.in_units(exponent) + other.in_units(exponent), exponent }
    }
}

impl Sub for Dyadic {
    type Output = Dyadic;
    fn sub(self, other: Dyadic) -> Dyadic {
        self + Dyadic { z: -other.z, ..other }
    }
}

impl Mul for Dyadic {
    type Output = Dyadic;
    fn mul(self, other: Dyadic) -> Dyadic {
        Dyadic { z: self.z * other.z, exponent: self.exponent + other.exponent }
    }
}

fn plain<N: Number<Lane = f64>>(z: N) -> Dyadic {
    Dyadic::of(&[z.complex()])
}

fn exact<N: Number<Lane = f64>>(pair: Pair<N>) -> Dyadic {
    Dyadic::of(&[pair.hi.complex(), pair.lo.complex()])
}

#[track_caller]
fn assert_near(computed: Dyadic, truth: Dyadic, allowed: f64) {
    let error = (computed - truth).size();
    assert!(error <= allowed, "error {error:e} is above {allowed:e}");
}

#[track_caller]
fn tight<N: Number<Lane = f64>>(pair: Pair<N>) -> Dyadic {
    assert!(plain(pair.lo).size() <= 1.000_001 * U * plain(pair.hi).size(), "the result is not tight");
    exact(pair)
}

/// Mantissas just above a power of two, and low words as large as they can be, make the largest relative errors.
fn random_pair<N: Number<Lane = f64>>(rng: &mut Rng) -> Pair<N> {
    let mut part = || {
        let mantissa = 1.0 + rng.f64() * [1.0, 0.01, 1e-15][rng.usize(..3)];
        let scale = pow2([0, 0, -1, rng.i32(-60..10)][rng.usize(..4)]) * if rng.bool() { 1.0 } else { -1.0 };
        (mantissa * scale, U * scale * (1.0 - 0.1 * rng.f64()) * if rng.bool() { 1.0 } else { -1.0 })
    };
    let (re, im) = (part(), part());
    Pair { hi: N::from_complex(Cx { re: re.0, im: im.0 }), lo: N::from_complex(Cx { re: re.1, im: im.1 }) }
}

/// Pairs (a, b), often with a·b nearly real or a + b nearly zero.
fn operands<N: Number<Lane = f64>>() -> impl Iterator<Item = (Pair<N>, Pair<N>)> {
    let mut rng = Rng::with_seed(1);
    (0..8000).map(move |index| {
        let (a, b): (Pair<N>, Pair<N>) = (random_pair(&mut rng), random_pair(&mut rng));
        let lo = a.lo.scale(rng.f64());
        (a, [b, b, Pair { hi: a.hi.conj(), lo }, Pair { hi: -a.hi, lo }][index % 4])
    })
}

fn check_plain_operations<N: Number<Lane = f64>>() {
    for (a, b) in operands::<N>() {
        let (a, b, c) = (a.hi, b.hi, b.hi * a.hi.conj());
        let (product, one) = (plain(a) * plain(b), plain(1.0));
        assert_near(plain(a * b), product.clone(), 2.0 * U * product.size());
        assert_near(plain(a.mul_plus(b, c)), product.clone() + plain(c), 2.0 * U * (product.size() + plain(c).size()));
        assert_near(plain(a.inverse()) * plain(a), one.clone(), 4.0 * U);
        if a.one_minus().lower_size() > 0.0 {
            assert_near(plain(a.odds()) * (one - plain(a)), plain(a), 7.3 * U * plain(a).size());
        }
        assert_near(exact(Pair::new(a.two_sum(b))), plain(a) + plain(b), 0.0);
        assert_near(exact(Pair::new(a.fast_two_sum(b))), plain(a) + plain(b), 1.01 * U * plain(b).size());
        assert_near(exact(Pair::new(a.two_product(b))), product.clone(), 4.0 * U2 * product.size());
        assert!(plain(a.two_product(b).1).size() <= 2.42 * U * product.size());

        let p = super::lanes::Lanes::root_binade(1.03 * product.size().powi(2));
        let (high, low) = a.two_product_below(b, p);
        assert_near(exact(Pair::new((high, low))), product, 23.0 * U2 * p);
        assert!(
            plain(low).size() <= 11.4 * U * p && [high.re(), high.im()].map(|part| part % (8.0 * U * p)) == [0.0; 2]
        );
    }
}

fn check_pair_operations<N: Number<Lane = f64>>() {
    for (a, b) in operands::<N>() {
        let (a_size, b_size, rest) = (exact(a).size(), exact(b).size(), plain(1.0) - exact(a));
        assert_near(tight(a + b), exact(a) + exact(b), ADD_ERROR * (a_size + b_size));
        assert_near(tight(a * b), exact(a) * exact(b), MUL_ERROR * a_size * b_size);
        assert_near(tight(a / b) * exact(b), exact(a), DIV_ERROR * a_size);
        let k = b.hi.re();
        assert_near(tight(a.scale(k)), exact(a) * plain(k), SCALE_ERROR * a_size * k.abs());
        assert_near(tight(a.one_minus()), rest.clone(), ONE_MINUS_ERROR * (rest.size() + a_size));

        let (alpha, beta) = (1024.0 * U, 64.0 * U);
        let (a, b) = (Pair { lo: a.lo.scale(1024.0), ..a }, Pair { lo: b.lo.scale(64.0), ..b });
        let error = 6.5 * U2 + 5.0 * U * alpha + 3.0 * U * beta + alpha * beta;
        assert_near(exact(a.loose_mul(b)), exact(a) * exact(b), error * a_size * b_size);
    }
}

#[test]
fn plain_operations() {
    check_plain_operations::<f64>();
    check_plain_operations::<Cx>();
}

#[test]
fn pair_operations() {
    check_pair_operations::<f64>();
    check_pair_operations::<Cx>();
}

#[test]
fn inverse_square_root() {
    for (z, _) in operands::<Cx>() {
        let z = if z.hi.re < 0.0 { -z } else { z };
        let root = z.inverse_sqrt();
        assert!(root.hi.re > 0.0);
        assert_near(tight(root) * exact(root) * exact(z), plain(1.0), 2.0 * INVERSE_SQRT_ERROR);
    }
}

#[test]
fn exponential_and_logarithm() {
    for (function, row) in table::rows("elementary.csv") {
        let argument = Pair { hi: Cx { re: row[0], im: row[1] }, lo: Cx { re: row[2], im: row[3] } };
        let truth = Dyadic::of(&[Cx { re: row[4], im: row[6] }, Cx { re: row[5], im: row[7] }]);
        if function == "exp" {
            let Ball { mid, exponent, .. } = exp_turns(argument);
            assert_near(tight(mid).shifted((exponent - row[8]) as i64), truth.clone(), EXP_ERROR * truth.size());
        } else {
            assert_near(exact(log(Ball { mid: argument, exponent: row[8], error: 0.0 })), truth, LOG_ERROR);
        }
    }
}

/// The midpoint, exactly.
fn centre<const N: usize>(wide: Wide<N>) -> Dyadic {
    let part = |limbs: Limbs<N>| BigInt::from_signed_bytes_le(limbs.0.map(u64::to_le_bytes).as_flattened());
    let exponent = if wide.is_zero() { 0 } else { wide.exponent - i64::from(Limbs::<N>::BITS) };
    Dyadic { z: Complex::new(part(wide.re), part(wide.im)), exponent }
}

/// Checks that the disc holds `truth`, and that its radius is below 2^−bits.
#[track_caller]
fn assert_holds<const N: usize>(wide: Wide<N>, truth: Dyadic, bits: i64) {
    assert!(wide.log2_radius() < -bits as f64, "the radius is 2^{}", wide.log2_radius());
    assert_near(centre(wide).shifted(bits), truth.shifted(bits), wide.shifted(bits).radius());
}

fn check_wide_operations<const N: usize>() {
    let bits = i64::from(Limbs::<N>::BITS) - 12;
    for (index, (a, b)) in operands::<Cx>().take(1500).enumerate() {
        // Powers fill every limb, and the shifts put one operand anywhere beside the other.
        let (n, shift) = (index % 30, (index * index) as i64 % (bits + 100));
        let x = (0..n).fold(Wide::<N>::exact(a.hi), |power, _| power * Wide::exact(a.hi));
        let truth = (0..n).fold(plain(a.hi), |power, _| power * plain(a.hi)).shifted(-x.exponent);
        let (x, y, other) = (x.shifted(-x.exponent), Wide::exact(b.hi).shifted(-shift), plain(b.hi).shifted(-shift));
        assert_holds(x, truth.clone(), bits - 2);
        assert_holds(x + y, truth.clone() + other.clone(), bits - 12);
        assert_holds(x * y - x, truth.clone() * other - truth.clone(), bits - 12);
        assert_holds(x * x.inverse(), plain(1.0), bits - 12);
        assert_holds(x - Wide::exact(x.rough()), truth.clone() - plain(x.rough()), bits - 2);
        assert_holds(x.resized::<SHORT>(), truth.clone(), 240);
        assert_holds(PairDisc::from_wide(x).wide::<N>(), truth, 100);

        let count = (index * index * index + 1) as f64;
        assert_holds(Wide::<N>::one_over(count) * Wide::real(count), plain(1.0), bits);
        let whole = Wide::<N>::exact(a.hi).shifted(index as i64 % 50).nearest();
        assert_eq!(whole.to_integer(), Some(((ldexp(a.hi.re, index as i64 % 50) * 2.0).floor() as i64 + 1) >> 1));
    }
}

#[test]
fn wide_operations() {
    check_wide_operations::<SHORT>();
    check_wide_operations::<LONG>();
}

#[test]
fn a_disc_holds_the_results_at_its_edge() {
    for (index, (a, b)) in operands::<Cx>().take(2000).enumerate() {
        let spread = pow2(-3 - (index % 40) as i32);
        let edge = |z: Cx| Wide::<SHORT>::exact(z) + Wide::exact(z.times_i().scale(spread * 0.999));
        let wide = |z: Cx| Wide::<SHORT>::exact(z).widened(spread * z.modulus());
        let pair = |z: Cx| PairDisc::exact(z).widened(spread * z.modulus());
        fn formula<D: Disc>(a: D, b: D) -> D {
            (a * a - b).mul_plus(b.inverse(), a)
        }
        let truth = centre(formula(edge(a.hi), edge(b.hi)));
        assert_holds(formula(wide(a.hi), wide(b.hi)), truth.clone(), -200);
        assert_holds(formula(pair(a.hi), pair(b.hi)).wide::<SHORT>(), truth, -200);
    }
}

/// Arb's values have about 75 bits. Beyond those, each precision is held to the next.
#[test]
fn exponentials_and_logarithms_of_discs() {
    for (_, row) in table::rows("elementary.csv").into_iter().filter(|(function, _)| function == "log") {
        let (hi, lo) = (Cx { re: row[0], im: row[1] }, Cx { re: row[2], im: row[3] });
        let truth = Dyadic::of(&[Cx { re: row[4], im: row[6] }, Cx { re: row[5], im: row[7] }]);
        let z = Wide::<LONG>::exact(hi) + Wide::exact(lo);
        assert_near(centre(z.shifted(row[8] as i64).log()), truth.clone(), pow2(-72) * truth.size());

        let (log, turns) = (centre(z.log()), z.log_turns());
        assert_holds(turns.turn() * z.inverse(), plain(1.0), 1180);
        assert_holds(z.resized::<SHORT>().log(), log.clone(), 225);
        assert_holds(PairDisc::from_wide(z).log().wide::<SHORT>(), log, 92);
        assert!((rough_turns(hi) - turns.rough().re).abs() < 0.001);
        if turns.rough().im > -1.0 {
            assert_holds(PairDisc::from_wide(turns).turn().wide::<SHORT>(), centre(z), 91 - hi.modulus().log2() as i64);
        }
    }
}

#[test]
fn products_beside_the_unit_circle() {
    for (a, turn) in operands::<Cx>() {
        let b = a.hi.inverse() * turn.hi.scale(1.0 / turn.hi.square_size().sqrt());
        let excess = plain(a.hi) * plain(a.hi.conj()) * plain(b) * plain(b.conj()) - plain(1.0);
        assert_eq!(product_is_in_disc(a.hi, b), excess.z.re.is_negative());
    }
}

#[test]
fn interval_operations() {
    let holds = |interval: Interval, times: f64, truth: Dyadic| {
        let excess = |end: f64| (plain(end) * plain(times) - truth.clone()).z.re * times.signum() as i8;
        assert!(!excess(interval.lo).is_positive() && !excess(interval.hi).is_negative(), "{interval:?}");
        assert!(interval.hi <= interval.lo.next_up().next_up(), "{interval:?}");
    };
    for (index, (a, b)) in operands::<f64>().enumerate() {
        let (a, b) = (ldexp(a.hi, [0, 0, -1000][index % 3]), b.hi);
        holds(Interval::from(a) + b, 1.0, plain(a) + plain(b));
        holds(Interval::from(a) - b, 1.0, plain(a) - plain(b));
        holds(Interval::from(a) * b, 1.0, plain(a) * plain(b));
        holds(Interval::from(a) / b, b, plain(a));
        let root = Interval::from(b.abs()).sqrt();
        assert!(root.lo.mul_add(root.lo, -b.abs()) <= 0.0 && root.hi.mul_add(root.hi, -b.abs()) >= 0.0);
    }
}

#[test]
fn interval_functions() {
    for (function, row) in table::rows("interval.csv") {
        let x = Interval::from(row[0]);
        let image = match function.as_str() {
            "ln" => x.ln(),
            "ln_1p" => x.ln_1p(),
            "exp" => x.exp(),
            "one_minus_exp" => x.one_minus_exp(),
            _ => x.dilog(),
        };
        assert!(image.lo - row[1] <= row[2] && row[2] <= image.hi - row[1], "{function}({x:?}) = {image:?}");
        assert!(image.hi - image.lo <= 32.0 * U * row[1].abs() + 1e-322, "{function}({x:?}) = {image:?}");
    }
}
