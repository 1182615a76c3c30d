"""Reference values for the paper's quantities, in Arb."""

import cmath
import math
from collections.abc import Iterator
from random import Random

from flint import acb, arb, ctx

import truth
from points import decades, sign, spin

# A label, the arguments, and the true value.
Rows = Iterator[tuple[str, list[float], acb]]


def log_euler(gamma: arb) -> arb:
    """log R(1, e^-gamma), from Arb's eta."""
    return acb(0, gamma / (2 * arb.pi())).modular_eta().real.log() + gamma / 24


def enclosures(rng: Random, count: int) -> Rows:
    """log R at real arguments; for t = 1 and t = -1, up to the last double."""
    near_one = [1 - 2.0 ** -(1 + 52 * step / count) for step in range(count + 1)]
    for x in [*near_one, 5e-324, *(decades(rng, rng.choice([-3, -300]), 0) for _ in range(count))]:
        ctx.prec = 2400
        gamma = -arb(x).log()
        yield "enclosure", [1, x], acb(log_euler(gamma))
        yield "enclosure", [-1, x], acb(log_euler(2 * gamma) - log_euler(gamma))
        if x < 1 - 1e-6:
            t = rng.choice([rng.random(), decades(rng, -300, 0), 1 - decades(rng, -16, 0)])
            yield "enclosure", [t, x], truth.log_r(t, x)


def expansions(rng: Random, count: int) -> Rows:
    """The truncated expansion, term by term from Arb's polylogarithm."""
    for _ in range(count):
        for t in (
            spin(rng, decades(rng, -20, 20)),
            spin(rng, 1),
            spin(rng, rng.uniform(0, 3)),
            1 + spin(rng, decades(rng, -12, 0)),
            complex(1 - decades(rng, -3, 3)),
            complex(rng.uniform(1, 5), sign(rng) * 1e-30),
        ):
            ctx.prec = 1200
            order = rng.choice([0, 1, 2, 3, 8, 20, 64])
            # Small enough for the terms to fall up to this order.
            size = min(1, abs(cmath.log(t))) * decades(rng, -4, -1.1)
            gamma = cmath.rect(size, rng.choice([0, rng.uniform(-1.5, 1.5)]))
            terms = (
                arb.bernoulli(m) / math.factorial(m) * acb(t).polylog(2 - m) * acb(gamma) ** (m - 1)
                for m in range(order + 1)
            )
            yield "expansion", [t.real, t.imag, gamma.real, gamma.imag, order], -sum(terms, acb(0))


def real_functions(rng: Random, count: int) -> Rows:
    """The functions of the interval arithmetic."""
    for _ in range(count):
        ctx.prec = 1400
        y = rng.choice([rng.random(), decades(rng, -320, 0), 1 - decades(rng, -16, 0)])
        wide, far = rng.choice([y, 1 + y, 1 / max(y, 1e-300)]), -rng.choice([y, decades(rng, 0, 3.1)])
        signed = sign(rng) * y
        yield "ln", [wide], acb(wide).log()
        yield "ln_1p", [signed], acb(signed).log1p()
        yield "exp", [far], acb(far).exp()
        yield "one_minus_exp", [far], -acb(far).expm1()
        yield "dilog", [y], acb(y).polylog(2)
