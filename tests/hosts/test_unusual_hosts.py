"""Hosts with their own floating-point state, small stacks, threads, forks and plugins."""

import re

import pytest

import header
from support import PROGRAMS, ROOT, run

VALGRIND = ["valgrind", "-q", "--error-exitcode=1", "--leak-check=full", "--show-leak-kinds=all"]
VALGRIND += ["--errors-for-leak-kinds=all"]

both_libraries = pytest.mark.parametrize("linking", ["shared", "static"])
both_paths = pytest.mark.parametrize("env", [{}, {"QPROD_SIMD": "scalar"}], ids=["widest", "scalar"])


@pytest.fixture
def digest(build):
    """What a plain host gets."""
    return run(build(PROGRAMS / "digest.c"))


def test_the_hosts_call_every_export():
    assert set(re.findall(r"RECORD.*\bqprod_(\w+)\(", (ROOT / "tests/c/calls.h").read_text())) == set(header.FUNCTIONS)


@both_libraries
@both_paths
def test_rounding_modes_traps_and_flush_to_zero(build, linking, env):
    assert run(build(ROOT / "tests/c/host_state.c", linking=linking), env=env, silent=True) == ""


@both_libraries
def test_host_linked_with_fast_math(build, digest, linking):
    assert run(build(PROGRAMS / "digest.c", "-ffast-math", name="fast", linking=linking)) == digest


@pytest.mark.parametrize("flags", [[], ["-ffpe-trap=invalid,zero,overflow,underflow"]])
def test_fortran_host_with_traps(build, digest, flags):
    plugin = build(PROGRAMS / "plugin.c", "-shared", "-fPIC")
    # At STOP, gfortran writes any raised flag to standard error.
    program = build(PROGRAMS / "traps.f90", plugin, "-ffpe-summary=all", *flags)
    assert run(program, silent=True).lower() == digest


@both_libraries
@both_paths
def test_many_threads_on_small_stacks(build, linking, env):
    assert run(build(PROGRAMS / "threads.c", "-pthread", linking=linking), env=env, silent=True) == ""


@both_libraries
def test_fork(build, linking):
    assert run(build(PROGRAMS / "fork.c", "-pthread", linking=linking), silent=True) == ""


@both_libraries
def test_dlopen_and_dlclose(build, digest, linking):
    plugin = build(PROGRAMS / "plugin.c", "-shared", "-fPIC", linking=linking)
    loader = build(PROGRAMS / "loader.c", "-pthread", "-Wl,--as-needed", "-ldl")
    # More rounds than the 1024 thread-specific keys of a process, so a key that each load leaks runs out.
    assert run(loader, plugin, 1100, silent=True) == digest


@both_paths
def test_valgrind(build, digest, env):
    assert run(*VALGRIND, build(PROGRAMS / "digest.c"), env=env, silent=True) == digest
