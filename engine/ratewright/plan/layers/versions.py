"""Finds the parts in a version of the rules, and works out which of them a filing uses."""

from __future__ import annotations

import re
from contextlib import suppress
from difflib import get_close_matches
from functools import cached_property, lru_cache
from glob import escape
from pathlib import Path

from ratewright import limits
from ratewright.plan.layers.layer import Layer
from ratewright.plan.methods.expansion import Expansion
from ratewright.problems import Position, Problems, RatewrightError, invalid, short_path, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, read_yaml
from ratewright.project.documents.recovery import TYPO_CUTOFF
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.snapshot import File
from ratewright.project.workspace import Workspace

_DECLARING = ("keys", "inputs", "parameters", "exhibits", "checks", "plausibility", "formulas")
_USES, _TAKES = "uses:", "takes:"  # among a file's names, these say that it has such a section
_FOLDER = re.compile(r"(?!tests$)[\w-]+")


class Version:
    """The parts in one version of the rules. The `reader` notes the mistakes that can be worked around."""

    def __init__(
        self, workspace: Workspace, name: Text, reader: DocumentReader | None = None, above: tuple[str, ...] = ()
    ) -> None:
        self.name = name
        self.workspace = workspace
        self.reader = reader = reader or DocumentReader(workspace)
        self.files: dict[str, Path] = {}
        self.order: list[str] = []
        self._others: dict[str, Version] = {name: self}
        try:
            found = _files_of(workspace, name)
        except OSError:  # a name too long to be a folder's
            found = {}
        if not found:
            raise invalid(f"unknown version of the rules '{name}'", name.position, suggest(name, workspace.versions()))
        if "version" in found:
            document = reader.document(found.pop("version"), "version")
            if base := document.get("based_on"):
                if base in (*above, name):
                    raise invalid(f"'{base}' is based on itself", base.position, "Remove one link.")
                if len(above) >= limits.LAYER_DEPTH:
                    message = f"over the limit of {limits.LAYER_DEPTH} versions built on each other"
                    raise invalid(message, base.position, "Copy the parts into one version.")
                earlier = Version(workspace, base, reader, (*above, name))
                self.files, self.order = earlier.files, earlier.order
            self.order = as_list(document.get("order")) or self.order
        self.files |= found

    def _meant(self, name: Text) -> Text:
        """Notes a misspelled part's name, and returns the likely one so that the rest can be checked."""
        if name in self.files:
            return name
        error = invalid(f"{self.name} has no part '{name}'", name.position, suggest(name, self.files))
        for meant in get_close_matches(name.casefold(), self.files, n=1, cutoff=TYPO_CUTOFF):
            self.reader.problems.extend(error.problems)
            return Text.at(meant, name.position)
        raise error

    def parts_for(self, layers: list[Layer]) -> list[Layer]:
        """Returns the parts that the layers pick or need, in the version's order but each after those that it needs."""
        problems = Problems()
        picked: dict[str, Text] = {}
        dropped: dict[str, Text] = {}
        for layer in layers:
            for name in as_list(layer.document.get("parts")):
                with problems.gathering():
                    name = self._meant(name)
                    picked[name] = name
                    dropped.pop(name, None)
            for name in as_list(layer.document.get("without")):
                if name not in picked:
                    problems.add(f"'{name}' is not one of the parts picked", name.position, suggest(name, picked))
                picked.pop(name, None)
                dropped[name] = name
        found: dict[str, Layer] = {}
        started: dict[Text, None] = {}

        def visit(name: Text, needed_by: str = "") -> None:
            if name in dropped:
                message = f"the part '{needed_by}' needs '{name}'"
                problems.add(message, dropped[name].position, f"Keep it, or leave out '{needed_by}' too.")
            elif name not in started:
                started[name] = None
                with problems.gathering():
                    part = Layer("rules", str(name), self.reader.document(self.files[name], "rules"))
                    for needed in as_list(part.document.get("needs")):
                        with problems.gathering():
                            visit(self._meant(needed), name)
                    found[name] = part

        def place(name: Text) -> int:
            return self.order.index(name) if name in self.order else len(self.order)

        for name in picked.values():
            visit(name)
        # A second pass puts the parts that were only needed, and not picked, in the version's order too.
        every_part = sorted(started, key=place)
        started.clear()
        found.clear()
        for name in every_part:
            visit(name)
        problems.raise_any()
        return list(found.values())

    def with_methods(self, layers: list[Layer]) -> list[Layer]:
        """Returns the layers, each after the parts that its `uses:` make."""
        return Expansion(self._method, self.reader).layers(layers, self.name)

    def _method(self, name: Text) -> Path:
        folder, _, stem = name.rpartition("/")
        if folder not in self._others:
            self._others[folder] = Version(self.workspace, Text.at(folder, name.position), self.reader)
        files = self._others[folder].files
        if stem not in files:
            raise invalid(f"{folder} has no method '{stem}'", name.position, suggest(stem, files))
        return files[stem]

    @cached_property
    def _written(self) -> dict[str, str]:
        return {declared: name for name, path in self.files.items() for declared in self._names_in(path)}

    @cached_property
    def part_declaring(self) -> dict[str, str]:
        """The part that declares each name, whether or not that part is picked."""
        made: dict[str, str] = {}
        quiet = Version(self.workspace, self.name)  # mistakes are reported when a filing picks the part
        for name in (name for name, path in self.files.items() if _USES in self._names_in(path)):
            with suppress(RatewrightError):
                part = Layer("rules", name, quiet.reader.document(self.files[name], "rules"))
                made |= {each: name for layer in quiet.with_methods([part]) for each in _names_of(layer.document)}
        return {name: part for name, part in (made | self._written).items() if name not in (_USES, _TAKES)}

    def part_of(self, name: str) -> str | None:
        """Looks a name up in `part_declaring`, but parses other files and expands methods only if it must."""
        for part, path in reversed(self.files.items()):
            if self._mentions(path, name) and name in self._names_in(path):
                return part
        return self.part_declaring.get(name)

    def methods(self) -> dict[str, Path]:
        return {name: path for name, path in self.files.items() if _TAKES in self._names_in(path)}

    def is_in_other_rules(self, name: str) -> bool:
        """Says whether another version of the rules, or another line of business, declares this name."""
        others = (version for version in self._every_version if version.name != self.name)
        return any(version.methods() != version.files and version.part_of(name) for version in others)

    @cached_property
    def _every_version(self) -> list[Version]:
        return every_version(self.workspace)

    def _mentions(self, path: Path, name: str) -> bool:
        with suppress(OSError):
            return f"{name}:".encode(errors="replace") in self.workspace.snapshot.file(path).read(limits.YAML_BYTES)
        return False

    def _names_in(self, path: Path) -> tuple[str, ...]:
        return _names_declared(self.workspace.snapshot.file(path))


def every_version(workspace: Workspace) -> list[Version]:
    """Returns each version of the rules that can be read."""
    versions = []
    for name in workspace.versions():
        with suppress(RatewrightError):
            versions.append(Version(workspace, Text.at(name, Position(Path(name)))))
    return versions


def folders_of(workspace: Workspace, name: str) -> list[str]:
    """Returns the folders of a version that hold parts."""
    folders: list[str] = []
    for root in workspace.roots:
        with suppress(OSError, RatewrightError):  # reported when the version is read
            path = workspace.inside(root / "rules" / name / "version.yaml")
            folders += _folders_listed(workspace.snapshot.file(path))
    return list(dict.fromkeys(folders))


@lru_cache(maxsize=16)
def _folders_listed(file: File) -> tuple[str, ...]:
    return tuple(each for each in as_list(read_yaml(file).get("folders")) if _FOLDER.fullmatch(str(each)))


def _files_of(workspace: Workspace, name: str) -> dict[str, Path]:
    """Returns each part's file by its stem, so that a workspace's file replaces a shipped one in any folder."""
    folders = ("", *(f"{each}/" for each in folders_of(workspace, name)))
    places = [f"rules/{escape(name)}/{folder}*.yaml" for folder in folders]
    found: dict[str, Path] = {}
    for root in reversed(workspace.roots):
        here: dict[str, Path] = {}
        for path in (path for place in places for path in workspace.snapshot.glob(root, place)):
            if path.stem in here:
                hint = f"The other is {short_path(here[path.stem])}. Keep one, or rename it."
                raise invalid(f"{name} has two parts named '{path.stem}'", Position(path, 1), hint)
            here[path.stem] = path
        found |= here
    return {stem: workspace.inside(found[stem]) for stem in sorted(found, key=lambda stem: f"{stem}.yaml")}


@lru_cache(maxsize=256)
def _names_declared(file: File) -> tuple[str, ...]:
    try:
        document = read_yaml(file)
    except RatewrightError:
        return ()  # reported when a filing picks it
    return (*_names_of(document), *(mark for mark in (_USES, _TAKES) if mark[:-1] in document))


def _names_of(document: Mapping) -> list[str]:
    """Returns the names that a file declares. For speed it skips the schema, so it cannot assume any shape."""

    def within(section: object, key: str) -> Mapping:
        inner = section.get(key) if isinstance(section, Mapping) else None
        return inner if isinstance(inner, Mapping) else Mapping()

    sections = (document, within(document, "add"))
    names = [name for section in sections for kind in _DECLARING for name in within(section, kind)]
    inputs = within(document, "inputs")
    files = [within(inputs, name).get("file") for name in inputs]
    return [str(name) for name in (*names, *files) if isinstance(name, str)]
