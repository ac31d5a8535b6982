"""A validation for programs: JSON, and annotations for GitHub Actions."""

from __future__ import annotations

import json
import os
from pathlib import Path

from ratewright.problems import Problem, short_path
from ratewright.validation.validator import Validation


def as_json(validation: Validation) -> str:
    problems = [
        {
            "severity": problem.severity,
            "file": short_path(problem.position.path) if problem.position else None,
            "sheet": (problem.position and problem.position.sheet) or None,
            "line": (problem.position and problem.position.line) or None,
            "column": (problem.position and problem.position.column) or None,
            "message": problem.message,
            "hint": problem.hint,
        }
        for problem in validation.problems
    ]
    document = {"format": 1, "passed": validation.passed, "filings": validation.filings, "problems": problems}
    return json.dumps(document, indent=2)


def as_annotation(problem: Problem) -> str:
    """One line, whatever the message holds, so that a file's text cannot start a command of its own."""
    properties: dict[str, object] = {}
    text = "\n".join(filter(None, [problem.message, problem.hint]))
    if (position := problem.position) and position.sheet:
        properties, text = {"file": _from_repository(position.path)}, f"{position}: {text}"
    elif position:
        properties = {"file": _from_repository(position.path), "line": position.line, "col": position.column}
    written = ",".join(
        f"{name}={_escaped(str(value)).replace(':', '%3A').replace(',', '%2C')}"
        for name, value in properties.items()
        if value
    )
    return f"::{problem.severity}{' ' * bool(written)}{written}::{_escaped(text)}"


def _escaped(text: str) -> str:
    text = text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
    # The runner also obeys an older form of command, ##[name], anywhere in a line.
    return "".join(each if each.isprintable() else " " for each in text).replace("##[", "## [")


def _from_repository(path: Path) -> str:
    root = Path(os.environ.get("GITHUB_WORKSPACE") or ".").resolve()
    return path.relative_to(root).as_posix() if path.is_relative_to(root) else short_path(path)
