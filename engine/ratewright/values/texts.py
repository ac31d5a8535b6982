"""Holds very many distinct texts, such as ids, in one Arrow array rather than as Python strings."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ratewright.values.arrow import Array, characters, from_integers, starting_with, strings, to_integers
from ratewright.values.column import Column, Indexes, Ordered, all_rows, picked
from ratewright.values.kinds import Value

LONGEST = 64

_DIGITS_IN_INT64 = 18
_AT_ONCE = 100_000
_BY_KEY_AND_TEXT = [("key", "ascending"), ("text", "ascending")]


class Texts(Ordered):
    def __init__(self, array: Array) -> None:
        self.array = array

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, place: Any) -> Any:
        return self.array[int(place)].as_py()

    def __iter__(self) -> Iterator[str]:
        for start in range(0, len(self), _AT_ONCE):
            yield from self.array.slice(start, _AT_ONCE).to_pylist()

    @property
    def differ_only_in_digits(self) -> bool:
        return _digits_as_numbers(self.array) is not None

    def at(self, places: Indexes) -> Texts:
        return Texts(self.array.take(from_integers(places)))

    def places_of(self, values: Sequence[Value]) -> Indexes:
        wanted = values.array if isinstance(values, Texts) else strings([value or "" for value in values])
        distinct = pc.dictionary_encode(wanted)
        matches = pc.index_in(self.array, value_set=distinct.dictionary)
        places = np.full(len(distinct.dictionary), -1, dtype=np.intp)
        places[to_integers(pc.drop_null(matches))] = to_integers(pc.indices_nonzero(pc.is_valid(matches)))
        found: Indexes = places[to_integers(distinct.indices)]
        return found

    def merged(self, length: int, pieces: Sequence[tuple[Indexes, Column]]) -> Column | None:
        arrays, codes, count = [], np.full(length, -1, dtype=np.intp), 0
        is_shared = all(piece.values is self for _, piece in pieces)
        for positions, piece in pieces:
            codes[positions] = piece.codes + count
            if isinstance(piece.values, Texts):
                arrays.append(piece.values.array)
            elif all(isinstance(value, str) and can_be_held(value) for value in piece.values):
                arrays.append(strings(piece.values))
            else:
                return None
            count += 0 if is_shared else len(piece.values)
        if codes.min() < 0:
            return None
        return Column(self, codes) if is_shared else text_column(pa.concat_arrays(arrays)).take(codes)


def can_be_held(text: str) -> bool:
    return 0 < len(text) <= LONGEST and text.isascii() and text.isprintable()


def text_column(texts: Array) -> Column:
    """Builds a column from texts that all pass `can_be_held`."""
    keys = _digits_as_numbers(texts)
    if keys is None:
        distinct = pc.dictionary_encode(texts)
        order = _natural_order(distinct.dictionary)
        ranks = np.empty(len(order), dtype=np.intp)
        ranks[order] = all_rows(len(order))
        return Column(Texts(distinct.dictionary).at(order), ranks[to_integers(distinct.indices)])
    order = all_rows(len(keys)) if (keys[1:] >= keys[:-1]).all() else np.argsort(keys)
    keys = picked(keys, order)
    is_first = np.concatenate([[True], keys[1:] != keys[:-1]])
    del keys
    ranks = np.empty(len(order), dtype=np.intp)
    ranks[order] = np.cumsum(is_first) - 1
    return Column(Texts(texts).at(picked(order, np.flatnonzero(is_first))), ranks)


def _digits_as_numbers(texts: Array) -> Indexes | None:
    """Returns each text's digits as a number to sort by, if the texts differ only in their digits."""
    offsets, content = characters(texts)
    width = int(offsets[1] - offsets[0])
    if (np.diff(offsets) != width).any():
        return _last_numbers(texts)
    grid = content[offsets[0] : offsets[-1]].reshape(-1, width)
    places = np.flatnonzero(grid[0] - np.uint8(ord("0")) < 10).tolist()
    if len(places) > _DIGITS_IN_INT64:
        return None
    keys = np.zeros(len(texts), dtype=np.intp)
    for start in range(0, len(texts), _AT_ONCE):
        part = keys[start : start + _AT_ONCE]
        for place, column in enumerate(np.ascontiguousarray(grid[start : start + _AT_ONCE].T)):
            if place not in places:
                if (column != grid[0, place]).any():
                    return None
            elif (digits := column - np.uint8(ord("0"))).max() < 10:
                part *= 10
                part += digits
            else:
                return None
    return keys


def _last_numbers(texts: Array) -> Indexes | None:
    """Returns the numbers that end the texts, if all share a prefix and have no leading zero, like P9 and P10."""
    start = texts[0].as_py().rstrip("0123456789")
    ends = pc.binary_replace_slice(texts, 0, len(start), "")
    if not pc.all(pc.and_(pc.starts_with(texts, start), pc.ascii_is_decimal(ends))).as_py():
        return None
    lengths = np.diff(characters(ends)[0])
    if lengths.max() > _DIGITS_IN_INT64 or (starting_with(ends, b"0") & (lengths > 1)).any():
        return None
    keys: Indexes = to_integers(pc.cast(ends, pa.int64()))
    return keys


def _natural_order(texts: Array) -> Indexes:
    """Sorts as `Field.sort_key` does. Each run of digits is padded, and set off by a mark that sorts first."""
    width = int(np.diff(characters(texts)[0]).max())
    padded = pc.replace_substring_regex(texts, r"\d+", "\x01" + "0" * width + "\\0\x01")
    keys = pc.replace_substring_regex(padded, rf"\x010*(\d{{{width},}})\x01", "\x01\\1\x01")
    order: Indexes = to_integers(pc.sort_indices(pa.table([keys, texts], ["key", "text"]), _BY_KEY_AND_TEXT))
    return order
