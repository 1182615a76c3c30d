//! R(t,x) for a block of points. Those that Euler's series serves are sorted by cost and go one to a lane, so that
//! lanes seldom wait for each other. The order changes no result.

use super::bounded;
use super::euler::{self, Plan};
use crate::arith::lanes::{Vector, WIDTH, align_frame};
use crate::arith::number::{Cx, Number};
use crate::batch::{BLOCK, lane_indices, one_by_one};
use crate::dispatch::dispatch;
use crate::outcome::Bounded;
use num_complex::Complex64;

/// Keys below this are real points, by cost; the next as many are complex points; the last is for other methods.
const COSTS: u8 = 16;
const OTHER: u8 = 2 * COSTS;

/// Fills `out`; the three slices have one length, at most [`BLOCK`].
pub fn block(t: &[Complex64], x: &[Complex64], out: &mut [Bounded]) {
    dispatch!(like => sorted_block(like, t, x, out), else one_by_one(out, |index| single(t[index], x[index])))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sorted_block<V: Vector>(like: V, t: &[Complex64], x: &[Complex64], out: &mut [Bounded]) {
    align_frame();
    let mut keys = [0; BLOCK];
    for start in (0..out.len()).step_by(WIDTH) {
        let indices = lane_indices(start, out.len());
        let lanes = sort_keys(Cx::gather(like, t, indices), Cx::gather(like, x, indices));
        keys[start..start + WIDTH].copy_from_slice(&lanes.low_bytes());
    }
    let keys = &keys[..out.len()];
    let order = &sorted_indices(keys)[..out.len()];
    let first_with = |key: u8| order.partition_point(|&index| keys[usize::from(index)] < key);
    let (complexes, others) = (first_with(COSTS), first_with(OTHER));

    in_lanes(like, &order[..complexes], t, x, out);
    in_lanes(Cx::from_real(like), &order[complexes..others], t, x, out);
    for index in order[others..].iter().map(|&index| usize::from(index)) {
        out[index] = single(t[index], x[index]);
    }
}

fn single(t: Complex64, x: Complex64) -> Bounded {
    bounded(t.into(), x.into())
}

/// The cost is the square root of a rough count of peeled factors, which spaces the keys well.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sort_keys<V: Vector>(t: Cx<V>, x: Cx<V>) -> V {
    let plan = Plan::new(t, x);
    let halvings = ((plan.start.biased_exponent() - plan.end.biased_exponent()) + 1.0).greater(x.re.splat(0.0));
    let factors = halvings * plan.x_size.sqrt() / plan.x_size.one_minus() * 0.7;
    let cost = factors.sqrt().lesser(x.re.splat(f64::from(COSTS - 1)));
    let key = V::pick(t.im.is_zero() & x.im.is_zero(), cost, cost + f64::from(COSTS));
    V::pick(plan.applies, key, key.splat(f64::from(OTHER)))
}

/// The indices of `keys` in the order of their keys, by counting.
fn sorted_indices(keys: &[u8]) -> [u8; BLOCK] {
    let mut order = std::array::from_fn(|index| index as u8);
    if keys.iter().fold(0, |differences, key| differences | (key ^ keys[0])) == 0 {
        return order;
    }
    let mut places = [0_u8; OTHER as usize + 1];
    for &key in keys {
        places[usize::from(key)] += 1;
    }
    places.iter_mut().fold(0, |start, place| start + std::mem::replace(place, start));
    for (index, &key) in keys.iter().enumerate() {
        let place = &mut places[usize::from(key)];
        order[usize::from(*place)] = index as u8;
        *place += 1;
    }
    order
}

/// Evaluates the points that `order` names, in numbers of the same type as `like`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn in_lanes<V: Vector, N: Number<Lane = V>>(
    like: N,
    order: &[u8],
    t: &[Complex64],
    x: &[Complex64],
    out: &mut [Bounded],
) {
    for start in (0..order.len()).step_by(WIDTH) {
        let indices = lane_indices(start, order.len()).map(|place| usize::from(order[place]));
        let lanes_t = N::from_complex(Cx::gather(like.re(), t, indices));
        let lanes_x = N::from_complex(Cx::gather(like.re(), x, indices));
        let (ball, valid) = euler::evaluate(lanes_t, lanes_x, &Plan::new(lanes_t, lanes_x));
        let mut rounded = ball.round_ordinary();
        rounded.valid = rounded.valid & valid;
        rounded.scatter(out, indices, |index| single(t[index], x[index]));
    }
}
