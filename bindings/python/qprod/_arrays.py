"""Calls on NumPy arrays, with broadcasting. This module alone needs NumPy."""

import ctypes
from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _scalars
from ._library import FUNCTIONS, SIGNATURES, Complex
from ._results import Status


def convert(kind: Any, argument: Any) -> NDArray[Any]:
    """An array of native complex128 where C takes a complex number. Other arguments are checked one by one later."""
    array = np.asarray(argument)
    if array.dtype.kind not in "biufcO":
        raise TypeError(f"expected numbers, not {array.dtype}")
    if kind is not Complex:
        return array
    if array.dtype.kind == "O":
        # astype would turn None into NaN, and parse text.
        return np.array([_scalars.to_complex(item) for item in array.flat], np.complex128).reshape(array.shape)
    return array.astype(np.complex128, copy=False)


def stepped(array: NDArray[Any]) -> tuple[NDArray[Any], int]:
    """The elements in C order, as a vector and its step. It is a copy only if no single step walks through them."""
    vector = array.reshape(-1)
    step, remainder = divmod(vector.strides[0], vector.itemsize)
    return (vector, step) if step >= 0 and remainder == 0 else (np.ascontiguousarray(vector), 1)


def in_one_call(name: str, arrays: Sequence[NDArray[Any]], bound: bool, threads: int) -> list[NDArray[Any]]:
    """The values, the bounds if they are wanted, and the statuses from qprod_<name>."""
    shape = arrays[0].shape
    values, statuses = np.empty(shape, np.complex128), np.empty(shape, np.intc)
    bounds = np.empty(shape, np.float64) if bound else None
    # `vectors` keeps any copies alive during the call. A function of one argument takes no step.
    if len(arrays) == 1:
        vectors = [(np.ascontiguousarray(arrays[0]), 1)]
        inputs = [vectors[0][0].ctypes.data]
    else:
        vectors = [stepped(array) for array in arrays]
        inputs = [item for vector, step in vectors for item in (vector.ctypes.data, step)]
    outputs = (values, bounds, statuses)
    FUNCTIONS[name](values.size, *inputs, *(None if out is None else out.ctypes.data for out in outputs), threads)
    return [out for out in outputs if out is not None]


def one_by_one(name: str, arrays: Sequence[NDArray[Any]]) -> list[NDArray[Any]]:
    """The results of qprod_<name> at each element, and then the statuses."""
    returned, _, pointers = SIGNATURES[name]
    kinds = [pointer._type_ for pointer in pointers] or [returned]
    dtypes = [np.complex128 if kind is Complex else kind for kind in (*kinds, ctypes.c_int)]
    outputs = [np.empty(arrays[0].size, dtype) for dtype in dtypes]
    for index, arguments in enumerate(zip(*(array.flat for array in arrays), strict=True)):
        for output, result in zip(outputs, _scalars.call(name, arguments), strict=True):
            output[index] = result
    return [output.reshape(arrays[0].shape) for output in outputs]


def call(name: str, arguments: Sequence[Any], threads: int) -> list[Any]:
    """As _scalars.call, for each element. As from a ufunc, a mask carries over, and 0-d results are scalars."""
    arrays = np.broadcast_arrays(*map(convert, SIGNATURES[name][1], arguments))
    array_form = name.removesuffix("_bound") + "_array"
    if array_form in FUNCTIONS:
        results = in_one_call(array_form, arrays, name.endswith("_bound"), threads)
    else:
        results = one_by_one(name, arrays)
    masks = [np.ma.getmaskarray(argument) for argument in arguments if isinstance(argument, np.ma.MaskedArray)]
    if masks:
        mask = np.broadcast_to(reduce(np.logical_or, masks), arrays[0].shape)
        results = [np.ma.MaskedArray(result, mask.copy()) for result in results]
    return [result if result.ndim else result[()] for result in results]


def failures(statuses: Any) -> list[Status]:
    """The statuses other than OK that occur outside a mask."""
    visible = np.ma.compressed(statuses)
    return [Status(int(status)) for status in np.unique(visible[visible != 0])]
