"""Checks the names in an exhibit's `layout` and `chart`, which only presentation reads."""

from __future__ import annotations

from ratewright.plan.model import Exhibit
from ratewright.problems import Problems, suggest
from ratewright.project.documents.parser import as_list

_KEYS = {"layout": ("across",), "chart": ("x", "panels", "series")}
_COLUMNS = {"layout": ("values", "mark"), "chart": ("lines", "points", "bars")}


def check_presentation(exhibit: Exhibit) -> None:
    problems = Problems()
    for what, options, known in (("key", _KEYS, exhibit.key_names), ("column", _COLUMNS, list(exhibit.columns))):
        for section, names in options.items():
            declared = exhibit.document.get(section, {})
            for name in (name for option in names for name in as_list(declared.get(option))):
                if name not in known:
                    problems.add(f"{exhibit.name} has no {what} '{name}'", name.position, suggest(name, known))
    problems.raise_any()
