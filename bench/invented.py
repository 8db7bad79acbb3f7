"""Writes the invented inputs of the whole runs into the working folder."""
import random
import shutil
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VALUATION = date(2026, 12, 31)
WORKFORCE = 714


def write(name: str, header: str, count: int, row: Callable[[int], str]) -> None:
    with open(name, "w") as file:
        file.write(header + "\n")
        file.writelines(f"{row(i)}\n" for i in range(count))


def years_ago(years: float) -> date:
    return VALUATION - timedelta(days=int(365.25 * years))


def record(draw: random.Random) -> str:
    """A Weibull life that enters late and is watched for up to 30 years."""
    entry = draw.uniform(0, 30)
    life = 40 * ((entry / 40) ** 3 + draw.expovariate(1)) ** (1 / 3) + 1e-6
    last_seen = entry + draw.uniform(0.01, 30)
    return f"{min(life, last_seen):.6f},{int(life <= last_seen)},{entry:.6f}"


def couple(i: int, draw: random.Random) -> str:
    age = draw.uniform(30, 90)
    return f"M{i},{age:.6f},{age - draw.uniform(-5, 10):.6f},{draw.randrange(5000, 40000)}"


def employee(i: int, draw: random.Random) -> str:
    age = draw.uniform(25, 63)
    return f"E{i},{years_ago(age)},{years_ago((age - 24) * draw.random())}"


def write_groups(groups: int, draw: random.Random) -> None:
    """Chains of five grades, each of 2,000 members with their days of birth, all in one list."""
    write(f"grades{groups}.csv", "id,grade,born", 2000 * groups, lambda i: f"M{i},g{i % groups},{years_ago(draw.uniform(25.01, 64.9))}")
    keys = f'life = "table.csv"\nentry-age = 25\nexit-age = 65\ndiscrete = true\nto = 50\nvaluation-date = {VALUATION}'
    write(f"groups{groups}.toml", keys, groups,
          lambda g: f'[group.g{g}]\ninitial = "grades{groups}.csv#grade=g{g}"' + (f'\nfill-from = "g{g - 1}"' if g % 5 else ""))


def write_fund(members: int, draw: random.Random) -> None:
    """The example's savings plan over fifty years, with a longer list."""
    def member(i: int) -> str:
        return f"M{i},{draw.choice('mf')},{years_ago(draw.uniform(21, 64))},{draw.randrange(30_000, 200_000)},{draw.randrange(500_000)}"

    write(f"fund/members{members}.csv", "id,sex,birth_date,salary,savings", members, member)
    scenario = Path("fund/scenario.toml").read_text().replace("members.csv", f"members{members}.csv").replace("to = 20", "to = 50")
    Path(f"fund/scenario{members}.toml").write_text(scenario)


def write_teachers(members: int, draw: random.Random) -> None:
    """The Texas teachers' rules on invented tables. No two members have the same salary or service."""
    cases = ROOT / "tests/Bestand.Tests/Cases/files"
    shutil.copy(cases / "teachers_rates.csv", ".")
    rules = (cases / "teachers.toml").read_text().replace("../../data/texas/", "").replace("members.csv", f"teachers{members}.csv")
    Path(f"teachers{members}.toml").write_text(rules)
    lives = [(age, sex, kind) for sex in ("male", "female") for kind in ("employee", "retiree") for age in range(18, 121)]
    write("mortality.csv", "age,gender,member_type,qx", len(lives),
          lambda i: "{},{},{},".format(*lives[i]) + f"{min(1, 0.0001 + 0.000008 * 1.105 ** lives[i][0]):.6f}")
    write("improvement.csv", "age,year,gender,improvement", 101 * 87, lambda i: f"{20 + i % 101},{1951 + i // 101},male,0.01")
    write("salary_growth.csv", "yos,increase", 26, lambda years: f"{years},{0.03 + 0.05 / (1 + years):.4f}")
    write("termination.csv", "lookup_type,lookup_value,term_rate", 43,
          lambda i: f"yos,{i},{0.14 - 0.01 * i:.2f}" if i < 10 else f"years_from_nr,{i - 10},{0.0015 * i:.4f}")

    def member(i: int) -> str:
        age = draw.randint(22, 70)
        return f"T{i},{'male' if draw.random() < 0.23 else 'female'},{age},{(age - 21) * draw.random() ** 2:.3f},{draw.uniform(3e4, 9e4):.2f}"

    write(f"teachers{members}.csv", "id,sex,age,service,last_pay", members, member)


def write_mains(mains: int, draw: random.Random) -> None:
    def main(i: int) -> str:
        return f"m{i},{years_ago(draw.uniform(2, 106))},{draw.choice(['CI', 'DI', 'PVC'])},{draw.uniform(1, 400):.2f},{draw.randrange(1, 6)}"

    write(f"mains{mains}.csv", "id,installation date,material,metres,risk", mains, main)
    Path(f"mains{mains}.toml").write_text(f"""
        initial = "mains{mains}.csv"
        valuation-date = {VALUATION}
        life = "weibull(shape=3,scale=if(material=='CI',90,if(material=='DI',80,120)))"
        exit-age = 75
        exit-cost = {{ failure = "3000*metres", retirement = "1000*metres" }}
        discrete = true
        to = 50
        budget = {8000 * mains}
        priority = "risk*age"
    """)


def write_common(draw: random.Random) -> None:
    """A life table, a register and a staff list."""
    write("table.csv", "age,qx", 111, lambda age: f"{age},{min(1, 0.0005 + 0.00003 * 1.1 ** age):.6f}")
    write("dates.csv", "id,installation date", 10_000, lambda i: f"T{i},{years_ago(draw.uniform(0, 54))}")
    write("hired.csv", "id,birth date,hire date", 10_000, lambda i: employee(i, draw))


def write_all() -> None:
    draw = random.Random(1)
    shutil.copytree(ROOT / "examples/fund", "fund")
    for name in ("pension", "fleet", "workforce"):
        shutil.copytree(ROOT / "tests/Bestand.Tests/Cases/released/second" / name, name)

    def weibull() -> str:
        return f'"weibull(shape={draw.uniform(2, 4):.3f},scale={draw.uniform(20, 60):.2f})"'

    for rows in (100_000, 1_000_000):
        write(f"units{rows}.csv", "id,age,lasts,metres", rows, lambda i: f"u{i},{draw.randrange(80)},{draw.uniform(60, 120):.6f},{draw.uniform(1, 400):.1f}")
    write_common(draw)
    write("loads.csv", "time,event,entry,load", 200_000, lambda _: f"{record(draw)},{draw.gauss(0, 1):.4f}")
    for groups in (5, 50):
        write_groups(groups, draw)
    for rows in (1000, 10_000):
        write(f"each{rows}.csv", "id,life,growth", rows, lambda i: f"{i},{weibull()},{draw.uniform(0, 0.03):.4f}")
    for rows in (100, 1000):
        write(f"classes{rows}.csv", "id,life,failure-cost", rows, lambda i: f"{i},{weibull()},{draw.uniform(2, 20):.2f}")
    for rows in (100_000, 1_000_000):
        write(f"roster{rows}.csv", "id,age,spouse_age,pension", rows, lambda i: couple(i, draw))
        write(f"records{rows}.csv", "time,event,entry", rows, lambda _: record(draw))
        write_fund(rows, draw)
        write_mains(rows, draw)
    for rows in (10_000, 100_000, 1_000_000):
        write_teachers(rows, draw)
    for rows in (WORKFORCE, 10 * WORKFORCE):
        for decimals in (2, 6):
            write(f"staff{rows}to{decimals}.csv", "age,count", rows, lambda _: f"{draw.uniform(24, 64.9):.{decimals}f},{WORKFORCE / rows}")
