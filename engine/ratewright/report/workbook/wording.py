"""Sources, formulas and descriptions, as the workbook words them."""

from __future__ import annotations

from ratewright.problems import Position
from ratewright.report.workbook.contents import Contents
from ratewright.resolve.model import Calculated, Exhibit, Input, Layer, Plan, Table

SUPPLIED = "Supplied to the calculation"


def source_of(plan: Plan, position: Position) -> str:
    if str(position.path).startswith("--set"):
        return str(position.path)
    return plan.workspace.label(position.path) + (f":{position.line}" if position.line else "")


def set_by(layer: Layer) -> str:
    return "What-if" if layer.kind == "--set" else layer.kind.capitalize()


def formula_text(column: Calculated) -> str:
    text = " ".join(column.formula.text.split())
    return f"{column.rounding.function}({text}, {column.rounding.amount})" if column.rounding else text


def description(contents: Contents, table: Table) -> str:
    parts = [" ".join(table.about.split())]
    if contents.is_supplied(table):
        parts.append(f"{SUPPLIED}: the blue figures have no file or formula behind them.")
    elif isinstance(table, Input) and table.source:
        sheet = f", sheet {table.source.sheet}" if table.source.sheet else ""
        parts.append(f"Source: {source_of(contents.plan, Position(table.source.path))}{sheet}.")
    if isinstance(table, Exhibit) and (mark := table.document.get("layout", {}).get("mark")):
        parts.append(f"Struck out: {table.columns[mark].label}.")
    if frozen := contents.frozen.get(table.id):
        whats = "; ".join(dict.fromkeys(what for what, _ in frozen.reasons))
        parts.append(f"Not live (see the sheet {contents.layout.front['Values']}): {whats}.")
    return " ".join(filter(None, parts))
