"""The results of steps, by keys that depend only on content. Any scenarios can share one cache."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Hashable
from dataclasses import dataclass, field
from threading import Lock
from weakref import WeakValueDictionary

from ratewright import limits
from ratewright.values.column import Column
from ratewright.values.index import Index
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

# Roughly what each takes in memory, in bytes.
_ENTRY, _ROW, _POSITION, _VALUE = 1500, 200, 400, 130


@dataclass(eq=False)
class StepResult:
    """What one step gave: a table's rows, or one column of them."""

    data: TableData | Column
    digest: bytes  # the same for any two results that later steps could not tell apart
    steps: int = 0  # of work that it took, which a budget pays again when it is reused
    calculated: dict[int, Value] = field(default_factory=dict)  # by row, the figures that selections replaced
    indexes: dict[tuple[str, ...], Index] = field(default_factory=dict)  # of the rows, made as lookups need them

    def size(self) -> int:
        """An estimate in bytes. Long numbers take many steps, so those count too."""
        data = self.data
        columns = [data] if isinstance(data, Column) else data.columns.values()
        rows = 0 if isinstance(data, Column) else _ROW * data.length + _POSITION * len(data.positions)
        values = sum(len(column.values if type(column) is Column else column) for column in columns)
        return _ENTRY + rows + _VALUE * values + 8 * sum(map(len, columns)) + self.steps


class Cache:
    """Keeps the results that were used last, up to a size. It also finds any other that a calculation still holds."""

    def __init__(self) -> None:
        self._recent: OrderedDict[Hashable, tuple[StepResult, int]] = OrderedDict()
        self._alive: WeakValueDictionary[Hashable, StepResult] = WeakValueDictionary()
        self._lock = Lock()
        self.size = 0

    def get(self, key: Hashable) -> StepResult | None:
        with self._lock:
            if key in self._recent:
                self._recent.move_to_end(key)
            return self._alive.get(key)

    def put(self, key: Hashable, result: StepResult) -> None:
        size = result.size()
        with self._lock:
            self._alive[key] = result
            if size <= limits.CACHE_BYTES // 4 and key not in self._recent:
                self._recent[key] = result, size
                self.size += size
            while self.size > limits.CACHE_BYTES:
                self.size -= self._recent.popitem(last=False)[1][1]
