"""Where a figure comes from, in words and numbers, down to the data."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.loaded import Loaded, calculation_of
from ratewright.calculate.trace import Address
from ratewright.explain.figures import Figures
from ratewright.explain.finding import columns_of, one_row, rows_named, table_named
from ratewright.explain.rules import dependent_lines, heading_lines, rule_of
from ratewright.explain.tree import Tree
from ratewright.plan.model import Parameter
from ratewright.problems import cannot_run

JSON_FORMAT = 1


class Explanation:
    """Made by `explain`. `str()` gives it as text."""

    def __init__(self, filing_id: str, rule: dict[str, Any] | None, tree: Tree) -> None:
        self._filing_id = filing_id
        self._rule = rule
        self._tree = tree

    def __str__(self) -> str:
        blocks = [self._tree.lines()]
        if self._rule:
            blocks = [heading_lines(self._rule), *blocks, dependent_lines(self._rule)]
        return "\n\n".join(filter(None, map("\n".join, blocks)))

    def to_dict(self) -> dict[str, Any]:
        """What `explain --format json` prints."""
        return {"format": JSON_FORMAT, "filing": self._filing_id, "rule": self._rule, **self._tree.as_json()}


def explain(
    filing: Loaded, name: str, *keys: object, column: str | None = None, depth: int | None = None
) -> Explanation:
    """A row of an exhibit or input; with no keys, its rule; or a parameter and what depends on it.

    `depth` limits how many levels of figures are given beneath each.
    """
    calculation = calculation_of(filing)
    if depth is not None and depth < 0:
        raise cannot_run(f"the depth cannot be {depth}", "Give 0 or more.")
    if "." in name.rpartition(":")[2] and column is None:
        name, _, column = name.rpartition(".")
    table = table_named(calculation.plan, name)
    columns, written = columns_of(table, column), [str(key) for key in keys]
    rule = None
    if isinstance(table, Parameter):
        rule = rule_of(calculation.plan, table, None)
        rows = rows_named(calculation, table, written) if table.entries or table.solve else []
    elif written or not table.keys:
        rows = [one_row(calculation, table, written)]
    else:
        rule, rows = rule_of(calculation.plan, table, column), []
    if rows and not columns:
        raise cannot_run(f"{table.name} has only keys, and no figures", "Give no key to see its rule.")
    wanted = [Address(table.id, each, row) for row in rows for each in columns]
    return Explanation(calculation.plan.details.id, rule, Tree(Figures(calculation), wanted, depth))


def explain_every_row(
    calculation: Calculation, name: str, keys: Sequence[str], column: str | None, depth: int | None
) -> Explanation:
    """For one record of a book, whose few rows are all wanted. It is not public."""
    table = table_named(calculation.plan, name)
    rows, columns = rows_named(calculation, table, keys), columns_of(table, column)
    wanted = [Address(table.id, each, row) for row in rows for each in columns]
    return Explanation(calculation.plan.details.id, None, Tree(Figures(calculation), wanted, depth))
