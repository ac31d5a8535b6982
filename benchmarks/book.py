"""Rates seeded, made-up books beside DuckDB, compares every row, and prints tables for docs/reference/performance.md.

python benchmarks/book.py [--vehicles 1000000] [--repeats 5]

The large books have ten times the vehicles, and are timed once. It exits with 1 on a wrong row or a missed target.
"""

from __future__ import annotations

import argparse
import filecmp
import math
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import zip_longest
from pathlib import Path

from book_tables import PLAN, write_tables
from measure import Measurement, measure, ratewright

FILING = "SC/CA-2021-RZRLC-amended"
SAMPLE = 20_000


@dataclass(frozen=True)
class Result:
    work: str
    vehicles: int
    ours: Measurement
    theirs: Measurement
    wrong: int
    most_ratio: float
    most_megabytes: float = math.inf

    @property
    def ratio(self) -> float:
        return self.ours.seconds / self.theirs.seconds

    @property
    def is_met(self) -> bool:
        return not self.wrong and self.ratio <= self.most_ratio and self.ours.megabytes <= self.most_megabytes

    def __str__(self) -> str:
        memory = f", in {self.most_megabytes:,} MB" if self.most_megabytes < math.inf else ""
        target = f"{self.most_ratio:.1f}{memory}{'' if self.is_met else ': missed'}"
        figures = f"{self.ours.seconds:.2f} | {self.theirs.seconds:.2f} | {self.ratio:.2f} | {self.ours.megabytes:,.0f}"
        return f"| {self.work} | {self.vehicles:,} | {figures} | {self.wrong:,} | {target} |"


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder, self.tables = folder, folder / "tables"
        self.book, self.ours, self.theirs = (folder / f"{name}.csv" for name in ("book", "ours", "theirs"))
        write_tables(self.tables)

    def make(self, kind: str, vehicles: int) -> None:
        """In a process of its own: a command's peak memory would count what this one had held."""
        measure(script("book_making", kind, vehicles, self.tables, self.book))

    def other(self, name: str, kind: str) -> Measurement:
        self.theirs.unlink(missing_ok=True)
        return measure(script(name, kind, self.book, self.tables, self.theirs))

    def rate(self, filing: object) -> Measurement:
        self.ours.unlink(missing_ok=True)
        return measure(ratewright("rate", filing, self.book, "--out", self.ours))

    def side_by_side(self, kind: str, vehicles: int, repeats: int = 1) -> tuple[int, Measurement, Measurement, int]:
        """They take turns, so that a slow spell falls on both."""
        self.make(kind, vehicles)
        runs = [(self.rate(PLAN if kind == "plan" else FILING), self.other("book_sql", kind)) for _ in range(repeats)]
        ours, theirs = map(min, zip(*runs, strict=True))
        return vehicles, ours, theirs, wrong_rows(self.ours, self.theirs)

    def results(self, vehicles: int, repeats: int) -> Iterator[Result]:
        large = 10 * vehicles
        yield Result("`rate`", *self.side_by_side("plain", vehicles, repeats), 1.5)
        yield (rating := Result("`rate`", *self.side_by_side("plain", large), 1.0, 500))
        impact = measure(ratewright("impact", FILING, self.book))
        measure(ratewright("impact", FILING, self.book, "--out", self.folder / "impact"))
        self.other("book_sql", "policies")
        wrong = wrong_rows(self.folder / "impact/policy_changes.csv", self.theirs)
        yield Result("`impact`", large, impact, rating.theirs, wrong, 2.0, 1000)
        yield Result("`rate`, by coverage and garaging zone", *self.side_by_side("manual", large), 1.0, 500)
        yield Result("`rate`, under a company's plan", *self.side_by_side("plan", large), 1.5)

    def rivals(self, vehicles: int) -> Iterator[str]:
        for label, name, count in (("pandas, with floats", "pandas", vehicles), ("zen-engine", "zen", SAMPLE)):
            if find_spec(name):
                self.make("plain", count)
                run = self.other("book_rivals", name)
                self.rate(FILING)
                yield f"| {label} | {count:,} | {run.seconds:.2f} | {wrong_rows(self.ours, self.theirs):,} |"


def script(name: str, *arguments: object) -> list[str]:
    return [sys.executable, str(Path(__file__).with_name(f"{name}.py")), *map(str, arguments)]


def wrong_rows(ours: Path, theirs: Path) -> int:
    """Each of their lines must be ours, or its first cells. A row that is missing or out of order is wrong too."""
    if filecmp.cmp(ours, theirs, shallow=False):
        return 0
    with ours.open() as first, theirs.open() as second:
        pairs = zip_longest(first, second, fillvalue="\n")
        return sum(not f"{own[:-1]},".startswith(f"{other[:-1]},") for own, other in pairs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vehicles", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    if not find_spec("duckdb"):
        sys.exit('DuckDB is not installed: pip install ".[benchmarks]"')
    are_met = True
    with tempfile.TemporaryDirectory() as name:
        bench = Bench(Path(name))
        print("| Work | Vehicles | Seconds | DuckDB's | × DuckDB | MB | Wrong rows | Target |")
        print("|---|--:|--:|--:|--:|--:|--:|---|")
        for result in bench.results(options.vehicles, options.repeats):
            print(result, flush=True)
            are_met &= result.is_met
        print("\n| Program | Vehicles | Seconds | Wrong rows |\n|---|--:|--:|--:|")
        print(*bench.rivals(options.vehicles), sep="\n")
    sys.exit(0 if are_met else 1)


if __name__ == "__main__":
    main()
