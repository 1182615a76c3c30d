//! A disc holds the true result, and is no wider than its precision calls for.

use super::dyadic::{Dyadic, assert_near, plain};
use super::{operands, table};
use crate::arith::ball::ldexp;
use crate::arith::disc::{Disc, rough_turns};
use crate::arith::number::{Cx, Number};
use crate::arith::pair_disc::PairDisc;
use crate::arith::pow2;
use crate::arith::wide::limbs::Limbs;
use crate::arith::wide::{LONG, SHORT, Wide};
use num_bigint::BigInt;
use num_complex::Complex;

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
        assert_holds(z.resized::<SHORT>().short_log(None), centre(z.log()), 92);
        assert!((rough_turns(hi) - turns.rough().re).abs() < 0.001);
        if turns.rough().im > -1.0 {
            assert_holds(PairDisc::from_wide(turns).turn().wide::<SHORT>(), centre(z), 91 - hi.modulus().log2() as i64);
        }
    }
}
