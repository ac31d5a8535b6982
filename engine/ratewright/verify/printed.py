"""Compares a filing with the figures in its `printed` folder, allowing only its known differences."""

from __future__ import annotations

from dataclasses import dataclass, field

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Plan
from ratewright.problems import Problems, suggest
from ratewright.read.expected.known_differences import known_differences
from ratewright.read.files.sheets import Source, read_sheet
from ratewright.read.files.sources import Folder
from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import parse_number
from ratewright.verify.comparison import ExpectedFigure, compare


@dataclass
class Tally:
    figures: int = 0
    exact: int = 0
    known: list[str] = field(default_factory=list)


def compare_printed(calculation: Calculation, problems: Problems) -> Tally:
    plan = calculation.plan
    known = known_differences(plan.workspace, plan.path.parent)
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


def printed_sources(plan: Plan) -> dict[str, Source]:
    """Finds the tables in the `printed` folder by name, including any that are named for no exhibit."""
    folder, names = Folder(plan.path.parent / "printed", plan.workspace, plan.path.parent), plan.exhibits()
    return {name: source for name in sorted(names) if (source := folder.source(name))} | folder.unmatched(names)


def _printed_figures(calculation: Calculation, problems: Problems) -> list[ExpectedFigure]:
    plan = calculation.plan
    exhibits = plan.exhibits()
    figures = []
    for name, source in printed_sources(plan).items():
        with problems.gathering():
            if name in exhibits:
                figures += compare(calculation, exhibits[name], read_sheet(source))
            else:
                problems.add(f"no exhibit is named '{name}'", source.position(), suggest(name, exhibits))
    return figures


def _same(listed: str, found: str) -> bool:
    """Compares two figures as numbers if possible, since a spreadsheet may have dropped trailing zeros."""
    try:
        return parse_number(listed) == parse_number(found)
    except ValueFault:
        return listed == found
