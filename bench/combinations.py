#!/usr/bin/python3
"""Times random combinations of options on lists of 10,000 rows, and prints those that take over two seconds. All data are invented.

Usage: bench/combinations.py PATH/TO/bestand [RUNS [SEED]]
"""
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import invented

ROWS = 10_000
SLOW, LONGEST = 2, 12
BAD_INPUT = 2

DATED = f"--valuation-date {invented.VALUATION}"
FITTED = "fleet/register.csv#law=weibull,from=2000-01-01,until=2026-12-31"
TIME = ["", "", "--discrete", "--period 0.25"]
OUTPUT = ["", "", "--output report.html"]
ASSETS = ["--life weibull(shape=3,scale=50)", "--life lognormal(mean=40,sd=15)", "--life gamma(shape=4,scale=10)",
          "--cause wear=weibull(shape=4,scale=55) --cause storm=exponential(rate=0.004)",
          f"--cause failure={FITTED}", f"--cause failure={FITTED} --doubt"]
UNITS = [f"--initial dates.csv {DATED}", f"--initial dates.csv {DATED}", "--initial years.csv --start-year 2026", "--initial steady --size 10000"]
PEOPLE = ["--life table.csv", "--life sult", "--life pension/rates.csv --entry-age 25",
          "--cause death=sult --cause withdrawal=pension/rates.csv#column=withdrawal,kind=q",
          "--cause death=table.csv --cause resignation=weibull(shape=0.8,scale=12,clock=service)"]
STAFF = [f"--initial hired.csv {DATED}", f"--initial hired.csv {DATED}", "--initial ages.csv", "--initial steady --size 10000"]
FUND = [["", "--to 50"], ["", "--method entry-age", "--method unit-credit"], ["", "--improvement 0.015"], ["", "--growth 0.01"],
        ["", "", "--per-member"], OUTPUT]

# A run takes one entry of each list of its kind.
KINDS = [
    [["project"], ASSETS, UNITS, ["", "--exit-age 55", "--exit-age 40"], TIME, ["--to 40", "--to 100", "--age-structure 10,40"],
     ["", "", "--growth 0.015", "--growth -0.03", "--growth -0.03 --surplus remove", "--entrants 150"], ["", "--quantile 0.95"],
     ["", "--exit-cost 1000 --interest 0.04", "--entry-cost 1000 --indexation 0.05 --interest 0.02"], OUTPUT],
    [["project"], PEOPLE, STAFF, ["--entry-age 25", "--entry-age pension/entry_ages.csv"], ["--exit-age 65"], TIME, ["--to 30", "--to 60"],
     ["", "", "--growth 0.01", "--growth -0.08", "--entrants 300"], ["", "--quantile 0.95"], ["", "--contribution 1 --interest 0.02"],
     ["", "", "--retirees sult --pension 1", "--retirees table.csv --spouse sult --married 0.7 --age-difference 3"], OUTPUT],
    [["counts"], ASSETS, UNITS, ["", "--exit-age 55"], TIME, ["--at 10,40", "--to 40"], ["", "--summary"], OUTPUT],
    [["renewals"], ASSETS[:-1], UNITS[:-1], ["", "--exit-age 55"], TIME, ["--to 40", "--to 200"], OUTPUT],
    [["replace --planned-cost 1 --failure-cost 5"], ASSETS, ["", *UNITS[:-1]], ["", "--interest 0.04"],
     ["", "--policy block", "--policy minimal-repair"], OUTPUT],
    [["fund fund/scenario10000.toml", "fund teachers10000.toml"], *FUND],
    [["fit loads.csv"], ["", "--covariate load"], ["", "--law gamma", "--law makeham"], ["", "--curve", "--table --smooth auto", "--quantile 0.1"],
     OUTPUT],
    [["widow value --interest 0.025"], ["couples.csv", "singles.csv --married 0.8 --age-difference 3",
                                        "singles.csv --married pension/marriages.csv --age-difference pension/marriages.csv"],
     ["--life sult --spouse sult", "--life table.csv --spouse table.csv"], ["", "--frequency 12"], ["", "--improvement 0.01"], OUTPUT],
]


def write_invented(draw: random.Random) -> None:
    for name in ("fleet", "fund", "pension"):
        shutil.copytree(invented.ROOT / "examples" / name, name)
    invented.write_common(draw)
    invented.write("years.csv", "id,installation year", ROWS, lambda i: f"T{i},{draw.randint(1965, 2026)}")
    invented.write("ages.csv", "id,age,service", ROWS, lambda i: f"E{i},{(age := draw.randint(25, 64))},{draw.randint(0, age - 25)}")
    invented.write("couples.csv", "id,age,spouse_age,pension", ROWS, lambda i: invented.couple(i, draw))
    invented.write("singles.csv", "id,age,spouse_age,pension", ROWS, lambda i: f"M{i},{draw.uniform(30, 90):.6f},,20000")
    invented.write("loads.csv", "time,event,entry,load", ROWS, lambda _: f"{invented.record(draw)},{draw.gauss(0, 1):.4f}")
    invented.write_fund(ROWS, draw)
    invented.write_teachers(ROWS, draw)


def arguments_of(draw: random.Random) -> list[str]:
    """Projections have most options, and so get most runs. Of two values for one option, the later holds."""
    kind = draw.choices(KINDS, weights=[4, 4, 2, 1, 1, 1, 1, 1])[0]
    words = " ".join(draw.choice(choices) for choices in kind).split()
    if words.count("--entry-age") > 1:
        first = words.index("--entry-age")
        del words[first:first + 2]
    return words


def seconds_of(command: list[str]) -> float | None:
    """None for options that do not go together."""
    start = time.perf_counter()
    try:
        done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, timeout=LONGEST)
    except subprocess.TimeoutExpired:
        return LONGEST
    if done.returncode not in (0, BAD_INPUT):
        print(f"status {done.returncode}: {' '.join(command[1:])}\n    {done.stderr.splitlines()[-1]}", flush=True)
    seconds = time.perf_counter() - start
    return None if done.returncode == BAD_INPUT and seconds < SLOW else seconds


if __name__ == "__main__":
    tool = str(Path(sys.argv[1]).resolve())
    runs, seed = [*map(int, sys.argv[2:]), *[300, 1][len(sys.argv) - 2:]]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_invented(random.Random(1))
        chance, times = random.Random(seed), []
        while len(times) < runs:
            arguments = arguments_of(chance)
            if (seconds := seconds_of([tool, *arguments])) is not None:
                times.append(seconds)
                if seconds > SLOW:
                    print(f"{seconds:5.1f} s  {' '.join(arguments)}", flush=True)
        print(f"{sum(own > SLOW for own in times)} of {runs} runs took over {SLOW} s. The median is {statistics.median(times):.2f} s.")
