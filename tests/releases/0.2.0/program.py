"""A program written against 0.2.0. It runs in that release's workspace, under that release or any later one."""

import re
from datetime import date
from decimal import Decimal
from pathlib import Path

import pandas as pd

import ratewright
from releases.observations import cells_of, columns_of, keys_of, outline_of, raised_by

ORCHARD, FOLLOWING, ZENITH = "XX/autumn", "MD/CA-2021-BRLA1", "ZZ/CA-2021-LC1"
INDICATION, PLAN, SOLVED = "examples/commercial-auto-indication", "examples/rating-plan", "examples/sc-solved-to-cap"
BOOK, FAULTY = "examples/books/rating-plan.csv", "examples/books/faulty.csv"
WHAT_IF = "--data what-if --set price.apple,plum=$2.75 --set 'haulage.1000 and over=80' --set organic_plots=2,3"
COMMANDS = [
    "list --state MD --on 2022-06-01",
    "list --methods",
    "init {out}/workspace",
    f"run {ORCHARD} --out {{out}} --no-bom {WHAT_IF}",
    f"run {INDICATION} --exhibit link_candidates --out {{out}} --bom",
    f"validate {ZENITH} --strict --format json",
    f"validate {INDICATION} --data slipped --format json",
    f"validate {INDICATION} --data slipped --strict --format github",
    f"explain {ORCHARD} crop pear 02 --column takings --format json {WHAT_IF}",
    f"explain {PLAN} --book {BOOK} --row 2 --depth 0 --format json",
    f"candidates {INDICATION} --out {{out}} --set loss_trend=4%",
    f"sweep {ORCHARD} --vary waste=2%:6%:2% --vary 'rent=25,000; 30,000' --show crop.takings.pear.03"
    " --out {out}/sweep.csv --chart {out}/sweep.svg --data what-if",
    f"sweep {ORCHARD} --vary waste=60%",
    f"diff {ORCHARD} --format json {WHAT_IF}",
    f"diff {ORCHARD} --asked 'Show other prices.' --out {{out}}/response.xlsx {WHAT_IF}",
    f"report {INDICATION} --out {{out}}/report.html --part summary --part memorandum --separate",
    f"report {ORCHARD} --out {{out}}/report.pdf --no-appendix",
    f"rate {PLAN} {FAULTY} --out {{out}}/rated.csv --rejects {{out}}/rejects.csv --no-bom",
    f"impact {PLAN} {BOOK} --out {{out}}",
    f"verify {ORCHARD} --set waste=6%",
    f"new ZZ/indication --from {INDICATION}",
    "new MD/next --after MD/CA-2020-BRLA1 --effective 2022-02-01",
    f"freeze {ORCHARD}",
]
SPELLINGS = [
    {"waste": "7.5%"},
    {"waste": "0.075"},
    {"waste": 0.075},
    {"waste": Decimal("0.075")},
    {"rent": 1200},
    {"rent": "$1,200.50"},
    {"price": "2"},
    {"price.apple": "2.75"},
    {"price.Pears": "2.75"},
    {"price.apple,plum": "2.75"},
    {"price": "2", "price.plum": "4"},
    {"organic_plots": "2,3"},
    {"organic_plots": "[2, 3]"},
    {"haulage.1000 and over": "80"},
    {"haulage.up to 999": 45},
    {"water.0.5 to 1.5": "2.5"},
    {"water.1.5": "7"},
    {"market_day": "2024-11-02"},
    {"market_day": date(2024, 11, 9)},
    {"crop.takings.apple.3": "1,000"},
    {"crop.takings.plum.02": "10"},
    {"season.takings": "5"},
]
SWEEPS = [
    {"waste": ["2%", 0.04, "60%"], "rent": range(100, 300, 100)},
    {"waste": "2% to 4% by 1%"},
    {"waste": "2%..4%:2%"},
    {"organic_plots": "[1, 2],[3]"},
    {"market_day": "2024-01-01 to 2024-07-01 by 3 months"},
    {"crop.takings.pear.01": [0, 500]},
]
MISTAKES = [{"wast": "5%"}, {"waste": "5.8"}, {"haulage.500": "1"}, {"price.pear": "1", "price.apple,pear": "2"}]


def calls(out):
    return what_ifs(out) | warnings() | documents(out) | books(out)


def what_ifs(out):
    indication, steps = ratewright.load(INDICATION), []
    swept = ratewright.sweep(
        indication,
        {"loss_trend": ["2%", "4%"], "evaluation_date": ["1997-12-31", "1996-12-31"]},
        show="loss_ratio_indication.loss_ratio",
        out=out / "sweep.csv",
        chart=out / "sweep.png",
        progress=lambda done, total: steps.append([done, total]),
    )
    solved = ratewright.load(SOLVED, set={"overall_cap.state": "15%"})
    return {
        "set": {repr(each): cells_of(ratewright.load(ORCHARD, set=each).exhibit("season")) for each in SPELLINGS},
        "mistakes": {repr(each): raised_by(lambda each=each: ratewright.load(ORCHARD, set=each)) for each in MISTAKES},
        "sweeps": {repr(each): _rows(ratewright.sweep(ORCHARD, each)) for each in SWEEPS},
        "sweep": _rows(swept),
        "sweep_file": columns_of(out / "sweep.csv"),
        "sweep_chart_and_progress": [(out / "sweep.png").read_bytes()[1:4].decode(), steps[-1]],
        "candidates": cells_of(indication.exhibit("development_candidates")),
        "exhibit_names": dict.fromkeys(indication.exhibit_names, True),
        "solved": cells_of(solved.exhibit("summary")),
    }


def warnings():
    orchard, unpaid = ratewright.load(ORCHARD), ratewright.load(ORCHARD, set={"crop.takings.pear.01": "-5"})
    verification = orchard.verify()
    validations = {strict: ratewright.validate(INDICATION, data="slipped", strict=strict) for strict in (False, True)}
    return {
        "accepted": _problems(orchard.warnings()) or "none",
        "warnings": _problems(unpaid.warnings()),
        "failed_checks": _problems(unpaid.failed_checks()),
        "slipped": _problems(ratewright.load(INDICATION, data=Path("slipped")).warnings()),
        "validate": [[each.passed, list(each.filings), bool(each.problems)] for each in validations.values()],
        "verify": [getattr(verification, name) for name in ("passed", "figures", "exact", "frozen_figures")],
        "known_differences": list(verification.known_differences),
    }


def documents(out):
    before = ratewright.load(INDICATION)
    after = ratewright.load(INDICATION, set={"loss_trend": "5%", "link_average": "simple", "paid_weight": "50%"})
    difference = ratewright.diff(before, after)
    (compared,) = difference.to_dict()["filings"]
    response = difference.write(out / "response.html", asked="Show a trend of 5%.")
    (memorandum,) = after.write_report(out / "memorandum.html", parts="memorandum")
    following = ratewright.load(FOLLOWING)
    (summary,) = following.write_report(out / "summary.html", parts=["summary"], appendix=False)
    orchard = ratewright.load(ORCHARD)
    explanation = orchard.explain("crop", "apple", "01", column="grade", depth=1)
    return {
        "filing": [following.id, following.title, _problems(following.warnings())],
        "diff": [difference.moved, difference.invalid, "+31.1%" in difference.to_markdown()],
        "effects": {each["name"]: each["effect"] for each in compared["effects"]},
        "response": {"name": response.name, "asked": "Show a trend of 5%." in response.read_text(encoding="utf-8")},
        "response_figures": _changes(response),
        "memorandum_figures": _changes(memorandum),
        "bridge_figures": _changes(summary),
        "separate": {path.name: True for path in orchard.write_report(out / "parts/report.html", separate=True)},
        "workbook": [path.read_bytes()[:2].decode() for path in orchard.write_report(out / "report.xlsx")],
        "write": [path.name for path in orchard.write(out / "results", "season")],
        "explain": {"says": "the plot is organic" in str(explanation), "keys": keys_of(explanation.to_dict())},
        "unknown_part": raised_by(lambda: orchard.write_report(out / "none.html", parts="nothing")),
    }


def books(out):
    loaded, further = ratewright.load(PLAN, set={"expense_provisions.profit": "8%"}), {"present_multiplier": "1.4"}
    frame = pd.read_csv(BOOK, dtype=str)
    totals = ratewright.rate(
        loaded, FAULTY, out / "rated.csv", rejects=out / "rejects.csv", set={"expense_provisions.general": "9%"}
    )
    rated = ratewright.rate_frame(loaded, pd.read_csv(FAULTY, dtype=str), cause="why")
    return {
        "rate": cells_of(totals.exhibit("book_totals")),
        "rated": columns_of(out / "rated.csv"),
        "rejects": columns_of(out / "rejects.csv"),
        "impact": cells_of(ratewright.impact(loaded, frame, set=further).exhibit("rate_impact")),
        "rate_frame": cells_of(rated.assign(why=rated["why"].notna())),
        "unratable": raised_by(lambda: ratewright.rate(loaded, FAULTY, out / "none.csv")),
    }


def _rows(sweep):
    return cells_of(sweep.assign(problems=sweep["problems"].map(bool)))


def _problems(problems):
    return {str(outline_of(each)): [each.code, bool(each.mend)] for each in problems}


def _changes(page):
    """Lists the signed figures, such as +4.7%, that a page shows."""
    text = re.sub(r"<(script|style|svg).*?</\1>|<[^>]+>", " ", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    return dict.fromkeys(re.findall(r"[+−]\d+\.\d+%?", text), True)
