//! Each operation against its stated error bound: algebraic ones in exact integers, exp and log against Arb.

#[path = "../../tests/common/table.rs"]
mod table;

use super::ball::{Ball, ldexp};
use super::exact::product_is_in_disc;
use super::exp::{EXP_ERROR, exp_turns};
use super::interval::Interval;
use super::log::{LOG_ERROR, log};
use super::number::{Cx, Number};
use super::pair::{ADD_ERROR, DIV_ERROR, INVERSE_SQRT_ERROR, MUL_ERROR, ONE_MINUS_ERROR, Pair, SCALE_ERROR};
use super::wide::Wide;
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
        let error = 13.7 * U2 + 2.0 * U * alpha + 4.0 * U * beta + alpha * beta;
        assert_near(exact(a.loose_mul(b)), exact(a) * exact(b), error * a_size * b_size);
        let error = 8.9 * U2 + 2.0 * U * alpha;
        assert_near(exact(a.loose_mul_plain(b.hi)), exact(a) * plain(b.hi), error * a_size * b_size);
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

#[test]
fn wide_numbers() {
    let check = |wide: Wide, truth: Dyadic| {
        let (words, truth, ball) = (Dyadic::of(&wide.words), truth.shifted(-wide.exponent), wide.ball());
        assert_near(words.clone(), truth.clone(), wide.error * words.size());
        let mid = tight(ball.mid).shifted(ball.exponent as i64 - wide.exponent);
        assert_near(mid, truth, ball.error * words.size());
    };
    for (index, (x, _)) in operands::<Cx>().take(300).enumerate() {
        let n = index as u64 % 50;
        let (power, truth) = (Wide::new(x.hi).power(n), (0..n).fold(plain(1.0), |power, _| power * plain(x.hi)));
        assert!(power.error < pow2(-185));
        check(power, truth.clone());

        // The rounded inverse of the power brings the product to within u of 1.
        let ball = power.ball();
        let t = ball.mid.hi.inverse();
        let product = Wide { exponent: power.exponent - ball.exponent as i64, ..power } * Wide::new(t);
        let truth = plain(1.0) - truth.shifted(-ball.exponent as i64) * plain(t);
        match product.one_minus() {
            Ok(difference) => check(difference, truth),
            Err(size) => assert!(truth.size() <= size),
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
