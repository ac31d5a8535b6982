"""Finds what a report must say about a figure: its row's own label, a note, or a known difference."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.trace import Address
from ratewright.explain.naming import keys_at
from ratewright.plan.model import Selection
from ratewright.problems import RatewrightError
from ratewright.project.snapshot import Snapshot
from ratewright.project.workspace import Workspace
from ratewright.read.expected.known_differences import KnownDifference, known_differences
from ratewright.values.field import Field
from ratewright.values.formatting import fixed, plain
from ratewright.values.kinds import Value, ValueFault
from ratewright.values.parsing import parse_number

_IN_DATA = "Noted in the data: {value}."


class Remark(NamedTuple):
    text: str
    cause: str = ""  # which several remarks may share

    def __str__(self) -> str:
        return f"{self.text} {self.cause}".strip()


@lru_cache(maxsize=1)
def _known_in(workspace: Workspace, snapshot: Snapshot, folder: Path) -> dict[tuple[str, str, str], KnownDifference]:
    """Reads a filing's known differences once for each snapshot, though every table of a report asks for them."""
    with suppress(RatewrightError):  # `verify` reports a mistake in the file
        return known_differences(workspace, folder)
    return {}


class Remarks:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        plan = calculation.plan
        self._known: dict[tuple[str, str], dict[str, KnownDifference]] = {}
        for (name, key, column), known in _known_in(plan.workspace, plan.workspace.snapshot, plan.path.parent).items():
            self._known.setdefault((plan.names.get(name, name), column), {})[key] = known

    def has_any(self, table_id: str, field: Field) -> bool:
        return bool(field.row_words) or (table_id, field.name) in self._known

    def label(self, address: Address, field: Field) -> str:
        if not field.row_words:
            return str(field.label)
        keys = keys_at(self.calculation, address)
        return next((each.label for each in reversed(field.row_words) if each.label and each.fits(keys)), field.label)

    def on(self, address: Address, field: Field) -> list[Remark]:
        if not self.has_any(address.table, field):
            return []
        keys = keys_at(self.calculation, address)
        notes = []
        for each in (each for each in field.row_words if each.fits(keys)):
            if each.note_from:
                with suppress(RatewrightError):  # whatever asks for that table will say why it cannot be had
                    texts = self._values(*each.note_from, keys)
                    notes += [(each.note or _IN_DATA).replace("{value}", text) for text in texts]
            elif each.note:
                notes.append(each.note)
        return [*map(Remark, dict.fromkeys(notes)), *self._difference(address, field, keys)]

    def _values(self, table_id: str, column: str, keys: dict[str, Value]) -> Iterator[str]:
        texts = self.calculation.column(table_id, column)
        shared = tuple(name for name in self.calculation.plan.tables[table_id].key_names if name in keys)
        rows = self.calculation.groups(table_id, shared).get(tuple(keys[name] for name in shared), ())
        field = self.calculation.plan.tables[table_id].fields()[column]
        return (field.display(texts[int(row)]).rstrip(".") for row in rows if texts[int(row)] is not None)

    def _difference(self, address: Address, field: Field, keys: dict[str, Value]) -> list[Remark]:
        """Returns a remark on a known difference from the published figure, while the figure is still as listed."""
        known = self._known.get((address.table, address.column), {}).get(" ".join(map(plain, keys.values())))
        value = self.calculation.column(address.table, address.column)[address.row]
        with suppress(ValueFault):
            if known and isinstance(value, Fraction):
                places = max(len(each.partition(".")[2]) for each in (known.calculated, known.printed))
                if parse_number(fixed(value, places)) == parse_number(known.calculated):
                    printed = field.display(parse_number(known.printed))
                    return [Remark(f"The published filing prints {printed}.", f"Likely cause: {known.cause}.")]
        return []


def how_selected(selection: Selection, by: str = "") -> str:
    """Returns the opening words of a sentence about a selection."""
    if selection.is_stand_in:
        return "A stand-in for a figure that the data cannot give" if by else "A stand-in, used"
    return f"Selected by {by}" if by else "Selected"
