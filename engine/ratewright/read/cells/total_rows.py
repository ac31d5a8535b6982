"""Recognizes rows of totals, which would be counted twice if they were read as data."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from ratewright.values.field import Field
from ratewright.values.kinds import Type

_TOTAL = r"(?:grand[ _]?|sub[-_ ]?)?totals?"
_ONLY_TOTAL = re.compile(rf"\W*{_TOTAL}\W*", re.IGNORECASE)
_TOTAL_OF = re.compile(rf"^\W*{_TOTAL}\b|\b{_TOTAL}\W*$", re.IGNORECASE)
MAY_BE_TOTAL = re.compile(r"(?:all|overall|sum|combined|\w+wide)\b", re.IGNORECASE)
ALL_OF_THEM = re.compile(
    r"all|overall|sum|combined|average|avg\.?|mean|\w+wide|all (?!other|remaining)\w+s", re.IGNORECASE
)
REMOVE_TOTAL = "Remove the row, so that nothing is counted twice."


def is_total(text: str) -> bool:
    """Returns whether the text is Total, Grand Total, Subtotal, North Total, Total for 2019 or the like."""
    return bool(_TOTAL_OF.search(text))


def stands_for_all(text: str) -> bool:
    """Returns whether the text is a total, or a word for all the rows such as Statewide or Average."""
    return is_total(text) or bool(ALL_OF_THEM.fullmatch(text))


def subject_of(text: str) -> str:
    """Returns what a total is of: North, in `North Total` or `Total for North`."""
    return re.sub(r"^\W*(?:(?:for|of|all)\b)?\W*|\W+$", "", _TOTAL_OF.sub("", text), flags=re.IGNORECASE)


def total_label(cells: Sequence[str], keys: Mapping[int, Field], columns: Mapping[int, Field]) -> str:
    """Returns the key or first cell that labels the row as a total, or "". Fields are given by their places."""
    if "total" not in "".join(cells).lower():
        return ""
    first = next(place for place, cell in enumerate(cells) if cell)
    for place, cell in enumerate(cells):
        field = columns.get(place)
        is_figure = field is not None and field.type is not Type.TEXT
        says_so = is_total(cell) if place in keys or is_figure else place == first and _ONLY_TOTAL.fullmatch(cell)
        if says_so and not (field and field.declares(cell)):
            return cell
    return ""
