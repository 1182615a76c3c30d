#!/usr/bin/env python3
"""Print the last run of `cargo bench --bench speed` as ratios to the plain loop. The argument is criterion's folder."""

import json
import sys
from pathlib import Path


def nanoseconds(bench: Path) -> float:
    """The time per value in the fastest sample, which other load on the machine disturbs least."""
    sample = json.loads((bench / "new/sample.json").read_text())
    count = json.loads((bench / "new/benchmark.json").read_text())["throughput"]["Elements"]
    return float(min(time / runs for time, runs in zip(sample["times"], sample["iters"], strict=True)) / count)


def main() -> None:
    print("| Arguments | Loop, ns | Single calls | Array |\n|---|---|---|---|")
    for peer in sorted(Path(sys.argv[1]).glob("*/loop")):
        loop, single, array = (nanoseconds(peer.with_name(name)) for name in ("loop", "single", "array"))
        print(f"| {peer.parent.name} | {loop:.0f} | {loop / single:.1f} | {loop / array:.1f} |")


if __name__ == "__main__":
    main()
