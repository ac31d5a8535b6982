"""Validates a chain of filings that follow one another, at several lengths. Run: python benchmarks/chain.py

The first is Maryland's, and each later one has a further year of made-up data. The time is linear if the last filings
add no more to it than the first ones do.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from measure import measure, ratewright

from ratewright import load

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "docs/scripts"))
from write_next_review import next_year, read, write  # noqa: E402

LENGTHS = [2, 11, 20]
MOST_TIMES_TWO = 10
REPEATS = 2


def add_filing(state: Path, year: int, tables: dict) -> None:
    prior, folder = f"CA-{year - 1}-BRLA1", state / f"CA-{year}-BRLA1"
    for name, rows in next_year(tables, load(state / prior)).items():
        write(folder / "data" / f"{name}.csv", rows)
    (folder / "filing.yaml").write_text(
        f"format: 1\ntitle: Made up\nfollows: MD/{prior}\nstatus: filed\neffective: {year + 1}-02-01\n"
        f"parameters: {{evaluation_date: {year - 1}-09-30, pip_trend_after_cap: 0.5%}}\n"
    )


def main() -> int:
    seconds = {}
    with tempfile.TemporaryDirectory() as folder:
        state = Path(folder) / "states/MD"
        shutil.copytree(ROOT / "states/MD", state, ignore=shutil.ignore_patterns("CA-2021-RZR1"))
        tables = {path.stem: read(path) for path in (state / "CA-2020-BRLA1/data").glob("*.csv")}
        for length in range(2, LENGTHS[-1] + 1):
            add_filing(state, 2019 + length, tables)
            if length in LENGTHS:
                run = measure(ratewright("validate"), REPEATS, cwd=Path(folder))
                seconds[length] = run.cpu_seconds
                ratio = run.cpu_seconds / seconds[2]
                print(f"{length:2} filings {run.cpu_seconds:6.2f} s of CPU {ratio:5.1f} x {run.megabytes:4.0f} MB")
    first, middle, last = LENGTHS
    growth = (seconds[last] - seconds[middle]) / (seconds[middle] - seconds[first])
    print(f"The last nine add {growth:.2f} x the nine before")
    met = seconds[last] <= MOST_TIMES_TWO * seconds[first]
    print(f"{last} filings within {MOST_TIMES_TWO} x the time of {first}: {'yes' if met else 'NO'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
