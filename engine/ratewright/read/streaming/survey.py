"""Detects how a whole book writes its numbers and dates, without holding its rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyarrow.compute as pc

from ratewright.read.cells.number_formats import NumberFormat, detect_number_format
from ratewright.values.arrow import Array, from_integers, matching, to_integers
from ratewright.values.field import Field
from ratewright.values.kinds import Type

# Texts that are the same after these replacements imply the same format. A number keeps its marks, its
# length, a leading zero and an ending of three zeros. A date loses only its time of day.
_FORMS = {
    Type.NUMBER: [(r"([.,])000\b", r"\1zzz"), (r"\A(\D*)0", r"\1z"), (r"\d", "9")],
    Type.DATE: [(r"\d+:[\d:.]+", ":")],
}
_ONE_READING = r"\A\s*(?:\d{4}\D+\d+\D+\d.*|\d*)\s*\z"


@dataclass
class _Pattern:
    count: int
    least: str
    most: str


class FormatSurvey:
    """Keeps, for each form that a column's cells take, their count and the two extremes."""

    def __init__(self, fields: Sequence[Field], places: dict[str, int]) -> None:
        self._columns: list[tuple[Field, int, dict[str, _Pattern]]] = [
            (field, places[field.name], {}) for field in fields if field.type in _FORMS and field.name in places
        ]

    @property
    def has_numbers(self) -> bool:
        return any(field.type is Type.NUMBER for field, _, _ in self._columns)

    @property
    def has_dates(self) -> bool:
        return any(field.type is Type.DATE for field, _, _ in self._columns)

    def has_ambiguous_date(self, cells: Sequence[Array]) -> bool:
        """Returns whether other rows could change the meaning of any date here, as with 03/04/2019 or 2011-12."""
        dates = (cells[place] for field, place, _ in self._columns if field.type is Type.DATE)
        return not all(matching(pc.unique(column), _ONE_READING).all() for column in dates)

    def add(self, cells: Sequence[Array]) -> None:
        for field, place, forms in self._columns:
            for name, found in _forms_of(cells[place], field.type).items():
                form = forms.setdefault(name, replace(found, count=0))
                form.count += found.count
                form.least, form.most = min(form.least, found.least), max(form.most, found.most)

    def number_format(self, delimiter: str) -> NumberFormat:
        """Returns the format that `detect_number_format` would find from every cell."""
        columns = [
            (field, [text.strip() for form in forms.values() for text in (form.least, form.most)])
            for field, _, forms in self._columns
        ]
        majorities = self._majority(Type.NUMBER, _decimal_mark_shown) + self._majority(Type.DATE, _order_shown)
        return detect_number_format([*columns, *majorities], delimiter)

    def _majority(self, kind: Type, shown_by: Callable[[Field, str], object]) -> list[tuple[Field, list[str]]]:
        """Returns, where cells disagree, enough copies of a majority cell to outvote the extremes of every form."""
        forms = [(field, form) for field, _, each in self._columns if field.type is kind for form in each.values()]
        votes: Counter[object] = Counter()
        examples = {}
        for field, form in forms:
            if (shown := shown_by(field, form.least.strip())) is not None:
                votes[shown] += form.count
                examples[shown] = field, form.least.strip()
        if len(votes) < 2:
            return []
        field, text = examples[votes.most_common(1)[0][0]]
        return [(field, [text] * 2 * len(forms))]


def _decimal_mark_shown(field: Field, text: str) -> str | None:
    """Returns the decimal mark that the text alone shows, without help from the column's range or the delimiter."""
    return detect_number_format([(Field(field.name, field.label, field.position), [text])], ";").decimal_mark


def _order_shown(field: Field, text: str) -> bool | None:
    return detect_number_format([(field, [text])], ",").day_first


def _forms_of(cells: Array, kind: Type) -> dict[str, _Pattern]:
    """Returns the forms in the order in which they first appear, which settles a tied vote."""
    distinct = pc.dictionary_encode(cells)
    texts = names = distinct.dictionary
    for pattern, replacement in _FORMS[kind]:
        names = pc.replace_substring_regex(names, pattern, replacement)
    forms = pc.dictionary_encode(names)
    form_of = to_integers(forms.indices)
    counts = np.bincount(form_of[to_integers(distinct.indices)]).tolist()
    rising = to_integers(pc.sort_indices(texts))
    least, most = (
        texts.take(from_integers(order[np.unique(form_of[order], return_index=True)[1]])).to_pylist()
        for order in (rising, rising[::-1])
    )
    return dict(zip(forms.dictionary.to_pylist(), map(_Pattern, counts, least, most), strict=True))
