"""Rating a DataFrame: one of pandas here, or one of Dask wherever its partitions are."""

from __future__ import annotations

import pickle
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd
import pyarrow as pa

from ratewright.book.arrow import Array, as_text, strings, texts_of
from ratewright.book.blocks import Block
from ratewright.book.layout import Layout
from ratewright.book.passes import made_way
from ratewright.book.planning import plan_for_book
from ratewright.book.rater import Rater, Refusal
from ratewright.book.writing import as_decimals
from ratewright.calculate.calculation import Calculation
from ratewright.filing import Filing
from ratewright.problems import Problem, RatewrightError
from ratewright.read.headers import find_header
from ratewright.read.sources import Source
from ratewright.read.spelling import USUAL
from ratewright.resolve.model import Plan, Step
from ratewright.values.column import Column
from ratewright.values.table_data import TableData

Frame = TypeVar("Frame")

_ROWS_AT_ONCE = 50_000
_MOST_LISTED = 10


def rate_frame(
    filing: Filing | str | Path,
    frame: Frame,
    *,
    cause: str | None = None,
    data: str | Path | None = None,
    set: Mapping[str, object] | None = None,
) -> Frame:
    """A pandas or Dask DataFrame, with its amounts added as exact decimals. A Dask one is rated when it is computed.

    A row that cannot be rated raises RatewrightError. With `cause`, it gets no amounts, and a column of that
    name says why.
    """
    plan = plan_for_book(filing, ["rate"], data, set)
    rater = _rater(plan, {})
    if isinstance(frame, pd.DataFrame):
        return cast(Frame, _rated(frame, rater, cause))
    if not hasattr(frame, "map_partitions"):
        raise TypeError(f"rate_frame takes a pandas or Dask DataFrame, not {type(frame).__name__}")
    import cloudpickle  # type: ignore[import-untyped]
    from dask.delayed import delayed

    # Workers are sent the plan and its calculated tables, so they need none of the filing's files.
    packed = delayed(cloudpickle.dumps((plan, rater.calculation.store.tables)), traverse=False)
    partitioned: Any = frame
    empty = _rated(partitioned._meta, rater, cause)
    return cast(Frame, partitioned.map_partitions(_rated_by_worker, packed, cause, meta=empty))


def _rater(plan: Plan, given: dict[str, TableData]) -> Rater:
    layout = Layout(plan)
    return Rater(Calculation(plan, given), layout, [Step(layout.amounts.id, layout.amount.name)])


@lru_cache(maxsize=2)
def _unpacked(packed: bytes) -> tuple[Plan, dict[str, TableData]]:
    return cast(tuple[Plan, dict[str, TableData]], pickle.loads(packed))


def _rated_by_worker(frame: pd.DataFrame, packed: bytes, cause: str | None) -> pd.DataFrame:
    return _rated(frame, _rater(*_unpacked(packed)), cause)


def _rated(frame: pd.DataFrame, rater: Rater, cause: str | None) -> pd.DataFrame:
    headings = [str(name) for name in frame.columns]
    header = find_header([(0, headings)], rater.fields, rater.layout.records.absent, Source(Path("DataFrame")).position)
    places = rater.layout.amount.carried_places
    amounts: list[list[Array]] = [[as_decimals(strings([]), places)] for _ in rater.amount_names]
    refused: dict[int, Refusal] = {}
    for start in range(0, len(frame), _ROWS_AT_ONCE):
        part = frame.iloc[start : start + _ROWS_AT_ONCE]
        unread = strings([""] * len(part))
        read = {0, *header.places.values()}
        cells = [_texts(part.iloc[:, place]) if place in read else unread for place in range(len(headings))]
        rated = rater.rate(Block(np.arange(len(part)), cells), header, USUAL)
        for row in np.delete(np.arange(len(part)), rated.kept).tolist():
            refused[start + row] = rated.refused.get(row, Refusal("the row is empty", "Remove it."))
        if refused and cause is None:
            listed = list(refused.items())[:_MOST_LISTED]
            raise RatewrightError(
                *(Problem(f"index {frame.index[row]}: {why.cause}", None, why.hint) for row, why in listed)
            )
        for pieces, column in zip(amounts, rater.amounts(rated), strict=True):
            pieces.append(as_decimals(texts_of(Column.merged(len(part), [(rated.kept, column)]), places), places))

    added = dict(zip(rater.amount_names, map(pa.concat_arrays, amounts), strict=True))
    if cause is not None:
        if cause in added:
            raise ValueError(f"'{cause}' is one of the amounts: give `cause` another name")
        causes = [refused[row].cause if row in refused else None for row in range(len(frame))]
        added[cause] = pa.array(causes, pa.string())
    names = made_way(headings, list(added))
    result = frame.set_axis(
        [old if new == str(old) else new for old, new in zip(frame.columns, names, strict=True)], axis=1
    )
    return result.assign(**{name: pd.arrays.ArrowExtensionArray(array) for name, array in added.items()})


def _texts(series: pd.Series[Any]) -> Array:
    try:
        return as_text(pa.array(series, from_pandas=True))
    except (pa.ArrowException, OverflowError):  # of mixed types
        return strings(["" if missing else str(value) for value, missing in zip(series, series.isna(), strict=True)])
