#!/usr/bin/env python3
"""Write src/arith/tables.rs from mpmath."""

from pathlib import Path

import mpmath as mp

mp.mp.prec = 300

HEAD = """\
//! Constants as [high, low] words, each pair within u² of its value. Written by `tools/tables.py`; do not edit.
#![allow(clippy::approx_constant)]
"""


def pair(value: mp.mpf) -> str:
    high = float(value)
    return f"[{high!r}, {float(value - high)!r}]"


def constant(name: str, meaning: str, value: mp.mpf) -> str:
    return f"/// {meaning}\npub const {name}: [f64; 2] = {pair(value)};\n"


def table(name: str, meaning: str, values: list[mp.mpf]) -> str:
    rows = "".join(f"    {pair(value)},\n" for value in values)
    return f"/// {meaning}\npub static {name}: [[f64; 2]; {len(values)}] = [\n{rows}];\n"


def main() -> None:
    powers = [mp.mpf(2) ** (mp.mpf((j + 16) % 32 - 16) / 32) for j in range(32)]
    bernoulli = "".join(f"    {float(mp.bernoulli(n))!r},\n" for n in range(2, 65, 2))
    items = [
        HEAD,
        constant("LN_2", "ln 2.", mp.log(2)),
        constant("INVERSE_LN_2", "1/ln 2.", 1 / mp.log(2)),
        constant("TWO_PI", "2π.", 2 * mp.pi),
        constant("INVERSE_TWO_PI", "1/2π.", 1 / (2 * mp.pi)),
        constant("TWO_PI_OVER_LN_2", "2π/ln 2.", 2 * mp.pi / mp.log(2)),
        constant("PI_OVER_12", "π/12.", mp.pi / 12),
        constant("ONE_24TH", "1/24.", mp.mpf(1) / 24),
        table("POWERS_OF_TWO", "2^(j/32) for −16 ≤ j < 16, in row j mod 32.", powers),
        table("COSINES", "cos(2πj/128) in row j.", [mp.cospi(mp.mpf(j) / 64) for j in range(128)]),
        f"/// The Bernoulli numbers B₂, B₄, …, B₆₄, rounded.\npub static BERNOULLI: [f64; 32] = [\n{bernoulli}];\n",
    ]
    (Path(__file__).resolve().parents[1] / "src/arith/tables.rs").write_text("\n".join(items), encoding="utf-8")


if __name__ == "__main__":
    main()
