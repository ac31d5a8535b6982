"""Works out which files the paths given to `validate` stand for."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ratewright.plan.layers.versions import folders_of
from ratewright.problems import Position, Problems, cannot_run, suggest
from ratewright.project.workspace import Workspace, locate_id

_KINDS = {
    "states/*/state.yaml": "state",
    "rules/*/reviews/*/review.yaml": "review",
    "rules/*/*/manual-pages/*.yaml": "manual",
    "rules/*/*/version.yaml": "version",
    "rules/*/*/tests/*.yaml": "rule-tests",
    "rules/*/*/plausibility/*.yaml": "plausibility",
    "rules/*/*/memorandum/*.yaml": "memorandum",
    "rules/*/*/candidates/*.yaml": "candidates",
    "rules/*/*/*.yaml": "rules",
}
_RESULTS = ("printed", "frozen")
_PLACES = (
    "Filings are states/STATE/NAME/filing.yaml, with state.yaml one folder up. Rules are rules/LINE/VERSION/*.yaml."
)


@dataclass
class Targets:
    """The YAML files to check in one workspace."""

    kinds: dict[Path, str] = field(default_factory=dict)
    shared: set[Path] = field(default_factory=set)  # the filings that use one of these are checked too

    def of_kind(self, kind: str) -> list[Path]:
        return sorted(path for path, each in self.kinds.items() if each == kind)


def targets_of(given: Iterable[str | Path], problems: Problems) -> dict[Workspace, Targets]:
    found: dict[Workspace, Targets] = {}
    for name in list(given) or [_own_root()]:
        path, is_named_file = _path_of(name)
        workspace = _workspace_of(path)
        if is_named_file and _is_hidden(workspace, path):
            continue  # a hook may name another tool's file, which `_walk` would pass over
        targets = found.setdefault(workspace, Targets())
        with problems.gathering():
            workspace.inside(path, *([] if path.is_relative_to(workspace.roots[0]) else [path.parent]))
            if path.is_dir():
                _add_folder(workspace, path, targets, problems)
            elif _add_file(workspace, path, targets, problems):
                targets.shared |= {_owner(path) or path} if is_named_file else set()
            else:
                raise cannot_run(f"{name} is not a file that Ratewright reads", _PLACES)
    return found


def _own_root() -> Path:
    root = Workspace.around(Path.cwd()).roots[0]
    if not Path.cwd().resolve().is_relative_to(root):
        raise cannot_run("this folder is not in a workspace", "Name what to validate, or run `ratewright init DIR`.")
    return root


def _path_of(name: str | Path) -> tuple[Path, bool]:
    if os.path.lexists(name):
        path = Path(os.path.abspath(name))
        # Links above the workspace are followed. Those inside it are not, so that they can be checked.
        top = next((above for above in path.parents if (above / "states").is_dir()), path.parent)
        return top.resolve() / path.relative_to(top), not path.is_dir()
    workspace = Workspace.around(Path.cwd())
    if path_of_id := locate_id(workspace, Path(name).as_posix()):
        return path_of_id, False
    hint = suggest(str(name), [*workspace.filings(), *workspace.reviews()])
    raise cannot_run(f"no file, folder or filing '{name}'", hint)


def _workspace_of(path: Path) -> Workspace:
    here = Workspace.around(Path.cwd())
    top = next((above for above in (path, *path.parents) if (above / "states").is_dir()), None)
    return here if top is None or top in here.roots else Workspace.around(top)


def _is_hidden(workspace: Workspace, path: Path) -> bool:
    label = workspace.label(path)
    return label.startswith(("states/", "rules/")) and "/." in label


def _add_folder(workspace: Workspace, folder: Path, targets: Targets, problems: Problems) -> None:
    is_root = folder in workspace.roots
    tops = [folder / "states", folder / "rules"] if is_root else [folder]
    found = [_add_file(workspace, path, targets, problems) for top in tops for path in _walk(workspace, top, problems)]
    may_be_empty = is_root or workspace.label(folder) in ("states", "rules")
    if not any(found) and not may_be_empty and not problems:
        raise cannot_run(f"{folder} holds nothing that Ratewright reads", _PLACES)


def _walk(workspace: Workspace, folder: Path, problems: Problems) -> Iterator[Path]:
    for path in sorted(folder.glob("[!.]*")):
        with problems.gathering():
            if path.is_symlink():
                workspace.inside(path, folder)
            if not path.is_dir():
                yield path
            elif not path.is_symlink():
                yield from _walk(workspace, path, problems)


def _add_file(workspace: Workspace, path: Path, targets: Targets, problems: Problems) -> bool:
    """Adds a file to the targets, or reports that it is misplaced. Returns False for a file that means nothing here."""
    file = _owner(path) or path
    if kind := _kind_of(workspace, file):
        targets.kinds[file] = kind
        targets.shared |= {file} if kind != "filing" else set()
    elif path.suffix in (".yaml", ".yml") and workspace.label(path).startswith(("states/", "rules/")):
        names = ["filing.yaml", "state.yaml", "review.yaml", "version.yaml"]
        near = suggest(path.name, [name for name in names if name != path.name])
        hint = "End its name with .yaml." if path.suffix == ".yml" else near if near.startswith("Did") else _PLACES
        problems.add("nothing reads a file of this name in this folder", Position(path), hint)
    elif path.parent.name == "data" and workspace.label(path).startswith(("states/", "rules/")):
        folder = path.parents[1]
        if not any(each.suffix in (".yaml", ".yml") for each in folder.iterdir()):
            problems.add("there is data here, but no filing.yaml or review.yaml", Position(folder), _PLACES)
    else:
        return False
    return True


def _owner(path: Path) -> Path | None:
    """Returns the YAML file that a table, a memorandum or a file of results belongs to."""
    is_below = path.parent.name in ("data", *_RESULTS)
    if not is_below and path.name not in ("known_differences.csv", "memorandum.yaml"):
        return None
    folder = path.parents[1] if is_below else path.parent
    files = (folder / f"{kind}.yaml" for kind in ("filing", "review", "state"))
    return next((file for file in files if file.is_file()), None)


def _kind_of(workspace: Workspace, path: Path) -> str | None:
    below = Path(workspace.label(path))
    if path.name == "filing.yaml":
        return "filing" if below.parts[0] != "states" or len(below.parts) == 4 else None
    matching = (kind for form, kind in _KINDS.items() if below.match(form) and len(below.parts) == form.count("/") + 1)
    return next(matching, None) or ("rules" if _is_part_in_folder(workspace, below) else None)


def _is_part_in_folder(workspace: Workspace, below: Path) -> bool:
    is_placed = len(below.parts) == 5 and below.match("rules/*/*/*/*.yaml")
    return is_placed and below.parent.name in folders_of(workspace, "/".join(below.parts[1:3]))
