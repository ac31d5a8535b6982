"""Frozen results: a folder with an index, and a CSV file for each exhibit and its totals."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Exhibit, Plan, Step
from ratewright.present.csv_files import csv_text
from ratewright.present.flat import flat_exhibit
from ratewright.problems import Position, Problem, Problems, invalid
from ratewright.read.expected.frozen_index import frozen_keys
from ratewright.values.kinds import Type

INDEX = "index.yaml"
_MOST_PROBLEMS_PER_TABLE = 10
_FREEZE_AGAIN = "If this is meant, run `ratewright freeze` again and review what it changes."


@dataclass(frozen=True)
class _FrozenRows:
    header: list[str]
    by_key: dict[tuple[str, ...], tuple[int, dict[str, str]]]  # the line, and the cells


def frozen_folder(plan: Plan) -> Path:
    return plan.path.parent / "frozen"


def tables_to_freeze(plan: Plan) -> dict[str, Exhibit]:
    exhibits = plan.exhibits()
    totals = {f"{name}.totals": plan.exhibit(each.totals) for name, each in exhibits.items() if each.totals}
    return exhibits | totals


def frozen_text(calculation: Calculation, exhibit: Exhibit) -> str:
    """Writes an exhibit as CSV, with the figures beneath selections but not their reasons, which may be reworded."""
    fields = exhibit.fields()
    columns = flat_exhibit(calculation, exhibit)
    return csv_text([each for each in columns if each.name in fields or not each.name.rstrip("_").endswith("_reason")])


def read_index(plan: Plan) -> dict[str, list[str]]:
    """Returns the keys of each frozen table, or nothing if the filing is not frozen."""
    folder = plan.workspace.inside(frozen_folder(plan), plan.path.parent)
    if not (folder / INDEX).exists() and not any(folder.glob("*.csv")):
        return {}
    if not (folder / INDEX).exists():
        raise invalid(f"the frozen results have no {INDEX}", Position(folder), "Restore it, or freeze again.")
    return frozen_keys(plan.workspace.inside(folder / INDEX, plan.path.parent))


def compare_frozen(calculation: Calculation, problems: Problems) -> int:
    """Adds a problem for each frozen figure that moved, and returns the number of figures compared."""
    plan = calculation.plan
    folder = frozen_folder(plan)
    if not (index := read_index(plan)):
        return 0
    tables = tables_to_freeze(plan)
    for path in sorted(folder.glob("[!.]*.csv")):
        if path.stem not in index:
            problems.add(f"this file is not in {INDEX}, so it is not compared", Position(path), _FREEZE_AGAIN)
    empty = [
        name for name, each in tables.items() if calculation.has(Step(each.id)) and not calculation.length(each.id)
    ]
    if unfrozen := [name for name in tables if name not in index and name not in empty]:
        message = f"new since the filing was frozen, and so not compared: {', '.join(unfrozen)}"
        problems.extend([Problem(message, Position(folder / INDEX), _FREEZE_AGAIN, "warning")])
    figures, tables_moved = 0, 0
    for name, keys in index.items():
        path = folder / f"{name}.csv"
        with problems.gathering():
            frozen = _rows(_read(plan.workspace.inside(path, plan.path.parent)), keys, path)
            figures += len(frozen.by_key) * (len(frozen.header) - len(keys))
            if name not in tables:
                raise invalid(f"{name} is frozen, but is no longer calculated", Position(path), _FREEZE_AGAIN)
            if sorted(keys) != sorted(tables[name].key_names):
                raise invalid(f"{name} no longer has the keys it was frozen with", Position(path, 1), _FREEZE_AGAIN)
            now = _rows(frozen_text(calculation, tables[name]), keys, path)
            moved = list(_differences(name, tables[name], frozen, now, path))
            problems.extend(moved[:_MOST_PROBLEMS_PER_TABLE])
            if rest := moved[_MOST_PROBLEMS_PER_TABLE:]:
                problems.add(f"{name} differs from its frozen results in {len(rest):,} more places", Position(path))
            tables_moved += any(problem.severity == "error" for problem in moved)
    if tables_moved:
        hint = f"`ratewright diff --base HEAD` shows the edit and its effect. {_FREEZE_AGAIN}"
        problems.add(f"{tables_moved} of the {len(index)} frozen tables moved", Position(folder / INDEX), hint)
    return figures


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeError) as error:
        cause = error.strerror if isinstance(error, OSError) else "it is not UTF-8 text"
        raise invalid(f"cannot read the frozen results: {cause}", Position(path), "Restore the file.") from None


def _rows(text: str, keys: list[str], path: Path) -> _FrozenRows:
    """Parses a frozen table. This is stricter than reading data, since nobody edits these files."""
    reader = csv.reader(io.StringIO(text, newline=None))
    by_key: dict[tuple[str, ...], tuple[int, dict[str, str]]] = {}
    try:
        header = next(reader, [])
        if len(set(header)) != len(header) or not set(keys) <= set(header):
            raise ValueError
        for written in filter(None, reader):
            cells = dict(zip(header, written, strict=True))
            if (key := tuple(cells[name] for name in keys)) in by_key:
                raise ValueError
            by_key[key] = (reader.line_num, cells)
    except (csv.Error, ValueError):
        position = Position(path, max(1, reader.line_num))
        raise invalid("this line is not as `freeze` wrote it", position, "Restore the file.") from None
    return _FrozenRows(header, by_key)


def _differences(name: str, exhibit: Exhibit, frozen: _FrozenRows, now: _FrozenRows, path: Path) -> Iterator[Problem]:
    for column in (column for column in frozen.header if column not in now.header):
        yield Problem(f"{name}.{column} is frozen, but is no longer calculated", Position(path, 1), _FREEZE_AGAIN)
    texts = {column for column, field in exhibit.fields().items() if field.type is Type.TEXT}
    for key, (line, cells) in frozen.by_key.items():
        row = " ".join([name, *key])
        if key not in now.by_key:
            yield Problem(f"{row}: this frozen row is no longer calculated", Position(path, line))
            continue
        for column, found in now.by_key[key][1].items():
            pinned = cells.get(column, found)
            if pinned != found and (column in texts or not _same_number(pinned, found)):
                message = f"{row} {column}: frozen as {pinned or 'blank'}, now {found or 'blank'}"
                yield Problem(message, Position(path, line))
    for key in (key for key in now.by_key if key not in frozen.by_key):
        yield Problem(f"{' '.join([name, *key])}: this row is new since the filing was frozen", Position(path))
    if added := [column for column in now.header if column not in frozen.header]:
        message = f"new in {name} since the filing was frozen, and so not compared: {', '.join(added)}"
        yield Problem(message, Position(path, 1), _FREEZE_AGAIN, "warning")


def _same_number(one: str, other: str) -> bool:
    try:
        return Decimal(one) == Decimal(other)
    except InvalidOperation:
        return False
