#!/usr/bin/env python3
"""Write the reference values in tests/data. Needs python-flint.

A number that is too precise for a double is written as a high and a low word.
"""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random

from flint import acb, arb, ctx

import paper
import points
import truth

VALUE_COLUMNS = "mantissa re hi, re lo, im hi, im lo, exponent, log re hi, re lo, im hi, im lo"


def plain(*numbers: complex) -> list[str]:
    return [repr(float(part)) for number in numbers for part in (number.real, number.imag)]


def words(value: acb) -> list[str]:
    columns = []
    for part in (value.real.mid(), value.imag.mid()):
        high = float(part)
        columns += [repr(high), f"{float(part - high) if abs(high) < float('inf') else 0:.7g}"]
    return columns


def value_and_log(log: acb) -> list[str]:
    exponent = (log.real / arb.const_log2()).mid().floor()
    return [*words((log - exponent * arb.const_log2()).exp()), repr(float(exponent)), *words(log)]


def elementary(rng: Random, count: int) -> Iterator[list[str]]:
    """exp in binary and turns, and log, at arguments that have a low word."""
    ctx.prec = 300
    for _ in range(count):
        corner = complex(rng.randrange(-99, 99, 2) / 64, rng.randrange(-399, 399, 2) / 256)
        high = rng.choice([corner, points.spin(rng, points.decades(rng, -12, 12))])
        low = high * 2.0**-54 * rng.uniform(-1, 1)
        w = acb(high) + acb(low)
        whole = round(high.real)
        power = acb((w.real - whole) * arb.const_log2(), 2 * arb.pi() * w.imag).exp()
        yield ["exp", *plain(high, low), *words(power), str(whole)]
        exponent = rng.choice([0, rng.randint(-1000, 1000)])
        yield ["log", *plain(high, low), *words(w.log() + exponent * arb.const_log2()), str(exponent)]


def write(path: Path, columns: str, rows: Iterable[list[str]]) -> None:
    lines = [f"# Written by tools/reference/generate.py. {columns}", *(",".join(row) for row in rows)]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=40, help="points in each random family")
    parser.add_argument("--out", type=Path, default=Path(__file__).resolve().parents[2] / "tests/data")
    options = parser.parse_args()
    seed, count, out = options.seed, options.count, options.out

    r_points = sorted(points.r_points(Random(seed), count), key=lambda point: point[0])
    r_rows = ([family, *plain(t, x), *value_and_log(truth.log_r(t, x))] for family, t, x in r_points)
    write(out / "r.csv", f"family, t, x, {VALUE_COLUMNS}", r_rows)
    eta_points = sorted(points.eta_points(Random(seed), count), key=lambda point: point[0])
    eta_rows = ([family, *plain(tau), *value_and_log(truth.log_eta(tau))] for family, tau in eta_points)
    write(out / "eta.csv", f"family, tau, {VALUE_COLUMNS}", eta_rows)
    write(out / "elementary.csv", "function, argument hi, lo, result, exponent", elementary(Random(seed), 4 * count))
    for name, rows in (
        ("enclosure", paper.enclosures),
        ("expansion", paper.expansions),
        ("interval", paper.real_functions),
    ):
        lines = ([label, *map(repr, arguments), *words(value)] for label, arguments, value in rows(Random(seed), count))
        write(out / f"{name}.csv", "label, arguments, re hi, re lo, im hi, im lo", lines)


if __name__ == "__main__":
    main()
