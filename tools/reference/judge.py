"""Hold one call of qprod to its promises, against the reference."""

import cmath
import math
import sys
from collections.abc import Callable, Iterator
from typing import Any

from flint import acb, arb

import slopes
import truth
from balls import principal
from library import Library, Result, Status

# The reference is right to about 2^-20 eps.
BITS = 72
EPS = sys.float_info.epsilon
LEAST_NORMAL = sys.float_info.min

# What may be measured, and the most that is promised.
PROMISES = {"error": 1, "bound": 16, "error/bound": 1, "log error": 4, "derivative error": 8}
Figures = Iterator[tuple[str, float]]

LOGS: dict[str, Callable[..., acb]] = {
    "R": truth.log_r,
    "eta": truth.log_eta,
    "qpoch": truth.log_qpoch,
    "qpoch_n": truth.log_qpoch_n,
    "R_exp": truth.log_r_exp,
}
JETS: dict[str, Callable[..., list[acb]]] = {"R_deriv": slopes.r_deriv, "eta_deriv": slopes.eta_deriv}


class Broken(Exception):
    """A promise that is not a figure was not kept."""


def expect(holds: object, promise: str, result: object) -> None:
    if not holds:
        raise Broken(f"{promise}: got {result}")


def statuses(true: acb) -> set[Status]:
    """What the size of a value calls for. Within rounding of an end of the range, there are two answers."""
    size = float(abs(true.real).max(abs(true.imag)) / 2)
    ends = (size * (1 - 4 * EPS) * 2, size * (1 + 4 * EPS) * 2)
    return {
        Status.EOVERFLOW if end == math.inf else Status.EUNDERFLOW if end < LEAST_NORMAL and true != 0 else Status.OK
        for end in ends
    }


def accuracy(result: Result, true: acb) -> Figures:
    error = float(abs(acb(result.value) - true).lower() / result.bound) if result.bound else 0
    expect(result.bound or true.contains(acb(result.value)), "a bound of 0 is for an exact value", result)
    yield "error/bound", error
    if result.status == Status.OK:
        yield "error", float(abs(acb(result.value) / true - 1)) / EPS
        yield "bound", float(result.bound / abs(true)) / EPS


def value_figures(result: Result, log: acb) -> Figures:
    true = log.exp()
    expect(result.status in statuses(true), f"status for a log of {complex(log)}", result)
    if result.status == Status.EOVERFLOW:
        expect(cmath.isinf(result.value) and not cmath.isnan(result.value), "an infinite value", result)
        expect(result.bound == math.inf, "an infinite bound", result)
    else:
        expect(result.status == Status.OK or 0 < result.bound < 1e-322, "a tight bound at an underflow", result)
        yield from accuracy(result, true)


def scaled_figures(result: Result, log: acb) -> Figures:
    exponent = log.real / arb.const_log2()
    if abs(exponent) > 2**63 - 2:
        expect(result.status == (Status.EOVERFLOW if exponent > 0 else Status.EUNDERFLOW), "scaled status", result)
    else:
        expect(result.status == Status.OK, "scaled status", result)
        yield from accuracy(result, (log - result.exponent * arb.const_log2()).exp())


def lead(name: str, arguments: list[Any]) -> float:
    """|z| for a product (z;q). Above 1 the logarithm is principal, and below 1 its error is relative to this."""
    if name in ("eta", "qpoch_n"):
        return 1 if name == "eta" else math.inf
    first, second = map(acb, arguments)
    return float(abs(first) * (1 if name == "qpoch" else abs(second) if name == "R" else (-second.real).exp()))


def log_figures(result: complex, log: acb, size: float, real: bool) -> Figures:
    if cmath.isinf(complex(log)):
        return expect(cmath.isinf(result) and not cmath.isnan(result), "an infinite logarithm", result)
    expect(size < 1 + 4 * EPS or abs(result.imag) <= math.pi, "a principal logarithm", result)
    miss = acb(result) - log
    if size >= 1 - 4 * EPS and not real and abs(abs(float(log.imag)) - math.pi) <= 4 * EPS:
        # Within rounding of the cut, the side is not promised.
        miss = principal(miss)
    yield "log error", float(abs(miss) / abs(log).max(max(LEAST_NORMAL, min(size, 1)))) / EPS


def product_figures(library: Library, name: str, arguments: list[Any]) -> Figures:
    log = LOGS[name](*arguments, BITS)
    result, logarithm = library.bounded(name, arguments), library.plain(f"log_{name}", arguments)
    expect(repr(library.plain(name, arguments)) == repr(result.value), "the same value from the plain form", result)
    if not log.is_finite():
        if log.real > 0:
            return expect(result.status == Status.EDOM and cmath.isnan(logarithm), "a pole", result)
        return expect(result == (Status.OK, 0, 0, 0) and logarithm.real == -math.inf, "an exact zero", result)
    real = arguments[0].real == 0 if name == "eta" else all(argument.imag == 0 for argument in arguments)
    expect(not real or result.value.imag == 0, "a real value", result)
    yield from value_figures(result, log)
    yield from log_figures(logarithm, log, lead(name, arguments), real)
    if name == "R":
        yield from scaled_figures(library.scaled(arguments), log)


def jet_figures(library: Library, name: str, arguments: list[Any]) -> Figures:
    values = JETS[name](*arguments, BITS)
    status, results = library.jet(name, arguments)
    known = [(true, result) for true, result in zip(values, results, strict=True) if true.is_finite()]
    called_for = [statuses(true) for true, _ in known]
    if status == Status.OK:
        # A derivative may underflow unreported beside a value that does not.
        expect(status in called_for[0] and {Status.EOVERFLOW} not in called_for, "a failure", results)
    else:
        expect(any(status in some for some in called_for), "a status that fits", (status, results))
    for index, (true, result) in enumerate(known):
        expect(not cmath.isnan(result), "no NaN", results)
        if cmath.isinf(result):
            expect(Status.EOVERFLOW in called_for[0] | called_for[index], "a finite output", results)
        else:
            size = abs(true).max(abs(values[0])).max(LEAST_NORMAL)
            yield "derivative error" if index else "error", float(abs(acb(result) - true) / size) / EPS


def figures(library: Library, name: str, arguments: list[Any]) -> Figures:
    """What can be measured of a call, in eps. Raises Broken if a status or a special value is wrong."""
    return (jet_figures if name in JETS else product_figures)(library, name, arguments)
