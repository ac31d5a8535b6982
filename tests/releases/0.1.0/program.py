"""A program written against 0.1.0. It runs in that release's workspace, under that release or any later one."""

from pathlib import Path

import pandas as pd

import ratewright
from releases.observations import cells_of, keys_of, outline_of, raised_by

FILING, BOOK = "ZZ/CA-2021-LC1", "books/zenith.csv"
WHAT_IF = "--data what-if --set maximum_rise.ttt.collision=5%"
SETTINGS = {"data": "what-if", "set": {"maximum_rise.ttt.collision": "5%"}}
COMMANDS = [
    "--version",
    "-h",
    "list --state ZZ --on 2021-06-01",
    "init {out}/workspace",
    f"run {FILING} --exhibit indication --exhibit loss_costs --out {{out}} {WHAT_IF}",
    "run ZZ/nowhere",
    f"run {FILING} --set maximum_rise.ttt.collision=much",
    f"validate {FILING} --format json {WHAT_IF}",
    f"validate {FILING} --format json --data books/bad",
    f"validate states/{FILING}/filing.yaml --format github",
    f"explain {FILING} indication ttt collision --column filed_change --depth 2 --format json {WHAT_IF}",
    f"explain {FILING} indication --format json",
    f"explain {FILING} --book {BOOK} --row 2 --format text",
    f"diff {FILING} --format json {WHAT_IF}",
    f"diff {FILING} ZZ/CA-2021-PP --format markdown",
    f"report {FILING} --out {{out}}/report.html --book {BOOK} {WHAT_IF}",
    f"rate {FILING} books/faulty.csv --out {{out}}/rated.csv --rejects {{out}}/rejects.csv {WHAT_IF}",
    f"impact {FILING} books/faulty.csv --out {{out}} --inputs {{out}}/inputs --rejects {{out}}/rejects.csv {WHAT_IF}",
    f"verify {FILING} {WHAT_IF}",
    f"new ZZ/next --from {FILING}",
    "freeze ZZ/CA-2021-PP",
]


def calls(out):
    filing, what_if = ratewright.load(FILING), ratewright.load(filing=Path("states", FILING), **SETTINGS)
    indication = what_if.exhibit(name="indication")
    verification, moved = filing.verify(), what_if.verify()
    explanation = filing.explain("indication", "ttt", "collision", column="filed_change", depth=1)
    difference = ratewright.diff(before=filing, after=what_if)
    validation = ratewright.validate(FILING, **SETTINGS)
    totals = ratewright.rate(FILING, "books/faulty.csv", out / "rated.csv", rejects=out / "rejects.csv", **SETTINGS)
    impact = ratewright.impact(FILING, BOOK, rejects=None, inputs=out / "inputs", **SETTINGS)
    frame = ratewright.rate_frame(FILING, pd.read_csv("books/faulty.csv", dtype=str), cause="why", **SETTINGS)
    filing.write_report(path=out / "report.xlsx")
    return {
        "filing": [filing.id, filing.title, list(filing.failed_checks())],
        "exhibit_names": dict.fromkeys(filing.exhibit_names, True),
        "exhibit": cells_of(indication),
        "dates": cells_of(filing.exhibit("experience_ratios")[["year_ending"]]),
        "write": [path.name for path in filing.write(out / "results", exhibits=["indication"])],
        "write_report": (out / "report.xlsx").read_bytes()[:2].decode(),
        "verify": [getattr(verification, name) for name in ("passed", "figures", "exact", "frozen_figures")],
        "known_differences": list(verification.known_differences),
        "moved": [moved.passed, outline_of(next(each for each in moved.problems if each.severity == "error"))],
        "explain": {"text": "+10.0%" in str(explanation), "keys": keys_of(explanation.to_dict())},
        "diff": [bool(difference.moved), bool(difference.invalid), "+5.0%" in difference.to_markdown()],
        "diff_keys": keys_of(difference.to_dict()),
        "validate": [validation.passed, list(validation.filings), type(validation.problems).__name__],
        "rate": cells_of(totals.exhibit("book_totals")),
        "impact": cells_of(impact.exhibit("rate_impact")),
        "rate_frame": cells_of(frame.assign(why=frame["why"].notna())),
        "unknown_filing": raised_by(lambda: ratewright.load("ZZ/nowhere")),
        "bad_value": raised_by(lambda: ratewright.load(FILING, data="books/bad").exhibit("indication")),
        "classes": [
            isinstance(made, getattr(ratewright, name))
            for name, made in {
                "Filing": totals,
                "Verification": verification,
                "Explanation": explanation,
                "Difference": difference,
                "Validation": validation,
                "Problem": moved.problems[0],
            }.items()
        ],
    }
