//! Sums of eight like terms: side by side in pairs, or one by one in wide numbers where pairs are too short.

use super::slopes::{Goal, Sloped};
use crate::arith::disc::Disc;
use crate::arith::lanes::{Eight, WIDTH};
use crate::arith::pair_disc::PairDisc;
use crate::arith::wide::Wide;

/// One disc, with a way to sum eight terms in its precision.
pub trait Eightfold: Disc<Lane = f64> {
    /// What a term is computed in.
    type Term: Disc;

    fn spread(self) -> Self::Term;
    /// e^(2πi·self).
    fn turn(self) -> Self;
    /// Lets `add` add each term to a sum. A term takes its numbers from a row of eight by
    /// [`Stored::of`](crate::arith::lanes::Stored::of), at the place that it is given.
    fn add_terms(sum: &mut Sloped<Self>, goal: Goal, add: impl Fn(usize, &mut Sloped<Self::Term>));
}

impl Eightfold for PairDisc {
    type Term = PairDisc<Eight>;

    fn spread(self) -> Self::Term {
        PairDisc::spread(self)
    }

    fn turn(self) -> Self {
        PairDisc::turn(self)
    }

    fn add_terms(sum: &mut Sloped<Self>, goal: Goal, add: impl Fn(usize, &mut Sloped<Self::Term>)) {
        let mut terms = Sloped::zero();
        add(0, &mut terms);
        sum.include(if goal.slopes { terms.map(PairDisc::total) } else { Sloped::flat(terms.value.total()) }, goal);
    }
}

impl<const N: usize> Eightfold for Wide<N> {
    type Term = Self;

    fn spread(self) -> Self {
        self
    }

    fn turn(self) -> Self {
        Wide::turn(self)
    }

    fn add_terms(sum: &mut Sloped<Self>, _: Goal, add: impl Fn(usize, &mut Sloped<Self>)) {
        (0..WIDTH).for_each(|place| add(place, sum));
    }
}
