#!/usr/bin/python3
"""Times whole runs of bestand, and prints the tables of docs/performance.md. All data are invented.

Usage: bench/processes.py PATH/TO/bestand [PATH/TO/AN/OLDER/bestand]
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import invented

WEIBULL = "--life weibull(shape=3,scale=40)"
TABLE = "--life table.csv --entry-age 25 --exit-age 65"
BATCH = "project --each each{}.csv --discrete --to 200"
ROSTER = "widow value roster{}.csv --life sult --spouse sult --interest 0.025 --frequency 12"
TEACHERS = "fund teachers{}.toml"
PROJECTED = " --to 30 --entry-age 27 --entrant salary=50000 --contribution-rate 0.17 --assets 1e10 --return 0.07"
UNITS = "project --initial units{}.csv --life weibull(shape=3,scale=lasts) --exit-cost 900*metres --to 10"
STAFF = "project workforce/scenario.toml --initial staff{{}}to{}.csv"
TOO_LONG_TO_REPEAT = 10

# Each with its arguments, the ratio that is aimed at, and how often it is run.
AGAINST_OLDER = {
    "The fleet example with `--exit-age best --doubt`": ("project fleet/scenario.toml --exit-age best --doubt", 10, 2),
    "The fleet example on a register of 10,000 dates": ("project fleet/scenario.toml --initial dates.csv", 8, 2),
    "The workforce example on 10,000 dates of birth and hire": ("project workforce/scenario.toml --initial hired.csv", 8, 2),
    "`widow value --improvement`, 100,000 exact ages, monthly": (ROSTER.format(100_000) + " --improvement 0.01", 8, 2),
    "`fit --covariate`, 200,000 records, seven laws": ("fit loads.csv --covariate load", 5, 2),
    "`project --each --discrete`, 10,000 rows over 200 years": (BATCH.format(10_000), 1.5, 3),
}

# Each with its arguments, and a tenth of its size.
BY_SIZE = {
    "`project --each --discrete`, 10,000 rows over 200 years": (BATCH, 1000),
    "`widow value`, a million members of exact ages, monthly": (ROSTER, 100_000),
    "The first workforce example, 7,140 ages to two decimals": (STAFF.format(2), 714),
    "The same with ages to six decimals": (STAFF.format(6), 714),
    "`fit`, a million records with late entry, seven laws": ("fit records{}.csv", 100_000),
    "`project`, 50 groups in chains of five, 100,000 birth dates, 50 years": ("project groups{}.toml", 5),
    "`fund`, a million members, 50 years, with the risk": ("fund fund/scenario{}.toml", 100_000),
    "`fund`, the teachers' rules, 100,000 members": (TEACHERS, 10_000),
    "The same for a million": (TEACHERS, 100_000),
    "The 100,000 over 30 years, with entrants": (TEACHERS + PROJECTED, 10_000),
    "`project`, a million units, each with its own life, 10 years": (UNITS, 100_000),
    "The same under a budget": (UNITS + " --discrete --exit-age 70 --budget 1e9", 100_000),
    "A million mains of three materials under a budget, 50 years": ("project mains{}.toml", 100_000),
    "`replace --each`, 1,000 classes": ("replace --each classes{}.csv --planned-cost 1 --interest 0.04", 100),
    "`project`, a law, 4,000 years": (f"project {WEIBULL} --to {{}}", 400),
    "`project`, a table, 4,000 years": (f"project {TABLE} --to {{}}", 400),
    "`project --discrete`, a table, 4,000 years": (f"project {TABLE} --discrete --to {{}}", 400),
}


def run(command: list[str]) -> tuple[float, float]:
    """Seconds and peak megabytes."""
    with open("out.csv", "w") as output:
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL).pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def best(commands: list[list[str]], repeats: int) -> list[tuple[float, float]]:
    """The commands take turns, so that a slow spell of the machine meets them all."""
    rounds = [[run(command) for command in commands]]
    if rounds[0][0][0] < TOO_LONG_TO_REPEAT:
        rounds += [[run(command) for command in commands] for _ in range(repeats - 1)]
    return [(min(seconds for seconds, _ in runs), max(memory for _, memory in runs)) for runs in zip(*rounds)]


def print_against(tool: str, older: str) -> None:
    print("| Run | Older | Now | Ratio | Goal |\n|---|--:|--:|--:|--:|")
    for name, (arguments, goal, repeats) in AGAINST_OLDER.items():
        (then, _), (now, _) = best([[older, *arguments.split()], [tool, *arguments.split()]], repeats)
        print(f"| {name} | {then:.3g} s | {now:.3g} s | {then / now:.1f}× | {goal}× |", flush=True)


def print_by_size(tool: str) -> None:
    print("| Run | Time | Memory | A tenth of it | Ratio |\n|---|--:|--:|--:|--:|")
    for name, (arguments, tenth) in BY_SIZE.items():
        (seconds, memory), (shorter, less) = best([[tool, *arguments.format(size).split()] for size in (10 * tenth, tenth)], 3)
        print(f"| {name} | {seconds:.2f} s | {memory:.0f} MB | {shorter:.2f} s, {less:.0f} MB | {seconds / shorter:.1f}× |", flush=True)


if __name__ == "__main__":
    tools = [str(Path(path).resolve()) for path in sys.argv[1:]]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        invented.write_all()
        if len(tools) > 1:
            print_against(*tools)
            print()
        print_by_size(tools[0])
