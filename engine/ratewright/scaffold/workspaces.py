"""`init`: makes a workspace."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from ratewright.present.atomic_files import write_all
from ratewright.problems import cannot_run
from ratewright.project.workspace import LIBRARY

_TEMPLATES = Path(__file__).parent / "templates"
_FILES = {
    "states/README.md": "states.md",
    "rules/README.md": "rules.md",
    ".github/workflows/filings.yml": "workflow.yml",
    ".pre-commit-config.yaml": "pre-commit.yaml",
    ".vscode/settings.json": "settings.json",
    ".vscode/extensions.json": "extensions.json",
}


@dataclass(frozen=True, kw_only=True)
class NewWorkspace:
    written: tuple[Path, ...]
    kept: tuple[Path, ...]  # files that were there already, and differ from what would have been written


def init_workspace(folder: str | Path) -> NewWorkspace:
    """Writes the files of a workspace that the folder lacks. No file is replaced."""
    folder = Path(folder)
    if os.path.lexists(folder) and not folder.is_dir():
        raise cannot_run(f"{folder} is not a folder", "Choose another name.")
    files = {folder / name: (_TEMPLATES / template).read_bytes() for name, template in _FILES.items()}
    files |= {folder / "schemas" / path.name: path.read_bytes() for path in sorted(LIBRARY.glob("schemas/*.json"))}
    missing = {path: content for path, content in files.items() if not os.path.lexists(path)}
    kept = [path for path in files if path not in missing and not _holds(path, files[path])]
    write_all(missing)
    return NewWorkspace(written=tuple(missing), kept=tuple(kept))


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.read_text(encoding="utf-8").splitlines() == content.decode().splitlines()
    except (OSError, UnicodeError):
        return False
