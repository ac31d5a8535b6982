"""A block's text as typed columns. Plain numbers are read on whole arrays; all else as in any other table."""

from __future__ import annotations

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ratewright.book.arrow import Array, from_integers, matching, to_integers
from ratewright.read.cells import read_cells
from ratewright.read.spelling import Spelling
from ratewright.values.column import Column, Indexes
from ratewright.values.field import Field
from ratewright.values.integers import Integers
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.scaled import Scaled

_MOST_DIGITS = 18  # that int64 always holds
_POWERS = 10 ** np.arange(_MOST_DIGITS + 1, dtype=np.int64)


def column_of(field: Field, cells: Array, spelling: Spelling) -> tuple[Column, dict[int, ValueFault]]:
    """The column, and the fault of each row that has one."""
    encoded = pc.dictionary_encode(cells)
    texts, codes = encoded.dictionary, to_integers(encoded.indices)
    pieces = [_plain_numbers(field, texts, spelling)] if field.type is Type.NUMBER else []
    others = np.delete(np.arange(len(texts)), pieces[0][0]) if pieces else np.arange(len(texts))
    read = read_cells(field, [text.strip() for text in texts.take(from_integers(others)).to_pylist()], spelling)
    distinct = Column.merged(len(texts), [*pieces, (others, Column(read.values, np.arange(len(others))))])
    faults = {int(others[place]): fault for place, fault in read.faults.items()}
    faulty = np.flatnonzero(np.isin(codes, list(faults))).tolist() if faults else []
    return distinct.take(codes), {row: faults[codes[row]] for row in faulty}


def _plain_numbers(field: Field, texts: Array, spelling: Spelling) -> tuple[Indexes, Column]:
    """The texts that are only digits and a decimal mark, and that are in range; and their values."""
    mark = spelling.decimal_mark or "."
    decimals = rf"(?:{re.escape(mark)}\d{{1,{_MOST_DIGITS}}})?" if spelling.decimal_mark and not field.whole else ""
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
