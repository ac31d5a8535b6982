"""Compares a filing with the figures in its `printed` folder, allowing only its known differences."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.problems import Position, Problems, suggest
from ratewright.read.sheets import Source, read_sheet
from ratewright.read.tables import TableShape, read_table
from ratewright.resolve.model import Plan
from ratewright.values.field import Field
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.parsing import parse_number
from ratewright.verify.comparison import Figure, compare


@dataclass
class Tally:
    figures: int = 0
    exact: int = 0
    known: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Known:
    printed: str
    calculated: str
    cause: str
    position: Position


def compare_printed(calculation: Calculation, problems: Problems) -> Tally:
    plan = calculation.plan
    known = _known_differences(plan)
    tally = Tally()
    mistakes_before = len(problems)
    figures = _printed_figures(calculation, problems)
    is_complete = len(problems) == mistakes_before
    for figure in figures:
        tally.figures += 1
        listed = known.pop((figure.exhibit, figure.key, figure.column), None)
        if listed and _same(listed.printed, figure.expected) and _same(listed.calculated, figure.calculated):
            tally.known.append(f"{figure} ({listed.cause})")
        elif listed:
            hint = f"It is listed as printed {listed.printed}, calculated {listed.calculated}. Correct or remove it."
            problems.add(f"a known difference has changed: {figure}", listed.position, hint)
        elif figure.matches:
            tally.exact += 1
        else:
            problems.add(str(figure), figure.position)
    for cell, listed in known.items() if is_complete else ():
        problems.add(f"no figure is printed for {' '.join(cell)}", listed.position, "Correct the row, or remove it.")
    return tally


def _printed_figures(calculation: Calculation, problems: Problems) -> list[Figure]:
    plan = calculation.plan
    exhibits = plan.exhibits()
    figures = []
    for name, source in plan.workspace.tables_in(plan.path.parent / "printed", exhibits).items():
        with problems.gathering():
            if name in exhibits:
                figures += compare(calculation, exhibits[name], read_sheet(source))
            else:
                problems.add(f"no exhibit is named '{name}'", source.position(), suggest(name, exhibits))
    return figures


def _known_differences(plan: Plan) -> dict[tuple[str, str, str], _Known]:
    path = plan.path.parent / "known_differences.csv"
    if not path.is_file():
        return {}
    sheet = read_sheet(Source(plan.workspace.inside(path, plan.path.parent)))
    keys, columns = _texts(path, "exhibit", "key", "column"), _texts(path, "printed", "calculated", "likely_cause")
    keys[1].may_be_blank = True
    data = read_table(sheet, TableShape(keys, columns))
    rows = zip(*(data.columns[each.name].to_list() for each in (*keys, *columns)), data.positions, strict=True)
    return {(exhibit, key or "", column): _Known(*rest) for exhibit, key, column, *rest in rows}


def _texts(path: Path, *names: str) -> list[Field]:
    return [Field(name, name, Position(path), Type.TEXT) for name in names]


def _same(listed: str, found: str) -> bool:
    """A spreadsheet may have dropped the list's trailing zeros."""
    try:
        return parse_number(listed) == parse_number(found)
    except ValueFault:
        return listed == found
