"""Makes an exhibit's totals a table of their own, so that they are calculated and explained like any other."""

from __future__ import annotations

from dataclasses import replace

from ratewright.plan.declare.fields import member_of
from ratewright.plan.model import Calculated, Exhibit, Formula, RowSource
from ratewright.project.documents.parser import Mapping, Text, as_list


def totals_of(exhibit: Exhibit) -> Exhibit | None:
    columns = {
        name: _total(exhibit, column) for name, column in exhibit.columns.items() if column.total not in (None, "none")
    }
    if not columns:
        return None
    written = as_list(exhibit.document.get("totals_by"))
    names = [member_of(exhibit.name, name, exhibit.key_names, "key") for name in written]
    return Exhibit(
        id=f"{exhibit.id}/totals",
        name=f"{exhibit.name}/totals",
        title=f"{exhibit.title}: totals",
        about="",
        keys=[key for key in exhibit.keys if key.name in names],
        position=exhibit.position,
        layer=exhibit.layer,
        sources=[RowSource([Text.at(exhibit.name, exhibit.position)])],
        columns=columns,
        document=Mapping(),
        role="totals",
        aliases=exhibit.aliases,
    )


def _total(exhibit: Exhibit, column: Calculated) -> Calculated:
    cell = f"{exhibit.name}.{column.name}"
    assert column.total is not None
    if isinstance(column.total, Mapping):
        text = f"weighted_mean({cell}, {exhibit.name}.{column.total['weighted_by']})"
    else:
        text = f"sum({cell})" if column.total == "sum" else column.formula.text
    formula = Formula(Text.at(text, column.total.position), column.formula.layer)
    rounding = None if column.total == "sum" else column.rounding
    return replace(column, formula=formula, rounding=rounding, total=None, selections=[])
