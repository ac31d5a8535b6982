"""Rates a pandas DataFrame in this process, or a Dask DataFrame wherever its partitions are."""

from __future__ import annotations

import pickle
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd
import pyarrow as pa

from ratewright.book.headings import heading_warnings
from ratewright.book.layout import BookLayout
from ratewright.book.passes import Pass, rename_clashes, tables_of
from ratewright.book.planning import load_for_book
from ratewright.book.rater import Rated, Rater
from ratewright.book.sums import Sums
from ratewright.book.writing import as_decimals
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.scenario import Scenario
from ratewright.filing import Filing
from ratewright.problems import Problem, RatewrightError, invalid
from ratewright.read.cells.number_formats import USUAL
from ratewright.read.files.sources import Source
from ratewright.read.layout.headers import Header, find_header
from ratewright.read.streaming.blocks import Block
from ratewright.read.streaming.records import Refusal
from ratewright.values.arrow import Array, as_text, from_integers, strings, texts_of
from ratewright.values.column import Column
from ratewright.values.table_data import TableData

Frame = TypeVar("Frame")

_ROWS_AT_ONCE = 50_000
_MOST_LISTED = 10
_SOURCE = Source(Path("DataFrame"))


def rate_frame(
    filing: Filing | str | Path,
    frame: Frame,
    *,
    cause: str | None = None,
    data: str | Path | None = None,
    set: Mapping[str, object] | None = None,
) -> Frame:
    """Rates a DataFrame of records, and returns a copy with its amounts added as exact decimals.

    Args:
        filing: A `Filing`, or a filing's id or folder.
        frame: A pandas or Dask DataFrame. A Dask one is rated when it is computed.
        cause: The name of a column to add, which says why a row could not be rated. Such a row then gets no amounts.
            Without it, such a row raises RatewrightError.
        data: A folder of tables that replace the inputs of the same names, as for `load`.
        set: What-ifs by name, as for `load`.

    Example:
        >>> import ratewright
        >>> import pandas as pd
        >>> made_up = pd.DataFrame({"zone": ["01", "05"], "class_code": ["406", "216"], "exposure": [1, 2]})
        >>> ratewright.rate_frame("SC/CA-2021-RZRLC-amended", made_up)["liability"].tolist()
        [Decimal('1787.00'), Decimal('1954.00')]
    """
    calculation = load_for_book(filing, ["rate"], data, set, frame)
    rater = Rater(calculation, BookLayout(calculation.plan))
    for problem in _heading_warnings(frame, rater):
        warnings.warn(f"{problem.message}. {problem.hint}", stacklevel=2)
    if isinstance(frame, pd.DataFrame):
        return cast(Frame, _rated(frame, rater, cause))
    partitioned: Any = frame
    packed = _packed(rater, frame, with_sums=False)
    empty = _rated(partitioned._meta, rater, cause)
    return cast(Frame, partitioned.map_partitions(_on_worker, packed, _rated, cause, meta=empty))


def pass_over_frame(rater: Rater, frame: Any) -> Pass:
    """Sums each partition where it is, and merges the sums here, so that a group of rows may span partitions."""
    if isinstance(frame, pd.DataFrame):
        partitions = [_summed(frame, rater)]
    else:
        packed = _packed(rater, frame, with_sums=True)
        from dask.base import compute
        from dask.delayed import delayed

        _header(frame._meta, rater)
        partitions = list(compute(*(delayed(_on_worker)(part, packed, _summed) for part in frame.to_delayed())))
    sums = [Sums(exhibit) for exhibit in rater.layout.sums]
    rows = sum(count for count, _ in partitions)
    if not rows:
        raise invalid("the book has no rows", _SOURCE.position(), "Check the DataFrame.")
    while partitions:
        for each, data in zip(sums, partitions.pop(0)[1], strict=False):
            each.add(data)
    return Pass(_SOURCE, rows, 0, tables_of(rater, sums, rows, 0, _heading_warnings(frame, rater)), {})


def _packed(rater: Rater, frame: object, with_sums: bool) -> Any:
    """Packs the plan and its calculated tables for workers, so that they need none of the filing's files."""
    if not hasattr(frame, "map_partitions"):
        raise TypeError(f"a book must be a pandas or Dask DataFrame, not {type(frame).__name__}")
    import cloudpickle  # type: ignore[import-untyped]
    from dask.delayed import delayed

    return delayed(cloudpickle.dumps((rater.layout.plan, rater.calculation.tables_so_far(), with_sums)), traverse=False)


@lru_cache(maxsize=2)
def _unpacked(packed: bytes) -> Rater:
    plan, tables, with_sums = pickle.loads(packed)
    return Rater(Calculation(Scenario(replace(plan, supplied=tables))), BookLayout(plan), with_sums)


def _on_worker(frame: pd.DataFrame, packed: bytes, work: Callable[..., Any], *options: object) -> Any:
    return work(frame, _unpacked(packed), *options)


def _summed(frame: pd.DataFrame, rater: Rater) -> tuple[int, list[TableData]]:
    sums = [Sums(exhibit) for exhibit in rater.layout.sums]
    for _, rated, _ in _blocks(frame, rater, may_refuse=False):
        for each, data in zip(sums, rated.sums, strict=True):
            each.add(data)
    return len(frame), [each.table() for each in sums if len(frame)]


def _heading_warnings(frame: Any, rater: Rater) -> tuple[Problem, ...]:
    if not hasattr(frame, "columns"):
        return ()
    return heading_warnings(_header(frame, rater), rater.layout, rater.amount_names, _SOURCE.position)


def _header(frame: pd.DataFrame, rater: Rater) -> Header:
    headings = [str(name) for name in frame.columns]
    return find_header([(0, headings)], rater.fields, rater.layout.records.absent, _SOURCE.position)


def _blocks(frame: pd.DataFrame, rater: Rater, may_refuse: bool) -> Iterator[tuple[int, Rated, dict[int, Refusal]]]:
    """Yields each block's length, its calculation, and its rows that cannot be rated, by their places in the frame."""
    header = _header(frame, rater)
    for start in range(0, len(frame), _ROWS_AT_ONCE):
        part = frame.iloc[start : start + _ROWS_AT_ONCE]
        unread = strings([""] * len(part))
        read = {0, *header.places.values()}
        cells = [_texts(part.iloc[:, place]) if place in read else unread for place in range(len(header.cells))]
        rated = rater.rate(Block(np.arange(len(part)), cells), header, USUAL)
        unrated = np.delete(np.arange(len(part)), rated.kept).tolist()
        refused = {start + row: rated.refused.get(row, Refusal("the row is empty", "Remove it.")) for row in unrated}
        if refused and not may_refuse:
            listed = list(refused.items())[:_MOST_LISTED]
            raise RatewrightError(
                *(Problem(f"index {frame.index[row]}: {why.cause}", None, why.hint) for row, why in listed)
            )
        yield len(part), rated, refused


def _rated(frame: pd.DataFrame, rater: Rater, cause: str | None) -> pd.DataFrame:
    headings = [str(name) for name in frame.columns]
    places = rater.layout.amount.carried_places
    amounts: list[list[Array]] = [[as_decimals(strings([]), places)] for _ in rater.amount_names]
    refused: dict[int, Refusal] = {}
    for length, rated, unrated in _blocks(frame, rater, may_refuse=cause is not None):
        refused |= unrated
        for pieces, column in zip(amounts, rated.amounts, strict=True):
            pieces.append(as_decimals(texts_of(Column.merged(length, [(rated.kept, column)]), places), places))

    added = dict(zip(rater.amount_names, map(pa.concat_arrays, amounts), strict=True))
    if cause is not None:
        if cause in added:
            raise ValueError(f"'{cause}' is one of the amounts: give `cause` another name")
        causes = [refused[row].cause if row in refused else None for row in range(len(frame))]
        added[cause] = pa.array(causes, pa.string())
    names = rename_clashes(headings, list(added))
    result = frame.set_axis(
        [old if new == str(old) else new for old, new in zip(frame.columns, names, strict=True)], axis=1
    )
    return result.assign(**{name: pd.arrays.ArrowExtensionArray(array) for name, array in added.items()})


def _texts(series: pd.Series[Any]) -> Array:
    """Converts a series to text one type at a time, so that no value's text depends on the other rows."""
    if series.dtype != object or pd.api.types.infer_dtype(series) in ("string", "empty"):
        return _texts_of_one_type(series)
    kinds = pd.factorize(series.map(type))[0]
    rows = [np.flatnonzero(kinds == kind) for kind in range(kinds.max() + 1)]
    texts = pa.concat_arrays([_texts_of_one_type(series.iloc[each]) for each in rows])
    return texts.take(from_integers(np.argsort(np.concatenate(rows))))


def _texts_of_one_type(series: pd.Series[Any]) -> Array:
    # Arrow would give every Decimal the places of the longest.
    if series.dtype == object and isinstance(series.iloc[0], Decimal):
        return strings(["" if value.is_nan() else f"{value:f}" for value in series])
    try:
        return as_text(pa.array(series, from_pandas=True))
    except (pa.ArrowException, OverflowError):
        return strings(["" if missing else str(value) for value, missing in zip(series, series.isna(), strict=True)])
