"""The bundled library, and the C signature of each function in qprod.h."""

import ctypes
import sys
from ctypes import POINTER, Structure, c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any


class Complex(Structure):
    _fields_ = [("re", c_double), ("im", c_double)]


class SeriesReport(Structure):
    _fields_ = [
        ("value", Complex),
        ("tail_bound", c_double),
        ("rounding_bound", c_double),
        ("largest_term", c_double),
        ("terms", c_int64),
    ]


class SeriesBounds(Structure):
    _fields_ = [("log_absolute_error", c_double), ("log_relative_error", c_double), ("log_partial_product", c_double)]


class SeriesPlan(Structure):
    _fields_ = [
        ("absolute_terms", c_int64),
        ("relative_terms", c_int64),
        ("log_largest_term", c_double),
        ("digits_lost", c_double),
    ]


_BOUNDED = [POINTER(Complex), POINTER(c_double)]
_ARRAYS = [c_void_p, c_void_p, c_void_p, c_int]

# For each name after "qprod_": the type returned, the arguments, and what follows them, which is the outputs.
SIGNATURES: dict[str, tuple[Any, list[Any], list[Any]]] = {
    "R": (Complex, [Complex, Complex], []),
    "log_R": (Complex, [Complex, Complex], []),
    "R_bound": (c_int, [Complex, Complex], _BOUNDED),
    "R_scaled": (c_int, [Complex, Complex], [POINTER(Complex), POINTER(c_int64), POINTER(c_double)]),
    "R_array": (c_int, [c_size_t, c_void_p, c_size_t, c_void_p, c_size_t], _ARRAYS),
    "eta": (Complex, [Complex], []),
    "log_eta": (Complex, [Complex], []),
    "eta_bound": (c_int, [Complex], _BOUNDED),
    "eta_array": (c_int, [c_size_t, c_void_p], _ARRAYS),
    "qpoch": (Complex, [Complex, Complex], []),
    "log_qpoch": (Complex, [Complex, Complex], []),
    "qpoch_bound": (c_int, [Complex, Complex], _BOUNDED),
    "qpoch_n": (Complex, [Complex, Complex, c_int64], []),
    "log_qpoch_n": (Complex, [Complex, Complex, c_int64], []),
    "qpoch_n_bound": (c_int, [Complex, Complex, c_int64], _BOUNDED),
    "R_exp": (Complex, [Complex, Complex], []),
    "log_R_exp": (Complex, [Complex, Complex], []),
    "R_exp_bound": (c_int, [Complex, Complex], _BOUNDED),
    "R_deriv": (c_int, [Complex, Complex], [POINTER(Complex)] * 3),
    "eta_deriv": (c_int, [Complex], [POINTER(Complex)] * 2),
    "R_series": (c_int, [Complex, Complex, c_double], [POINTER(SeriesReport)]),
    "R_series_bounds": (c_int, [c_double, c_double, c_int64], [POINTER(SeriesBounds)]),
    "R_series_plan": (c_int, [c_double, c_double, c_double], [POINTER(SeriesPlan)]),
    "log_R_enclosure": (c_int, [c_double, c_double], [POINTER(c_double), POINTER(c_double)]),
    "log_R_asymptotic": (c_int, [Complex, Complex, c_int], [POINTER(Complex)]),
    "status_message": (c_char_p, [c_int], []),
    "version": (c_char_p, [], []),
    "simd": (c_char_p, [], []),
}


def _load() -> dict[str, Any]:
    file = {"darwin": "libqprod.dylib", "win32": "qprod.dll"}.get(sys.platform, "libqprod.so")
    library = ctypes.CDLL(str(Path(__file__).with_name(file)), use_errno=True)
    functions = {name: library[f"qprod_{name}"] for name in SIGNATURES}
    for name, (returned, inputs, outputs) in SIGNATURES.items():
        functions[name].restype, functions[name].argtypes = returned, inputs + outputs
    return functions


FUNCTIONS = _load()
