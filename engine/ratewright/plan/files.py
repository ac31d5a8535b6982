"""Lists the files that a plan depends on."""

from __future__ import annotations

from contextlib import suppress
from glob import escape
from pathlib import Path

from ratewright.plan.model import Input, Plan
from ratewright.problems import RatewrightError
from ratewright.project.documents.schemas import DocumentReader
from ratewright.read.files.sources import Source


def sources_of(table: Input) -> list[Source]:
    """Returns each file or sheet that holds part of an input."""
    pieces = [piece.source for piece in table.options.pieces]
    return [] if not table.source else list(dict.fromkeys(pieces)) if table.source in pieces else [table.source]


def data_sources(plan: Plan) -> list[Source]:
    return [source for table in plan.tables.values() if isinstance(table, Input) for source in sources_of(table)]


def files_behind(plan: Plan) -> set[Path]:
    """Returns the files that no output may replace: the YAML and the data, even data that a later layer hides."""
    hidden = (path for table in plan.tables.values() if isinstance(table, Input) for path in table.options.hides)
    own = {*(layer.path for layer in plan.layers), *(source.path for source in data_sources(plan)), *hidden}
    return own.union(*map(files_behind, plan.rests_on))


def snapshot_side_files(plan: Plan) -> None:
    """Takes into the snapshot the files that only warnings and reports read, so that they too are as they are now."""
    snapshot = plan.workspace.snapshot
    folders = {layer.path.parent for layer in plan.layers if layer.kind != "rules"}
    paths = [folder / name for folder in folders for name in ("memorandum.yaml", "known_differences.csv")]
    with suppress(RatewrightError):  # reported when the files are needed
        for folder in ("plausibility", "candidates", "memorandum", "manual-pages"):
            paths += files_by_stem(plan, folder).values()
    for path in filter(snapshot.is_file, paths):
        with suppress(RatewrightError):
            snapshot.file(plan.workspace.inside(path, path.parent))


def files_in_folder(plan: Plan, folder: str) -> list[Path]:
    """Returns the YAML files in a folder of the rules, sorted by name."""
    return sorted(files_by_stem(plan, folder).values(), key=lambda path: path.name)


def files_by_stem(plan: Plan, folder: str) -> dict[str, Path]:
    """Returns the YAML files in a folder of the rules. Each hides any shipped or inherited file of the same name."""
    versions = [plan.rules]
    while path := plan.workspace.find(f"rules/{versions[-1]}/version.yaml"):
        if (base := DocumentReader(plan.workspace).document(path, "version").get("based_on")) in (None, *versions):
            break
        versions.append(base)
    patterns = (f"rules/{escape(version)}/{folder}/*.yaml" for version in reversed(versions))
    return {path.stem: path for pattern in patterns for path in plan.workspace.glob(pattern).values()}
