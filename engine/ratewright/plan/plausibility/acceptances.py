"""Defines what a plan holds about warnings: its plausibility checks, and the entries of `accept:`."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ratewright.problems import Problem
from ratewright.project.documents.parser import Text
from ratewright.values.field import Field, normalize_code
from ratewright.values.formatting import plain
from ratewright.values.kinds import ValueFault

if TYPE_CHECKING:
    from ratewright.plan.layers.layer import Layer
    from ratewright.plan.model import Exhibit, Step

PLACEHOLDER = "SAY WHY THIS IS RIGHT"
_NO_REASON = re.compile(rf"\W*({PLACEHOLDER}|todo|tbd|tbc|fixme|reason|why|x+)?\W*", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Acceptance:
    """One entry of `accept:`."""

    check: Text
    where: dict[Text, list[Text]]
    reason: str
    layer: Layer

    @property
    def has_reason(self) -> bool:
        return not _NO_REASON.fullmatch(self.reason)

    def matches(self, problem: Problem, keys: list[Field]) -> bool:
        """Says whether this accepts a warning. With its `keys`, a code may be written in any way that data may."""
        if problem.severity != "warning" or problem.check != self.check:
            return False
        about, fields = dict(problem.about), {key.name: key for key in keys}
        return all(
            name in about and any(_is_same(code, about[name], fields.get(name)) for code in codes)
            for name, codes in self.where.items()
        )


def _is_same(written: str, value: str, key: Field | None) -> bool:
    if key is None:
        return normalize_code(written) == normalize_code(value)
    with suppress(ValueFault):
        return written == value or plain(key.parse(written)) == value
    return False


@dataclass
class Plausibility:
    """A plan's acceptances and plausibility checks, kept apart so that no figure or report can depend on one."""

    acceptances: list[Acceptance] = field(default_factory=list)  # those of the filings that it reads come first
    tables: dict[str, Exhibit] = field(default_factory=dict)  # by id
    needs: dict[Step, list[Step]] = field(default_factory=dict)

    def accepting(self, problem: Problem, keys: list[Field]) -> Acceptance | None:
        """Returns the entry that accepts a warning, if any. The latest layer's entry wins."""
        return next(
            (each for each in reversed(self.acceptances) if each.has_reason and each.matches(problem, keys)), None
        )
