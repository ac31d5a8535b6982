"""The text of a new filing's files."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass

from ratewright.read.yaml_files import Mapping, as_list
from ratewright.resolve.model import Input, Parameter
from ratewright.values.kinds import Type

_MOST_CODES_LISTED = 12
_NEEDS_NO_QUOTES = re.compile(r"\w([\w ./()-]*[\w)])?")


@dataclass(frozen=True)
class Outline:
    source: str
    title: str
    state: str
    method: Mapping
    part_titles: dict[str, str]
    needed: list[Parameter]
    foreign: set[str]  # other states' filings that the source reads


def filing_text(outline: Outline, parameters: list[Parameter]) -> str:
    method = outline.method
    lines = [
        _comment(f"The method of {outline.source}, with none of its data or decisions."),
        "# Fill in the blanks and the files in data/. `ratewright validate` lists what is left.",
        "format: 1",
        f"title: {_scalar(outline.title)}",
        f"state: {outline.state}",
        *([f"program: {_scalar(method['program'])}"] if "program" in method else []),
        "status: draft",
        "effective:  # YYYY-MM-DD",
        "",
        *(f"{key}: {_scalar(method[key])}" for key in ("rules", "review") if key in method),
    ]
    if "parts" in method:
        lines.append("parts:  # take out any that the state does not have")
        lines += [f"  - {_scalar(part)}  {_comment(outline.part_titles.get(part, ''))}" for part in method["parts"]]
    if "without" in method:
        lines.append(f"without: {_list(method['without'])}")
    lines += ["reads:"] * ("reads" in method)
    for read in method.get("reads", []):
        is_foreign = read["from"] in outline.foreign
        other = " " + _comment(f"this state's counterpart of {read['from']}") if is_foreign else _scalar(read["from"])
        lines += [f"  - from: {other}", f"    tables: {_list(as_list(read['tables']))}"]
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
        lines.append(f"{name}  {_comment(f'{table.title}: {_form(table)}{blank}')}")
    return lines


def _form(table: Parameter) -> str:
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


def _comment(text: str) -> str:
    return " ".join(["#", *text.split()])


def _scalar(text: str) -> str:
    return text if _NEEDS_NO_QUOTES.fullmatch(text) else json.dumps(" ".join(text.split()), ensure_ascii=False)


def _list(names: list[str]) -> str:
    return f"[{', '.join(map(_scalar, names))}]"
