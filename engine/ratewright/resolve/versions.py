"""A version of the rules: its parts, and which of them a filing uses."""

from __future__ import annotations

from difflib import get_close_matches
from functools import cached_property, lru_cache
from glob import escape
from pathlib import Path

from ratewright import limits
from ratewright.problems import Problems, RatewrightError, invalid, suggest
from ratewright.read.salvage import SURELY_MEANT
from ratewright.read.schemas import Reading
from ratewright.read.workspace import Workspace
from ratewright.read.yaml_files import Mapping, Text, as_list, read_yaml
from ratewright.resolve.model import Layer

_DECLARING = ("keys", "inputs", "parameters", "exhibits", "checks", "formulas")


class Version:
    """With a `reading`, mistakes that can be worked around are noted there; without one, they are raised."""

    def __init__(
        self, workspace: Workspace, name: Text, reading: Reading | None = None, above: tuple[str, ...] = ()
    ) -> None:
        self.name = name
        self._is_strict = reading is None
        self.reading = reading = reading or Reading()
        self.files: dict[str, Path] = {}
        self.order: list[str] = []
        try:
            found = {path.stem: path for path in workspace.glob(f"rules/{escape(name)}/*.yaml").values()}
        except OSError:  # a name too long to be a folder's
            found = {}
        if not found:
            raise invalid(f"unknown version of the rules '{name}'", name.position, suggest(name, workspace.versions()))
        if "version" in found:
            document = reading.document(found.pop("version"), "version")
            if base := document.get("based_on"):
                if base in (*above, name):
                    raise invalid(f"'{base}' is based on itself", base.position, "Remove one link.")
                if len(above) >= limits.LAYER_DEPTH:
                    message = f"over the limit of {limits.LAYER_DEPTH} versions built on each other"
                    raise invalid(message, base.position, "Copy the parts into one version.")
                earlier = Version(workspace, base, reading, (*above, name))
                self.files, self.order = earlier.files, earlier.order
            self.order = as_list(document.get("order")) or self.order
        self.files |= found

    def _meant(self, name: Text) -> Text:
        """A misspelt part is noted, and taken as the one meant so that the rest can be checked."""
        if name in self.files:
            return name
        error = invalid(f"{self.name} has no part '{name}'", name.position, suggest(name, self.files))
        for meant in get_close_matches(name.casefold(), self.files, n=1, cutoff=SURELY_MEANT):
            self.reading.problems.extend(error.problems)
            return Text.at(meant, name.position)
        raise error

    def parts_for(self, layers: list[Layer]) -> list[Layer]:
        """The parts that the layers pick and those need: in the version's order, but each after its needs."""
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
                    part = Layer("rules", str(name), self.reading.document(self.files[name], "rules"))
                    for needed in as_list(part.document.get("needs")):
                        with problems.gathering():
                            visit(self._meant(needed), name)
                    found[name] = part

        def place(name: Text) -> int:
            return self.order.index(name) if name in self.order else len(self.order)

        for name in picked.values():
            visit(name)
        # Again, now that the parts which come in only as needs are known, so that they take their own places.
        every_part = sorted(started, key=place)
        started.clear()
        found.clear()
        for name in every_part:
            visit(name)
        problems.extend(self.reading.problems if self._is_strict else ())
        problems.raise_any()
        return list(found.values())

    @cached_property
    def part_declaring(self) -> dict[str, str]:
        """For every name in any part, picked or not, the part it is in."""
        return {declared: name for name, path in self.files.items() for declared in _names_declared(path)}


def _names_declared(path: Path) -> tuple[str, ...]:
    try:
        status = path.stat()
        return _names_in(path, status.st_mtime_ns, status.st_size)
    except (OSError, RatewrightError):
        return ()  # reported when a filing picks it


@lru_cache(maxsize=256)
def _names_in(path: Path, *stamp: int) -> tuple[str, ...]:
    """It skips the schema, which would take most of the time, so it trusts no shape."""

    def within(section: object, key: str) -> Mapping:
        inner = section.get(key) if isinstance(section, Mapping) else None
        return inner if isinstance(inner, Mapping) else Mapping()

    document = read_yaml(path)
    sections = (document, within(document, "add"))
    names = [name for section in sections for kind in _DECLARING for name in within(section, kind)]
    inputs = within(document, "inputs")
    files = [within(inputs, name).get("file") for name in inputs]
    return tuple(str(name) for name in (*names, *files) if isinstance(name, str))
