"""Validates and verifies a workspace of 50 states, against one. Run: python benchmarks/many_states.py

Each made-up state is Maryland's whole filing with its losses scaled at random, and has frozen results.
"""

import csv
import random
import shutil
import sys
import tempfile
from pathlib import Path

from measure import Measurement, measure, ratewright

from ratewright import limits
from ratewright.verify.freezing import freeze

MARYLAND = Path(__file__).resolve().parents[1] / "states/MD"
STATES = 50
REPEATS = 3
MOST_TIMES_ONE = 12
MOST_TIMES_MEMORY = 1.25
CACHE_MEGABYTES = limits.CACHE_BYTES / 1e6  # which one state does not fill


def add_state(workspace: Path, number: int) -> None:
    code = f"S{number:02}"
    filing = workspace / "states" / code / "LC1"
    shutil.copytree(MARYLAND / "CA-2020-BRLA1/data", filing / "data")
    shutil.copy(MARYLAND / "state.yaml", filing.parent)
    text = (MARYLAND / "CA-2020-BRLA1/filing.yaml").read_text(encoding="utf-8")
    (filing / "filing.yaml").write_text(text.replace("state: MD", f"state: {code}"), encoding="utf-8")
    chance = random.Random(number)
    with (filing / "data/losses.csv").open(newline="") as file:
        header, *rows = csv.reader(file)
    with (filing / "data/losses.csv").open("w", newline="") as file:
        scaled = ([*row[:-1], int(row[-1]) * chance.randint(85, 115) // 100] for row in rows)
        csv.writer(file).writerows([header, *scaled])
    freeze(filing)


def measure_both(workspace: Path) -> dict[str, Measurement]:
    runs = {name: measure(ratewright(name), REPEATS, cwd=workspace) for name in ("validate", "verify")}
    both = Measurement(sum(run.seconds for run in runs.values()), max(run.megabytes for run in runs.values()))
    return runs | {"both": both}


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        workspace = Path(folder)
        add_state(workspace, 1)
        one = measure_both(workspace)
        for number in range(2, STATES + 1):
            add_state(workspace, number)
        many = measure_both(workspace)
    met = True
    print(f"{'':9} {'1 state':>17} {f'{STATES} states':>17} {'time':>7} {'memory':>7}")
    for name in one:
        time, memory = many[name].seconds / one[name].seconds, many[name].megabytes / one[name].megabytes
        met &= (
            time < MOST_TIMES_ONE and many[name].megabytes - CACHE_MEGABYTES <= MOST_TIMES_MEMORY * one[name].megabytes
        )
        runs = " ".join(f"{run.seconds:7.2f} s {run.megabytes:4.0f} MB" for run in (one[name], many[name]))
        print(f"{name:9} {runs} {time:5.1f} x {memory:5.2f} x")
    print(
        f"Under {MOST_TIMES_ONE} x the time, and {MOST_TIMES_MEMORY} x the memory plus cache: {'yes' if met else 'NO'}"
    )
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
