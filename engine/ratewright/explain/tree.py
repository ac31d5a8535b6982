"""Arranges figures with all that lies beneath them, as text and as JSON."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import Any

from ratewright.calculate.trace import Address
from ratewright.explain.figures import Figure, Figures
from ratewright.explain.naming import key_name, keys_at
from ratewright.explain.phrases import text_of
from ratewright.values.formatting import counted, plain


class Tree:
    """Holds a tree of figures. One that several others use is derived once, where it is nearest the top."""

    def __init__(self, figures: Figures, wanted: list[Address], depth: int | None) -> None:
        self.figures = figures
        self.depth = depth
        self.roots: list[Address] = []
        self.parents: dict[Address, Address | None] = {}
        self.levels: dict[Address, int] = {}
        for root in wanted:
            if figures.origin(root) not in self.parents and root not in self.parents:
                self._grow(root)

    def _grow(self, root: Address) -> None:
        self.roots.append(root)
        self.parents[root], self.levels[root] = None, 0
        pending = deque([root])
        while pending:
            address = pending.popleft()
            for child in self._children(address):
                if child not in self.parents:
                    self.parents[child], self.levels[child] = address, self.levels[address] + 1
                    pending.append(child)

    def _children(self, address: Address) -> list[Address]:
        return [] if self.levels[address] == self.depth else self.figures.beneath(self.figures[address])

    def lines(self) -> Iterator[str]:
        written: set[Address] = set()
        for root in self.roots:
            if written:
                yield ""
            pending: list[tuple[Address, Address | None, str, str]] = [(root, None, "", "  ")]
            while pending:
                address, parent, branch, indent = pending.pop()
                figure = self.figures[address]
                heading = f"{branch}{self._heading(figure, parent)}: {figure.shown}"
                if self.parents[address] != parent and figure.words:
                    yield f"{heading}   (see {'above' if address in written else 'below'})"
                    continue
                written.add(address)
                yield f"{heading}   {figure.source}".rstrip()
                # A rounding parameter is listed once, not under every rounded figure.
                children = [
                    child
                    for child in self._children(address)
                    if child not in figure.settings or self.parents[child] == address
                ]
                yield from (f"{indent}{line}" for line in derivation_lines(figure))
                if self.levels[address] == self.depth and (unseen := len(self.figures.beneath(figure))):
                    yield f"{indent}… {counted(unseen, 'figure')} beneath"
                for place, child in reversed(list(enumerate(children, 1))):
                    fork, below = ("└─ ", "    ") if place == len(children) else ("├─ ", "│   ")
                    pending.append((child, address, indent + fork, indent + below))

    def _heading(self, figure: Figure, parent: Address | None) -> str:
        """Names a figure, leaving out the keys that it shares with its parent."""
        known = keys_at(self.figures.calculation, parent) if parent else {}
        keys = self.figures.plan.tables[figure.address.table].keys
        own = keys_at(self.figures.calculation, figure.address)
        names = [key_name(key, own[key.name]) for key in keys if known.get(key.name) != own[key.name]]
        return f"{figure.label} ({'; '.join(dict.fromkeys(names))})" if names else figure.label

    def as_json(self) -> dict[str, Any]:
        ids = {address: number for number, address in enumerate(self.parents)}
        return {"roots": [ids[root] for root in self.roots], "figures": [self._json(each, ids) for each in ids]}

    def _json(self, address: Address, ids: dict[Address, int]) -> dict[str, Any]:
        figure = self.figures[address]
        children = self._children(address)
        return {
            "id": ids[address],
            "table": address.table,
            "column": address.column,
            "keys": {name: plain(value) for name, value in keys_at(self.figures.calculation, address).items()},
            "label": figure.label,
            "kind": figure.kind,
            "value": None if figure.value is None else plain(figure.value),
            "shown": figure.shown,
            "source": figure.source,
            "words": figure.words,
            "arithmetic": text_of(figure.arithmetic),
            "steps": list(map(text_of, figure.steps)),
            "reasons": list(map(text_of, figure.reasons)),
            "notes": list(map(text_of, figure.notes)),
            "inputs": [ids[child] for child in children],
            "cut_short": not children and bool(self.figures.beneath(figure)),
        }


def derivation_lines(figure: Figure) -> Iterator[str]:
    notes = list(map(text_of, figure.notes))
    if figure.kind == "selected":
        yield notes.pop(0)
    if figure.words:
        yield f"{'calculated as' if figure.kind == 'selected' else '='} {figure.words}"
    if figure.arithmetic:
        yield f"= {text_of(figure.arithmetic)}"
    yield from (f"where {text_of(step)}" for step in figure.steps)
    for place, reason in enumerate(figure.reasons):
        yield f"{'and' if place else 'because'} {text_of(reason)}"
    yield from notes
