"""Plans a part, a review or a state by itself, with no filing to say what goes with it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import every_version
from ratewright.plan.model import Details
from ratewright.plan.planner import Stack
from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, Problems, RatewrightError, suggest
from ratewright.project.documents.parser import Text, as_list, mapping_at
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace


def part_alone(path: Path, reader: DocumentReader) -> Layer:
    return Layer("rules", path.stem, reader.document(path, "rules"))


def refuse_unknown_parameters(workspace: Workspace, state: Layer, problems: Problems) -> None:
    """Reports each parameter of a state that no version of the rules declares."""
    known = [name for version in every_version(workspace) for name in version.part_declaring]
    for name in state.names_under("parameters") if known else ():
        if name not in known and name not in state.declarations.get("parameters", {}):
            problems.add(unknown_name("parameter", name), name.position, suggest(name, known))


def stack_with_parts(path: Path, beneath: list[Layer], parts: list[str], reader: DocumentReader) -> Stack:
    """Returns the layers of a made-up filing that picks these parts."""
    picks = mapping_at(Position(path, 1), {"parts": parts, **({} if beneath else {"rules": version_holding(path)})})
    return Stack([*beneath, Layer("test", path.stem, picks)], Details(path.stem, ""), reader)


def version_holding(path: Path) -> Text:
    is_in_folder = path.parts[-5:-4] == ("rules",) and path.parts[-4] != "rules"
    return Text.at("/".join((path.parent if is_in_folder else path).parts[-3:-1]), Position(path, 1))


def names_set_by(layers: list[Layer]) -> Iterator[str]:
    for layer in layers:
        document = layer.document
        cells = [*document.get("replace", {}), *(each["cell"] for each in document.get("selections", []))]
        yield from (*document.get("parameters", {}), *(cell.partition(".")[0] for cell in cells))
        yield from (file.stem for file in sorted(layer.path.parent.glob("data/*")))


def tables_read(workspace: Workspace) -> Iterator[str]:
    for kind, folders in (("review", workspace.reviews()), ("filing", workspace.filings())):
        for folder in folders.values():
            with suppress(RatewrightError):
                document = DocumentReader(workspace).document(workspace.inside(folder / f"{kind}.yaml"), kind)
                yield from (name for read in document.get("reads", []) for name in as_list(read["tables"]))
