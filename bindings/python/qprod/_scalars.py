"""One call of a C function, from Python numbers to Python numbers."""

import cmath
import ctypes
import errno
import numbers
import operator
import sys
from collections.abc import Sequence
from typing import Any

from ._library import FUNCTIONS, SIGNATURES, Complex
from ._results import Status


def to_complex(number: Any) -> complex:
    # complex() would also parse text.
    if isinstance(number, str | bytes):
        raise TypeError(f"expected a number, not {type(number).__name__}")
    return complex(number)


def to_c(kind: Any, number: Any) -> Any:
    if kind is Complex:
        z = to_complex(number)
        return Complex(z.real, z.imag)
    if kind is ctypes.c_double:
        # NumPy's complex numbers would only warn, and lose a part.
        if isinstance(number, numbers.Complex) and not isinstance(number, numbers.Real):
            raise TypeError(f"expected a real number, not {type(number).__name__}")
        return kind(number)
    # ctypes would wrap around in silence.
    integer = operator.index(number)
    if kind(integer).value != integer:
        raise OverflowError(f"{integer} does not fit a C integer of {8 * ctypes.sizeof(kind)} bits")
    return integer


def from_c(output: Any) -> list[Any]:
    """The numbers in a ctypes value, in order."""
    if isinstance(output, Complex):
        return [complex(output.re, output.im)]
    if isinstance(output, ctypes.Structure):
        return [number for field in output._fields_ for number in from_c(getattr(output, field[0]))]
    return [getattr(output, "value", output)]


def status_of_plain_form(value: complex, error: int) -> Status:
    """errno has one number for all failures but EDOM. The value tells them apart."""
    if error != errno.ERANGE:
        return Status.EDOM if error else Status.OK
    if not cmath.isfinite(value):
        return Status.ELIMIT if cmath.isnan(value) else Status.EOVERFLOW
    return Status.EUNDERFLOW if max(abs(value.real), abs(value.imag)) < sys.float_info.min else Status.ELOSS


def call(name: str, arguments: Sequence[Any]) -> list[Any]:
    """The results of qprod_<name>, and then its status."""
    returned, inputs, pointers = SIGNATURES[name]
    converted = [to_c(kind, argument) for kind, argument in zip(inputs, arguments, strict=True)]
    if returned is Complex:
        ctypes.set_errno(0)
        z = FUNCTIONS[name](*converted)
        value = complex(z.re, z.im)
        return [value, status_of_plain_form(value, ctypes.get_errno())]
    outputs = [pointer._type_() for pointer in pointers]
    status = Status(FUNCTIONS[name](*converted, *outputs))
    if status == Status.EINVAL:
        raise ValueError(f"{name}{tuple(arguments)}: the tolerance, count or order is out of range")
    return [*(number for output in outputs for number in from_c(output)), status]


def text(name: str, *arguments: int) -> str:
    """The static text that qprod_<name> returns."""
    message: bytes = FUNCTIONS[name](*map(to_c, SIGNATURES[name][1], arguments))
    return message.decode()
