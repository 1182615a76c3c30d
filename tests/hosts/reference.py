"""The common reference values, and programs' output in lines of a function's name and then its results."""

import re
import sys

from support import ROOT


def pairs(numbers):
    return [complex(re, im) for re, im in zip(numbers[::2], numbers[1::2], strict=False)]


ROWS = [line.split(",") for line in (ROOT / "tests/hosts/reference.csv").read_text().splitlines()[1:]]
VALUES = {name: pairs([float(number) for number in numbers]) for name, *numbers in ROWS}

# In units of eps: enough for the expansion, which is summed in plain double. A wrong binding is off by far more.
TOLERANCE = 16


def parse(output):
    def field(word):
        return float(word) if re.fullmatch(r"-?\d+(\.\d*)?([eE][-+]?\d+)?", word) else word

    return {name: [field(word) for word in words] for name, *words in map(str.split, output.splitlines())}


def check(results):
    """Compares every result that has a reference value, and gives the names of those values."""
    checked = set()
    for name, numbers in results.items():
        row = re.sub(r"_(bound|array)$", "", name)
        if row in VALUES:
            checked.add(row)
            for got, true in zip(pairs(numbers[: 2 * len(VALUES[row])]), VALUES[row], strict=True):
                assert abs(got - true) <= TOLERANCE * sys.float_info.epsilon * abs(true), (name, got, true)
    return checked


def check_example(output):
    assert check(parse(output)) == {"R", "eta"}
