//! The array functions, with any steps, optional outputs and thread counts, and in place.

use crate::buffer::Buffer;
use crate::c::{EINVAL, OK, qprod_R_array, qprod_eta_array};
use crate::input::Input;
use crate::promises::{Outcome, bits};
use crate::single::{eta_outcome, r_outcome};
use qprod::Complex64;

/// The different arguments in an array. They repeat, so that a long array needs few bytes and few single calls.
const DISTINCT: usize = 11;

/// How a call is made.
#[derive(Clone, Copy, Debug)]
struct Shape {
    n: usize,
    steps: [usize; 2],
    /// Whether each of the two inputs, the value, the bound and the status is given a pointer.
    given: [bool; 5],
    /// The input whose buffer takes the values.
    in_place: Option<usize>,
    threads: i32,
}

impl Shape {
    fn new(input: &mut Input, inputs: usize) -> Shape {
        let steps = [0, 1].map(|_| if inputs == 1 { 1 } else { input.pick([1, 0, 3]) });
        Shape {
            n: input.below(20) + input.pick([0, 0, 0, 0, 0, 0, 120, 250]),
            steps,
            given: [16, 16, 16, 2, 2].map(|odds| input.below(odds) != 1),
            in_place: Some(input.below(4)).filter(|&which| which < inputs && steps[which] == 1),
            threads: input.pick([1, 1, 1, 0, -1, 2, 3, i32::MIN, i32::MAX]),
        }
    }
}

/// Checks `array` against `single`. Element i of input j is `columns[j][i % DISTINCT]`.
fn check<const INPUTS: usize>(
    shape: Shape,
    columns: [[Complex64; DISTINCT]; INPUTS],
    single: impl Fn([Complex64; INPUTS]) -> Outcome,
    array: impl Fn([*mut Complex64; INPUTS], *mut Complex64, *mut f64, *mut i32) -> i32,
) {
    let Shape { n, steps, given, in_place, .. } = shape;
    let lengths: [usize; INPUTS] = std::array::from_fn(|j| n.min(1) + n.saturating_sub(1) * steps[j]);
    let originals: [Vec<_>; INPUTS] =
        std::array::from_fn(|j| columns[j].into_iter().cycle().take(lengths[j]).collect());
    let mut inputs = originals.each_ref().map(|original| Buffer::holding(original));
    let (mut values, mut bounds, mut statuses) = (Buffer::new(n), Buffer::new(n), Buffer::new(n));

    let pointers: [_; INPUTS] = std::array::from_fn(|j| inputs[j].pointer(given[j]));
    let value = in_place.map_or(values.pointer(given[2]), |j| pointers[j]);
    let returned = array(pointers, value, bounds.pointer(given[3]), statuses.pointer(given[4]));

    let invalid = n > 0 && (value.is_null() || pointers.iter().any(|pointer| pointer.is_null()));
    for j in (0..INPUTS).filter(|&j| invalid || in_place != Some(j)) {
        assert!((0..lengths[j]).all(|i| bits(inputs[j].get(i)) == bits(originals[j][i])), "an input changed");
    }
    if invalid {
        assert!(returned == EINVAL && values.is_untouched() && bounds.is_untouched() && statuses.is_untouched());
        return;
    }
    let at = |i: usize| single(std::array::from_fn(|j| originals[j][i * steps[j]]));
    let expected: Vec<_> = (0..n.min(DISTINCT)).map(at).collect();
    assert_eq!(returned, expected.iter().map(|one| one.status).find(|&status| status != OK).unwrap_or(OK));
    for (i, one) in expected.iter().cycle().take(n).enumerate() {
        let element = Outcome {
            value: in_place.map_or(&values, |j| &inputs[j]).get(i),
            bound: if given[3] { bounds.get(i) } else { one.bound },
            status: if given[4] { statuses.get(i) } else { one.status },
        };
        assert_eq!(element.bits(), one.bits(), "element {i}: {element:?} is not {one:?}");
    }
}

pub fn r(input: &mut Input) {
    let shape @ Shape { n, steps, threads, .. } = input.show(|input| Shape::new(input, 2));
    let pairs = [(); DISTINCT].map(|()| input.show(Input::pair));
    check(
        shape,
        [pairs.map(|pair| pair.0), pairs.map(|pair| pair.1)],
        |[t, x]| r_outcome(t, x),
        // SAFETY: each pointer is NULL, or good for n elements at its step.
        |[t, x], value, bound, status| unsafe {
            qprod_R_array(n, t, steps[0], x, steps[1], value, bound, status, threads)
        },
    );
}

pub fn eta(input: &mut Input) {
    let shape = input.show(|input| Shape::new(input, 1));
    check(
        shape,
        [[(); DISTINCT].map(|()| input.show(Input::complex))],
        |[tau]| eta_outcome(tau),
        // SAFETY: each pointer is NULL, or good for n elements.
        |[tau], value, bound, status| unsafe { qprod_eta_array(shape.n, tau, value, bound, status, shape.threads) },
    );
}
