"""Reads `known_differences.csv`, which lists the printed figures that a filing is known to miss."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ratewright.problems import Position
from ratewright.project.workspace import Workspace
from ratewright.read.files.sheets import Source, read_sheet
from ratewright.read.source_options import TableShape
from ratewright.read.tables import read_table
from ratewright.values.field import Field
from ratewright.values.kinds import Type


@dataclass(frozen=True)
class KnownDifference:
    printed: str
    calculated: str
    cause: str
    position: Position


def known_differences(workspace: Workspace, folder: Path) -> dict[tuple[str, str, str], KnownDifference]:
    """Returns the known differences by exhibit, key and column."""
    path = folder / "known_differences.csv"
    if not workspace.snapshot.is_file(path):
        return {}
    sheet = read_sheet(Source(workspace.inside(path, folder), snapshot=workspace.snapshot))
    keys, columns = _texts(path, "exhibit", "key", "column"), _texts(path, "printed", "calculated", "likely_cause")
    keys[1].may_be_blank = True
    data = read_table(sheet, TableShape(keys, columns))
    rows = zip(*(data.columns[each.name].to_list() for each in (*keys, *columns)), data.positions, strict=True)
    return {(exhibit, key or "", column): KnownDifference(*rest) for exhibit, key, column, *rest in rows}


def _texts(path: Path, *names: str) -> list[Field]:
    return [Field(name, name, Position(path), Type.TEXT) for name in names]
