"""Merges what each layer says about the memorandum."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from ratewright.plan.declare.fields import one_of, readable
from ratewright.plan.files import files_in_folder
from ratewright.plan.layers.layer import Layer, files_of_kind
from ratewright.plan.layers.versions import every_version
from ratewright.plan.model import Plan
from ratewright.problem_codes import unknown_name
from ratewright.problems import invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, as_mapping
from ratewright.project.documents.schemas import DocumentReader

FOLDER = "memorandum"  # in a version of the rules
FILE = "memorandum.yaml"  # in the folder of a review, a state or a filing
_DROPPED = "none"


@dataclass(frozen=True)
class WrittenParagraph:
    """A paragraph or a requirement that the filing's parts call for."""

    lines: Mapping
    section_when: Text | None = None


@dataclass
class WrittenSection:
    title: str
    paragraphs: list[WrittenParagraph] = field(default_factory=list)

    @property
    def is_signed(self) -> bool:
        return any("signed_by" in each.lines for each in self.paragraphs)


def files_of(plan: Plan) -> list[Path]:
    return [source for source in _sources(plan) if isinstance(source, Path)]


def _sources(plan: Plan) -> Iterator[Path | Layer]:
    yield from files_in_folder(plan, FOLDER)
    layers = [layer for layer in plan.layers if not layer.used_by]
    # An adopted filing's memorandum belongs to its own author, so it is left out.
    first_own = max((place for place, layer in enumerate(layers) if layer.has("adopts")), default=0)
    seen = set()
    for place, layer in enumerate(layers):
        if place < first_own and layer.kind in ("filing", "review"):
            continue
        path = layer.path.with_name(FILE)
        if layer.kind in ("review", "state", "filing") and path not in seen and plan.workspace.snapshot.is_file(path):
            seen.add(path)
            yield plan.workspace.inside(path, path.parent)
        yield layer


class Layering:
    def __init__(self, plan: Plan, reader: DocumentReader) -> None:
        self.plan = plan
        self.reader = reader
        self.picked = {layer.name for layer in files_of_kind(plan.layers, "rules")}
        self.sections: dict[str, WrittenSection] = {}
        self.requirements: dict[Text, WrittenParagraph] = {}
        self.dropped: set[str] = set()
        for source in _sources(plan):
            with reader.problems.gathering():
                self._lay(source.document if isinstance(source, Layer) else reader.document(source, FOLDER))

    def _lay(self, document: Mapping) -> None:
        for key, change in (("memorandum", self._section), ("requires", self._requirement)):
            for name, written in document.get(key, {}).items():
                with self.reader.problems.gathering():
                    change(name, written)

    def _section(self, name: Text, written: Any) -> None:
        if written == _DROPPED:
            self._known(name)
            self.sections.pop(name, None)
            self.dropped.add(name)
            return
        lines = as_mapping(written, "text")
        applies = self._applies(lines)
        if "text" not in lines and ("title" not in lines or "add" not in lines):
            if not applies:
                return
            self._known(name)
        if "text" not in lines and "add" not in lines and (idle := lines.keys() & {"when", "parts", "without"}):
            hint = "A condition goes with the `text:` or `add:` beside it. To drop the section, write `none`."
            raise invalid(f"`{min(idle)}` has no text to apply to", lines.key(min(idle)).position, hint)
        if name in self.sections and not applies:
            return
        is_new = name not in self.sections
        section = self.sections.setdefault(name, WrittenSection(readable(name)))
        section.title = " ".join(lines.get("title", section.title).split())
        if "text" in lines:
            section.paragraphs = []
        paragraphs = [as_mapping(each, "text") for key in ("text", "add") for each in as_list(lines.get(key))]
        section.paragraphs += [
            WrittenParagraph(p, lines.get("when")) for p in paragraphs if self._applies(p) and applies
        ]
        if applies:
            self._place(name, lines, is_new)

    def _known(self, name: Text) -> None:
        if name not in self.sections and name not in self.dropped:
            hint = f"{suggest(name, self.sections)} A new section needs `text:`."
            raise invalid(unknown_name("section", name), name.position, hint)

    def _place(self, name: Text, lines: Mapping, is_new: bool) -> None:
        """Puts a section where it asks to be. By default a new one goes last, but before a section that is signed."""
        order = [each for each in self.sections if each != name]
        if "after" in lines and "before" in lines:
            raise invalid("both `after` and `before` are given", lines.key("before").position, "Keep one.")
        if neighbor := lines.get("after", lines.get("before")):
            self._known(neighbor)
        if neighbor in order:
            order.insert(order.index(neighbor) + ("after" in lines), name)
        elif is_new:
            order.insert(len(order) - (bool(order) and self.sections[order[-1]].is_signed), name)
        else:
            return
        self.sections = {each: self.sections[each] for each in order}

    def _requirement(self, name: Text, written: Any) -> None:
        if written == _DROPPED:
            if f"requires/{name}" not in self.dropped:
                one_of(name, self.requirements, "requirement")
            self.requirements.pop(name, None)
        elif self._applies(lines := as_mapping(written, "title")):
            self.requirements[name] = WrittenParagraph(lines)
        self.dropped.add(f"requires/{name}")

    def _applies(self, lines: Mapping) -> bool:
        needed, unwanted = (as_list(lines.get(key)) for key in ("parts", "without"))
        for name in (name for name in (*needed, *unwanted) if name not in self.picked):
            with self.reader.problems.gathering():
                one_of(name, self._every_part, "part")
        return self.picked.issuperset(needed) and self.picked.isdisjoint(unwanted)

    @cached_property
    def _every_part(self) -> list[str]:
        """The parts of every version of the rules, since several lines of business share a state."""
        return [part for version in every_version(self.plan.workspace) for part in version.files]
