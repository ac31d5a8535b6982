"""Maryland through two more made-up years, as the tutorial has it, and then typed out in full."""

import re
import shutil
from pathlib import Path

import pytest

import ratewright
from support import MARYLAND, ROOT, read_csv, write_csv, write_files
from tutorials import follow

pytestmark = pytest.mark.slow

NEW = ROOT / "examples/next-review"
IN_FULL = """
format: 1
title: Typed out in full
effective: {year}-02-01
rules: commercial-auto/v1
review: commercial-auto/reviews/{review}
parts: [state-trend, state-development, pip, wind-water, summary, loss-costs, garages]
parameters:
  evaluation_date: {evaluated}
  last_revised: {{"ttt, ppt, dealers, garagekeepers": {revised}}}
  pip_trend_after_cap: {pip}
"""
APPROVED = (
    "selections: [{cell: indication.filed_change, where: {class: ttt, coverage: liability}, value: 3%, reason: So.}]"
)
# Each table of present loss costs: its column, and the exhibit and column that revised it.
PRESENT = {
    "territory_experience": ("present_base_loss_cost", "territory", "revised_base_loss_cost"),
    "dealers_present": ("present_loss_cost", "dealers_loss_costs", "loss_cost"),
    "garagekeepers_present": ("present_base_loss_cost", "garagekeepers_base", "base_loss_cost"),
}
KEYS = ("class", "coverage", "territory", "territory_group", "risk")


def typed_out(name, text, earlier_folder, earlier, new, appended):
    """As an actuary would without `follows`: last year's files, with the new rows and loss costs pasted in."""
    folder = write_files(Path("states/MD") / name, {"filing.yaml": text})
    data = shutil.copytree(earlier_folder / "data", folder / "data")
    for path in new.glob("*.csv"):
        old = (data / path.name).read_text() if path.stem in appended else ""
        (data / path.name).write_text(old + (path.read_text().partition("\n")[2] if old else path.read_text()))
    for table, (present, exhibit, revised) in PRESENT.items():
        rows = read_csv(data / f"{table}.csv")
        keys = [key for key in KEYS if key in rows[0]]
        figures = {tuple(r[key] for key in keys): r[revised] for r in earlier.exhibit(exhibit).to_dict("records")}
        write_csv(data / f"{table}.csv", [row | {present: figures[tuple(row[key] for key in keys)]} for row in rows])
    return folder


def test_the_tutorial_works_and_equals_the_same_filings_typed_out_in_full(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")
    follow("roll-a-filing-forward.md", git=None)

    page = " ".join(re.sub(r"<[^>]+>", " ", Path("maryland-2022.html").read_text(encoding="utf-8")).split())
    table = (
        (ROOT / "docs/tutorials/roll-a-filing-forward.md")
        .read_text(encoding="utf-8")
        .partition("|---|--:|--:|")[2]
        .split("\n\n")[0]
    )
    assert " ".join(re.sub(r"[|*]", " ", table).split()) in page
    assert "Incurred losses $18,452,946 $17,552,946" in page

    grown = {"state_trend_series", "wind_water"}
    text = IN_FULL.format(year=2022, review="2020-loss-costs", evaluated="2020-09-30", revised="2021-02-01", pip="0.5%")
    shipped = ROOT / "states" / MARYLAND
    first = typed_out(
        "first", text + APPROVED, shipped, ratewright.load(shipped), NEW / "2021", {*grown, "state_triangles"}
    )
    text = IN_FULL.format(year=2023, review="2022", evaluated="2021-09-30", revised="2022-02-01", pip="1.0%")
    second = typed_out("second", text, first, ratewright.load(first), NEW / "2022", grown)

    following = ratewright.load("MD/CA-2022-BRLA1")
    assert following.warnings() == []
    ours, theirs = (
        {path.name: path.read_text() for path in filing.write(tmp_path / name)}
        for name, filing in (("following", following), ("in-full", ratewright.load(second)))
    )
    assert len(ours) > 30
    assert ours == theirs
