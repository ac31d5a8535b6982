"""A version of the rules: its parts, and which of them a filing uses."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path

from ratewright.problems import Problems, RatewrightError, invalid, suggest
from ratewright.read.schemas import read_document
from ratewright.read.workspace import Workspace
from ratewright.read.yaml_files import Text, as_list
from ratewright.resolve.model import Layer

_DECLARING = ("keys", "inputs", "parameters", "exhibits", "checks", "formulas")


class Version:
    def __init__(self, workspace: Workspace, name: Text, above: tuple[str, ...] = ()) -> None:
        self.name = name
        self.files: dict[str, Path] = {}
        self.order: list[str] = []
        found = {path.stem: path for path in workspace.glob(f"rules/{name}/*.yaml").values()}
        if not found:
            known = {"/".join(relative.split("/")[1:3]) for relative in workspace.glob("rules/*/*/*.yaml")}
            raise invalid(f"unknown version of the rules '{name}'", name.position, suggest(name, sorted(known)))
        if "version" in found:
            document = read_document(found.pop("version"), "version")
            if base := document.get("based_on"):
                if base in (*above, name):
                    raise invalid(f"'{base}' is based on itself", base.position, "Remove one link.")
                earlier = Version(workspace, base, (*above, name))
                self.files, self.order = earlier.files, earlier.order
            self.order = as_list(document.get("order")) or self.order
        self.files |= found

    def part(self, name: Text) -> Layer:
        if name not in self.files:
            raise invalid(f"{self.name} has no part '{name}'", name.position, suggest(name, self.files))
        return Layer("rules", str(name), read_document(self.files[name], "rules"))

    def parts_for(self, layers: list[Layer]) -> list[Layer]:
        """The parts that the layers pick, each after the parts it needs."""
        problems = Problems()
        picked: dict[str, Text] = {}
        dropped: dict[str, Text] = {}
        for layer in layers:
            for name in as_list(layer.document.get("parts")):
                picked[name] = name
                dropped.pop(name, None)
            for name in as_list(layer.document.get("without")):
                if name not in picked:
                    problems.add(f"'{name}' is not one of the parts picked", name.position, suggest(name, picked))
                picked.pop(name, None)
                dropped[name] = name
        found: dict[str, Layer] = {}
        started: set[str] = set()

        def visit(name: Text, needed_by: str = "") -> None:
            if name in dropped:
                message = f"the part '{needed_by}' needs '{name}'"
                problems.add(message, dropped[name].position, f"Keep it, or leave out '{needed_by}' too.")
            elif name not in started:
                started.add(name)
                with problems.gathering():
                    part = self.part(name)
                    for needed in as_list(part.document.get("needs")):
                        visit(needed, name)
                    found[name] = part

        for name in sorted(
            picked.values(), key=lambda name: self.order.index(name) if name in self.order else len(self.order)
        ):
            visit(name)
        problems.raise_any()
        return list(found.values())

    @cached_property
    def part_declaring(self) -> dict[str, str]:
        """For every name in any part, picked or not, the part it is in."""
        names: dict[str, str] = {}
        for name, path in self.files.items():
            try:
                document = read_document(path, "rules")
            except RatewrightError:
                continue  # reported when a filing picks it
            names |= {declared: name for kind in _DECLARING for declared in document.get(kind, {})}
            names |= {table["file"]: name for table in document.get("inputs", {}).values() if "file" in table}
        return names
