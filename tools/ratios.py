#!/usr/bin/env python3
"""Print the results of `cargo bench --bench speed`, each beside the first of its group.

The argument is criterion's folder.
"""

import json
import sys
from pathlib import Path


def nanoseconds(run: Path, count: int) -> float:
    """The time per value in the fastest sample, which other load on the machine disturbs least."""
    sample = json.loads((run / "sample.json").read_text())
    return float(min(time / runs for time, runs in zip(sample["times"], sample["iters"], strict=True)) / count)


def main() -> None:
    print("| Work | Case | ns per value | Time / first case |\n|---|---|---|---|")
    firsts: dict[str, float] = {}
    for path in sorted(Path(sys.argv[1]).glob("*/*/new/benchmark.json"), key=lambda path: path.stat().st_mtime):
        bench = json.loads(path.read_text())
        group, time = bench["group_id"], nanoseconds(path.parent, bench["throughput"]["Elements"])
        title = "" if group in firsts else group
        print(f"| {title} | {bench['function_id']} | {time:.1f} | {time / firsts.setdefault(group, time):.2f} |")


if __name__ == "__main__":
    main()
