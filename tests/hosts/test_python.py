"""The Python package, installed from its wheel: arrays of every kind, errors, and types."""

import cmath
import ctypes
import errno
import io
import sys
import zipfile
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from support import VERSION, run

pytestmark = pytest.mark.filterwarnings("error")

GRID = (np.arange(24).reshape(4, 6) - 11) / 16 + 0.3j
UNALIGNED = np.frombuffer(b"\0" + GRID.tobytes(), complex, offset=1)
FIELD = np.array([(0, z) for z in GRID.flat], [("pad", "i4"), ("z", "c16")])["z"]
LAYOUTS = [GRID, GRID.T, GRID[::-1], GRID[:, ::2], GRID[:, 1], GRID[0, ::-1], GRID[:1, :1], GRID[:0], GRID.tolist()]
LAYOUTS += [UNALIGNED, FIELD, GRID.astype(">c16"), GRID.astype("c8"), GRID.astype(np.clongdouble), GRID.astype(object)]
LAYOUTS += [np.broadcast_to(GRID[0], (3, 6)), np.broadcast_to(0.5j, (2, 3))]


def assert_elementwise(function, *arguments, **options):
    """An array call gives the shape of the broadcast, and the bits of single calls."""
    got, arrays = function(*arguments, **options), np.broadcast_arrays(*arguments)
    singles = [function(*map(complex, point)) for point in zip(*(array.flat for array in arrays), strict=True)]
    if not isinstance(got, tuple):
        got, singles = [got], [[single] for single in singles]
    assert got[0].dtype == np.complex128
    for index, array in enumerate(got):
        assert array.shape == arrays[0].shape
        assert array.tobytes() == np.array([single[index] for single in singles], array.dtype).tobytes()


@pytest.mark.parametrize("array", LAYOUTS)
def test_layouts(qprod, array):
    for function in (qprod.R, qprod.R_bound, qprod.R_scaled, qprod.log_R):
        assert_elementwise(function, array, 0.5)
        assert_elementwise(function, 2j, array)
    for function in (qprod.eta, qprod.eta_bound, qprod.log_eta):
        assert_elementwise(function, array)


@pytest.mark.parametrize("dtype", ["?", "i1", "u8", ">i4", "f2", "f4", ">f8", "g"])
def test_real_dtypes(qprod, dtype):
    assert_elementwise(qprod.R, np.arange(5).astype(dtype), 0.3)


@pytest.mark.parametrize("threads", [1, 2, -1, 2**40])
def test_broadcasting_on_threads(qprod, threads):
    assert_elementwise(qprod.R_bound, GRID[:, :1, np.newaxis], 2 * GRID, threads=threads)


def test_one_array_call_without_copies(qprod, monkeypatch):
    calls, real = [], qprod._library.FUNCTIONS["R_array"]
    monkeypatch.setitem(qprod._library.FUNCTIONS, "R_array", lambda *given: calls.append(given) or real(*given))
    qprod.R(1, GRID, threads=3)
    qprod.R(GRID[:, 1], [0.5])
    [(n, _, t_step, x, x_step, _, bound, _, threads), second] = calls
    assert (n, t_step, x, x_step, bound, threads) == (24, 0, GRID.ctypes.data, 1, None, 3)
    assert (second[1], second[2], second[4]) == (GRID[:, 1].ctypes.data, 6, 0)


def test_scalars_give_scalars(qprod):
    expected = qprod.R(1.0, 0.5)
    for t, x in [(1, 0.5), (True, Fraction(1, 2)), (np.int8(1), np.float32(0.5)), (1, Decimal("0.5"))]:
        assert type(qprod.R(t, x)) is complex and qprod.R(t, x) == expected
    assert type(qprod.R(np.array(1), 0.5)) is np.complex128 and qprod.R(np.array(1), 0.5) == expected
    assert type(qprod.log_R(np.array(1), 0.5)) is np.complex128
    assert qprod.R_bound(1, 0.5).status is qprod.Status.OK


def test_masks_carry_over_and_hide_failures(qprod):
    for function in (qprod.R, qprod.log_R):
        result = function([[1], [2]], np.ma.array([0.5, 7], mask=[False, True]))
        assert result.mask.tolist() == [[False, True]] * 2 and result[0, 0] == function(1, 0.5)


@pytest.mark.parametrize("bad", ["0.5", b"0.5", None, ["0.5"], [None], np.array(["0.5"], object), np.zeros(1, "m8[s]")])
def test_what_is_not_a_number_is_refused(qprod, bad):
    with pytest.raises(TypeError):
        qprod.R(1, bad)
    with pytest.raises(TypeError):
        qprod.log_eta(bad)


def test_bad_options(qprod):
    for error, call in [
        (ValueError, lambda: qprod.R([1, 2], [0.1, 0.2, 0.3])),
        (ValueError, lambda: qprod.R(1, 0.5, threads=0)),
        (TypeError, lambda: qprod.R(1, 0.5, threads=1.5)),
        (ValueError, lambda: qprod.R_series(1, 0.5, -1)),
        (ValueError, lambda: qprod.log_R_asymptotic(1, 0.1, 65)),
        (OverflowError, lambda: qprod.log_R_asymptotic(1, 0.1, 2**32 + 2)),
        (OverflowError, lambda: qprod.R(10**400, 0.5)),
        (TypeError, lambda: qprod.R_series_bounds(1, 0.5, 2.5)),
        (TypeError, lambda: qprod.log_R_enclosure(np.complex128(1j), 0.5)),
    ]:
        with pytest.raises(error):
            call()


@pytest.mark.parametrize("wrap", [complex, np.atleast_1d])
def test_failures_follow_errstate(qprod, wrap):
    for function in (qprod.R, qprod.log_R):
        with pytest.warns(RuntimeWarning, match="invalid value encountered in") as caught:
            assert np.isnan(function(1, wrap(2)))
        assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(RuntimeWarning, match="overflow encountered in R"):
        assert np.isinf(qprod.R(-1, wrap(0.9999)))
    assert qprod.R(1, wrap(0.9999)) == 0
    assert qprod.log_R(8, wrap(0.5)).real == -np.inf
    assert qprod.R_bound(1, wrap(2)).status == qprod.Status.EDOM
    with np.errstate(all="ignore"):
        assert np.isnan(qprod.eta(wrap(-1j)))
    with np.errstate(under="raise"), pytest.raises(FloatingPointError, match="underflow"):
        qprod.R(1, wrap(0.9999))


def test_callbacks_and_one_report_for_each_kind(qprod, capsys):
    calls, log = [], io.StringIO()
    with np.errstate(all="call", call=lambda *given: calls.append(given)):
        values = qprod.R(-1, [2, 0.5, 3, 0.9999])
    assert calls == [("invalid value", 8), ("overflow", 2)] and cmath.isfinite(values[1])
    with np.errstate(invalid="log", over="print", call=log):
        qprod.R(-1, [2, 0.9999])
    assert "invalid value" in log.getvalue() and "overflow" in capsys.readouterr().err


@pytest.mark.parametrize(("value", "words"), [(1.0, "loss of accuracy"), (float("nan"), "work limit")])
def test_rare_failures_warn(qprod, monkeypatch, value, words):
    """The library is hard to bring to these, so a stand-in fails as a plain form would."""

    def failing(t, x):
        ctypes.set_errno(errno.ERANGE)
        return qprod._library.Complex(value, 0)

    monkeypatch.setitem(qprod._library.FUNCTIONS, "R", failing)
    with pytest.warns(qprod.AccuracyWarning if value == 1 else RuntimeWarning, match=words):
        qprod.R(1, 0.5)


def test_wheel(wheel, qprod):
    assert wheel.name.startswith(f"qprod-{VERSION}-py3-none-linux_") and qprod.__version__ == VERSION
    assert {"qprod/libqprod.so", "qprod/py.typed", "qprod/LICENSE-MIT"} <= set(zipfile.ZipFile(wheel).namelist())


def test_a_type_checker_sees_the_types(site, tmp_path):
    lines = ["import qprod", "reveal_type(qprod.R(1, 0.5))", "reveal_type(qprod.eta_bound(1j).bound)"]
    (tmp_path / "user.py").write_text("\n".join([*lines, "reveal_type(qprod.R(1, [0.5]))"]))
    output = run(sys.executable, "-m", "mypy", "--strict", "user.py", cwd=tmp_path, env={"PYTHONPATH": site})
    scalar, bound, array, _ = output.splitlines()
    assert scalar.endswith('complex"') and bound.endswith('float"') and "ndarray" in array
