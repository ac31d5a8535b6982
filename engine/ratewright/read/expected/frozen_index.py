"""Reads the index of a filing's frozen results."""

from __future__ import annotations

from pathlib import Path

from ratewright.project.documents.schemas import read_document
from ratewright.project.workspace import Workspace


def frozen_keys(path: Path) -> dict[str, list[str]]:
    """Returns the names of each frozen table's keys."""
    return dict(read_document(Workspace(()), path, "frozen")["tables"])
