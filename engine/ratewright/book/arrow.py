"""Between Arrow arrays and our columns.

These go through buffers, because pyarrow's own conversions import pandas, which takes longer than rating a small book.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ratewright.values.column import Column, Mask
from ratewright.values.formatting import PLAIN_PLACES, plain
from ratewright.values.integers import Integers, TooLong, rounded_quotient, type_for
from ratewright.values.scaled import Scaled

Array: TypeAlias = Any


def strings(texts: Sequence[str]) -> Array:
    joined = "".join(texts)
    lengths = map(len, texts) if joined.isascii() else (len(text.encode()) for text in texts)
    offsets = np.zeros(len(texts) + 1, dtype=np.int32)
    np.cumsum(np.fromiter(lengths, dtype=np.int32, count=len(texts)), out=offsets[1:])
    return pa.Array.from_buffers(pa.string(), len(texts), [None, pa.py_buffer(offsets), pa.py_buffer(joined.encode())])


@cache
def string(text: str) -> Any:
    return strings([text])[0]


def from_integers(items: Any) -> Array:
    return pa.Array.from_buffers(pa.int64(), len(items), [None, pa.py_buffer(np.ascontiguousarray(items, np.int64))])


def from_mask(mask: Mask) -> Array:
    return pa.Array.from_buffers(pa.bool_(), len(mask), [None, pa.py_buffer(np.packbits(mask, bitorder="little"))])


def to_integers(array: Array) -> Any:
    """Of an array of whole numbers or of booleans, with no nulls."""
    if not len(array):
        return np.zeros(0, dtype=np.int64)
    wide = pc.cast(array, pa.int64())
    return np.frombuffer(wide.buffers()[1], np.int64, len(wide), wide.offset * 8)


def matching(array: Array, pattern: str) -> Mask:
    mask: Mask = to_integers(pc.match_substring_regex(array, pattern)) > 0
    return mask


def content(array: Array) -> bytes:
    """All the texts of an array, run together."""
    if not len(array) or array.buffers()[2] is None:
        return b""
    offsets = np.frombuffer(array.buffers()[1], np.int32, len(array) + 1, array.offset * 4)
    return bytes(memoryview(array.buffers()[2])[offsets[0] : offsets[-1]])


def as_text(array: Array) -> Array:
    """Any typed column, as a CSV file would have it. A float is the shortest decimal that means it."""
    if isinstance(array, pa.ChunkedArray):
        array = array.combine_chunks()
    try:
        if pa.types.is_timestamp(array.type):
            text = pc.replace_substring_regex(pc.cast(array, pa.string()), r" 00:00:00(\.0+)?$", "")
        else:
            text = pc.cast(array, pa.string())
    except pa.ArrowException:
        return strings(["" if value is None else str(value) for value in array.to_pylist()])
    return pc.coalesce(text, string("")) if text.null_count else text


def texts_of(column: Column, least_places: int = 0) -> Array:
    """Each value as `plain` writes it."""
    if isinstance(column, Scaled):
        try:
            if (texts := _decimals(column, least_places)) is not None:
                return texts
        except TooLong:
            pass
    column = column.compact() if len(column.values) > len(column) else column
    return strings([plain(value, least_places) for value in column.values]).take(from_integers(column.codes))


def _decimals(column: Scaled, least_places: int) -> Array | None:
    is_rounded = column.scale.is_constant and 10**least_places % column.scale.items == 0
    places = least_places if is_rounded and least_places <= PLAIN_PLACES else PLAIN_PLACES
    unit = Integers.of(10**places)
    if places == least_places and is_rounded:
        units = column.units * (unit // column.scale)
    else:
        units = rounded_quotient(column.units * unit, column.scale, "half_up")
    units = Integers.of(units.array(len(column)))
    whole = abs(units) // unit
    if type_for(whole.bound) is object:
        return None
    texts = pc.cast(from_integers(whole.items), pa.string())
    if places:
        # The leading 1 keeps the zeros that follow the point, and then gives way to it.
        decimals = pc.cast(from_integers((abs(units) - whole * unit + unit).items), pa.string())
        texts = pc.binary_join_element_wise(texts, pc.binary_replace_slice(decimals, 0, 1, "."), string(""))
    if places > least_places:
        texts = pc.utf8_rtrim(pc.replace_substring_regex(texts, rf"(\.\d{{{least_places}}}\d*?)0+$", r"\1"), ".")
    if (negative := units.items < 0).any():
        texts = pc.if_else(from_mask(negative), pc.binary_join_element_wise(string("-"), texts, string("")), texts)
    return texts if column.blank is None else pc.if_else(from_mask(column.blank), string(""), texts)
