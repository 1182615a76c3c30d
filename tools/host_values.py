"""Write tests/hosts/reference.csv, the values that every language must give. Needs tools/reference on PYTHONPATH."""

import math
from pathlib import Path

from flint import acb, arb

import slopes
import truth

# The arguments of every example, and of the programs tests/hosts/programs/exports.*.
T, X, TAU = 0.3 + 0.8j, 0.6 + 0.7j, 0.25 + 0.5j
GAMMA, ORDER, N = 0.125 + 0.0625j, 4, -7


def values() -> dict[str, list[acb]]:
    """For each function, the complex numbers that its results begin with. _bound and _array forms share a row."""
    log_r, log_eta = truth.log_r(T, X), truth.log_eta(TAU)
    log_qpoch, log_qpoch_n, log_r_exp = truth.log_qpoch(T, X), truth.log_qpoch_n(T, X, N), truth.log_r_exp(T, GAMMA)
    r = log_r.exp()
    _, exponent = math.frexp(max(abs(float(r.real)), abs(float(r.imag))))
    terms = (
        arb.bernoulli(m) / math.factorial(m) * acb(T).polylog(2 - m) * acb(GAMMA) ** (m - 1) for m in range(ORDER + 1)
    )
    return {
        "R": [r],
        "log_R": [log_r],
        "R_scaled": [r / arb(2) ** exponent],
        "eta": [log_eta.exp()],
        "log_eta": [log_eta],
        "qpoch": [log_qpoch.exp()],
        "log_qpoch": [log_qpoch],
        "qpoch_n": [log_qpoch_n.exp()],
        "log_qpoch_n": [log_qpoch_n],
        "R_exp": [log_r_exp.exp()],
        "log_R_exp": [log_r_exp],
        "R_deriv": slopes.r_deriv(T, X),
        "eta_deriv": slopes.eta_deriv(TAU),
        "log_R_asymptotic": [-sum(terms, acb(0))],
    }


def main() -> None:
    lines = ["# Written by tools/host_values.py. function, then re and im of each value"]
    for name, row in values().items():
        lines.append(",".join([name, *(repr(float(part)) for value in row for part in (value.real, value.imag))]))
    path = Path(__file__).resolve().parents[1] / "tests/hosts/reference.csv"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
