"""Writes the description at the top of each table's sheet."""

from __future__ import annotations

from collections import defaultdict

from ratewright.calculate.trace import Address
from ratewright.explain.naming import place_name, row_name
from ratewright.explain.remarks import Remarks
from ratewright.plan.files import sources_of
from ratewright.plan.model import Exhibit, Input, Table
from ratewright.problems import Position
from ratewright.report.workbook.contents import CellContents

SUPPLIED = "Supplied to the calculation"


def _row_remarks(contents: CellContents, table: Table) -> list[str]:
    """Words each label or note that applies to only some rows, with the keys that those rows share."""
    remarks, calculation = Remarks(contents.calculation), contents.calculation
    rows: dict[tuple[str, str], list[int]] = defaultdict(list)
    for field in (each for each in table.fields().values() if remarks.has_any(table.id, each)):
        for row in range(calculation.length(table.id)):
            address = Address(table.id, field.name, row)
            own = [f"{label}."] if (label := remarks.label(address, field)) != field.label else []
            for words in (*own, *map(str, remarks.on(address, field))):
                rows[field.label, words].append(row)
    return [f"{label}{_which(contents, table, each)}: {words}" for (label, words), each in rows.items()]


def _which(contents: CellContents, table: Table, rows: list[int]) -> str:
    """Names some rows by as few leading keys as tell them from the others."""
    every = [contents.calculation.keys_of(table.id, row) for row in range(contents.calculation.length(table.id))]
    for count in range(len(table.keys) + 1):
        starts = dict.fromkeys(every[row][:count] for row in rows)
        if sum(keys[:count] in starts for keys in every) == len(rows):
            break
    return f" ({' | '.join(row_name(table.keys[:count], each) for each in starts)})" if count else ""


def description(contents: CellContents, table: Table) -> str:
    parts = [" ".join(table.about.split())]
    if contents.is_supplied(table):
        parts.append(f"{SUPPLIED}: the blue figures have no file or formula behind them.")
    elif isinstance(table, Input) and table.source:
        for source in sources_of(table):
            sheet = f", sheet {source.sheet}" if source.sheet else ""
            parts.append(f"Source: {place_name(contents.plan, Position(source.path))}{sheet}.")
        parts += contents.calculation.table(table.id).notes
    if isinstance(table, Exhibit) and table.layout and (mark := table.layout.mark):
        parts.append(f"Struck out: {table.columns[mark].label}.")
    parts += _row_remarks(contents, table)
    if static := contents.static.get(table.id):
        whats = "; ".join(dict.fromkeys(what for what, _ in static.reasons))
        parts.append(f"Not live (see the sheet {contents.layout.sheet('Values')}): {whats}.")
    return " ".join(filter(None, parts))
