"""Rates a seeded, made-up book from CSV to CSV in four ways, and counts the rows that each gets wrong.

python benchmarks/book.py [--vehicles 1000000] [--repeats 3] [--no-large]
"""

from __future__ import annotations

import argparse
import csv
import random
import sys
import tempfile
from decimal import ROUND_HALF_UP, Decimal
from importlib.util import find_spec
from itertools import zip_longest
from pathlib import Path

from book_rivals import COVERAGES
from measure import Measurement, measure, ratewright

FILING = "SC/CA-2021-RZRLC-amended"
SAMPLE = 20_000
SEED = 2021

Table = dict[str, dict[str, str]]


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def write_tables(folder: Path) -> tuple[Table, Table]:
    """The filing's loss costs and factors, a row for each zone and each class code."""
    exhibits = ("--exhibit", "zone_loss_costs", "--exhibit", "class_code_factors")
    measure(ratewright("run", FILING, *exhibits, "--out", folder))
    zones: Table = {}
    classes: Table = {}
    for row in read_rows(folder / "zone_loss_costs.csv"):
        if row["coverage"] in COVERAGES:
            zones.setdefault(row["zone"], {"zone": row["zone"]})[row["coverage"]] = row["loss_cost"]
    for row in read_rows(folder / "class_code_factors.csv"):
        if row["is_zone_rated"] == "yes":
            coverage = row["coverage"].replace("otc", "comprehensive")
            factors = classes.setdefault(row["class_code"], {"class_code": row["class_code"]})
            factors |= {f"{coverage}_primary": row["primary_factor"], f"{coverage}_fleet": row["fleet_factor"]}
    for name, table in (("zones", zones), ("classes", classes)):
        with (folder / f"{name}.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list(next(iter(table.values()))))
            writer.writeheader()
            writer.writerows(table.values())
    return zones, classes


def write_book(path: Path, vehicles: int, zones: Table, classes: Table) -> Path:
    """Three vehicles to a policy. Half are insured for whole quarters, and half for some number of days."""
    draw = random.Random(SEED).choices
    exposures = [f"{days / 365:.4f}" for days in range(1, 365)] + ["0.25", "0.5", "0.75", "1"] * 91
    factors = [f"{thousandths / 1000:.3f}" for thousandths in range(600, 1801)]
    with path.open("w") as file:
        file.write("policy_id,zone,class_code,exposure,other_factor\n")
        for start in range(0, vehicles, SAMPLE):
            numbers = range(start, min(start + SAMPLE, vehicles))
            drawn = [draw(each, k=len(numbers)) for each in (list(zones), list(classes), exposures, factors)]
            file.writelines(f"P{n // 3:08d},{','.join(cells)}\n" for n, *cells in zip(numbers, *drawn, strict=True))
    return path


def wrong_rows(book: Path, out: Path, zones: Table, classes: Table) -> int:
    """Against Python's decimal module, a row at a time. A row that is missing or out of order is wrong too."""
    dollar, cent = Decimal(1), Decimal("0.01")

    def is_right(vehicle: dict[str, str], rated: dict[str, str]) -> bool:
        zone, factors = zones[vehicle["zone"]], classes[vehicle["class_code"]]
        for name in COVERAGES:
            product = Decimal(zone[name]) * Decimal(factors[f"{name}_primary"]) * Decimal(factors[f"{name}_fleet"])
            annual = (product * Decimal(vehicle["other_factor"])).quantize(dollar, ROUND_HALF_UP)
            if (annual * Decimal(vehicle["exposure"])).quantize(cent, ROUND_HALF_UP) != Decimal(rated[name]):
                return False
        return rated["policy_id"] == vehicle["policy_id"]

    with book.open(newline="") as source, out.open(newline="") as result:
        pairs = zip_longest(csv.DictReader(source), csv.DictReader(result))
        return sum(not (vehicle and rated and is_right(vehicle, rated)) for vehicle, rated in pairs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vehicles", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--no-large", action="store_true", help="leave out the run on ten times the vehicles")
    options = parser.parse_args()
    count = options.vehicles
    with tempfile.TemporaryDirectory() as name:
        folder, out = Path(name), Path(name) / "rated.csv"
        tables = write_tables(folder)
        book = write_book(folder / "book.csv", count, *tables)
        sample = write_book(folder / "sample.csv", min(SAMPLE, count), *tables)

        def rival(name: str, path: Path) -> list[str]:
            return [sys.executable, *map(str, (Path(__file__).with_name("book_rivals.py"), name, path, folder, out))]

        def show(label: str, vehicles: int, run: Measurement, wrong: int | None = None) -> None:
            ratio = (run.seconds / vehicles) / (floats.seconds / count)
            errors = "" if wrong is None else f"{wrong:,}"
            print(f"{label:<20}{vehicles:>12,}{run.seconds:>9.2f}{ratio:>12.2f}{run.megabytes:>7.0f}{errors:>12}")

        print(f"{'':<20}{'vehicles':>12}{'seconds':>9}{'vs pandas':>12}{'MB':>7}{'wrong rows':>12}")
        floats = measure(rival("pandas", book), options.repeats)
        show("pandas, floats", count, floats, wrong_rows(book, out, *tables))
        ours = measure(ratewright("rate", FILING, book, "--out", out), options.repeats)
        show("ratewright rate", count, ours, wrong_rows(book, out, *tables))
        others = (("DuckDB, DECIMAL", "duckdb", book, count), ("zen-engine", "zen", sample, min(SAMPLE, count)))
        for label, module, path, vehicles in others:
            if find_spec(module):
                show(label, vehicles, measure(rival(module, path), options.repeats), wrong_rows(path, out, *tables))
            else:
                print(f'{label:<20} not installed: pip install ".[benchmarks]"')
        show("ratewright impact", count, measure(ratewright("impact", FILING, book), options.repeats))
        if not options.no_large:
            large = measure(ratewright("rate", FILING, write_book(book, 10 * count, *tables), "--out", out))
            show("ratewright rate", 10 * count, large)
            print(f"Ten times the vehicles take {large.seconds / ours.seconds:.1f} times as long.")
        print("`vs pandas` compares the time for each vehicle.")


if __name__ == "__main__":
    main()
