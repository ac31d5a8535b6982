"""Detects how a whole book writes its numbers and dates, without holding its rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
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
        columns = [(field, _examples(forms.values())) for field, _, forms in self._columns]
        return detect_number_format(columns, delimiter)


def _examples(forms: Iterable[_Pattern]) -> Counter[str]:
    """Returns both extremes of each form. The lower one is counted once for each of the form's cells."""
    examples: Counter[str] = Counter()
    for form in forms:
        examples[form.least.strip()] += form.count
        examples.setdefault(form.most.strip(), 0)
    return examples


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
