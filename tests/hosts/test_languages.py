"""Each language gives the reference values, and reaches every export with the same bits as C."""

import re
import sys

import pytest

import header
import reference
from support import EXAMPLES, PROGRAMS, ROOT, VERSION, run


@pytest.mark.parametrize("linking", ["shared", "static"])
@pytest.mark.parametrize("example", ["example.c", "example.cpp", "example.f90", "example.f", "example.f -ff2c"])
def test_compiled_example(build, example, linking):
    source, *flags = example.split()
    reference.check_example(run(build(EXAMPLES / source, *flags, linking=linking), silent=True))


def test_python_example(site):
    reference.check_example(run(sys.executable, EXAMPLES / "example.py", env={"PYTHONPATH": site}, silent=True))


def test_raw_ctypes_example(prefix):
    output = run(sys.executable, EXAMPLES / "raw_ctypes.py", env={"LD_LIBRARY_PATH": prefix / "lib"})
    assert reference.check(reference.parse(output)) == {"R"}
    assert len((EXAMPLES / "raw_ctypes.py").read_text().splitlines()) <= 10


@pytest.mark.parametrize(
    "name", ["example.c", "example.cpp", "example.f90", "example.f", "example.py", "raw_ctypes.py"]
)
def test_manual_shows_the_example(name):
    assert (EXAMPLES / name).read_text() in (ROOT / "docs/languages.md").read_text()


@pytest.fixture
def from_c(build):
    return reference.parse(run(build(PROGRAMS / "exports.c", name="from_c")))


def test_c_gives_the_reference_values(from_c):
    assert set(from_c) == set(header.FUNCTIONS)
    assert reference.check(from_c) == set(reference.VALUES)
    assert from_c["version"] == [VERSION]


@pytest.mark.parametrize("program", ["exports.cpp", "exports.f90", "exports.f90 -ff2c"])
def test_compiled_binding_has_every_export(build, from_c, program):
    source, *flags = program.split()
    binary = build(PROGRAMS / source, *flags)
    assert reference.parse(run(binary, silent=True)) == from_c
    assert set(re.findall(r" qprod_(\w+)", run("nm", "-u", binary))) == set(header.FUNCTIONS)


def test_python_has_every_export(site, qprod, from_c):
    output = run(sys.executable, PROGRAMS / "exports.py", "arrays", env={"PYTHONPATH": site}, silent=True)
    assert reference.parse(output) == from_c
    assert {name.removesuffix("_array") for name in header.FUNCTIONS} <= set(qprod.__all__)


@pytest.mark.parametrize("flags", [[], ["-ff2c"]])
def test_fortran_77_subroutines(build, from_c, flags):
    results = reference.parse(run(build(PROGRAMS / "exports.f", *flags), silent=True))
    assert results == {name: from_c[name] for name in header.IN_FORTRAN_77}


@pytest.mark.parametrize("flags", [[], ["-O0", "-fcheck=all,no-array-temps"], ["-fdefault-integer-8"]])
def test_fortran_arrays_and_elemental_forms(build, flags):
    assert run(build(PROGRAMS / "arrays.f90", *flags), silent=True) == "done\n"


def test_c_header_in_cpp98(build):
    assert run(build(ROOT / "tests/c/core.c", compiler=["c++", "-std=c++98", "-Wall", "-pedantic", "-Werror"])) == ""


def test_c99_conversions_and_null_pointers_from_fortran_77(build):
    assert run(build(PROGRAMS / "edges.c", "-std=c99")) == ""
