"""The edits that a scenario can make to a filing. Each is plain data, and none changes a file."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ratewright.plan.model import Calculated, Parameter, Step
    from ratewright.project.snapshot import Snapshot
    from ratewright.values.kinds import Value
    from ratewright.values.table_data import TableData

Where = Mapping[str, tuple[str, ...]]  # for some keys, the codes that match


@dataclass(frozen=True)
class Edit:
    """One change to a filing. Keys and values are text, as a user would write them."""

    reason: str = field(default="", kw_only=True)

    @property
    def target(self) -> Hashable:
        """What the edit changes. A later edit takes the place of an earlier one that has the same target."""
        return id(self)


@dataclass(frozen=True)
class Setting(Edit):
    """A value as `--set` names it, such as `price.large`. Planning turns it into SetParameter or SelectCell."""

    path: str
    value: str


@dataclass(frozen=True)
class SetParameter(Edit):
    """Gives a parameter a value. With fewer keys than the parameter has, it covers all the rest.

    Among the edits of one scenario, the more specific value wins, in whichever order they were made.
    """

    name: str
    keys: tuple[str, ...]
    value: str
    path: str = field(default="", kw_only=True, compare=False)  # as it was typed, for messages

    @property
    def target(self) -> Hashable:
        return SetParameter, self.name, self.keys


@dataclass(frozen=True)
class SelectCell(Edit):
    """Puts a value in place of one calculated cell of the exhibit `name`."""

    name: str
    column: str
    keys: tuple[str, ...]
    value: str
    path: str = field(default="", kw_only=True, compare=False)

    @property
    def target(self) -> Hashable:
        return SelectCell, self.name, self.column, self.keys


@dataclass(frozen=True)
class DropSelection(Edit):
    """Takes the matching cells out of every selection made so far, so that they are calculated again."""

    name: str
    column: str
    where: Where = field(default_factory=dict)


@dataclass(frozen=True)
class AcceptWarning(Edit):
    """Accepts the matching warnings of a check. As under `accept:`, it has no effect without a reason."""

    check: str
    where: Where = field(default_factory=dict)


@dataclass(frozen=True)
class ReplaceInputs(Edit):
    """Reads each input that has a file in this folder from there, as `--data` does.

    The files are taken as they are when the edit is made, and `snapshot` keeps them so from then on.
    """

    folder: Path
    snapshot: Snapshot | None = field(default=None, compare=False, repr=False)

    @property
    def target(self) -> Hashable:
        return ReplaceInputs


@dataclass(frozen=True)
class ReplaceTable(Edit):
    """Supplies a table's rows. Any column of an exhibit that they leave out is still calculated."""

    table_id: str
    data: TableData

    @property
    def target(self) -> Hashable:
        return ReplaceTable, self.table_id


@dataclass(frozen=True)
class ReplaceParameter(Edit):
    """Gives a parameter all the values of its counterpart in another plan."""

    parameter: Parameter


@dataclass(frozen=True)
class ReplaceColumn(Edit):
    """Gives an exhibit's column the formula, rounding and selections of this one."""

    table_id: str
    column: Calculated


@dataclass(frozen=True)
class HoldColumn(Edit):
    """Keeps a column at these values, by the keys of each row. Any other row is calculated."""

    step: Step
    values: Mapping[tuple[Value, ...], Value]


def what_if_edits(settings: Mapping[str, object] | None = None, data: str | Path | None = None) -> list[Edit]:
    """The edits that `--set` and `--data` stand for."""
    texts = {path.strip(): _as_text(value) for path, value in (settings or {}).items()}
    edits: list[Edit] = [Setting(path, value) for path, value in texts.items()]
    return edits if data is None else [ReplaceInputs(Path(data)), *edits]


def _as_text(value: object) -> str:
    return f"[{', '.join(map(str, value))}]" if isinstance(value, list | tuple) else str(value).strip()


def stacked(edits: Iterable[Edit]) -> tuple[Edit, ...]:
    """The edits that still have an effect, in order."""
    kept: dict[Hashable, Edit] = {}
    for edit in edits:
        if isinstance(edit, DropSelection):  # it needs the selections before it, even if later ones replace them
            kept = {id(each) if isinstance(each, SelectCell) else target: each for target, each in kept.items()}
        kept.pop(edit.target, None)
        kept[edit.target] = edit
    return tuple(kept.values())
