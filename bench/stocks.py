#!/usr/bin/python3
"""Times the calibration and the projection of long tables beside SciPy and NumPy, and prints a table of docs/performance.md.

Usage: bench/stocks.py PATH/TO/bestand PATH/TO/THE/CAR/DATA
"""
import csv
import os
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares
from scipy.special import gamma

from processes import best

REPEATS = 7
KEYS, YEARS = 10_000, 100
COUNTED, OLDEST = 2021, 45
LOWEST, HIGHEST = [2, 5], [6, 40]
FIT = ["calibrate", "--life", "weibull(shape=k,mean=m)", "--free", "k=2..6", "--free", "m=5..40", "--by", "geo country"]
PROJECT = "project --entrants sales.csv --by key --values lives.csv --life weibull(shape=k,mean=m) --discrete --at 2049"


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


def compare(name: str, baseline, command: list[str], key: str, column: str) -> None:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        expected = baseline()
        times.append(time.perf_counter() - start)
    (imports, _), (seconds, _) = best([[sys.executable, "-c", "import scipy.optimize"], command], REPEATS)
    whole = min(times) + imports
    with open("out.csv") as output:
        gap = max(abs(float(row[column]) / expected[row[key]] - 1) for row in csv.DictReader(output) if row[key] in expected)
    print(f"| {name} | {min(times):.2f} s | {whole:.2f} s | {seconds:.2f} s | {whole / seconds:.1f}× | {gap:.0e} |", flush=True)


if __name__ == "__main__":
    tool, cars = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve()
    curves = ["--observed", f"{cars}/survival_2016.csv"]
    counts = ["--observed", f"{cars}/stock_by_age.csv", "--observed-at", str(COUNTED), "--ages", f"1..{OLDEST}", "--per-entrant"]
    sales = ["--entrants", f"{cars}/registrations.csv", "--discrete", "--arrival", "start"]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_invented()
        print("| Run | Baseline's work | With its start | Bestand | Ratio | Largest relative gap |\n|---|--:|--:|--:|--:|--:|")
        compare("Cars: 31 survival curves", lambda: fit_survival(cars), [tool, *FIT, *curves], "geo country", "m")
        compare("Cars: 32 stocks by age, from the sales", lambda: fit_stocks(cars), [tool, *FIT, *counts, *sales], "geo country", "m")
        compare("10,000 keys over 100 years, the last row of each", project, [tool, *PROJECT.split()], "key", "stock")
