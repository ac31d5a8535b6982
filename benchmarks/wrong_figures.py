"""How often one wrong figure is flagged. Run: python benchmarks/wrong_figures.py [TRIALS] [SEED]

Each trial makes one figure of a shipped filing's inputs ten times too large or too small, and validates the filing.
It is flagged if a problem points to that file. The figures are drawn in two ways: evenly from all of them, and
evenly from a file that is itself drawn evenly, so that small files count as much as large ones.
"""

from __future__ import annotations

import csv
import random
import sys
import tempfile
from collections import Counter, defaultdict
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import ratewright
from ratewright.filing import calculation_of
from ratewright.plan.model import Input
from ratewright.values.kinds import Type

FILINGS = ["MD/CA-2020-BRLA1", "MD/CA-2021-RZR1", "SC/CA-2021-RZRLC", "SC/CA-2021-RZRLC-amended"]
LEAST_FLAGGED = 0.9


class Figure(NamedTuple):
    filing: str
    file: Path
    row: int  # from 0, which is the header
    column: str


class Result(NamedTuple):
    is_flagged: bool
    is_on_its_line: bool
    problems: int


def rows_of(file: Path) -> list[list[str]]:
    with file.open(encoding="utf-8", newline="") as text:
        return list(csv.reader(text))


def figures() -> dict[Path, list[Figure]]:
    """Every figure but the zeros, by file, with the first filing that reads it."""
    found: dict[Path, list[Figure]] = {}
    for filing in FILINGS:
        for table in calculation_of(ratewright.load(filing)).plan.tables.values():
            if isinstance(table, Input) and table.source and table.source.path not in found:
                header, *rows = rows_of(table.source.path)
                numbers = [name for name in header if name in table.columns and table.columns[name].type is Type.NUMBER]
                found[table.source.path] = [
                    Figure(filing, table.source.path, place, name)
                    for place, row in enumerate(rows, 1)
                    for name in numbers
                    if Decimal(row[header.index(name)] or 0)
                ]
    return {file: each for file, each in found.items() if each}


def trial(figure: Figure, power: int) -> Result:
    rows = rows_of(figure.file)
    column = rows[0].index(figure.column)
    rows[figure.row][column] = f"{Decimal(rows[figure.row][column]).scaleb(power):f}"
    with tempfile.TemporaryDirectory() as folder:
        wrong = Path(folder).resolve() / figure.file.name
        with wrong.open("w", encoding="utf-8", newline="") as text:
            csv.writer(text).writerows(rows)
        problems = ratewright.validate(figure.filing, data=folder).problems
    lines = [each.position.line for each in problems if each.position and each.position.path == wrong]
    return Result(bool(lines), figure.row + 1 in lines, len(problems))


def main(trials: int = 200, seed: int = 1) -> int:
    if noise := ratewright.validate(*FILINGS).problems:
        sys.exit(f"The filings have problems of their own:\n{noise[0]}")
    by_file, chance = figures(), random.Random(seed)
    every = [figure for each in by_file.values() for figure in each]
    print(f"{len(every):,} figures in {len(by_file)} files; seed {seed}")
    draws = {
        "by figure": lambda: chance.choice(every),
        "by file": lambda: chance.choice(chance.choice(list(by_file.values()))),
    }
    kinds: dict[str, Counter[bool]] = defaultdict(Counter)
    met = True
    for name, draw in draws.items():
        results = []
        for _ in range(trials):
            figure = draw()
            results.append(trial(figure, chance.choice([1, -1])))
            kinds[f"{figure.file.stem}.{figure.column}"][results[-1].is_flagged] += 1
        flagged = [result for result in results if result.is_flagged]
        met &= len(flagged) >= LEAST_FLAGGED * trials
        print(
            f"Drawn {name}: {len(flagged)} of {trials} flagged in the right file, "
            f"{sum(each.is_on_its_line for each in flagged)} on the right line, "
            f"{sum(each.problems == 1 for each in flagged)} with no other problem "
            f"(the most was {max(each.problems for each in results)})"
        )
    for kind, counts in sorted(kinds.items()):
        if counts[False]:
            print(f"  missed {counts[False]:2} of {counts.total():2}  {kind}")
    print(f"At least {LEAST_FLAGGED:.0%}: {'yes' if met else 'NO'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
