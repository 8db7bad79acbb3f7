#!/usr/bin/python3
"""Times whole runs of an installed bestand, and prints the tables of docs/performance.md. All data are invented.

Usage: bench/processes.py PATH/TO/bestand
"""
import os
import random
import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

WEIBULL = "--life weibull(shape=3,scale=40)"
TABLE = "--life table.csv --entry-age 25 --exit-age 65"
BASIS = "--life sult --spouse sult --interest 0.025 --frequency 12"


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
    rounds = [[run(command) for command in commands] for _ in range(repeats)]
    return [(min(seconds for seconds, _ in runs), max(memory for _, memory in runs)) for runs in zip(*rounds)]


def write(name: str, header: str, count: int, row) -> None:
    with open(name, "w") as file:
        file.write(header + "\n")
        file.writelines(f"{row(i)}\n" for i in range(count))


def record(draw: random.Random) -> str:
    """A Weibull life that enters late and is watched for up to 30 years."""
    entry = draw.uniform(0, 30)
    life = 40 * ((entry / 40) ** 3 + draw.expovariate(1)) ** (1 / 3) + 1e-6
    last_seen = entry + draw.uniform(0.01, 30)
    return f"{min(life, last_seen):.6f},{int(life <= last_seen)},{entry:.6f}"


def write_groups(groups: int, draw: random.Random) -> None:
    """Chains of five grades, each of 2,000 members with their days of birth, all in one list."""
    def member(i: int) -> str:
        return f"M{i},g{i % groups},{date(2001, 1, 1) - timedelta(days=draw.randrange(1, 14_600))}"

    write(f"staff{groups}.csv", "id,grade,born", 2000 * groups, member)
    keys = 'life = "table.csv"\nentry-age = 25\nexit-age = 65\ndiscrete = true\nto = 50\nvaluation-date = 2026-01-01'
    write(f"groups{groups}.toml", keys, groups,
          lambda g: f'[group.g{g}]\ninitial = "staff{groups}.csv#grade=g{g}"' + (f'\nfill-from = "g{g - 1}"' if g % 5 else ""))


def prepare() -> None:
    draw = random.Random(1)
    subprocess.run("dotnet new console -o empty && dotnet build empty -c Release -o bin", shell=True, check=True, stdout=subprocess.DEVNULL)
    write("table.csv", "age,qx", 111, lambda age: f"{age},{min(1, 0.0005 + 0.00003 * 1.1 ** age):.6f}")
    for groups in (5, 50):
        write_groups(groups, random.Random(2))
    for rows in (1000, 10_000):
        write(f"each{rows}.csv", "id,life,growth", rows,
              lambda i: f'{i},"weibull(shape={draw.uniform(2, 4):.3f},scale={draw.uniform(20, 60):.2f})",{draw.uniform(0, 0.03):.4f}')
    for rows in (100_000, 1_000_000):
        write(f"roster{rows}.csv", "id,age,spouse_age,pension", rows,
              lambda i: f"M{i},{(age := draw.uniform(30, 90)):.3f},{age - draw.uniform(-5, 10):.3f},{draw.randrange(5000, 40000)}")
        write(f"records{rows}.csv", "time,event,entry", rows, lambda _: record(draw))


def main(tool: str) -> None:
    def call(arguments: str) -> list[str]:
        return [tool, *arguments.split()]

    prepare()
    short = {"An empty .NET console program": ["bin/empty"],
             "`renewals`, a law, 200 rows": call(f"renewals {WEIBULL} --to 200"),
             "`project`, a life table, 100 years": call(f"project {TABLE} --size 1000 --growth 0.02 --to 100")}
    times = [seconds for seconds, _ in best(list(short.values()), 25)]
    print("| Run | Time | Over the empty program |\n|---|--:|--:|")
    for name, seconds in zip(short, times):
        print(f"| {name} | {1e3 * seconds:.0f} ms | {seconds / times[0]:.1f}× |")

    pairs = {"`project --each --discrete`, 10,000 rows over 200 years": ("project --each each{}.csv --discrete --to 200", 1000),
             "`widow value`, a million members, fractional ages, monthly": (f"widow value roster{{}}.csv {BASIS}", 100_000),
             "`fit`, a million records with late entry, seven laws": ("fit records{}.csv", 100_000),
             "`project`, 50 groups in chains of five, 100,000 birth dates, 50 years": ("project groups{}.toml", 5)}
    for command in ("renewals", "project"):
        for kind, life in (("a law", WEIBULL), ("a table", TABLE)):
            for flag in ("", " --discrete"):
                pairs[f"`{command}{flag}`, {kind}, 4,000 years"] = (f"{command} {life}{flag} --to {{}}", 400)
    print("\n| Run | Time | Memory | A tenth of it | Ratio |\n|---|--:|--:|--:|--:|")
    for name, (arguments, size) in pairs.items():
        (seconds, memory), (tenth, less) = best([call(arguments.format(10 * size)), call(arguments.format(size))], 3)
        print(f"| {name} | {seconds:.2f} s | {memory:.0f} MB | {tenth:.2f} s, {less:.0f} MB | {seconds / tenth:.1f}× |")


if __name__ == "__main__":
    installed = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(installed)
