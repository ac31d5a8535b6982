"""Maryland's headline after an edit, against a fresh load. Run, on Linux: python benchmarks/edits.py

It edits each parameter, at the widest and the narrowest level of its keys, and a cell of each column.
"""

import gc
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from itertools import cycle, islice
from pathlib import Path

import ratewright
from ratewright.calculate.headline import headline_cell
from ratewright.filing import calculation_of
from ratewright.plan.model import Exhibit, Parameter
from ratewright.plan.settings import quoted
from ratewright.values.formatting import plain

FILING = "MD/CA-2020-BRLA1"
MOST_OF_A_LOAD = 1 / 8
EDITS = 1_000
MOST_MEGABYTES = 50
REPEATS = 3
# In a new process, and without its imports.
FRESH_LOAD = f"""
import time
from ratewright.calculate.headline import headline_cell
from ratewright.filing import calculation_of, load
start = time.process_time()
headline_cell(calculation_of(load("{FILING}")))
print(time.process_time() - start)
"""


def other_value(field, value, nudge: int) -> str:
    """Each nudge gives a number that the cache has not seen."""
    if isinstance(value, bool):
        return "no" if value else "yes"
    if isinstance(value, date):
        return str(value.replace(year=value.year + nudge, day=min(value.day, 28) if value.month == 2 else value.day))
    if isinstance(value, Fraction):
        return plain(value + nudge if field.whole else round(value * (1 - Fraction(nudge, 200)), 6))
    return list(field.codes)[nudge % len(field.codes)] if field.codes else "1"


def targets(filing: ratewright.Filing) -> Iterator[tuple]:
    calculation = calculation_of(filing)
    for table in calculation.plan.definitions.own().values():
        if isinstance(table, Parameter) and table.entries and not table.is_list:
            keys, entry = next(iter(table.entries.items()))
            narrowest = (*keys, *(next(iter(key.codes)) for key in table.keys[len(keys) :] if key.codes))
            for each in dict.fromkeys([(), narrowest]):
                yield "parameter", [table.name, *each], table.value, entry.value
        elif type(table) is Exhibit and calculation.length(table.id):
            for name, column in table.columns.items():
                path = [table.name, name, *calculation.keys_of(table.id, 0)]
                yield "cell", path, column, calculation.column(table.id, name)[0]


def seconds_for(filing: ratewright.Filing, path: list, field, value, nudge: int) -> float | None:
    """None if the value is refused."""
    settings = {".".join(quoted(plain(each)) for each in path): other_value(field, value, nudge)}
    start = time.process_time()
    try:
        headline_cell(calculation_of(filing.with_changes(set=settings)))
    except ratewright.RatewrightError:
        return None
    return time.process_time() - start


def megabytes() -> float:
    status = dict(line.split(":") for line in Path("/proc/self/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) / 1000


def main() -> int:
    fresh = min(float(subprocess.check_output([sys.executable, "-c", FRESH_LOAD])) for _ in range(5))
    print(f"A fresh load and its headline: {fresh * 1000:.0f} ms")
    filing = ratewright.load(FILING)
    headline_cell(calculation_of(filing))
    found = list(targets(filing))

    before = megabytes()
    for number, (_, *target) in enumerate(islice(cycle(found), EDITS)):
        seconds_for(filing, *target, 1 + number // len(found))
    added = megabytes() - before
    print(f"{EDITS:,} edits add {added:.0f} MB")

    met = added < MOST_MEGABYTES
    gc.collect()
    for kind in ("parameter", "cell"):
        times = {}
        for _, *target in (each for each in found if each[0] == kind):
            tries = []
            for _ in range(REPEATS):
                calculation_of(filing).scenario.cache._recent.clear()  # so only the unedited filing's results are known
                calculation_of(filing).scenario.cache.size = 0
                tries.append(seconds_for(filing, *target, 1))
            if None not in tries:
                times[".".join(map(plain, target[0]))] = min(tries)
        slow = sorted((name for name in times if times[name] > MOST_OF_A_LOAD * fresh), key=times.get, reverse=True)
        median, worst = statistics.median(times.values()), max(times, key=times.get)
        print(
            f"{len(times)} {kind}s: median {median * 1000:.0f} ms (1/{fresh / median:.0f}), "
            f"slowest {times[worst] * 1000:.0f} ms (1/{fresh / times[worst]:.1f}, {worst}); too slow: {slow}"
        )
        met &= not slow
    print(f"Each within 1/{1 / MOST_OF_A_LOAD:.0f} of a load, and under {MOST_MEGABYTES} MB: {'yes' if met else 'NO'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
