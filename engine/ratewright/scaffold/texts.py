"""The text of a new filing's files."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ratewright.plan.model import Input, Parameter
from ratewright.plan.standalone.recipes import Recipe
from ratewright.project.documents.writer import Commented, block, comment, commented_out, file_text, indented
from ratewright.values.kinds import Type

_MOST_CODES_LISTED = 12
BLANK_DATE = Commented(None, "YYYY-MM-DD")


@dataclass(frozen=True)
class Outline:
    source: str
    title: str
    state: str
    method: Recipe
    part_titles: dict[str, str]
    needed: list[Parameter]
    foreign: set[str]  # other states' filings that the source reads


def filing_text(outline: Outline, parameters: list[Parameter]) -> str:
    method = outline.method
    details = {
        "format": "1",
        "title": " ".join(outline.title.split()),
        "state": outline.state,
        "program": " ".join((method.program or "").split()),
        "status": "draft",
        "effective": BLANK_DATE,
    }
    parts = [Commented(part, outline.part_titles.get(part, "")) for part in method.parts]
    sections = {
        "rules": method.rules,
        "review": method.review,
        "parts": parts and Commented(parts, "take out any that the state does not have"),
        "without": list(method.without),
        "reads": [{"from": _source(outline, read.source), "tables": list(read.tables)} for read in method.reads],
    }
    lines = [
        comment(f"The method of {outline.source}, with none of its data or decisions."),
        "# Fill in the blanks and the files in data/. `ratewright validate` lists what is left.",
        *block(given(details)),
        "",
        *block(given(sections)),
        *_parameter_lines(outline, parameters),
        "",
        "# selections:",
        "#   - {cell: EXHIBIT.COLUMN, where: {KEY: CODE}, value: VALUE, reason: WHY}",
    ]
    return file_text(lines)


def _source(outline: Outline, name: str) -> str | Commented:
    return Commented(None, f"this state's counterpart of {name}") if name in outline.foreign else name


def given(entries: dict[str, Any]) -> dict[str, Any]:
    """Leaves out the entries that are empty."""
    return {key: value for key, value in entries.items() if value}


def state_text(outline: Outline, parameters: list[Parameter]) -> str:
    details = block({"format": "1", "name": Commented(None, "the state's full name")})
    return file_text(
        ["# What holds for all of this state's filings.", *details, *_parameter_lines(outline, parameters)]
    )


def template_text(table: Input) -> str:
    """The header alone. A column that may be left out but not left blank is left out."""
    fields = list(table.fields().values())[table.numbered :]
    return ",".join(field.name for field in fields if field.name not in table.absent or field.may_be_blank) + "\n"


def _parameter_lines(outline: Outline, parameters: list[Parameter]) -> list[str]:
    needed: dict[str, Commented] = {}
    optional: dict[str, Commented] = {}
    for table in parameters:
        blank = ", or none" if table.value.may_be_blank else ""
        section = needed if table in outline.needed else optional
        section[table.name] = Commented(None, f"{table.title}: {form_of(table)}{blank}")
    return parameters_section(needed, optional)


def parameters_section(needed: dict[str, Commented], optional: dict[str, Commented]) -> list[str]:
    """Writes `parameters:`, with the optional ones commented out."""
    heading = "parameters:" if needed else "# parameters:  # to use a line below, take the # off this line too"
    return ["", heading, *indented([*block(needed), *commented_out(block(optional))])] if needed or optional else []


def form_of(table: Parameter) -> str:
    value = table.value
    keys = [name.upper() for name in table.key_names]
    if table.is_list:
        form = f"[{keys.pop()}, ...]"
    elif value.codes and not value.other_codes and len(value.codes) <= 4:
        form = " or ".join(value.codes)
    elif value.codes and not value.other_codes and len(value.codes) <= _MOST_CODES_LISTED:
        form = ", ".join(f"{code} ({label})" for code, label in value.codes.items())
    elif value.type is Type.NUMBER:
        form = "PERCENT%" if value.show and value.show.is_percent else "NUMBER"
    else:
        form = {Type.DATE: "YYYY-MM-DD", Type.FLAG: "yes or no"}.get(value.type, "CODE")
    for key in reversed(keys):
        form = f"{{{key}: {form}}}"
    return form
