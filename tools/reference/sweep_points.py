"""One round of the sweep: over a thousand arguments, weighted to where an engine is most likely to be wrong."""

import cmath
import math
from collections.abc import Callable, Iterable
from random import Random
from typing import Any

import family_points
import points
import rim_points
import slope_points
from points import Points, decades, sign, some_t, spin, zero
from rim_points import at_gap, direction, some_turns


def beside(rng: Random, edge: float) -> float:
    return edge * (1 + sign(rng) * decades(rng, -16, -1.5))


def short_products(rng: Random, count: int) -> Points:
    """Where calls are quickest, and the error budget is tightest."""
    for _ in range(count):
        yield "short", direction(rng) * decades(rng, -3, 1.5), at_gap(rng, rng.uniform(0.05, 1))
        yield "short and real", sign(rng) * decades(rng, -3, 1.5), rng.uniform(-0.95, 0.95)


def switch_overs(rng: Random, count: int) -> Points:
    """Each side of the thresholds in src/product, and broadly over the ranges in which they may be tuned."""
    for _ in range(count):
        yield "any |x|", spin(rng, decades(rng, -3, 3)), at_gap(rng, decades(rng, -2.5, 0))
        edge = rng.choice([0.95, math.exp(-math.tau / 32)])
        yield "edges in |x|", some_t(rng), at_gap(rng, 1 - beside(rng, edge))
        x = at_gap(rng, decades(rng, -rng.choice([2, 8]), -0.1))
        size = beside(rng, rng.choice([0.21, 1 / 0.21, 2.0**52, 2.0**-200]))
        yield "edges in |tx|", direction(rng) * size / abs(x), x
        x = at_gap(rng, decades(rng, -4, -1))
        yield "many factors outside", direction(rng) * abs(x) ** -beside(rng, 2 ** rng.randint(6, 12)), x
        x = at_gap(rng, decades(rng, -2, -0.05))
        offset = direction(rng) * rng.choice([beside(rng, 2.0**-17), decades(rng, -17, -3)])
        yield "edges of a zero", zero(x, math.ceil(decades(rng, -0.5, 1.5))) * (1 + offset), x


def rim_switch_overs(rng: Random, count: int) -> Points:
    for _ in range(count):
        away = direction(rng) * math.exp(sign(rng) * decades(rng, -0.7, 0.5))
        yield "start of the rim", rng.choice([away, sign(rng)]), at_gap(rng, decades(rng, -7, -3))
        # After the steps that take this root of unity to 1, tau is of about this size.
        order, size = rng.choice([1, 2, 3, rng.randint(4, 300)]), decades(rng, -11, -9)
        tau = rng.randrange(order) / order + cmath.rect(size / order, rng.uniform(0.01, 3.13))
        yield "change of precision", rng.choice([away, sign(rng)]), cmath.exp(math.tau * 1j * tau)


def roots_of_unity(rng: Random, count: int) -> Points:
    for _ in range(count):
        gap = decades(rng, -3, -0.5)
        yield "roots of unity", some_t(rng), cmath.rect(1 - gap, math.tau * some_turns(rng, gap))


def range_ends(rng: Random, count: int) -> Points:
    """Values that are about to overflow or underflow."""
    for _ in range(count):
        # log |R| is near n log |t| - n (n + 1) gamma / 2, where n factors are outside the circle.
        outside = rng.choice([1, 2, 3, rng.randint(4, 40)])
        log_t = min(709.7, 2 * rng.uniform(700, 720) / outside)
        yield "near overflow", direction(rng) * math.exp(log_t), spin(rng, math.exp(-log_t / (outside + 1)))
        # log R(1, x) is near -pi^2 / (6 gamma).
        yield "near underflow", 1, cmath.exp(-(math.pi**2) / 6 / complex(rng.uniform(700, 755), rng.uniform(-50, 50)))


def special_values(rng: Random, count: int) -> Points:
    """Arguments that a method may single out, at any size."""
    for _ in range(count):
        unit = rng.choice([1, -1, 1j, 1 + 1j, spin(rng, 1)])
        x = unit * rng.choice([2.0 ** -rng.randint(1, 1074), 0.7 * decades(rng, rng.choice([-2, -320]), 0)])
        power = 2.0 ** rng.randint(-1074, 1023)
        yield "special values", sign(rng) * rng.choice([1, 1, 1j, x, power, complex(1, min(power, 1))]), x


def long_lambert(rng: Random, count: int) -> Points:
    """The dear references: mostly at the start of the rim, and now and then well into it."""
    for _ in range(count):
        yield rim_points.on_the_circle(rng, 10 ** (-3.5 - 4 * rng.random() ** 5))


# A function, a source of its arguments, and the count that the source is given.
ROUND: list[tuple[str, Callable[[Random, int], Iterable[tuple[Any, ...]]], int]] = [
    ("R", points.random_r, 20),
    ("R", short_products, 200),
    ("R", points.zeros, 8),
    ("R", switch_overs, 32),
    ("R", rim_switch_overs, 30),
    ("R", roots_of_unity, 60),
    ("R", range_ends, 20),
    ("R", special_values, 40),
    ("R", rim_points.rim, 16),
    ("R", rim_points.last_doubles, 4),
    ("R", long_lambert, 4),
    ("eta", points.random_eta, 10),
    ("qpoch", family_points.random_qpoch, 7),
    ("qpoch", special_values, 10),
    ("qpoch_n", family_points.random_qpoch_n, 5),
    ("R_exp", family_points.random_r_exp, 6),
    ("R_exp", family_points.rim_r_exp, 1),
    ("R_deriv", slope_points.random_r_deriv, 5),
    ("R_deriv", slope_points.rim_r_deriv, 1),
    ("R_deriv", special_values, 4),
    ("R_deriv", range_ends, 1),
    ("R_deriv", short_products, 8),
    ("eta_deriv", points.random_eta, 2),
]
