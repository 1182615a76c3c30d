"""Certified logarithms of R and eta, in Arb's ball arithmetic. Nothing here uses qprod."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction

from flint import acb, arb, ctx

GOOD_BITS = 120
MOST_DIRECT_FACTORS = 20_000


def certified(compute: Callable[[], acb]) -> acb:
    """Raise the precision until the result has GOOD_BITS bits, both absolute and relative."""
    for precision in (384, 1024, 3072, 8192):
        ctx.prec = precision
        value = compute()
        if value.is_finite() and value.rad() <= abs(value).lower().min(1) * arb(2) ** -GOOD_BITS:
            return value
    raise ArithmeticError(f"no accuracy at {ctx.prec} bits: {value}")


def powers(base: acb, first: int, count: int) -> Iterator[acb]:
    """base^first, base^(first + 1), ... Rectangular balls widen with every product, so restart now and then."""
    for start in range(first, first + count, 128):
        power = base**start
        for _ in range(min(128, first + count - start)):
            yield power
            power *= base


def log_pochhammer(z: acb, q: acb) -> acb:
    """The sum of the principal logarithms of 1 - z q^n over n >= 0."""
    gamma = float(-abs(q).log())
    end = max(0.5, math.exp(-math.sqrt(100 * gamma)))
    peeled = max(0, math.ceil((float(abs(z).log()) - math.log(end)) / gamma))
    total = sum(((1 - z * power).log() for power in powers(q, 0, peeled)), acb(0))
    w = z * q**peeled
    terms = math.ceil(140 / -float(abs(w).log()))
    for k, w_power, q_power in zip(range(1, terms + 1), powers(w, 1, terms), powers(q, 1, terms), strict=True):
        total -= w_power / (k * (1 - q_power))
    tail = arb(0, (abs(w) ** (terms + 1) / ((1 - abs(w)) * (1 - abs(q)))).upper())
    return total + acb(tail, tail)


def some_log_r(t: complex, x: complex) -> acb:
    """A logarithm of R(t,x), which is the analytic branch if |tx| < 1."""
    z, q = acb(t) * acb(x), acb(x)
    outside = math.ceil(float(abs(z).log() / -abs(q).log()))
    if outside <= MOST_DIRECT_FACTORS:
        return log_pochhammer(z, q)
    leading = outside * (-z).log() + outside * (outside - 1) // 2 * q.log()
    earlier = log_pochhammer(q ** (1 - outside) / z, q) - log_pochhammer(q / z, q)
    return leading + earlier + log_pochhammer(z * q**outside, q)


def square_modulus(z: complex) -> Fraction:
    return Fraction(z.real) ** 2 + Fraction(z.imag) ** 2


def log_r(t: complex, x: complex) -> acb:
    """log R(t,x) on qprod's branch, away from the exact zeros."""
    log = certified(lambda: some_log_r(t, x))
    if t.imag == 0 and x.imag == 0:
        return acb(log.real, arb.pi() if log.imag.cos() < 0 else 0)
    if square_modulus(t) * square_modulus(x) < 1:
        return log
    turns = (log.imag / (2 * arb.pi()) + 0.5).mid().floor()
    return acb(log.real, log.imag - 2 * arb.pi() * turns)


def ball(value: Fraction) -> arb:
    return arb(value.numerator) / value.denominator


def log_eta(tau: complex) -> acb:
    """log eta(tau): Arb's own eta gives the value, and a walk in exact rationals gives the branch."""

    def walk() -> acb:
        re, im, log = Fraction(tau.real), Fraction(tau.imag), acb(0)
        while True:
            whole = round(re)
            re -= whole
            log += acb(0, arb.pi() * whole / 12)
            norm, here = re * re + im * im, acb(ball(re), ball(im))
            if norm >= 1:
                leading = acb(0, arb.pi() / 12) * here
                return log + leading + (here.modular_eta() / leading.exp()).log()
            log -= (acb(0, -1) * here).log() / 2
            re, im = -re / norm, im / norm

    log = certified(walk)
    ctx.prec *= 2
    if not log.exp().overlaps(acb(tau).modular_eta()):
        raise ArithmeticError(f"the walk disagrees with Arb's eta at {tau}")
    return log
