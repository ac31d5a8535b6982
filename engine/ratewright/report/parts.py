"""Lists the parts of a report, and decides which of them go into which file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from string import ascii_uppercase

from ratewright.explain.phrases import in_sentence, listed
from ratewright.problems import cannot_run, suggest
from ratewright.report.model import Document, Section

PARTS = {
    "checklist": "Checklist",
    "summary": "Summary",
    "memorandum": "Memorandum",
    "exhibits": "Exhibits",
    "candidates": "Candidates",
    "pages": "Manual pages",
    "marked-pages": "Marked manual pages",
    "appendix": "Appendix",
}
_WITHOUT_APPENDIX = "Tables numbered as Data or Working are in the appendix, which is not in this file."


def in_order(parts: Mapping[str, list[Section]]) -> list[Section]:
    """Returns the sections that have content. The first one of each part takes the part's name as its anchor."""
    sections = []
    for part, built in parts.items():
        filled = [section for section in built if section.blocks or section.sections]
        for place, section in enumerate(filled):
            number = f"Appendix {ascii_uppercase[place]}" if part == "appendix" else section.number
            sections.append(replace(section, part=part, number=number, anchor=section.anchor if place else part))
    return sections


@dataclass(frozen=True)
class PartSelection:
    asked: tuple[str, ...] = ()  # none means all
    appendix: bool = True
    separate: bool = False

    @staticmethod
    def of(parts: str | Sequence[str], appendix: bool, separate: bool) -> PartSelection:
        asked = (parts,) if isinstance(parts, str) else tuple(parts)
        for name in (name for name in asked if name not in PARTS):
            raise cannot_run(f"a report has no part '{name}'", suggest(name, list(PARTS)))
        if "appendix" in asked and not appendix:
            raise cannot_run("the appendix is both asked for and left out", "Say one or the other.")
        return PartSelection(asked, appendix, separate)

    def wanted(self) -> list[str]:
        return [part for part in self.asked or PARTS if self.appendix or part != "appendix"]

    def files(self, document: Document, path: Path) -> dict[Path, Document]:
        """Splits a document that has only the wanted parts into the files to write."""
        wanted = document.parts()
        if self.separate:
            return {path.with_stem(f"{path.stem}-{part}"): _only(document, [part], True) for part in wanted}
        return {path: _only(document, wanted, bool(self.asked))}


def _only(document: Document, parts: list[str], is_named: bool) -> Document:
    first, *rest = (PARTS[part] for part in parts)
    subtitle = listed([first, *map(in_sentence, rest)]) if is_named else ""
    refers_to_appendix = "appendix" not in parts and not {"summary", "exhibits"}.isdisjoint(parts)
    return replace(
        document,
        sections=[each for each in document.sections if each.part in parts],
        subtitle=subtitle,
        about=f"{document.about} {_WITHOUT_APPENDIX if refers_to_appendix else ''}".strip(),
        headline=None if set(parts) <= {"pages", "marked-pages"} else document.headline,
    )
