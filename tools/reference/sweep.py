#!/usr/bin/env python3
"""Compare a built qprod with Arb at many random points. Needs python-flint.

Prints each failing case, then the worst figures in eps. The exit status is 1 if any case failed. A seed and a number of
points give the same cases with any number of jobs.
"""

import argparse
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from pathlib import Path
from random import Random
from threading import Thread

import judge
from library import RELEASE, Library
from sweep_points import ROUND

# A round takes about a second.
ROUND_SECONDS = 60


@dataclass
class Tally:
    # The case in hand, until the round is over.
    unfinished: str | None = "the first case"
    points: Counter[str] = field(default_factory=Counter)
    failures: list[str] = field(default_factory=list)
    # By function and figure: the worst, and its case.
    worst: dict[tuple[str, str], tuple[float, str]] = field(default_factory=dict)

    def record(self, key: tuple[str, str], worst: tuple[float, str]) -> None:
        self.worst[key] = max(worst, self.worst.get(key, worst))

    def add(self, other: "Tally") -> None:
        self.points += other.points
        self.failures += other.failures
        for key, worst in other.worst.items():
            self.record(key, worst)

    def report(self) -> None:
        print("| Function | Points |", " | ".join(judge.PROMISES), "|\n|---|---|" + "---|" * len(judge.PROMISES))
        for name, points in self.points.items():
            cells = (f"{self.worst[name, key][0]:.4f}" if (name, key) in self.worst else "" for key in judge.PROMISES)
            print(f"| {name} | {points} |", " | ".join(cells), "|")
        for key in judge.PROMISES:
            if found := [worst for (_, figure), worst in self.worst.items() if figure == key]:
                print(f"Largest {key}: {max(found)[0]:.9g} at {max(found)[1]}")


def sweep_round(options: argparse.Namespace, number: int, tally: Tally) -> None:
    library = Library(options.library)
    for index, (name, source, size) in enumerate(ROUND):
        if name not in options.functions:
            continue
        for family, *arguments in source(Random(f"{options.seed} {number} {index}"), size):
            case = tally.unfinished = f"{name}{tuple(arguments)} in '{family}'"
            tally.points[name] += 1
            try:
                for key, figure in judge.figures(library, name, arguments):
                    tally.record((name, key), (figure, case))
                    judge.expect(figure <= judge.PROMISES[key], f"{key} at most {judge.PROMISES[key]}", figure)
            except judge.Broken as broken:
                tally.failures.append(f"{case}: expected {broken}")
            except ArithmeticError as error:
                tally.failures.append(f"{case}: no reference: {error}")
    tally.unfinished = None


def watched_round(options: argparse.Namespace, number: int) -> Tally:
    """A round on a thread of its own, so that a call that hangs can be named."""
    tally = Tally()
    thread = Thread(target=sweep_round, args=(options, number, tally), daemon=True)
    thread.start()
    thread.join(ROUND_SECONDS)
    if tally.unfinished:
        raise RuntimeError(f"{tally.unfinished} did not finish")
    return tally


def rounds(options: argparse.Namespace) -> Iterator[Tally]:
    """Every round in order, without end."""
    batch = 32 * options.jobs
    with ProcessPoolExecutor(options.jobs) as pool:
        for first in count(0, batch):
            yield from pool.map(partial(watched_round, options), range(first, first + batch))


def main() -> int:
    names = [*judge.LOGS, *judge.JETS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, default=1_000_000, help="the least number of points")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1, help="processes")
    parser.add_argument("--functions", nargs="+", choices=names, default=names)
    parser.add_argument("--library", type=Path, default=RELEASE)
    options = parser.parse_args()

    total, start = Tally(), time.monotonic()
    for tally in rounds(options):
        for failure in tally.failures:
            print(failure, flush=True)
        total.add(tally)
        if total.points.total() >= options.points:
            break
    total.report()
    print(f"{total.points.total()} points, {len(total.failures)} failed, {time.monotonic() - start:.0f} s")
    return int(bool(total.failures))


if __name__ == "__main__":
    raise SystemExit(main())
