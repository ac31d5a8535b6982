"""Sources, formulas and descriptions, as the workbook words them."""

from __future__ import annotations

from ratewright.explain.naming import place_name
from ratewright.problems import Position
from ratewright.report.workbook.contents import Contents
from ratewright.resolve.model import Exhibit, Input, Layer, Table

SUPPLIED = "Supplied to the calculation"


def set_by(layer: Layer) -> str:
    return "What-if" if layer.kind == "--set" else layer.kind.capitalize()


def description(contents: Contents, table: Table) -> str:
    parts = [" ".join(table.about.split())]
    if contents.is_supplied(table):
        parts.append(f"{SUPPLIED}: the blue figures have no file or formula behind them.")
    elif isinstance(table, Input) and table.source:
        sheet = f", sheet {table.source.sheet}" if table.source.sheet else ""
        parts.append(f"Source: {place_name(contents.plan, Position(table.source.path))}{sheet}.")
    if isinstance(table, Exhibit) and (mark := table.document.get("layout", {}).get("mark")):
        parts.append(f"Struck out: {table.columns[mark].label}.")
    if frozen := contents.frozen.get(table.id):
        whats = "; ".join(dict.fromkeys(what for what, _ in frozen.reasons))
        parts.append(f"Not live (see the sheet {contents.layout.front['Values']}): {whats}.")
    return " ".join(filter(None, parts))
