"""`freeze`: pins a filing's results."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ratewright.calculate.checks import errors_in, outcomes
from ratewright.calculate.loader import Loader
from ratewright.present.atomic_files import content_of, write_all
from ratewright.problems import Problem, RatewrightError, cannot_run, short_path
from ratewright.project.documents.writer import block, comment, file_text
from ratewright.project.workspace import locate, refuse_shipped
from ratewright.verify.frozen import INDEX, frozen_folder, frozen_text, read_index, tables_to_freeze

_HEADING = "Written by `ratewright freeze`. `ratewright verify` fails if a figure in this folder moves."


@dataclass(frozen=True, kw_only=True)
class Freezing:
    folder: Path
    tables: tuple[str, ...]
    changed: tuple[str, ...]  # the tables that differ from an earlier freezing, or that it had and this has not


def freeze(filing: str | Path) -> Freezing:
    """Writes every exhibit to the filing's `frozen` folder. A filing that fails a check is refused."""
    workspace, path = locate(filing)
    refuse_shipped(path, filing, "freeze")
    calculation = Loader(workspace).load(path)
    plan = calculation.plan
    calculation.ensure_all()
    if failed := errors_in(outcomes(calculation)):
        raise RatewrightError(*failed, Problem("nothing was frozen", hint="Freeze the filing once its checks hold."))
    if not (tables := tables_to_freeze(plan)):
        raise cannot_run(f"{filing} has no exhibits to freeze", "Pick parts of the rules that have some.")

    folder = frozen_folder(plan)
    for link in (each for each in (folder, *folder.glob("*")) if each.is_symlink()):
        raise cannot_run(f"cannot write {short_path(link)}: it is a link", "Remove it.")
    earlier: list[str] = []
    expected = {}
    with suppress(RatewrightError, OSError):  # freezing again is how a damaged folder is mended
        expected[folder / INDEX] = content_of(folder / INDEX)
        earlier = list(read_index(plan))
    files = {folder / f"{name}.csv": frozen_text(calculation, table).encode() for name, table in tables.items()}
    changed = [name for name in earlier if _content(folder / f"{name}.csv") != files.get(folder / f"{name}.csv")]
    index = block({"format": "1", "tables": {name: table.key_names for name, table in tables.items()}})
    gone = [folder / f"{name}.csv" for name in earlier if name not in tables]
    write_all({folder / INDEX: file_text([comment(_HEADING), *index]).encode(), **files}, gone, expected)
    return Freezing(folder=folder, tables=tuple(map(str, tables)), changed=tuple(map(str, changed)))


def _content(path: Path) -> bytes | None:
    return path.read_bytes().replace(b"\r\n", b"\n") if path.is_file() else None
