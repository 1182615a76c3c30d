//! Discs about a pair, for one lane or eight: about 100 bits, within a range of 2^±400.
//!
//! Each operation is a kernel of its own, so a formula on these discs is ordinary code, compiled once.

use super::ball::{Ball, geometric, ldexp};
use super::disc::{Disc, MARGIN, exp_series, log_series, rough_turns};
use super::exp::{reduce, table_power};
use super::lanes::{Eight, Lanes, Stored, Vector, inlined};
use super::number::{Cx, Mask, Number};
use super::pair::{ADD_ERROR, DIV_ERROR, MUL_ERROR, Pair};
use super::tables::{LN_2, TWO_PI, TWO_PI_OVER_LN_2};
use super::wide::Wide;
use super::{U2, pow2};
use crate::dispatch::dispatch;
use std::ops::{Add, Mul, Neg, Sub};

/// The least radius of a converted number. It covers underflow, and keeps the squares in a division normal.
const FLOOR: f64 = pow2(-400);

/// The disc of radius `slack` about a tight pair.
#[derive(Clone, Copy, Debug)]
pub struct PairDisc<L = f64> {
    pub mid: Pair<Cx<L>>,
    slack: L,
}

impl<L: Lanes> PairDisc<L> {
    inlined! {
        fn size(self) -> L { self.mid.hi.upper_size() }
        /// A pair within `error` of its own size.
        pub fn relative(mid: Pair<Cx<L>>, error: L) -> Self { PairDisc { mid, slack: mid.hi.upper_size() * error } }
        /// A ball whose value is within the range.
        fn from_ball(ball: Ball<L>) -> Self { Self::relative(ball.mid.shifted(ball.exponent.pow2()), ball.error) }
        fn map<M: Lanes>(self, f: impl Fn(L) -> M) -> PairDisc<M> {
            let Pair { hi, lo } = self.mid;
            let mid = Pair { hi: Cx { re: f(hi.re), im: f(hi.im) }, lo: Cx { re: f(lo.re), im: f(lo.im) } };
            PairDisc { mid, slack: f(self.slack) }
        }
        fn sum(self, b: Self) -> Self {
            PairDisc { mid: self.mid + b.mid, slack: (self.size() + b.size()) * ADD_ERROR + (self.slack + b.slack) }
        }
        fn product(self, b: Self) -> Self {
            let slack = self.slack * (b.size() + b.slack) + self.size() * (b.size() * MUL_ERROR + b.slack);
            PairDisc { mid: self.mid * b.mid, slack }
        }
        fn reciprocal(self) -> Self {
            let mid = Pair::exact(self.mid.hi.constant(1.0)) / self.mid;
            Self::relative(mid, geometric((self.slack + FLOOR) * mid.hi.upper_size()) + DIV_ERROR)
        }
    }

    /// A point of the tables near the logarithm, and self over the exponential of that point.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_log(self) -> [Self; 2] {
        let square = self.mid.hi.square_size();
        let excess = square * (-square.exponent()).pow2() - 1.0;
        // The parabola is log₂(1 + excess) to within 0.008.
        let log2 = (square.exponent() + excess * (excess * -0.3466 + 1.3466)) * 0.5;
        let (taken, power) = table_power(-Cx { re: log2, im: rough_turns(self.mid.hi) });
        let log = Pair::exact(-taken).scale_parts(LN_2, TWO_PI);
        [Self::relative(log, log2.splat(2.0 * MUL_ERROR)), self.product(Self::from_ball(power))]
    }
}

impl<L: Stored> PairDisc<L> {
    inlined! {
        fn live<V: Vector>(self, like: V) -> PairDisc<L::Live<V>> { self.map(#[inline(always)] |a| a.live(like)) }
        fn stored<V: Vector>(_: V, live: PairDisc<L::Live<V>>) -> Self { live.map(L::stored::<V>) }
    }
}

impl PairDisc {
    /// Beyond the range, the radius is infinite or NaN.
    pub fn from_wide<const N: usize>(z: Wide<N>) -> PairDisc {
        let near = PairDisc::relative(z.pair().map(|part| ldexp(part, z.exponent)), 4.0 * U2);
        near.widened(z.radius() * MARGIN + FLOOR)
    }

    pub fn wide<const N: usize>(self) -> Wide<N> {
        let Pair { hi, lo } = self.mid;
        if (hi + lo).is_finite() { (Wide::exact(hi) + Wide::exact(lo)).widened(self.radius()) } else { Wide::UNKNOWN }
    }

    pub fn spread(self) -> PairDisc<Eight> {
        self.map(Eight::all)
    }

    /// e^(2πi·self) for |Re self| ≤ 1 and Im self ≥ −1. Above the height 45 it is below `FLOOR`.
    pub fn turn(self) -> PairDisc {
        if self.mid.hi.im - self.radius() > 45.0 {
            return PairDisc::real(0.0).widened(FLOOR);
        }
        let (r, power) = dispatch!(_ => {
            reduce(Pair::from_parts(-self.mid.im() * Pair::constant(0.0, TWO_PI_OVER_LN_2), self.mid.re()))
        });
        // The change of units costs under 2μ·|self|, and the reduction under 2μ·0.03.
        let r = PairDisc { mid: r, slack: TWO_PI[0] * (self.slack + 2.0 * MUL_ERROR * (self.size() + 0.01)) };
        exp_series(r, 14) * PairDisc::from_ball(power)
    }
}

impl PairDisc<Eight> {
    /// The sum of the lanes, in a fixed order.
    pub fn total(self) -> PairDisc {
        let halves = self + self.map(Vector::rotated::<4>);
        let quarters = halves + halves.map(Vector::rotated::<2>);
        (quarters + quarters.map(Vector::rotated::<1>)).map(|lanes| lanes.lanes()[0])
    }
}

impl<L: Stored> Disc for PairDisc<L> {
    type Lane = L;

    fn exact(z: Cx<L>) -> Self {
        PairDisc { mid: Pair::exact(z), slack: L::all(0.0) }
    }

    fn constant(words: &[L]) -> Self {
        Self::relative(Pair::new((words[0], words[1])).complex(), L::all(U2))
    }

    fn one_over(n: f64) -> Self {
        let hi = 1.0 / n;
        Self::relative(Pair::new((L::all(hi), L::all((-hi).mul_add(n, 1.0) / n))).complex(), L::all(U2))
    }

    fn rough(self) -> Cx<L> {
        self.mid.hi
    }

    fn radius(self) -> L {
        self.slack * MARGIN
    }

    fn widened(self, by: L) -> Self {
        PairDisc { mid: self.mid, slack: self.slack + by }
    }

    fn select(mask: Mask<L>, yes: Self, no: Self) -> Self {
        PairDisc { mid: Pair::select(mask, yes.mid, no.mid), slack: L::pick(mask, yes.slack, no.slack) }
    }

    fn times_i(self) -> Self {
        PairDisc { mid: self.mid.times_i(), slack: self.slack }
    }

    #[inline(never)]
    fn inverse(self) -> Self {
        dispatch!(like => Self::stored(like, self.live(like).reciprocal()))
    }

    /// The tables leave a logarithm below 0.032, for which each term of the series gains 12 bits.
    fn log(self) -> Self {
        let (near, rest) = dispatch!(like => {
            let [near, rest] = self.live(like).reduce_log();
            (Self::stored(like, near), Self::stored(like, rest))
        });
        near + log_series(rest - Self::real(1.0), 8)
    }

    #[inline(never)]
    fn mul_plus(self, b: Self, c: Self) -> Self {
        dispatch!(like => Self::stored(like, self.live(like).product(b.live(like)).sum(c.live(like))))
    }
}

impl<L: Stored> Add for PairDisc<L> {
    type Output = Self;

    #[inline(never)]
    fn add(self, b: Self) -> Self {
        dispatch!(like => Self::stored(like, self.live(like).sum(b.live(like))))
    }
}

impl<L: Stored> Neg for PairDisc<L> {
    type Output = Self;

    fn neg(self) -> Self {
        PairDisc { mid: -self.mid, slack: self.slack }
    }
}

impl<L: Stored> Sub for PairDisc<L> {
    type Output = Self;

    fn sub(self, b: Self) -> Self {
        self + -b
    }
}

impl<L: Stored> Mul for PairDisc<L> {
    type Output = Self;

    #[inline(never)]
    fn mul(self, b: Self) -> Self {
        dispatch!(like => Self::stored(like, self.live(like).product(b.live(like))))
    }
}
