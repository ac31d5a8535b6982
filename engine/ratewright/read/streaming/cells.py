"""Turns a block's text into typed columns. Plain numbers are parsed as whole arrays, and the rest one by one."""

from __future__ import annotations

import re
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ratewright.read.cells.number_formats import NumberFormat
from ratewright.read.cells.parsing import read_cells
from ratewright.values.arrow import Array, characters, from_integers, matching, starting_with, to_integers
from ratewright.values.column import Column, Indexes
from ratewright.values.field import Field
from ratewright.values.integers import Integers
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.scaled import LONG, Scaled
from ratewright.values.texts import LONGEST, text_column

ParsedTexts = dict[str, tuple[Value, ValueFault | None]]

_MOST_DIGITS = 18  # that int64 always holds
_MOST_KNOWN = 50_000
_FEW_NUMBERS = 100
_POWERS = 10 ** np.arange(_MOST_DIGITS + 1, dtype=np.int64)


def column_of(
    field: Field, cells: Array, number_format: NumberFormat, known: ParsedTexts | None = None
) -> tuple[Column, dict[int, ValueFault]]:
    """Returns the column, and the fault of each row that has one. `known` caches parsed texts for the next block."""
    is_number = field.type is Type.NUMBER and not field.is_banded
    if field.type is Type.TEXT and _are_many_plain_texts(field, cells):
        return text_column(cells), {}
    is_varied = is_number and len(pc.unique(cells.slice(0, LONG))) > _FEW_NUMBERS
    if is_varied and (whole := _whole_numbers(field, cells)) is not None:
        return whole, {}
    encoded = pc.dictionary_encode(cells)
    texts, codes = encoded.dictionary, to_integers(encoded.indices)
    pieces = [_plain_numbers(field, texts, number_format)] if is_number else []
    others = np.delete(np.arange(len(texts)), pieces[0][0]) if pieces else np.arange(len(texts))
    written = texts.take(from_integers(others)).to_pylist()
    known = {} if known is None or len(known) > _MOST_KNOWN else known
    if new := [text for text in written if text not in known]:
        read = read_cells(field, [text.strip() for text in new], number_format)
        known.update((text, (read.values[place], read.faults.get(place))) for place, text in enumerate(new))
    meant = [known[text] for text in written]
    distinct = Column.merged(
        len(texts), [*pieces, (others, Column([value for value, _ in meant], np.arange(len(others))))]
    )
    faults = {place: fault for place, (_, fault) in zip(others.tolist(), meant, strict=True) if fault}
    faulty = np.flatnonzero(np.isin(codes, list(faults))).tolist() if faults else []
    if pieces and len(texts) <= _FEW_NUMBERS:  # as codes, what is looked up by them is found once for each
        distinct = Column.of(distinct.to_list())
    return distinct.take(codes), {row: faults[codes[row]] for row in faulty}


def _are_many_plain_texts(field: Field, cells: Array) -> bool:
    """Returns whether the cells are many distinct ids, each of which needs no parsing."""
    if field.codes or field.digits or field.is_pair or not field.other_codes or len(cells) < LONG:
        return False
    if len(pc.unique(cells.slice(0, LONG))) < LONG // 10:
        return False
    offsets, held = characters(cells)
    lengths, written = np.diff(offsets), held[offsets[0] : offsets[-1]]
    return bool(
        0 < lengths.min() <= lengths.max() <= LONGEST
        and ord(" ") <= written.min() <= written.max() <= ord("~")
        and not (written == ord("+")).any()
        and not starting_with(cells, b" #'=").any()
        and not (held[offsets[1:] - 1] == ord(" ")).any()
    )


def _whole_numbers(field: Field, cells: Array) -> Column | None:
    """Parses the cells at once if each is only digits and is in range. Otherwise returns None."""
    offsets, held = characters(cells)
    lengths, written = np.diff(offsets), held[offsets[0] : offsets[-1]]
    if not len(written) or written.min() < ord("0") or written.max() > ord("9"):
        return None
    if lengths.min() < 1 or lengths.max() > _MOST_DIGITS:
        return None
    units = to_integers(pc.cast(cells, pa.int64()))
    low, high = int(units.min()), int(units.max())
    if not (field.in_range(Fraction(low)) and field.in_range(Fraction(high))):
        return None
    return Scaled(len(cells), Integers(units, high))


def _plain_numbers(field: Field, texts: Array, number_format: NumberFormat) -> tuple[Indexes, Column]:
    """Returns the places and values of the texts that are only digits and a decimal mark, and are in range."""
    mark = number_format.decimal_mark or "."
    decimals = (
        rf"(?:{re.escape(mark)}\d{{1,{_MOST_DIGITS}}})?" if number_format.decimal_mark and not field.whole else ""
    )
    rows = np.flatnonzero(matching(texts, rf"\A\d+{decimals}\z"))
    significant = pc.utf8_ltrim(pc.replace_substring(texts.take(from_integers(rows)), mark, ""), "0")
    fits = np.flatnonzero(to_integers(pc.binary_length(significant)) <= _MOST_DIGITS)
    rows, significant = rows[fits], significant.take(from_integers(fits))
    written = texts.take(from_integers(rows))
    point = to_integers(pc.find_substring(written, mark))
    places = np.where(point < 0, 0, to_integers(pc.binary_length(written)) - point - 1)
    most = int(places.max(initial=0))
    digits = Integers.of(to_integers(pc.cast(pc.utf8_lpad(significant, 1, "0"), pa.int64())))
    numbers = Scaled(len(rows), digits * Integers.of(_POWERS[most - places]), Integers.of(10**most))

    in_range = np.ones(len(rows), dtype=bool)
    for end, side in ((field.minimum, 1), (field.maximum, -1)):
        if end is not None:
            excess = numbers.units * Integers.of(end.denominator) - Integers.of(end.numerator * 10**most)
            in_range &= excess.items * side >= 0
    return rows[in_range], numbers.take(np.flatnonzero(in_range))
