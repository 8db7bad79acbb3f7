#!/usr/bin/python3
"""Times the calibration and the projection of long tables beside SciPy and NumPy, and prints a table of docs/performance.md.

Usage: bench/stocks.py PATH/TO/bestand PATH/TO/THE/CAR/DATA. It needs the .NET SDK too, for the times in process.
"""
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares
from scipy.special import gamma

from processes import best

REPEATS = 25
LONGEST = 15
KEYS, YEARS = 10_000, 100
COUNTED, OLDEST = 2021, 45
LOWEST, HIGHEST = [2, 5], [6, 40]
BENCHMARKS = Path(__file__).resolve().parent / "Bestand.Benchmarks"
LAW = {"life": "weibull(shape=k,mean=m)"}
FIT = {**LAW, "by": "geo country", "free.k": "2..6", "free.m": "5..40"}
PROJECT = {**LAW, "entrants": "sales.csv", "by": "key", "values": "lives.csv", "discrete": True}

# The library is optimised from its first call, as it is in the native command.
OPTIMISED = {**os.environ, "DOTNET_TieredCompilation": "0", "DOTNET_ReadyToRun": "0"}


def survival(ages: np.ndarray, shape: float, mean: float) -> np.ndarray:
    return np.exp(-((ages * gamma(1 + 1 / shape) / mean) ** shape))


def cohort_matrix(inflow: np.ndarray, shape: float, mean: float, head_start: int = 0) -> np.ndarray:
    """The stock by year and cohort."""
    ages = np.subtract.outer(np.arange(len(inflow)), np.arange(len(inflow)))
    return np.tril(survival(np.arange(len(inflow)) + head_start, shape, mean)[ages]) * inflow


def long_table(path: Path | str, delimiter: str = ";") -> dict[str, np.ndarray]:
    rows = defaultdict(list)
    with open(path, encoding="utf-8-sig") as file:
        for key, *numbers in list(csv.reader(file, delimiter=delimiter))[1:]:
            rows[key].append([float(number.replace(",", ".")) for number in numbers])
    return {key: np.array(own) for key, own in rows.items()}


def mean_life(residuals) -> float:
    """One descent from the middle of the ranges."""
    return least_squares(residuals, np.add(LOWEST, HIGHEST) / 2, bounds=(LOWEST, HIGHEST)).x[1]


def fit_survival(cars: Path) -> dict[str, float]:
    curves = long_table(cars / "survival_2016.csv")
    return {key: mean_life(lambda law: survival(rows[:, 0], *law) - rows[:, 1]) for key, rows in curves.items()}


def fit_stocks(cars: Path) -> dict[str, float]:
    sales, stocks = long_table(cars / "registrations.csv"), long_table(cars / "stock_by_age.csv")
    lives = {}
    for key in sales.keys() & stocks.keys():
        inflow = sales[key][sales[key][:, 0] <= COUNTED, 1]
        newest = inflow[::-1][:OLDEST]
        counts = stocks[key][:OLDEST, 1]
        lives[key] = mean_life(lambda law: (cohort_matrix(inflow, *law, head_start=1)[-1, ::-1][:OLDEST] - counts) / newest)
    return lives


def project() -> dict[str, float]:
    sales, lives = long_table("sales.csv", ","), long_table("lives.csv", ",")
    return {key: cohort_matrix(rows[:, 1], *lives[key][0]).sum(axis=1)[-1] for key, rows in sales.items()}


def write_invented() -> None:
    random = np.random.default_rng(1)
    with open("sales.csv", "w") as sales, open("lives.csv", "w") as lives:
        sales.write("key,year,sales\n")
        lives.write("key,k,m\n")
        for key in range(KEYS):
            lives.write(f"p{key},{random.uniform(1.5, 4):.3f},{random.uniform(5, 40):.3f}\n")
            sales.writelines(f"p{key},{1950 + year},{sold}\n" for year, sold in enumerate(random.integers(100, 9000, YEARS)))


def in_process(study: str) -> float:
    """The library's best time, from opening the files to the last row."""
    program = BENCHMARKS / "bin/Release/net10.0/Bestand.Benchmarks.dll"
    return float(subprocess.run(["dotnet", program, "scenario", study, "run.toml"], env=OPTIMISED, check=True, stdout=subprocess.PIPE).stdout)


def compare(name: str, baseline, command: list[str], options: dict, column: str) -> None:
    Path("run.toml").write_text("".join(f"{key} = {json.dumps(value)}\n" for key, value in options.items()))
    times = []
    while len(times) < REPEATS and sum(times) < LONGEST:
        start = time.perf_counter()
        expected = baseline()
        times.append(time.perf_counter() - start)
    work, ours = min(times), in_process(command[1])
    (imports, _), (seconds, _) = best([[sys.executable, "-c", "import scipy.optimize"], [*command, "run.toml"]], len(times))
    with open("out.csv") as output:
        last = {row[options["by"]]: float(row[column]) for row in csv.DictReader(output)}
    gap = max(abs(last[key] / value - 1) for key, value in expected.items())
    whole = work + imports
    print(f"| {name} | {work:.3g} s | {ours:.3g} s | {work / ours:.1f}× | {whole:.3g} s | {seconds:.3g} s | {whole / seconds:.1f}× "
          f"| {gap:.0e} |", flush=True)


if __name__ == "__main__":
    tool, cars = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve()
    subprocess.run(["dotnet", "build", "-c", "Release", BENCHMARKS], check=True, stdout=subprocess.DEVNULL)
    curves = {**FIT, "observed": f"{cars}/survival_2016.csv"}
    counts = {**FIT, "observed": f"{cars}/stock_by_age.csv", "observed-at": COUNTED, "ages": f"1..{OLDEST}", "per-entrant": True,
              "entrants": f"{cars}/registrations.csv", "discrete": True, "arrival": "start"}
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_invented()
        print("| Run | Baseline | Library | Ratio | Baseline's process | Command | Ratio | Largest relative gap |")
        print("|---|--:|--:|--:|--:|--:|--:|--:|")
        compare("Cars: 31 survival curves", lambda: fit_survival(cars), [tool, "calibrate"], curves, "m")
        compare("Cars: 32 stocks by age, from the sales", lambda: fit_stocks(cars), [tool, "calibrate"], counts, "m")
        compare("10,000 keys over 100 years, a million rows", project, [tool, "project"], PROJECT, "stock")
