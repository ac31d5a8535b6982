"""Other ways to rate the benchmark's book: python benchmarks/book_rivals.py pandas|duckdb|zen BOOK TABLES OUT

Each starts from the filing's finished tables in the folder TABLES. Ratewright calculates the whole filing first.
"""

from __future__ import annotations

import csv
import json
import sys
from pathlib import Path

COVERAGES = ("liability", "comprehensive", "collision")


def with_pandas(book: str, tables: Path, out: str) -> None:
    """Floats, as a script is usually written, though with halves rounded up as the manual asks."""
    import numpy as np
    import pandas as pd

    codes = {"policy_id": str, "zone": str, "class_code": str}
    vehicles = pd.read_csv(book, dtype=codes)
    zones = pd.read_csv(tables / "zones.csv", dtype=codes).set_index("zone")
    classes = pd.read_csv(tables / "classes.csv", dtype=codes).set_index("class_code")
    by_zone, by_class = zones.reindex(vehicles["zone"]), classes.reindex(vehicles["class_code"])
    for coverage in COVERAGES:
        factors = by_class[f"{coverage}_primary"].to_numpy() * by_class[f"{coverage}_fleet"].to_numpy()
        annual = np.floor(by_zone[coverage].to_numpy() * factors * vehicles["other_factor"] + 0.5)
        vehicles[coverage] = np.floor(annual * vehicles["exposure"] * 100 + 0.5) / 100
    vehicles.to_csv(out, index=False)


def with_duckdb(book: str, tables: Path, out: str) -> None:
    import duckdb

    amounts = ", ".join(
        f"round(round(z.{name}::DECIMAL(6, 0) * c.{name}_primary::DECIMAL(4, 2) * c.{name}_fleet::DECIMAL(4, 2)"
        f" * b.other_factor::DECIMAL(4, 3), 0) * b.exposure::DECIMAL(5, 4), 2) AS {name}"
        for name in COVERAGES
    )
    connection = duckdb.connect()
    for name, path in (("b", book), ("z", tables / "zones.csv"), ("c", tables / "classes.csv")):
        connection.read_csv(str(path), all_varchar=True).create_view(name)
    connection.sql(
        f"SELECT b.* EXCLUDE (place), {amounts} FROM (SELECT *, row_number() OVER () AS place FROM b) b"
        " JOIN z USING (zone) JOIN c USING (class_code) ORDER BY place"
    ).write_csv(out)


def with_zen(book: str, tables: Path, out: str) -> None:
    """Two decision tables and an expression, evaluated once for each vehicle."""
    import zen

    def decision_table(name: str) -> dict[str, object]:
        with (tables / f"{name}.csv").open(newline="") as file:
            rows = list(csv.DictReader(file))
        key, *figures = rows[0]
        content = {
            "hitPolicy": "first",
            "passThrough": True,
            "inputs": [{"id": key, "name": key, "field": key}],
            "outputs": [{"id": figure, "name": figure, "field": figure} for figure in figures],
            "rules": [{"_id": row[key], **row, key: f'"{row[key]}"'} for row in rows],
        }
        return {"id": name, "name": name, "type": "decisionTableNode", "content": content}

    formula = "round(round({0} * {0}_primary * {0}_fleet * number(other_factor)) * number(exposure) * 100) / 100"
    expressions = [{"id": name, "key": name, "value": formula.format(name)} for name in COVERAGES]
    nodes = [
        {"id": "in", "name": "in", "type": "inputNode"},
        decision_table("zones"),
        decision_table("classes"),
        {"id": "amounts", "name": "amounts", "type": "expressionNode", "content": {"expressions": expressions}},
        {"id": "out", "name": "out", "type": "outputNode"},
    ]
    edges = [
        {"id": str(place), "type": "edge", "sourceId": nodes[place]["id"], "targetId": node["id"]}
        for place, node in enumerate(nodes[1:])
    ]
    decision = zen.ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))
    with open(book, newline="") as source, open(out, "w", newline="") as target:
        vehicles = csv.DictReader(source)
        writer = csv.DictWriter(target, [*(vehicles.fieldnames or []), *COVERAGES])
        writer.writeheader()
        writer.writerows(vehicle | decision.evaluate(vehicle)["result"] for vehicle in vehicles)


if __name__ == "__main__":
    name, book, tables, out = sys.argv[1:]
    {"pandas": with_pandas, "duckdb": with_duckdb, "zen": with_zen}[name](book, Path(tables), out)
