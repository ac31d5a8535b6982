"""What a comparison of two filings finds."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from ratewright.plan.model import Exhibit
from ratewright.values.field import Field
from ratewright.values.kinds import Value


@dataclass(frozen=True)
class Change:
    """An edit. `before` or `after` is None where that side has no such thing."""

    kind: str  # detail, part, parameter, formula, selection or data
    table: str
    column: str
    key: str
    before: str | None
    after: str | None
    where: str = ""
    reason: str = ""  # for a parameter's value
    reason_before: str = ""

    @property
    def name(self) -> str:
        return ".".join(filter(None, [self.table, self.column]))


@dataclass(frozen=True)
class Effect:
    """What one parameter, input, formula or set of selections does to the headline by itself."""

    kind: str
    name: str
    amount: Fraction | None  # None if it cannot be calculated without the other changes


@dataclass(frozen=True)
class MovedRow:
    keys: tuple[Value, ...]
    before: dict[str, Value] | None
    after: dict[str, Value] | None


@dataclass(frozen=True)
class MovedExhibit:
    exhibit: Exhibit
    is_result: bool  # a headline or a manual page, rather than a step on the way
    columns: list[str]  # those that moved
    lead: str  # the column that orders the rows
    rows: list[MovedRow]  # largest move first, then added and removed rows


@dataclass(frozen=True)
class HeadlineFigure:
    label: str
    field: Field
    value: Value


@dataclass
class Comparison:
    before: str | None  # an id; None for a filing that is new
    after: str | None
    changes: list[Change] = field(default_factory=list)
    effects: list[Effect] = field(default_factory=list)
    moved: list[MovedExhibit] = field(default_factory=list)
    headline_before: HeadlineFigure | None = None
    headline_after: HeadlineFigure | None = None
    problems_before: list[str] = field(default_factory=list)
    problems_after: list[str] = field(default_factory=list)
    failed_checks: list[str] = field(default_factory=list)
    new_warnings: list[str] = field(default_factory=list)
    newly_accepted: list[tuple[str, str]] = field(default_factory=list)  # each warning, with its reason

    @property
    def id(self) -> str:
        return self.after or self.before or ""

    @property
    def status(self) -> str:
        if self.problems_after:
            return "invalid"
        if not self.before or not self.after:
            return "added" if self.after else "removed"
        if self.problems_before:
            return "was invalid"
        if self.moved:
            return "moved"
        return "edited" if self.changes or self.new_warnings or self.newly_accepted else "unchanged"

    @property
    def headline_move(self) -> Fraction | None:
        old, new = self.headline_before, self.headline_after
        if old and new and isinstance(old.value, Fraction) and isinstance(new.value, Fraction):
            return new.value - old.value if old.label == new.label else None
        return None
