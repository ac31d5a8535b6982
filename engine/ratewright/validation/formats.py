"""Writes a validation as JSON, for programs."""

from __future__ import annotations

import json

from ratewright.problems import short_path
from ratewright.validation.validator import Validation


def as_json(validation: Validation) -> str:
    problems = [
        {
            "severity": problem.severity,
            "code": problem.code,
            "file": short_path(problem.position.path) if problem.position else None,
            "sheet": (problem.position and problem.position.sheet) or None,
            "line": (problem.position and problem.position.line) or None,
            "column": (problem.position and problem.position.column) or None,
            "message": problem.message,
            "hint": problem.hint,
            **({"check": problem.check, "where": dict(problem.about)} if problem.check else {}),
            **({"mend": problem.mend} if problem.mend else {}),
        }
        for problem in validation.problems
    ]
    document = {"format": 1, "passed": validation.passed, "filings": validation.filings, "problems": problems}
    return json.dumps(document, indent=2)
