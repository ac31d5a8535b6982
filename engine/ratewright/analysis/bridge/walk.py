"""Explains why the result changed, by going from the prior filing's figure to this one's a step at a time."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ratewright import limits
from ratewright.analysis.bridge.steps import BridgeWalk
from ratewright.analysis.what_ifs import WhatIfs, is_over_budget
from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Calculated, Exhibit, Input, Parameter, Plan
from ratewright.plan.rollforward.inheritance import Keys
from ratewright.plan.rollforward.prior_filing import tables_by_name
from ratewright.plan.rollforward.rules import BridgeStep
from ratewright.problems import RatewrightError

_METHOD = BridgeStep("Method", "Changes in the rules, their formulas, and what is read from other filings.")
_IN_FORCE = BridgeStep("The change that went into force", "What the earlier filing revised becomes the present.")
_OTHER = BridgeStep("Other data and assumptions", "Whatever no earlier step has changed.")
_SELECTIONS = BridgeStep("Selections", "Last time's selections and solved values give way to this filing's.")


Cell = tuple[str, Keys]  # an exhibit, and a row of it
Figures = dict[Cell, Fraction]


@dataclass(frozen=True)
class BridgeEffect:
    title: str
    about: str
    effect: Fraction
    result: Fraction  # with this step and all before it


@dataclass(frozen=True)
class Bridge:
    origin: str
    row_name: str
    column: Calculated
    start: Fraction
    spans: list[BridgeEffect]  # their effects add up to `end` less `start`
    headline: Calculated  # it may be the same column
    headline_value: Fraction | None
    by_row: dict[Exhibit, dict[Keys, list[Fraction]]]  # in other exhibits: the start, and each span's result

    @property
    def end(self) -> Fraction:
        return self.spans[-1].result


def bridge_of(calculation: Calculation) -> Bridge | None:
    """Returns the bridge, or None unless the filing follows another and both have a number as their headline."""
    plan = calculation.plan
    if not (prior_filing := plan.prior_filing) or not (headline := plan.headline):
        return None
    exhibit = plan.exhibit(headline.table)
    column = prior_filing.rules.figures.get(headline.column, headline.column)
    column = column if column in exhibit.columns else headline.column
    exhibits = plan.exhibits()
    others = [exhibits[name] for name in prior_filing.rules.by if name in exhibits and column in exhibits[name].columns]
    tables, cell = [exhibit.id, *(each.id for each in others)], (exhibit.id, headline.keys)
    start, end = (_figures(each, tables, column) for each in (calculation.prior, calculation))
    if cell not in start or cell not in end:
        return None
    steps = prior_filing.rules.steps or _usual_steps(plan)
    walk, what_ifs = BridgeWalk(prior_filing, calculation, steps, tables), WhatIfs(calculation, limits.ANALYSIS_BUDGETS)

    def tried() -> Figures:
        try:
            return _figures(what_ifs.with_edits(walk.edits(), prior_filing.position), tables, column)
        except RatewrightError as error:
            if is_over_budget(error):
                raise
            return {}

    results = [(_METHOD, tried())]
    for step in (_IN_FORCE, *steps, _OTHER):
        is_moved = walk.go_into_force() if step is _IN_FORCE else walk.take(None if step is _OTHER else step)
        results.append((step, tried() if is_moved else results[-1][1]))
    groups = _grouped(start, [*results, (_SELECTIONS, end)], cell)
    stages = [start, *(figures for _, figures in groups)]
    by_row = {
        other: {
            keys: [stage[table, keys] for stage in stages]
            for table, keys in end
            if table == other.id and all((table, keys) in stage for stage in stages)
        }
        for other in others
    }
    return Bridge(
        origin=prior_filing.plan.details.id,
        row_name=", ".join(key.display(value) for key, value in zip(exhibit.keys, headline.keys, strict=True)),
        column=exhibit.columns[column],
        start=start[cell],
        spans=[_span(taken, before[cell], after[cell]) for (taken, after), before in zip(groups, stages, strict=False)],
        headline=exhibit.columns[headline.column],
        headline_value=_figures(calculation, [exhibit.id], headline.column).get(cell),
        by_row={other: rows for other, rows in by_row.items() if len(rows) > 1},
    )


def _usual_steps(plan: Plan) -> list[BridgeStep]:
    """Returns the default steps, for rules that name none."""
    tables = tables_by_name(plan)
    inputs = [name for name, table in tables.items() if isinstance(table, Input)]
    dates = [name for name, table in tables.items() if isinstance(table, Parameter) and table.value.type == "date"]
    return [
        BridgeStep("New data", "The rows that are new, and the dates.", changes=dates, new_rows=inputs),
        BridgeStep("Restated data", "Rows that both filings have, as they now stand.", restated=inputs),
    ]


def _figures(calculation: Calculation, tables: list[str], column: str) -> Figures:
    found = {}
    for table in (each for each in map(calculation.plan.tables.get, tables) if each and column in each.fields()):
        for keys, value in calculation.by_keys(table.id, column).items():
            if isinstance(value, Fraction):
                found[table.id, keys] = value
    return found


def _grouped(
    start: Figures, results: list[tuple[BridgeStep, Figures]], cell: Cell
) -> list[tuple[list[BridgeStep], Figures]]:
    """Groups the steps for showing. One after which the figure cannot be calculated joins the next."""
    groups: list[tuple[list[BridgeStep], Figures]] = []
    waiting: list[BridgeStep] = []
    before = start
    for step, figures in results:
        waiting.append(step)
        if cell in figures:
            if waiting not in ([_METHOD], [_OTHER]) or figures != before:
                groups.append((waiting, figures))
            waiting, before = [], figures
    return groups


def _span(steps: list[BridgeStep], before: Fraction, after: Fraction) -> BridgeEffect:
    title = "; ".join([steps[0].title, *(each.title[:1].lower() + each.title[1:] for each in steps[1:])])
    about = " ".join(each.about for each in steps) + (" These cannot be calculated apart." if len(steps) > 1 else "")
    return BridgeEffect(title, about.strip(), after - before, after)
