"""The text of a new filing's files."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ratewright.plan.model import Input, Parameter
from ratewright.plan.standalone.recipes import Recipe
from ratewright.values.kinds import Type

_MOST_CODES_LISTED = 12
_NEEDS_NO_QUOTES = re.compile(r"\w([\w ./()-]*[\w)])?")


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
    lines = [
        comment(f"The method of {outline.source}, with none of its data or decisions."),
        "# Fill in the blanks and the files in data/. `ratewright validate` lists what is left.",
        "format: 1",
        f"title: {scalar(outline.title)}",
        f"state: {outline.state}",
        *([f"program: {scalar(method.program)}"] if method.program else []),
        "status: draft",
        "effective:  # YYYY-MM-DD",
        "",
        *(f"{key}: {scalar(name)}" for key, name in (("rules", method.rules), ("review", method.review)) if name),
    ]
    if method.parts:
        lines.append("parts:  # take out any that the state does not have")
        lines += [f"  - {scalar(part)}  {comment(outline.part_titles.get(part, ''))}" for part in method.parts]
    if method.without:
        lines.append(f"without: {_list(method.without)}")
    lines += ["reads:"] * bool(method.reads)
    for read in method.reads:
        is_foreign = read.source in outline.foreign
        other = " " + comment(f"this state's counterpart of {read.source}") if is_foreign else scalar(read.source)
        lines += [f"  - from: {other}", f"    tables: {_list(read.tables)}"]
    lines += _parameter_lines(outline, parameters)
    lines += ["", "# selections:", "#   - {cell: EXHIBIT.COLUMN, where: {KEY: CODE}, value: VALUE, reason: WHY}"]
    return "\n".join(lines) + "\n"


def state_text(outline: Outline, parameters: list[Parameter]) -> str:
    lines = ["# What holds for all of this state's filings.", "format: 1", "name:  # the state's full name"]
    return "\n".join(lines + _parameter_lines(outline, parameters)) + "\n"


def template_text(table: Input) -> str:
    """The header alone. A column that may be left out but not left blank is left out."""
    fields = list(table.fields().values())[table.numbered :]
    return ",".join(field.name for field in fields if field.name not in table.absent or field.may_be_blank) + "\n"


def _parameter_lines(outline: Outline, parameters: list[Parameter]) -> list[str]:
    """Blank where a value is needed, and commented out where it is not."""
    if not parameters:
        return []
    is_needed = any(table in outline.needed for table in parameters)
    lines = ["", "parameters:" if is_needed else "# parameters:  # to use a line below, take the # off this line too"]
    for table in parameters:
        name = f"  {table.name}:" if table in outline.needed else f"  # {table.name}:"
        blank = ", or none" if table.value.may_be_blank else ""
        lines.append(f"{name}  {comment(f'{table.title}: {form_of(table)}{blank}')}")
    return lines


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


def comment(text: str) -> str:
    return " ".join(["#", *text.split()])


def scalar(text: str) -> str:
    return text if _NEEDS_NO_QUOTES.fullmatch(text) else json.dumps(" ".join(text.split()), ensure_ascii=False)


def _list(names: Sequence[str]) -> str:
    return f"[{', '.join(map(scalar, names))}]"
