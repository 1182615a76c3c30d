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
from ._results import (
    Bounded,
    Enclosure,
    Estimate,
    EtaDeriv,
    RDeriv,
    Scaled,
    SeriesBounds,
    SeriesPlan,
    SeriesReport,
    Status,
)

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    # Any stands for the scalar that arguments with no dimensions give.
    _Values = NDArray[np.complex128] | Any
    _Reals = NDArray[np.float64] | Any
    _Integers = NDArray[np.signedinteger[Any]] | Any

__all__ = ["R", "R_bound", "R_scaled", "log_R", "eta", "eta_bound", "log_eta"]
__all__ += ["qpoch", "qpoch_bound", "log_qpoch", "qpoch_n", "qpoch_n_bound", "log_qpoch_n"]
__all__ += ["R_exp", "R_exp_bound", "log_R_exp", "R_deriv", "eta_deriv"]
__all__ += ["R_series", "R_series_bounds", "R_series_plan", "log_R_enclosure", "log_R_asymptotic"]
__all__ += ["Bounded", "Enclosure", "Estimate", "EtaDeriv", "RDeriv", "Scaled", "SeriesBounds", "SeriesPlan"]
__all__ += ["SeriesReport", "AccuracyWarning", "Status", "status_message", "simd", "version"]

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


@overload
def qpoch(a: complex, q: complex) -> complex: ...
@overload
def qpoch(a: ArrayLike, q: ArrayLike) -> _Values: ...
def qpoch(a: Any, q: Any) -> Any:
    """(a;q), the product of 1 - a q**k over k >= 0, for |q| < 1."""
    return _plain("qpoch", a, q)


@overload
def qpoch_bound(a: complex, q: complex) -> Bounded[complex, float, int]: ...
@overload
def qpoch_bound(a: ArrayLike, q: ArrayLike) -> Bounded[_Values, _Reals, _Integers]: ...
def qpoch_bound(a: Any, q: Any) -> Any:
    """(a;q), a proven bound on its error, and a status."""
    return Bounded(*_evaluate("qpoch_bound", a, q))


@overload
def log_qpoch(a: complex, q: complex) -> complex: ...
@overload
def log_qpoch(a: ArrayLike, q: ArrayLike) -> _Values: ...
def log_qpoch(a: Any, q: Any) -> Any:
    """log (a;q): the analytic branch for |a| < 1, and the principal value otherwise."""
    return _plain("log_qpoch", a, q)


@overload
def qpoch_n(a: complex, q: complex, n: int) -> complex: ...
@overload
def qpoch_n(a: ArrayLike, q: ArrayLike, n: ArrayLike) -> _Values: ...
def qpoch_n(a: Any, q: Any, n: Any) -> Any:
    """(a;q)_n, the product of 1 - a q**k over 0 <= k < n, for any q. For negative n it is 1/(a q**n;q)_(-n)."""
    return _plain("qpoch_n", a, q, n)


@overload
def qpoch_n_bound(a: complex, q: complex, n: int) -> Bounded[complex, float, int]: ...
@overload
def qpoch_n_bound(a: ArrayLike, q: ArrayLike, n: ArrayLike) -> Bounded[_Values, _Reals, _Integers]: ...
def qpoch_n_bound(a: Any, q: Any, n: Any) -> Any:
    """(a;q)_n, a proven bound on its error, and a status."""
    return Bounded(*_evaluate("qpoch_n_bound", a, q, n))


@overload
def log_qpoch_n(a: complex, q: complex, n: int) -> complex: ...
@overload
def log_qpoch_n(a: ArrayLike, q: ArrayLike, n: ArrayLike) -> _Values: ...
def log_qpoch_n(a: Any, q: Any, n: Any) -> Any:
    """The principal value of log (a;q)_n."""
    return _plain("log_qpoch_n", a, q, n)


@overload
def R_exp(t: complex, gamma: complex) -> complex: ...
@overload
def R_exp(t: ArrayLike, gamma: ArrayLike) -> _Values: ...
def R_exp(t: Any, gamma: Any) -> Any:
    """R(t, exp(-gamma)) for Re gamma > 0, with gamma taken as exact."""
    return _plain("R_exp", t, gamma)


@overload
def R_exp_bound(t: complex, gamma: complex) -> Bounded[complex, float, int]: ...
@overload
def R_exp_bound(t: ArrayLike, gamma: ArrayLike) -> Bounded[_Values, _Reals, _Integers]: ...
def R_exp_bound(t: Any, gamma: Any) -> Any:
    """R(t, exp(-gamma)), a proven bound on its error, and a status."""
    return Bounded(*_evaluate("R_exp_bound", t, gamma))


@overload
def log_R_exp(t: complex, gamma: complex) -> complex: ...
@overload
def log_R_exp(t: ArrayLike, gamma: ArrayLike) -> _Values: ...
def log_R_exp(t: Any, gamma: Any) -> Any:
    """log R(t, exp(-gamma)), on the branch of log_R."""
    return _plain("log_R_exp", t, gamma)


@overload
def R_deriv(t: complex, x: complex) -> RDeriv[complex, int]: ...
@overload
def R_deriv(t: ArrayLike, x: ArrayLike) -> RDeriv[_Values, _Integers]: ...
def R_deriv(t: Any, x: Any) -> Any:
    """R(t, x), its partial derivatives, and a status."""
    return RDeriv(*_evaluate("R_deriv", t, x))


@overload
def eta_deriv(tau: complex) -> EtaDeriv[complex, int]: ...
@overload
def eta_deriv(tau: ArrayLike) -> EtaDeriv[_Values, _Integers]: ...
def eta_deriv(tau: Any) -> Any:
    """eta(tau), its derivative, and a status."""
    return EtaDeriv(*_evaluate("eta_deriv", tau))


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
