#!/usr/bin/env python3
"""Draw the error and the time of R against 1 - |x|, beside the plain loop. Needs what table.py does, and matplotlib."""

import argparse
import ctypes
import sys
from collections.abc import Iterator
from pathlib import Path
from random import Random

import measure
from matplotlib.figure import Figure
from measure import Figures

import truth
from points import spin
from rim_points import pulled_inside

POINTS = 32

# The label, the contender, whether t is 1, the colour, and the last k for which 1 - |x| = 10^-k is timed and checked.
# For other t on the circle, Arb's reference takes too long past 10^-8.
CURVES = [
    ("plain loop, |t| = 1", "loop_r", False, "#d55e00", 7, 7),
    ("qprod, |t| = 1", "single_r", False, "#0072b2", 16, 8),
    ("qprod, t = 1", "single_r", True, "#009e73", 16, 16),
]


def curve(built: ctypes.CDLL, contender: str, euler: bool, timed: int, checked: int) -> Iterator[tuple[float, Figures]]:
    for k in range(1, timed + 1):
        rng = Random(k)
        points = [(1 if euler else spin(rng, 1), pulled_inside(spin(rng, 1 - 10.0**-k))) for _ in range(POINTS)]
        truths = [truth.log_r(t, x, 72).exp() for t, x in points if k <= checked]
        yield 10.0**-k, measure.race({contender: measure.in_c(built, contender)}, points, truths)[contender]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=measure.HERE.parents[1] / "docs/rim.png")
    out, built = parser.parse_args().out, measure.build()

    figure = Figure(figsize=(9, 3.6), layout="constrained")
    errors, times = figure.add_subplot(121), figure.add_subplot(122)
    for label, contender, euler, colour, timed, checked in CURVES:
        gaps, results = zip(*curve(built, contender, euler, timed, checked), strict=True)
        errors.loglog(gaps, [figures.error for figures in results], ".-", color=colour)
        times.loglog(gaps, [figures.seconds for figures in results], ".-", color=colour, label=label)
    errors.axhline(sys.float_info.epsilon, color="grey", linestyle="--", linewidth=1, label="eps")
    for axes, title in ((errors, "Worst relative error"), (times, "Seconds per call")):
        axes.set(title=f"{title}, random angles", xlabel="1 − |x|", xlim=(0.3, 3e-17))
        axes.set_xticks([10.0**-k for k in range(1, 17, 3)])
        axes.grid(alpha=0.25)
        axes.legend()
    figure.savefig(out, dpi=100)


if __name__ == "__main__":
    main()
