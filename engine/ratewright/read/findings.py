"""Collects the errors, warnings and report notes that come up while a table is read."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ratewright.problems import Position, Problem, Problems
from ratewright.read.source_options import SourceOptions
from ratewright.read.suggestions.suggested_fixes import question
from ratewright.values.formatting import plural
from ratewright.values.table_data import ReadingNote

MOST_OF_A_KIND = 20  # the most problems of one kind that are listed
FEWEST_TO_COLLAPSE = 4
_MOST_LISTED = 8


class Findings:
    def __init__(self, options: SourceOptions | None = None) -> None:
        self.options = options or SourceOptions()
        self.problems = Problems()
        self.warnings: list[Problem] = list(self.options.warnings)
        self.notes: list[str] = []
        self.remarks: list[ReadingNote] = []

    def question(
        self,
        code: str,
        message: str,
        position: Position,
        when: str,
        answer: Mapping[str, Any],
        otherwise: str = "",
        for_all: bool = False,
    ) -> Problem:
        """Builds a problem whose suggested fix is to add `answer` under `sources:`.

        `when` says when that fix is right. The setting is for this table, or with `for_all` for every table.
        """
        options = self.options
        if not options.name:
            return Problem(message, position, otherwise or "Mend it in the file.", code=code)
        settings = answer if for_all else {"tables": {options.name: answer}}
        return question(code, message, position, f"{when}, add to {options.answers_go_in}", settings, otherwise)

    def refuse(self, problem: Problem) -> None:
        self.problems.extend([problem])

    def warn(self, problem: Problem) -> None:
        """Records a warning. Its code is the name that `accept:` knows it by."""
        self.warnings.append(replace(problem, severity="warning"))


def collapsed(alike: list[Problem], fewest: int = FEWEST_TO_COLLAPSE) -> list[Problem]:
    """Collapses many problems of one kind into the first, which then says how many more there are."""
    if len(alike) < fewest:
        return alike
    lines = list(dict.fromkeys(problem.position.line for problem in alike[1:] if problem.position))
    more = f"and {len(alike) - 1:,} more like it, on {plural(len(lines), 'line')} {listed(lines)}"
    return [replace(alike[0], message=f"{alike[0].message} ({more})")]


def listed(items: Iterable[object]) -> str:
    """Joins the first few items as a sentence would: "a, b and 3 more"."""
    texts = list(map(str, items))
    if len(texts) > _MOST_LISTED:
        texts[_MOST_LISTED - 1 :] = [f"{len(texts) - _MOST_LISTED + 1:,} more"]
    return " and ".join(filter(None, (", ".join(texts[:-1]), *texts[-1:])))
