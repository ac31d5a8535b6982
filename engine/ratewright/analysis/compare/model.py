"""The result of comparing two filings: the edits, their effects, and the figures that moved."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from ratewright.analysis.compare.pairs import RowPair, Side
from ratewright.calculate.headline import HeadlineCell
from ratewright.plan.model import Exhibit
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value


@dataclass(frozen=True)
class Change:
    """One edit. A side that has no such thing has no text."""

    kind: str  # detail, part, parameter, formula, selection or data
    table: str
    column: str
    keys: tuple[Value, ...]
    before: Side
    after: Side
    where: str = ""  # the file and line of the later side

    @property
    def name(self) -> str:
        return ".".join(filter(None, [self.table, self.column]))

    @property
    def key(self) -> str:
        return ", ".join(map(plain, self.keys))


@dataclass(frozen=True)
class Effect:
    """The effect on the headline of one parameter, input, formula or column of selections, changed by itself."""

    kind: str
    name: str
    amount: Fraction | None  # None if it cannot be calculated without the other changes


@dataclass(frozen=True)
class MovedExhibit:
    exhibit: Exhibit
    is_result: bool  # a headline or a manual page, rather than a supporting calculation
    columns: list[str]  # those that moved
    lead: str  # the column that orders the rows
    rows: list[RowPair]  # largest move first, then added and removed rows


@dataclass
class Comparison:
    before: str | None  # an id; None for a filing that is new
    after: str | None
    changes: list[Change] = field(default_factory=list)
    effects: list[Effect] = field(default_factory=list)
    moved: list[MovedExhibit] = field(default_factory=list)
    headline_before: HeadlineCell | None = None
    headline_after: HeadlineCell | None = None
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

    @property
    def interaction(self) -> Fraction:
        """The part of the headline's move that no one change's own effect accounts for."""
        return (self.headline_move or Fraction(0)) - sum(effect.amount or Fraction(0) for effect in self.effects)
