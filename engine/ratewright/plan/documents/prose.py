"""Parses prose that has formulas in braces, such as `{at(sales.loaves, week=1) | 0}`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

from ratewright.problems import Position, invalid, suggest
from ratewright.project.documents.parser import Text
from ratewright.project.snapshot import Snapshot
from ratewright.values.formatting import Show

_BRACES = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")
_FORM = re.compile(r"\|([^|\"']*)$")
_SHOW = re.compile(r"\d{1,2}|(number|plain|dollars|percent|change)( \d{1,2})?", re.ASCII)
_SEE = re.compile(r"see\s+([\w-]+)")
# YAML leaves one line break for a blank line after >, and two after |.
_NEW_PARAGRAPH = re.compile(r"\s*\n\s*\n\s*|(?<=[.!?:”\")])[ \t]*\n\s*")
_STYLES = ("lower", "size", "move")
_LINES_SEARCHED = 60


@dataclass(frozen=True)
class Slot:
    formula: Text
    show: Show | None = None
    style: str = ""  # lower, size or move
    by_sign: tuple[str, ...] = ()  # words for above zero, below it, and perhaps zero
    is_what_if: bool = False


@dataclass(frozen=True)
class Reference:
    name: Text


Piece: TypeAlias = Text | Slot | Reference


class Templates:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._lines: dict[Path, list[str]] = {}

    def paragraphs(self, text: Text) -> list[list[Piece]]:
        paragraphs: list[list[Piece]] = [[]]
        for piece in self._pieces(text):
            if not isinstance(piece, Text):
                paragraphs[-1].append(piece)
                continue
            for place, words in enumerate(_NEW_PARAGRAPH.split(piece)):
                paragraphs += [[]] if place else []
                paragraphs[-1] += [Text.at(re.sub(r"\s+", " ", words), text.position)] if words else []
        return [pieces for pieces in paragraphs if any(not isinstance(p, Text) or p.strip() for p in pieces)]

    def place(self, words: str, start: Position) -> Position:
        """Returns the position of these words in a text that may run over many lines."""
        if start.path not in self._lines:
            self._lines[start.path] = []
            with suppress(OSError, UnicodeError):
                self._lines[start.path] = re.split(
                    "\r\n?|\n", self._snapshot.file(start.path).read().decode("utf-8-sig")
                )
        lines = self._lines[start.path][start.line - 1 :][:_LINES_SEARCHED]
        for opening in (words, words[:20]):  # the rest may be on the next line
            for down, line in enumerate(lines):
                if (column := line.find(opening, 0 if down else start.column - 1)) >= 0:
                    return replace(start, line=start.line + down, column=column + 1, length=len(words))
        return start

    def _pieces(self, text: Text) -> Iterator[Piece]:
        done = 0
        for found in _BRACES.finditer(text):
            yield Text.at(text[done : found.start()], text.position)
            done = found.end()
            if found[0] in ("{{", "}}"):
                yield Text.at(found[0][0], text.position)
            elif found[1] is None:
                hint = f"A formula goes between {{ and }}. For the brace itself, write {found[0] * 2}."
                position = self.place(text[found.start() :][:20].partition("\n")[0], text.position)
                raise invalid(f"this '{found[0]}' has no partner", replace(position, length=1), hint)
            elif see := _SEE.fullmatch(found[1].strip()):
                yield Reference(Text.at(see[1], self.place(found[0], text.position)))
            else:
                yield slot_of(Text.at(found[1], self.place(found[0], text.position)))
        yield Text.at(text[done:].rstrip(), text.position)


def slot_of(text: Text) -> Slot:
    """Parses a formula, and the format after each `|`."""
    slot, formula = Slot(text), str(text)
    while found := _FORM.search(formula):
        formula, form = formula[: found.start()], " ".join(found[1].split())
        words = tuple(word.strip() for word in form.split("/"))
        if _SHOW.fullmatch(form) and not slot.show:
            slot = replace(slot, show=Show.parse(form))
        elif form == "what_if":
            slot = replace(slot, is_what_if=True)
        elif form in _STYLES and not (slot.style or slot.by_sign):
            slot = replace(slot, style=form)
        elif len(words) in (2, 3) and all(words) and not (slot.style or slot.by_sign):
            slot = replace(slot, by_sign=words)
        else:
            hint = suggest(form, ["percent 1", "change 1", "dollars", "3", *_STYLES, "rises/falls", "what_if"])
            raise invalid(f"'{form}' is not a form that this figure can take", text.position, hint)
    return replace(slot, formula=Text.at(formula.strip(), text.position))
