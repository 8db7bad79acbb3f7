#!/usr/bin/python3
"""Times published registers whose units differ, and prints a table of docs/performance.md. The mains' lives and costs are invented.

Usage: bench/registers.py PATH/TO/bestand PATH/TO/THE/PUBLISHED/DATA
"""
import os
import sys
import tempfile
from pathlib import Path

from processes import best

REPEATS = 3
SCALES = "if(MATERIAL=='CI',90,if(MATERIAL=='DI',80,if(MATERIAL=='PVC',120,100)))"

if __name__ == "__main__":
    tool, data = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve()
    mains = [
        *["--initial", f"{data}/registers/kitchener_mains.csv#column.age=INSTALLATION_DATE,bad-rows=skip", "--valuation-date", "2026-12-31"],
        *["--life", f"weibull(shape=3,scale={SCALES})", "--exit-age", "75", "--to", "50"],
        *["--exit-cost", "failure=3000*Shape__Length", "--exit-cost", "retirement=1000*Shape__Length"],
    ]
    records = f"{data}/records/insulator_string.csv"
    life = f"{records}#law=gompertz,covariate=pHCl,covariate=pH2SO4,covariate=HNO3"
    runs = {
        "15,768 mains over 50 years, in continuous time": mains,
        "The same in discrete time": [*mains, "--discrete"],
        "The same under a budget": [*mains, "--discrete", "--budget", "2.5e7", "--priority", "CRITICALITY*age"],
        "9,804 insulators with three covariates, over 10 years": ["--life", life, "--initial", f"{records}#event=0.00,column.age=time", "--to", "10"],
    }
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("| Run | Time | Memory |\n|---|--:|--:|")
        for name, arguments in runs.items():
            [(seconds, memory)] = best([[tool, "project", *arguments]], REPEATS)
            print(f"| {name} | {seconds:.2f} s | {memory:.0f} MB |", flush=True)
