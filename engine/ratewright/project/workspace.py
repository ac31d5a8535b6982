"""Where rules and filings are found: the user's workspace first, then those that ship with Ratewright."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from ratewright.problems import Position, cannot_run, invalid, suggest
from ratewright.project.snapshot import Snapshot

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries rules/, schemas/ and states/ inside the package; a checkout has them at its root.
LIBRARY = _PACKAGE / "library" if (_PACKAGE / "library").is_dir() else _PACKAGE.parents[1]


@dataclass(frozen=True)
class Workspace:
    """The folders in which files are looked for, in order, and a snapshot of all that has been read from them."""

    roots: tuple[Path, ...]
    snapshot: Snapshot = field(default_factory=Snapshot, compare=False, repr=False)

    @staticmethod
    def around(folder: Path) -> Workspace:
        """The nearest folder upward that has `states/`, then the library."""
        folder = folder.resolve()
        own = next((above for above in (folder, *folder.parents) if (above / "states").is_dir()), None)
        return Workspace(tuple(dict.fromkeys(root for root in (own, LIBRARY) if root)))

    def find(self, relative: str) -> Path | None:
        """`relative` may come from a file, so it can only name something below a root."""
        if any(part in ("", ".", "..") for part in relative.split("/")) or re.search(r"[\\:\x00]", relative):
            return None
        return next((self.inside(path) for root in self.roots if self.snapshot.is_file(path := root / relative)), None)

    def glob(self, pattern: str) -> dict[str, Path]:
        """Matching files by their path from a root; the workspace's hide the library's."""
        return {relative: self.inside(path) for relative, path in self._matches(pattern).items()}

    def _matches(self, pattern: str) -> dict[str, Path]:
        found = {
            path.relative_to(root).as_posix(): path
            for root in reversed(self.roots)
            for path in self.snapshot.glob(root, pattern)
        }
        return {relative: found[relative] for relative in sorted(found)}

    def inside(self, path: Path, *also: Path) -> Path:
        """Refuses a link that leads out, since files in a pull request are not trusted."""
        target = self.snapshot.target(path)
        roots = [root for root in (*self.roots, *also) if target.is_relative_to(root)]
        if not roots:
            raise invalid("this file is a link to outside the workspace", Position(path), "Copy the file in.")
        # .git and its like hold secrets.
        below = (target.relative_to(root) for root in roots)
        if target != path and all(any(part.startswith(".") for part in each.parts) for each in below):
            raise invalid("this file is a link to a hidden file", Position(path), "Copy the file in.")
        return path

    def own_filings(self) -> dict[str, Path]:
        """The file of each filing in the first root, by id."""
        found = self.snapshot.glob(self.roots[0], "states/*/*/filing.yaml")
        return {"/".join(path.parts[-3:-1]): path for path in found}

    def filings(self) -> dict[str, Path]:
        """Each filing's folder, by id. One that is a link is judged when it is read."""
        found = self._matches("states/*/*/filing.yaml")
        return {"/".join(name.split("/")[1:3]): path.parent for name, path in found.items()}

    def reviews(self) -> dict[str, Path]:
        found = self._matches("rules/*/reviews/*/review.yaml")
        return {"/".join(name.split("/")[1:4]): path.parent for name, path in found.items()}

    def versions(self) -> list[str]:
        return sorted({"/".join(name.split("/")[1:3]) for name in self._matches("rules/*/*/*.yaml")})

    def label(self, path: Path) -> str:
        """A path that is the same on every machine, for reports."""
        for root in self.roots:
            if path.is_relative_to(root):
                return path.relative_to(root).as_posix()
        return "/".join(path.parts[-2:])


def locate(filing: str | Path, root: Path | None = None) -> tuple[Workspace, Path]:
    """Finds the file of a filing or review that is given by id or by folder, and its workspace.

    The search starts from `root`, or else from the current folder.
    """
    given, root = Path(filing), root or Path.cwd()
    for file in (root / given / "filing.yaml", root / given / "review.yaml", root / given):
        if file.name in ("filing.yaml", "review.yaml") and os.path.isfile(file):
            folder = file.parent.resolve()
            workspace = Workspace.around(folder)
            if not any(map(folder.is_relative_to, workspace.roots)):
                workspace = Workspace.around(root)
            return workspace, workspace.inside(folder / file.name, folder)
    workspace = Workspace.around(root)
    if found := locate_id(workspace, given.as_posix()):
        return workspace, found
    hint = suggest(str(filing), [*workspace.filings(), *workspace.reviews()])
    raise cannot_run(f"no filing '{filing}': give an id, or a folder that has a filing.yaml", hint)


def locate_id(workspace: Workspace, name: str) -> Path | None:
    return workspace.find(f"states/{name}/filing.yaml") or workspace.find(f"rules/{name}/review.yaml")


def is_shipped(path: Path) -> bool:
    return path.is_relative_to(LIBRARY / "rules")


def refuse_shipped(path: Path, filing: str | Path, verb: str) -> None:
    """Refuses to write into a filing that came with the package, except from within a checkout."""
    if path.is_relative_to(LIBRARY) and not Path.cwd().resolve().is_relative_to(LIBRARY):
        raise cannot_run(f"{filing} ships with Ratewright", f"Copy its folder into your workspace, and {verb} that.")
