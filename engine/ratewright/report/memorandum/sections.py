"""Gives a report the memorandum's sections, and gives `validate` its problems."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ratewright.calculate.calculation import Calculation
from ratewright.explain.figures import Figures
from ratewright.problems import Problem
from ratewright.report.memorandum.checklist import checklist_section, items_of, what_is_missing
from ratewright.report.memorandum.filling import Filled
from ratewright.report.memorandum.typed_figures import typed_figures
from ratewright.report.model import Section
from ratewright.values.formatting import counted


class MemorandumSections(NamedTuple):
    checklist: Section
    memorandum: Section
    notices: list[str]
    files: list[Path]


def memorandum_sections(figures: Figures, numbers: Mapping[str, str]) -> MemorandumSections:
    """Builds the memorandum and checklist, or raises their mistakes. Afterward `figures` can derive their figures."""
    filled = Filled(figures.calculation, numbers)
    items = items_of(filled)
    filled.problems.raise_any()
    figures.beside += [filled.figures, *filled.figures.beside]
    sections = [replace(each, number=str(place)) for place, each in enumerate(filled.sections.values(), 1)]
    missing = sum(bool(item.lacking) for item in items)
    notice = f"{counted(missing, 'required item')} {'is' if missing == 1 else 'are'} missing. See the checklist."
    checklist, files = checklist_section(filled, items), filled.memorandum.files
    return MemorandumSections(checklist, Section("Memorandum", sections=sections), [notice] if missing else [], files)


def memorandum_problems(calculation: Calculation) -> list[Problem]:
    """Returns the problems in the memorandum of a filing that has been calculated in full."""
    filled = Filled(calculation, {})
    items = items_of(filled)
    return [*filled.problems, *typed_figures(filled), *what_is_missing(filled, items)]
