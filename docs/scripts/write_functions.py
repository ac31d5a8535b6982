"""Writes functions.md from the functions' own definitions. Run: python docs/scripts/write_functions.py"""

from pathlib import Path

from ratewright.language.functions import TOPICS

INTRODUCTION = """# Functions

A function of a blank is blank, unless its entry says otherwise. [The rule language](rule-language.md) has the rest.
This page is written by `python docs/scripts/write_functions.py`.
"""
NOTES = {
    "Aggregates": "Each works on all the matching rows of a table, and takes `where=`, `by=[…]`, `over=`, `default=`, "
    "`skip_blanks=yes` and `KEY=value`. No matching row is an error unless there is a default, "
    "except in `count` and `exists`.",
    "Spread": "These are aggregates too. A `share` is one value for all the rows.",
    "Lines and curves": "These are aggregates too. `at` is one value for all the rows, such as this row's own x. "
    "A weight is zero or more.",
    "Order": "Each works on this row's place among the rows of its own exhibit that share `by`. "
    "A row that `where` leaves out gets a blank.",
}


def page() -> str:
    sections = [INTRODUCTION]
    for topic, functions in TOPICS.items():
        note = f"{NOTES[topic]}\n\n" if topic in NOTES else ""
        rows = "".join(f"| `{function.usage}` | {function.about} |\n" for function in functions)
        sections.append(f"## {topic}\n\n{note}| Function | Gives |\n|---|---|\n{rows}")
    return "\n".join(sections)


if __name__ == "__main__":
    (Path(__file__).parents[1] / "reference/functions.md").write_text(page(), encoding="utf-8")
