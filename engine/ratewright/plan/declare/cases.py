"""Reads the `formula:` or the `cases:` of a column or a named formula."""

from __future__ import annotations

import re

from ratewright.language.nodes import Case
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Formula, WrittenCase
from ratewright.problems import invalid
from ratewright.project.documents.parser import Mapping, Text

_SHAPE = "Each case has `when:` and `then:`, but the last, which has `otherwise:`. Any may have `says:`."


def formula_of(document: Mapping, layer: Layer) -> Formula | None:
    """Returns the formula that a declaration gives, or None if it gives none."""
    if "cases" not in document:
        return Formula(document["formula"], layer) if "formula" in document else None
    position, listed = document.key("cases").position, document["cases"]
    if "formula" in document:
        raise invalid("both `formula` and `cases` are given", position, "Keep one.")
    cases = [_case(written, number, len(listed)) for number, written in enumerate(listed, 1)]
    if len(cases) < 2:
        raise invalid("no case has a `when`", position, f"{_SHAPE} With nothing to choose, write `formula:`.")
    # Whatever quotes or compares formulas sees the cases as one conditional.
    text = "".join(f"{_enclosed(case.then)} if {_enclosed(case.when)} else " for case in cases if case.when)
    return Formula(Text.at(text + cases[-1].then, position), layer, cases=cases)


def texts_of(cases: list[WrittenCase]) -> list[Text]:
    """Returns every condition and value of the cases, in the order written."""
    return [text for _, when, then in cases for text in (when, then) if text]


def _case(written: Mapping, number: int, count: int) -> WrittenCase:
    when, then = _condition_and_value(written, is_last=number == count)
    says = written.line("says").removesuffix(".")
    text = f"{then} when {when}" if when else f"otherwise {then}"
    return WrittenCase(Case(number, count, says, written.position, (text, written.position)), when, then)


def _condition_and_value(written: Mapping, is_last: bool) -> tuple[Text | None, Text]:
    if "otherwise" in written:
        if extra := [key for key in written if key in ("when", "then")]:
            raise invalid(f"a case has both `otherwise` and `{extra[0]}`", extra[0].position, _SHAPE)
        if not is_last:
            cause = "`otherwise` is not the last case, so those after it could never apply"
            raise invalid(cause, written.key("otherwise").position, "Move it to the end.")
        return None, written["otherwise"]
    if missing := [key for key in ("when", "then") if key not in written]:
        raise invalid(f"this case has no `{missing[0]}`", written.position, _SHAPE)
    if is_last:
        hint = 'End with `- otherwise: VALUE`. The value may be blank, or refuse("reason") if no row should get there.'
        raise invalid("the cases have no `otherwise`", written.position, hint)
    return written["when"], written["then"]


def _enclosed(text: str) -> str:
    return f"({text.strip()})" if re.search(r"\belse\b", text) else text.strip()
