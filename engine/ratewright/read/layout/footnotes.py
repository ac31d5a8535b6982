"""Recognizes the text around a table's figures: units, footnotes and their marks."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from ratewright.read.layout.scale_words import without_scale

_UNIT = re.compile(
    r"[$€£#%]|\b(?:usd|us|eur|dollars?|amounts?|counts?|numbers?|num|no|units?|months?|mos?|years?|yrs?|days?|dates?"
    r"|yyyy|text|codes?|names?|in|of|omitted|ratio|factor|index|[dmy]{1,4}(?:[-/.][dmy]{1,4}){1,2})\b",
    re.IGNORECASE,
)
_MARK = r"[*†‡§]+|[¹²³⁴⁵⁶⁷⁸⁹]+|\((?:\d\d?|[a-z])\)|\[(?:\d\d?|[a-z])\]"
_ENDING_MARK = re.compile(rf"(?<=\S) ?({_MARK})$")
_STARTING_MARK = re.compile(_MARK)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_LOOSE_UNIT = re.compile(r"(?:[ ,_]+(?:in )?(?:usd|dollars|us\$)|[ ,]+in)\W*$", re.IGNORECASE)
_NOTE = re.compile(
    rf"{_MARK}|#(?: |$)|[\da-z][.)] +[^\W\d]|(?:(?:foot)?notes?|sources?|n\.?b)\b|[^\W\d][^:]{{0,40}}:(?: |$)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Caption:
    """A title, heading, unit or note, which may say how the figures are scaled."""

    kind: str
    text: str
    line: int
    place: int = 0  # from 0
    column: str = ""  # set if it applies to only one column


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """Returns whether the text is only a unit or a mark: $, (000), in dollars, mm/dd/yyyy, (1) and the like."""
    return bool(_STARTING_MARK.fullmatch(text)) or not re.search(r"\w", _UNIT.sub("", without_scale(text)))


@lru_cache(maxsize=4096)
def without_unit(heading: str) -> str:
    """Removes the unit from a heading: `Losses ($000)*` is Losses, but `Losses (paid)` stays as it is."""
    bare = _BRACKETED.sub(lambda found: " " if is_unit(found[0]) else found[0], _ENDING_MARK.sub("", heading[:200]))
    return _LOOSE_UNIT.sub("", without_scale(bare)).strip()


def starts_a_note(text: str) -> bool:
    return bool(_NOTE.match(text)) and not re.fullmatch(r"\(\d+\)", text)


def marks_in(notes: Collection[str]) -> set[str]:
    return {found[0] for note in notes if (found := _STARTING_MARK.match(note))}


def without_mark(text: str, explained: Collection[str], is_figure: bool) -> str:
    """Removes a footnote mark. A star after a figure always counts; any other mark needs a matching footnote."""
    found = _ENDING_MARK.search(text) if not text[-1:].isascii() or text[-1:] in "*)]" else None
    if found and (found[1] in explained or (is_figure and found[1][0] in "*†‡§")):
        return text[: found.start()]
    return text
