"""The q-Pochhammer product R(t, x) and Dedekind's eta function in double precision, with proven error bounds.

Numbers give Python numbers. Anything else is made a NumPy array and broadcast. Values are always complex.

A function that returns only a value gives NaN outside its domain and infinity on overflow, and reports that as
numpy.errstate says: by default with a RuntimeWarning. A function that returns a status reports nothing.

`threads` is the most threads that an array may use, or -1 for one per processor. It does not change the results.
"""

from __future__ import annotations

import numbers
import operator
from typing import TYPE_CHECKING, Any, overload

from . import _errors, _scalars
from ._errors import AccuracyWarning
from ._results import Bounded, Enclosure, Estimate, Scaled, SeriesBounds, SeriesPlan, SeriesReport, Status

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    # Any stands for the scalar that arguments with no dimensions give.
    _Values = NDArray[np.complex128] | Any
    _Reals = NDArray[np.float64] | Any
    _Integers = NDArray[np.signedinteger[Any]] | Any

__all__ = ["R", "R_bound", "R_scaled", "log_R", "eta", "eta_bound", "log_eta"]
__all__ += ["R_series", "R_series_bounds", "R_series_plan", "log_R_enclosure", "log_R_asymptotic"]
__all__ += ["Bounded", "Enclosure", "Estimate", "Scaled", "SeriesBounds", "SeriesPlan", "SeriesReport"]
__all__ += ["AccuracyWarning", "Status", "status_message", "simd", "version"]

_MOST_THREADS = 2**31 - 1


def _evaluate(name: str, *arguments: Any, threads: int = 1) -> list[Any]:
    """The results of qprod_<name> for numbers or arrays, and then the status."""
    threads = operator.index(threads)
    if threads < 1 and threads != -1:
        raise ValueError(f"threads must be positive or -1, not {threads}")
    if all(isinstance(argument, numbers.Number) for argument in arguments):
        return _scalars.call(name, arguments)
    from . import _arrays

    return _arrays.call(name, arguments, _MOST_THREADS if threads == -1 else min(threads, _MOST_THREADS))


def _plain(name: str, *arguments: Any, threads: int = 1) -> Any:
    """The value of a plain form, with each kind of failure reported once."""
    value, status = _evaluate(name, *arguments, threads=threads)
    if isinstance(status, Status):
        failures = [status] if status else []
    else:
        from . import _arrays

        failures = _arrays.failures(status)
    for failure in failures:
        _errors.report(name, failure)
    return value


@overload
def R(t: complex, x: complex, *, threads: int = 1) -> complex: ...
@overload
def R(t: ArrayLike, x: ArrayLike, *, threads: int = 1) -> _Values: ...
def R(t: Any, x: Any, *, threads: int = 1) -> Any:
    """The product of 1 - t x**n over n >= 1, for |x| < 1."""
    return _plain("R", t, x, threads=threads)


@overload
def R_bound(t: complex, x: complex, *, threads: int = 1) -> Bounded[complex, float, int]: ...
@overload
def R_bound(t: ArrayLike, x: ArrayLike, *, threads: int = 1) -> Bounded[_Values, _Reals, _Integers]: ...
def R_bound(t: Any, x: Any, *, threads: int = 1) -> Any:
    """R(t, x), a proven bound on its error, and a status."""
    return Bounded(*_evaluate("R_bound", t, x, threads=threads))


@overload
def R_scaled(t: complex, x: complex) -> Scaled[complex, float, int]: ...
@overload
def R_scaled(t: ArrayLike, x: ArrayLike) -> Scaled[_Values, _Reals, _Integers]: ...
def R_scaled(t: Any, x: Any) -> Any:
    """R(t, x) as mantissa * 2**exponent, which keeps its digits outside the range of a float."""
    return Scaled(*_evaluate("R_scaled", t, x))


@overload
def log_R(t: complex, x: complex) -> complex: ...
@overload
def log_R(t: ArrayLike, x: ArrayLike) -> _Values: ...
def log_R(t: Any, x: Any) -> Any:
    """log R(t, x): the analytic branch for |t x| < 1, and the principal value otherwise. It is -inf at a zero."""
    return _plain("log_R", t, x)


@overload
def eta(tau: complex, *, threads: int = 1) -> complex: ...
@overload
def eta(tau: ArrayLike, *, threads: int = 1) -> _Values: ...
def eta(tau: Any, *, threads: int = 1) -> Any:
    """Dedekind's eta function, for Im tau > 0."""
    return _plain("eta", tau, threads=threads)


@overload
def eta_bound(tau: complex, *, threads: int = 1) -> Bounded[complex, float, int]: ...
@overload
def eta_bound(tau: ArrayLike, *, threads: int = 1) -> Bounded[_Values, _Reals, _Integers]: ...
def eta_bound(tau: Any, *, threads: int = 1) -> Any:
    """eta(tau), a proven bound on its error, and a status."""
    return Bounded(*_evaluate("eta_bound", tau, threads=threads))


@overload
def log_eta(tau: complex) -> complex: ...
@overload
def log_eta(tau: ArrayLike) -> _Values: ...
def log_eta(tau: Any) -> Any:
    """log eta(tau), on the branch that is analytic for Im tau > 0 and real on the imaginary axis."""
    return _plain("log_eta", tau)


def R_series(t: complex, x: complex, rel_tol: float) -> SeriesReport:
    """Euler's series as published, to a tolerance 0 < rel_tol < 1. Its terms cancel as |x| nears 1."""
    return SeriesReport(*_scalars.call("R_series", (t, x, rel_tol)))


def R_series_bounds(abs_t: float, abs_x: float, n: int) -> SeriesBounds:
    """Bounds on the error of Euler's series after n terms, for all t and x of moduli up to abs_t and abs_x."""
    return SeriesBounds(*_scalars.call("R_series_bounds", (abs_t, abs_x, n)))


def R_series_plan(abs_t: float, abs_x: float, log_tol: float) -> SeriesPlan:
    """The size of the job of summing Euler's series to a tolerance of exp(log_tol) <= 1."""
    return SeriesPlan(*_scalars.call("R_series_plan", (abs_t, abs_x, log_tol)))


def log_R_enclosure(t: float, x: float) -> Enclosure:
    """Closed-form bounds on log R(t, x), for 0 <= x < 1 and t in [0, 1] or t = -1."""
    return Enclosure(*_scalars.call("log_R_enclosure", (t, x)))


def log_R_asymptotic(t: complex, gamma: complex, order: int) -> Estimate:
    """The expansion of log R(t, exp(-gamma)) for small gamma, to an order from 0 to 64. It has no error bound."""
    return Estimate(*_scalars.call("log_R_asymptotic", (t, gamma, order)))


def status_message(status: int) -> str:
    """Text that describes a status."""
    return _scalars.text("status_message", status)


def simd() -> str:
    """The instruction set in use: "avx512", "avx2", "neon" or "scalar"."""
    return _scalars.text("simd")


def version() -> str:
    """The library's version."""
    return _scalars.text("version")


__version__ = version()
