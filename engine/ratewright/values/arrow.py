"""Converts between Arrow arrays and our columns.

It uses buffers, because pyarrow's own conversions import pandas, which takes longer than rating a small book.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ratewright.values.column import Column, Mask
from ratewright.values.formatting import PLAIN_PLACES, plain
from ratewright.values.integers import Integers, TooLong, rounded_quotient, type_for
from ratewright.values.scaled import LONG, Scaled

Array: TypeAlias = Any

_GROUP_DIGITS = 4
_GROUP = 10**_GROUP_DIGITS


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
    """Converts an array of whole numbers or booleans, with no nulls, to numpy."""
    if not len(array):
        return np.zeros(0, dtype=np.int64)
    wide = pc.cast(array, pa.int64())
    return np.frombuffer(wide.buffers()[1], np.int64, len(wide), wide.offset * 8)


def matching(array: Array, pattern: str) -> Mask:
    mask: Mask = to_integers(pc.match_substring_regex(array, pattern)) > 0
    return mask


def characters(array: Array) -> tuple[Any, Any]:
    """Returns the offset at which each text starts, with the end of the last, and the bytes that they point into."""
    if not len(array) or array.buffers()[2] is None:
        return np.zeros(len(array) + 1, dtype=np.int32), np.zeros(0, dtype=np.uint8)
    offsets = np.frombuffer(array.buffers()[1], np.int32, len(array) + 1, array.offset * 4)
    return offsets, np.frombuffer(array.buffers()[2], np.uint8)


def content(array: Array) -> memoryview:
    """Returns all the texts of an array, run together."""
    offsets, held = characters(array)
    return memoryview(held[offsets[0] : offsets[-1]])


def starting_with(array: Array, marks: bytes) -> Mask:
    """Marks the texts that start with one of these bytes. An empty text may be mistaken for the one after it."""
    offsets, held = characters(array)
    is_mark = np.zeros(256, dtype=bool)
    is_mark[list(marks)] = True
    mask: Mask = is_mark[held.take(offsets[:-1], mode="clip")] if len(held) else np.zeros(len(array), dtype=bool)
    return mask


def as_text(array: Array) -> Array:
    """Converts any typed column to the text that a CSV file would have. A float becomes its shortest decimal."""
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


def texts_of(column: Column, least_places: int) -> Array:
    """Writes each value as `plain` does."""
    if isinstance(column, Scaled):
        with suppress(TooLong):
            if (texts := _decimals(column, least_places)) is not None:
                return texts
    if held := getattr(column.values, "array", None):
        return held.take(from_integers(column.codes))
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
    if type_for(units.bound) is np.int64 and places < _GROUP_DIGITS and len(column) >= LONG:
        return _from_groups(units, places, column.blank)
    if type_for(units.bound) is np.int64:
        texts = pc.cast(from_integers(abs(units).items), pa.string())
    elif type_for((whole := abs(units) // unit).bound) is np.int64:
        # The leading 1 keeps the zeros that follow the point, and then gives way.
        decimals = pc.cast(from_integers((abs(units) - whole * unit + unit).items), pa.string())
        parts = pc.cast(from_integers(whole.items), pa.string()), pc.binary_replace_slice(decimals, 0, 1, "")
        texts = pc.binary_join_element_wise(*parts, string(""))
    else:
        return None
    if places:
        texts = pc.binary_replace_slice(pc.ascii_lpad(texts, places + 1, "0"), -places, -places, ".")
    if places > least_places:
        texts = pc.utf8_rtrim(pc.replace_substring_regex(texts, rf"(\.\d{{{least_places}}}\d*?)0+$", r"\1"), ".")
    if (negative := units.items < 0).any():
        texts = pc.if_else(from_mask(negative), pc.binary_join_element_wise(string("-"), texts, string("")), texts)
    return texts if column.blank is None else pc.if_else(from_mask(column.blank), string(""), texts)


def _from_groups(units: Integers, places: int, blank: Mask | None) -> Array:
    """Writes numbers by looking up the text of every four digits, which is several times as fast as Arrow's cast."""
    is_signed, rest = not units.signs().equals(1), abs(units).items
    width = -(-len(str(units.bound)) // _GROUP_DIGITS) + is_signed
    pieces = np.empty((len(rest), width), dtype=np.int32)
    for group in range(width - is_signed):
        above = rest // _GROUP
        pieces[:, -1 - group] = rest - (above - (above > 0)) * _GROUP + (0 if group else 2 * _GROUP)
        rest = above
    if is_signed:
        pieces[:, 0] = (units.items < 0) * 4 * _GROUP
    if blank is not None:
        pieces *= ~blank[:, None]
    places_taken = pa.Array.from_buffers(pa.int32(), pieces.size, [None, pa.py_buffer(pieces)])
    offsets, held = characters(_groups(places).take(places_taken))
    return pa.Array.from_buffers(pa.string(), len(rest), [None, *map(pa.py_buffer, (offsets[::width].copy(), held))])


@cache
def _groups(places: int) -> Array:
    """Builds the lookup: leading digit groups, following groups, both again with the point, and a minus sign."""
    digits = pc.cast(from_integers(np.arange(_GROUP)), pa.string())
    last = [pc.ascii_lpad(digits, width, "0") for width in (places + 1, _GROUP_DIGITS)]
    pointed = [pc.binary_replace_slice(texts, -places, -places, ".") if places else texts for texts in last]
    return pa.concat_arrays([strings([""]), digits.slice(1), last[1], *pointed, strings(["-"])])
