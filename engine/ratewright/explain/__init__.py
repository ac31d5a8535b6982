"""Explains where a figure comes from, in words and numbers, down to the data."""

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
    """Shows where a figure comes from, in words and numbers, down to the data.

    `Filing.explain` returns one. `str()` gives the text that `ratewright explain` prints, and `to_dict` gives the same
    as data.

    Args:
        filing_id: The id of the filing that is explained.
        rule: The description of a whole table or parameter, or None if only figures were asked for.
        tree: The figures that were asked for, with those beneath them.

    Example:
        >>> import ratewright
        >>> filing = ratewright.load("MD/CA-2021-RZR1")
        >>> explanation = filing.explain("class_factors.indicated_factor", "liability", "medium", depth=0)
        >>> print(str(explanation).splitlines()[2].strip())
        = 0.850 × 0.960 = 0.816, rounded to 3 places
    """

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
        """Returns the explanation as plain data, which is what `ratewright explain --format json` prints.

        It takes no arguments. The keys are `format`, `filing`, `rule`, `figures` and `roots`. Each figure has an `id`,
        which is its position in `figures`. `roots` holds the ids of the figures that were asked for, and a figure's
        `inputs` holds the ids of those beneath it.

        Example:
            >>> import ratewright
            >>> filing = ratewright.load("MD/CA-2021-RZR1")
            >>> data = filing.explain("class_factors.indicated_factor", "liability", "medium").to_dict()
            >>> figure = data["figures"][data["roots"][0]]
            >>> figure["label"], figure["value"]
            ('Indicated factor', '0.816')
        """
        return {"format": JSON_FORMAT, "filing": self._filing_id, "rule": self._rule, **self._tree.as_json()}


def explain(
    filing: Loaded, name: str, *keys: object, column: str | None = None, depth: int | None = None
) -> Explanation:
    """Explains one row of an exhibit or input, a table's rule if no keys are given, or a parameter.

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
    """Explains every row that matches the keys. It is used for one record of a book, and is not public."""
    table = table_named(calculation.plan, name)
    rows, columns = rows_named(calculation, table, keys), columns_of(table, column)
    wanted = [Address(table.id, each, row) for row in rows for each in columns]
    return Explanation(calculation.plan.details.id, None, Tree(Figures(calculation), wanted, depth))
