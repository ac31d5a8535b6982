"""Renders the report as one HTML file, which holds the derivation of every figure in it."""

from __future__ import annotations

import base64
import hashlib
import json
from dataclasses import replace
from importlib.resources import files
from typing import Any

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from ratewright.calculate.trace import Address
from ratewright.explain.figures import Figures
from ratewright.explain.phrases import Phrase
from ratewright.report.model import Document, Entry, Grid, Row

_TEMPLATES = files(__package__) / "templates"
_LONGEST_UNWRAPPED = 32
_MOST_INPUTS = 400


def html_of(document: Document, figures: Figures) -> bytes:
    derivations = _Derivations(figures, document)
    style, script, page = ((_TEMPLATES / f"report.{end}").read_text("utf-8") for end in ("css", "js", "html"))
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    html = environment.from_string(page).render(
        document=document,
        derivations=derivations,
        style=Markup(style),
        script=Markup(script),
        # The browser is told to load nothing, and to run only this script and this style.
        policy=f"default-src 'none'; img-src data:; style-src '{_digest(style)}'; script-src '{_digest(script)}'",
        base64=lambda text: base64.b64encode(text.encode()).decode(),
    )
    return html.encode("utf-8", "replace")


def _digest(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


class _Derivations:
    """Numbers each figure as the page mentions it, and then writes out all of them and all that they link to."""

    def __init__(self, figures: Figures, document: Document) -> None:
        self.figures = figures
        self.numbers = document.numbers
        self.anchors = document.anchors()
        self.addresses: list[Address] = []
        self.ids: dict[Address, int] = {}
        self.pool: dict[Any, int] = {}

    def id(self, address: Address) -> int:
        if address not in self.ids:
            self.ids[address] = len(self.addresses)
            self.addresses.append(address)
        return self.ids[address]

    def entry(self, entry: Entry) -> Markup:
        text = str(escape(entry.text))
        if entry.style == "struck":
            text = f"<s>{text}</s>"
        elif entry.style == "new":
            text = f"<ins>{text}</ins>"
        if entry.address:
            text = f'<button data-figure="{self.id(entry.address)}">{text}</button>'
        elif entry.see in self.anchors:
            text = f'<a href="#{self.anchors[entry.see]}">{text}</a>'
        if entry.was:
            text = f"{self.entry(replace(entry.was, style='struck'))} {text}"
        return Markup(f"<sup>{entry.note}</sup>{text}" if entry.note else text)

    def row(self, grid: Grid, row: Row) -> Markup:
        """Renders a row here, because a template's loop over every cell is several times slower."""
        cells = []
        for place, (head, entry) in enumerate(zip(grid.heads, row.entries, strict=True)):
            if is_stub := place < grid.stubs:
                form = "short" if len(entry.text) <= _LONGEST_UNWRAPPED else ""
            else:
                form = "" if head.is_figure else "text"
            names = f"{form} {entry.style}".strip()
            tag, attributes = "th" if is_stub else "td", f' class="{names}"' if names else ""
            cells.append(f"<{tag}{attributes}>{self.entry(entry)}</{tag}>")
        opening = '<tr class="total">' if row.is_total else "<tr>"
        return Markup(f"{opening}{''.join(cells)}</tr>")

    def as_json(self) -> Markup:
        """Serializes the derivations. Each is a list of indexes into one pool, because most of their text repeats."""
        records = [
            [self.pool.setdefault(part, len(self.pool)) for part in self._parts(each)] for each in self.addresses
        ]
        text = json.dumps({"pool": list(self.pool), "figures": records}, ensure_ascii=False, separators=(",", ":"))
        return Markup(text.replace("<", "\\u003c"))

    def _parts(self, address: Address) -> list[Any]:
        """Lists a derivation's parts in the order that report.js reads. Linking to a figure adds it to `addresses`."""
        figure = self.figures[address]
        table = self.figures.owner_of(address).plan.tables[address.table]
        number = self.numbers.get(table.id.removesuffix("/totals"))
        # Split only so that the file's name is stored once. report.js joins the two again, whatever the second is.
        path, _, line = figure.source.rpartition(":") if figure.source[-1:].isdigit() else ("", "", "")
        beneath, notes = self.figures.beneath(figure), figure.notes
        if len(beneath) > _MOST_INPUTS:
            note = f"The first {_MOST_INPUTS} of its {len(beneath):,} inputs are listed. `explain` gives all."
            notes = [*notes, [note]]
        return [
            (figure.label, f"{number}. {table.title}" if number else table.title, figure.kind, path or figure.source),
            figure.row_name,
            figure.shown,
            line if path else "",
            figure.words,
            self._phrase(figure.arithmetic),
            tuple(map(self._phrase, figure.steps)),
            tuple(map(self._phrase, figure.reasons)),
            tuple(map(self._phrase, notes)),
            tuple(map(self.id, beneath[:_MOST_INPUTS])),
            bool(figure.copy_of),
        ]

    def _phrase(self, phrase: Phrase) -> tuple[Any, ...]:
        pieces: list[Any] = []
        for piece in phrase:
            if not isinstance(piece, str):
                pieces.append((piece.text, self.id(self.figures.origin(piece.address))))
            elif pieces and isinstance(pieces[-1], str):
                pieces[-1] += piece
            elif piece:
                pieces.append(piece)
        return tuple(pieces)
