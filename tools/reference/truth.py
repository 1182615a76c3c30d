"""Certified logarithms of qprod's functions on qprod's branches, in Arb's ball arithmetic. Nothing here uses qprod.

An exact zero has the logarithm -infinity, and a pole +infinity.
"""

import math
from collections.abc import Callable

from flint import acb, arb, ctx

import lambert
import modular
from balls import EXACT_BITS, GOOD_BITS, depth, is_in_disc, principal, some_log
from balls import certified as certified

# What a call of Arb's theta or eta costs, in factors.
MODULAR_STEPS = 200

# a q^k = 1 is impossible in doubles for a larger |k|, off the circle.
FARTHEST_ZERO = 2200


def log_infinite(z: acb, q: acb) -> acb:
    """A logarithm of (z;q) by the cheaper route. It is the analytic branch if |z| < 1."""
    z_depth, q_depth = depth(z), depth(q)
    if math.isnan(z_depth) or not abs(q) < 1 or not q_depth > 0:
        return acb(arb.nan())
    if z_depth < 0 and lambert.steps(z_depth, q_depth) > lambert.steps(q_depth - z_depth, q_depth) + MODULAR_STEPS:
        return modular.log_mirror_pair(z, q) - lambert.log_pochhammer(q / z, q)
    return lambert.log_pochhammer(z, q)


def log_from(t: acb, q: acb, first: int) -> acb:
    """As log_infinite, for the product of 1 - t q^k over k >= first. It takes eta where t is +-1 or +-q."""
    if t == 0 or q == 0:
        return some_log(1 - t) if first == 0 else acb(0)
    if depth(q) < 0.01:
        for sign in (1, -1):
            if t == sign * q:
                return log_from(acb(sign), q, first + 1)
            if t == sign:
                log = modular.log_euler(q) if sign == 1 else modular.log_euler(q * q) - modular.log_euler(q)
                return log + (1 - t).log() if first == 0 else log - lambert.log_factors(t * q, q, first - 1)
    return log_infinite(t * q**first, q)


def vanishes(a: complex, q: complex, powers: range) -> bool:
    """Whether a q^k is exactly 1 for some k in `powers`."""
    if a == 0 or q == 0:
        return a == 1 and 0 in powers
    with ctx.workprec(256):
        a_depth, q_depth = depth(acb(a)), depth(acb(q))
    if abs(q_depth) < 1e-60:
        # Then a part of q is +-1, and the other is so small that only the first powers can be doubles, or it is 0.
        candidates = [*powers[:4], *powers[-4:]]
    else:
        candidates = [round(-a_depth / q_depth)] if abs(a_depth) < FARTHEST_ZERO * abs(q_depth) else []
    with ctx.workprec(128):
        candidates = [k for k in candidates if k in powers and (acb(a) * acb(q) ** k).contains(1)]
    with ctx.workprec(EXACT_BITS):
        return any(acb(a) * acb(q) ** k == 1 if k >= 0 else acb(q) ** -k == acb(a) for k in candidates)


def on_branch(compute: Callable[[], acb], real: bool, analytic: bool, bits: int) -> acb:
    log = certified(compute, bits)
    if real:
        return acb(log.real, arb.pi() if log.imag.cos() < 0 else 0)
    return log if analytic else principal(log)


def log_product(t: complex, x: complex, first: int, bits: int) -> acb:
    if vanishes(t, x, range(first, FARTHEST_ZERO)):
        return acb(-math.inf)
    analytic = is_in_disc(lambda: acb(t) * acb(x) ** first)
    return on_branch(lambda: log_from(acb(t), acb(x), first), t.imag == x.imag == 0, analytic, bits)


def log_r(t: complex, x: complex, bits: int = GOOD_BITS) -> acb:
    return log_product(t, x, 1, bits)


def log_qpoch(a: complex, q: complex, bits: int = GOOD_BITS) -> acb:
    return log_product(a, q, 0, bits)


def log_r_exp(t: complex, gamma: complex, bits: int = GOOD_BITS) -> acb:
    analytic = is_in_disc(lambda: acb(t) * arb(-gamma.real).exp())
    return on_branch(lambda: log_from(acb(t), acb(-gamma).exp(), 1), t.imag == gamma.imag == 0, analytic, bits)


def log_finite(z: acb, q: acb, count: int) -> acb:
    """A logarithm of (z;q)_count, for |q| != 1."""
    if count <= FARTHEST_ZERO:
        return lambert.log_factors(z, q, count)
    if abs(q) > 1:
        return count * some_log(-z) + count * (count - 1) // 2 * some_log(q) + log_finite(1 / z, 1 / q, count)
    if not abs(q) < 1:
        return acb(arb.nan())
    last = z * q**count
    if count < min(lambert.MOST_STEPS, max(lambert.steps(abs(depth(w)), depth(q) or 5e-324) for w in (z, last))):
        return lambert.log_factors(z, q, count)
    return log_infinite(z, q) - log_infinite(last, q)


def log_qpoch_n(a: complex, q: complex, n: int, bits: int = GOOD_BITS) -> acb:
    """For n < 0 the product runs over the powers n to -1, and is inverted; q is then not 0."""
    powers, sign = (range(n), 1) if n >= 0 else (range(n, 0), -1)

    def compute() -> acb:
        if a == 0 or q == 0:
            return some_log(1 - acb(a)) if n > 0 else acb(0)
        if q in (1, -1, 1j, -1j):
            repeats = ((k, (powers.stop - k + 3) // 4) for k in powers[:4])
            return sign * sum((times * some_log(1 - acb(a) * acb(q) ** (k % 4)) for k, times in repeats), acb(0))
        return log_finite(acb(a), acb(q), n) if n >= 0 else -log_finite(acb(a) / acb(q), 1 / acb(q), -n)

    if vanishes(a, q, powers):
        return acb(-sign * math.inf)
    return on_branch(compute, a.imag == q.imag == 0, False, bits)


def log_eta(tau: complex, bits: int = GOOD_BITS) -> acb:
    return certified(lambda: modular.log_eta(acb(tau)), bits)


def log_mirror_pair(t: complex, s: complex, bits: int = GOOD_BITS) -> acb:
    """A logarithm of R(t,ts) R(s,ts), from Arb's theta and eta alone."""

    def compute() -> acb:
        return modular.log_mirror_pair(acb(t), acb(t) * acb(s)) - some_log((1 - acb(t)) * (1 - acb(s)))

    return principal(certified(compute, bits))
