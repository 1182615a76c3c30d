#!/usr/bin/env python3
"""Time the release build of qprod beside its peers, and print each one's true error beside its time.

Needs a C compiler, Debian's libflint-arb-dev and libpari-dev, python-flint and mpmath.
"""

import ctypes
import math
from collections.abc import Callable, Iterator
from functools import partial
from random import Random

import measure
import mpmath
from measure import Contender, Figures, Point

import truth
from points import spin

COLUMNS = ["qprod, single", "qprod, array", "Plain loop", "Loop, vectorised", "Arb", "PARI", "mpmath"]

# Below these values of 1 - |x|, a product takes too long in double and in multiple precision.
LEAST_LOOP_GAP = 1e-7
LEAST_PEER_GAP = 1e-5


def workloads(rng: Random) -> Iterator[tuple[str, str, float, int, Callable[[], Point]]]:
    """A title, the kind of work, the least 1 - |x|, the number of points, and their source."""

    def on_circle(size: float) -> Point:
        return spin(rng, 1), spin(rng, size)

    def on_line(height: float) -> Point:
        return 1, complex(rng.uniform(-0.5, 0.5), height)

    def in_disc() -> Point:
        return spin(rng, rng.uniform(0, 2)), spin(rng, 0.99 * math.sqrt(rng.random()))

    for size, count in ((0.1, 2048), (0.5, 2048), (0.9, 2048), (0.99, 512), (0.999, 128), (0.9999, 64)):
        yield rf"R, \|x\| = {size}", "r", 1 - size, count, partial(on_circle, size)
    yield "R, whole disc to 0.99", "r", 0.01, 2048, in_disc
    yield "R, real x to 0.99", "real", 0.01, 2048, lambda: (rng.uniform(-1, 1), rng.uniform(0, 0.99))
    yield r"R, 1 − \|x\| = 1e-6", "r", 1e-6, 64, partial(on_circle, 1 - 1e-6)
    yield r"R(1,x), 1 − \|x\| = 1e-12", "euler", 1e-12, 256, lambda: (1, spin(rng, 1 - 1e-12))
    for height in ("1", "1e-2", "1e-6"):
        yield f"eta, Im τ = {height}", "eta", float(height), 2048, partial(on_line, float(height))


def lineup(built: ctypes.CDLL, kind: str, gap: float) -> dict[str, Contender]:
    """The contenders that can do this kind of work, by column."""
    c = partial(measure.in_c, built)
    ours = "eta" if kind == "eta" else "r"
    contenders = {"qprod, single": c(f"single_{ours}"), "qprod, array": c(f"array_{ours}")}
    if gap >= LEAST_LOOP_GAP:
        contenders |= {"Plain loop": c(f"loop_{kind}"), "Loop, vectorised": c(f"lanes_{kind}")}
    if kind in ("eta", "euler"):
        contenders |= {"Arb": c(f"arb_{kind}"), "PARI": c(f"pari_{kind}")}
    elif gap >= LEAST_PEER_GAP:
        # With its default limit on terms, mpmath refuses from about |x| = 0.99 on.
        product = measure.in_mpmath(lambda t, x: mpmath.qp(t * x, x, maxterms=10**9))
        contenders |= {"Arb": c("arb_r"), "PARI": c("pari_r"), "mpmath": product}
    if kind == "eta":
        contenders["mpmath"] = measure.in_mpmath(lambda _, tau: mpmath.eta(tau))
    return contenders


def cell(figures: Figures | None) -> str:
    if figures is None:
        return "–"
    nanoseconds = float(f"{figures.seconds * 1e9:.3g}")
    step = max(0, min(3, int(math.log10(nanoseconds)) // 3))
    return f"{nanoseconds / 1000**step:g} {('ns', 'µs', 'ms', 's')[step]}, {figures.error:.0e}"


def main() -> None:
    built = measure.build()
    built.qprod_simd.restype = ctypes.c_char_p
    print(f"Time per point, and worst relative error. qprod runs on {built.qprod_simd().decode()}, on one thread.")
    print("A slow peer runs the first points only. A dash means that it would take too long.\n")
    print("| Work |", " | ".join(COLUMNS), "|\n|---|" + "---|" * len(COLUMNS))
    for title, kind, gap, count, draw in workloads(Random(1)):
        points = [draw() for _ in range(count)]
        truths = [(truth.log_eta(x) if kind == "eta" else truth.log_r(t, x)).exp() for t, x in points]
        results = measure.race(lineup(built, kind, gap), points, truths)
        print(f"| {title} |", " | ".join(cell(results.get(column)) for column in COLUMNS), "|", flush=True)


if __name__ == "__main__":
    main()
