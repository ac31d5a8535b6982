"""A label or a note that a column has on only some of its rows."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ratewright.values.kinds import Value


@dataclass(frozen=True)
class RowWords:
    where: dict[str, list[Value]]  # a key that is left out matches every value
    label: str = ""
    note: str = ""
    note_from: tuple[str, str] | None = None  # a table and its column of text

    def fits(self, keys: Mapping[str, Value]) -> bool:
        return all(keys.get(name) in codes for name, codes in self.where.items())
