"""Explains YAML syntax errors to someone who does not know YAML."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml

from ratewright import limits
from ratewright.problems import Position, Problem, RatewrightError, invalid

_QUOTE_IT = "Put the whole value in quotes."
_LINE_UP = "Line it up with the others at its level, using spaces."
_NO_SPACE = re.compile(r"\s*(?:- )?[\w.]+:\S")
_CONFLICT = re.compile(r"^<{7}(?: |$)", re.MULTILINE)


def syntax_error(path: Path, source: str, error: yaml.MarkedYAMLError) -> RatewrightError:
    if conflict := _CONFLICT.search(source):
        position = Position(path, source.count("\n", 0, conflict.start()) + 1)
        return invalid("an unfinished git merge", position, "Keep one side, and remove the <<<, === and >>> lines.")
    problem, context = error.problem or "", error.context or ""
    if "nesting depth" in problem and error.problem_mark:  # the parser's own limit, met while it looks ahead
        return too_deep(Position(path, error.problem_mark.line + 1))
    is_open = "flow" in context or ("quoted" in context and "escape" not in problem)
    mark = (error.context_mark if is_open or "simple key" in context else None) or error.problem_mark
    lines = source.split("\n")
    number, column = (min(mark.line, len(lines) - 1), mark.column) if mark else (0, 0)
    if fence := next((n for n, line in enumerate(lines[: number + 1], 1) if line.startswith("```")), 0):
        return invalid("a ``` line, copied with the text", Position(path, fence), "Remove it.")
    if "\t" in lines[number] and not is_open:
        position = Position(path, number + 1, lines[number].index("\t") + 1)
        return invalid("a tab, which YAML does not allow here", position, "Indent with spaces.")
    above = next((n for n in reversed(range(number)) if lines[n].strip()[:1] not in ("", "#")), None)
    if "mapping values" in problem and above is not None and ": " not in lines[number][:column]:
        # YAML took the line above for the start of some text, and noticed only here.
        if not re.search(r":(?: |$)", lines[above]):
            cause, hint = _no_name(lines[above])
            return invalid(cause, Position(path, above + 1), hint)
        hint = f"Line it up with line {above + 1}, or take the value off that line."
        return invalid("this line is indented under one that already has a value", Position(path, number + 1), hint)
    cause, hint = _cause(problem, context, is_open, lines[number], column)
    return invalid(cause, Position(path, number + 1, column + 1), hint)


def too_deep(position: Position) -> RatewrightError:
    return invalid(f"nested over the limit of {limits.YAML_DEPTH} levels", position, "Flatten it.")


def _cause(problem: str, context: str, is_open: bool, line: str, column: int) -> tuple[str, str]:
    here, before = line[column : column + 1], line[:column].strip()
    if is_open:
        return f"the {here} that opens here is not closed", "Close it. Inside { } or [ ], put commas between values."
    if "escape" in problem:
        return "a backslash inside double quotes", "Use single quotes around this text."
    if "mapping values" in problem:
        hint = "Put text that has a colon in quotes, and start a new line for each name."
        return "a second colon on one line", hint
    if "simple key" in context:
        return _no_name(line)
    if "cannot start any token" in problem or "not allowed in this context" in problem or "scanning" in context:
        start = line.partition(": ")[2].lstrip()[:1] or here
        return f"a value cannot start with '{start}'", _QUOTE_IT
    if before:
        return "more text follows a closing quote or bracket", f"{_QUOTE_IT} Use ' around text that has \" in it."
    return "this line does not line up with those above it", _LINE_UP


def _no_name(line: str) -> tuple[str, str]:
    if _NO_SPACE.match(line):
        return "a colon needs a space after it", f"Write {line.strip().replace(':', ': ', 1)[:80]}"
    if re.match(r"\s*-\w", line):
        return "a dash needs a space after it", f"Write {line.strip().replace('-', '- ', 1)[:80]}"
    return "this line is not `name: value`", "Put a colon after the name. If it continues the line above, indent it."


def braces_hint(key: str) -> str:
    if ":" in key:
        return f"A colon needs a space after it: {key.replace(':', ': ', 1)}"
    if key[:1].isdigit():
        return 'Inside { }, a comma ends the value. Write 12500, or put it in quotes: "12,500".'
    return "Give it one. Inside { }, text that has a comma must be in quotes."


def split_numbers(items: Sequence[Any]) -> Iterator[Problem]:
    """Reports a number such as [1,000], which YAML reads as two values. [101,102] is taken to mean two."""
    for first, second in pairwise(items):
        if isinstance(second, str) and isinstance(first, str) and _is_split(first, second):
            start, following = first.position, second.position  # type: ignore[attr-defined]
            if (following.line, following.column) == (start.line, start.column + len(first) + 1):
                hint = f"Write {first}{second} for one number, or put a space after the comma for two."
                yield Problem(f"inside [ ], {first},{second} could be one number or two", start, hint)


def _is_split(first: str, second: str) -> bool:
    if not (re.fullmatch(r"\$?[1-9]\d{0,2}", first) and re.fullmatch(r"\d{3}(?:\.\d+)?", second)):
        return False
    return len(first) != 3 or second.startswith("0")
