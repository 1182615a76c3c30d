"""A built qprod, through its C interface."""

import ctypes
from enum import IntEnum
from pathlib import Path
from typing import Any, NamedTuple

RELEASE = Path(__file__).resolve().parents[2] / "target/release/libqprod.so"


class Status(IntEnum):
    OK = 0
    EDOM = 1
    EOVERFLOW = 2
    EUNDERFLOW = 3
    ELOSS = 4
    ELIMIT = 5
    EINVAL = 6


class Pair(ctypes.Structure):
    _fields_ = (("re", ctypes.c_double), ("im", ctypes.c_double))

    def __complex__(self) -> complex:
        return complex(self.re, self.im)


class Result(NamedTuple):
    """value * 2^exponent, with a bound on the error of value."""

    status: Status
    value: complex
    bound: float
    exponent: int = 0


class Library:
    """The arguments of a function are one or two complex numbers, and then an integer."""

    def __init__(self, path: Path) -> None:
        self.dll = ctypes.CDLL(str(path.resolve()))

    def call(self, name: str, returns: type, arguments: list[Any], *outputs: Any) -> Any:
        function = getattr(self.dll, f"qprod_{name}")
        function.restype = returns
        inputs = [*(Pair(z.real, z.imag) for z in arguments[:2]), *map(ctypes.c_int64, arguments[2:])]
        return function(*inputs, *map(ctypes.byref, outputs))

    def plain(self, name: str, arguments: list[Any]) -> complex:
        return complex(self.call(name, Pair, arguments))

    def bounded(self, name: str, arguments: list[Any]) -> Result:
        value, bound = Pair(), ctypes.c_double()
        status = self.call(f"{name}_bound", ctypes.c_int, arguments, value, bound)
        return Result(Status(status), complex(value), bound.value)

    def scaled(self, arguments: list[Any]) -> Result:
        mantissa, exponent, bound = Pair(), ctypes.c_int64(), ctypes.c_double()
        status = self.call("R_scaled", ctypes.c_int, arguments, mantissa, exponent, bound)
        return Result(Status(status), complex(mantissa), bound.value, exponent.value)

    def jet(self, name: str, arguments: list[Any]) -> tuple[Status, list[complex]]:
        """The value, then a derivative for each argument."""
        outputs = [Pair() for _ in range(len(arguments) + 1)]
        return Status(self.call(name, ctypes.c_int, arguments, *outputs)), list(map(complex, outputs))
