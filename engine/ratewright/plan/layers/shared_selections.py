"""Gives a `same_as` copy the selections of its original, where it asks for them."""

from __future__ import annotations

from dataclasses import replace

from ratewright.plan.declare.fields import flag
from ratewright.plan.model import Exhibit, Formula, Table


def share_selections(exhibits: list[Exhibit], tables: dict[str, Table]) -> None:
    for copy in exhibits:
        original = tables.get(copy.copy_of)
        if not isinstance(original, Exhibit) or original.id != copy.id.removesuffix(copy.name) + original.name:
            continue
        if not flag(copy.document, "same_selections"):
            continue
        for name in original.columns.keys() & copy.columns.keys():
            # Each condition is compiled again, to read the copy's own row.
            shared = [
                replace(each, when=each.when and Formula(each.when.text, each.layer), is_shared=True, is_copied=True)
                for each in original.columns[name].selections
                if each.where.keys() <= set(copy.key_names)
            ]
            copy.columns[name].selections[:0] = shared
