"""Writes problems for GitHub Actions: annotations on the lines, and the whole list in the job summary."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from ratewright.problems import Problem, cannot_run, short_path

_MOST_BYTES = 1_000_000  # GitHub drops a step's summary of more than 1 MiB


def as_annotation(problem: Problem) -> str:
    """Writes a problem as one line, so that text from a file cannot start a workflow command of its own."""
    properties: dict[str, object] = {}
    text = "\n".join(filter(None, [problem.message, problem.hint]))
    if position := problem.position:
        text = f"{position}: {text}"  # after the tenth of a severity, only this text is shown, in the log
        properties = {"file": _from_repository(position.path)}
        properties |= {} if position.sheet else {"line": position.line, "col": position.column}
    written = ",".join(
        f"{name}={_escaped(str(value)).replace(':', '%3A').replace(',', '%2C')}"
        for name, value in properties.items()
        if value
    )
    return f"::{problem.severity}{' ' if written else ''}{written}::{_escaped(text)}"


def add_to_job_summary(problems: Iterable[Problem], verdict: str) -> None:
    """Appends the problems to the job summary. Outside GitHub Actions it does nothing."""
    if not (path := os.environ.get("GITHUB_STEP_SUMMARY")):
        return
    try:
        with open(path, "a", encoding="utf-8", newline="\n") as file:
            file.write(_summary(problems, verdict))
    except OSError as error:
        hint = "GITHUB_STEP_SUMMARY must name a file that can be written."
        raise cannot_run(f"cannot write the job summary {path}: {error.strerror}", hint) from None


def _summary(problems: Iterable[Problem], verdict: str) -> str:
    """Writes the summary, errors first. Each problem is a code block, so no text is markup and YAML can be copied."""
    ordered = sorted(problems, key=lambda problem: problem.severity != "error")
    pieces, size = [f"## {verdict}"], 0
    for shown, problem in enumerate(ordered):
        piece = "\n".join(f"    {_printable(line)}" for line in f"{problem.severity}: {problem}".split("\n"))
        if (size := size + len(piece.encode()) + 2) > _MOST_BYTES:
            pieces.append(f"The other {len(ordered) - shown:,} do not fit in a summary. The step's log has them all.")
            break
        pieces.append(piece)
    return "\n\n".join(pieces) + "\n\n"


def _escaped(text: str) -> str:
    text = text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
    # The runner also obeys an older form of command, ##[name], anywhere in a line.
    return _printable(text).replace("##[", "## [")


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)


def _from_repository(path: Path) -> str:
    root = Path(os.environ.get("GITHUB_WORKSPACE") or ".").resolve()
    return path.relative_to(root).as_posix() if path.is_relative_to(root) else short_path(path)
