"""Builds an empty filing that follows another, to show what the next review must supply."""

from __future__ import annotations

from datetime import date
from pathlib import Path

from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.stack import layers_up_to, read_details
from ratewright.plan.model import Input, Plan
from ratewright.plan.planner import Stack
from ratewright.plan.rollforward.inheritance import EARLIER
from ratewright.plan.sources.options import entry_for, places_in
from ratewright.problems import Position
from ratewright.project.documents.parser import Mapping, mapping_at
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace


def stack_after(workspace: Workspace, earlier: str, path: Path, effective: date | None) -> Stack:
    """Returns the layers of a new filing at `path` that follows the `earlier` one."""
    position = Position(Path(f"--after {earlier}"))
    lines = {"title": earlier, "follows": earlier, **({"effective": str(effective)} if effective else {})}
    document = mapping_at(position, {key: str(value) for key, value in lines.items()})
    document.position = Position(path, 1)
    reader = DocumentReader(workspace)
    layers = layers_up_to(workspace, Layer("filing", "/".join(path.parts[-3:-1]), document), reader)
    return Stack(layers, read_details(layers, reader.problems), reader)


def mapped_files(plan: Plan, table: Input) -> list[str]:
    """Returns the workbooks or files that `sources:` names for a table."""
    layers = [layer for layer in plan.layers if layer.kind in ("state", EARLIER)]
    for layer in reversed(layers):
        if places := places_in(entry_for(layer, table) or Mapping()):
            return list(dict.fromkeys(str(place.get("file", "the workbook")) for place in places))
    return []
