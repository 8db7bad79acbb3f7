#!/usr/bin/python3
"""Runs baseline.py and Bestand's benchmarks, and prints the ratios as the table of docs/performance.md.

Needs the .NET SDK, NumPy and SciPy (Debian: python3-numpy, python3-scipy, and libopenblas0 for a fair baseline).
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy import special

import baseline

HERE = Path(__file__).parent
GOALS = {"smooth": 300, "singular": 50, "counts": 60, "series": 8, "long": 3, "couples": 300, "roster": 20, "fit": 5}


def lines_of(*command) -> list[str]:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()


def worst(found, exact) -> float:
    return float(np.max(np.abs(found - exact) / np.maximum(1, np.abs(exact))))


def baseline_errors() -> dict[str, float]:
    """The errors of the three jobs that the baseline approximates; the others are finite sums, exact up to rounding."""
    r = np.arange(61)
    times = np.linspace(0, 20, 1001)
    return {
        "smooth": worst(baseline.smooth()[[500, 2000, 5000, 10000]],
                        np.array([0.01551572698499698, 0.6723291002383116, 2.3677031442783454, 5.165274536385491])),
        "singular": worst(baseline.singular()[::10], sum(special.gammainc(k / 2, times) for k in range(1, 200))),
        "counts": worst(baseline.counts(), np.exp(2 * r * np.log(20) - 20 - special.gammaln(2 * r + 1)) * (1 + 20 / (2 * r + 1))),
    }


def main() -> int:
    theirs = json.loads(lines_of(sys.executable, HERE / "baseline.py")[-1])
    *_, errors, times = lines_of("dotnet", "run", "-c", "Release", "--project", HERE / "Bestand.Benchmarks", "quick")
    ours, our_errors, their_errors = json.loads(times), json.loads(errors.removeprefix("errors ")), baseline_errors()
    print("| Job | Baseline | Its error | Bestand | Its error | Ratio | Goal |\n|---|--:|--:|--:|--:|--:|--:|")
    for job, goal in GOALS.items():
        their_error = f"{their_errors[job]:.0e}" if job in their_errors else "rounding"
        print(f"| {job} | {1e3 * theirs[job]:.3g} ms | {their_error} | {1e3 * ours[job]:.3g} ms | {our_errors[job]:.0e} "
              f"| {theirs[job] / ours[job]:.3g}× | {goal}× |")
    return int(any(theirs[job] / ours[job] < goal for job, goal in GOALS.items()))


if __name__ == "__main__":
    sys.exit(main())
