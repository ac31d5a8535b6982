"""An insurer's indication: its guide, its examples and its warnings. Its rule tests run with `ratewright verify`."""

import csv
import shutil
from decimal import Decimal
from fractions import Fraction

import pytest
from pypdf import PdfReader

import ratewright
from ratewright.validation.validator import validate
from support import ROOT, cell, write_files
from tutorials import follow

AUTO = ROOT / "examples/commercial-auto-indication"
HOME = ROOT / "examples/homeowners-indication"


@pytest.mark.slow
def test_the_guide_works_as_written(tmp_path, monkeypatch):
    for example in (AUTO, HOME):
        shutil.copytree(example, tmp_path / "examples" / example.name)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "160")
    follow("build-a-rate-indication.md", git=None)
    assert "General liability" in PdfReader("indication.pdf").pages[0].extract_text()


def test_the_schedule_p_example_is_developed_by_the_latest_five_years():
    with (AUTO / "data/triangles.csv").open() as file:
        years = [[int(each) for each in row[1:] if each] for row in list(csv.reader(file))[1:]]
    factor = Fraction(1)
    for age in range(9):
        pairs = [(year[age], year[age + 1]) for year in years if len(year) > age + 1][-5:]
        factor *= Fraction(sum(later for _, later in pairs), sum(earlier for earlier, _ in pairs))
    filing = ratewright.load(AUTO, set={"link_places": "none", "factor_places": "none"})
    assert Decimal(cell(filing, "ultimates", "ultimate", year_ending="1997-12-31")) == round(years[-1][0] * factor)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "file", "right", "wrong", "check"),
    [
        (AUTO, "data/triangles.csv", ",5031000,", ",50310000,", "links_are_in_line"),
        (AUTO, "data/paid_triangles.csv", ",2702000,", ",27020000,", "paid_links_are_in_line"),
        (AUTO, "data/rate_changes.csv", "2.5%", "0.5", "changes_are_in_line"),
        (AUTO, "data/experience.csv", "19958000", "1995800", "premiums_are_in_line"),
        (AUTO, "data/experience.csv", ",2040", ",20400", "claims_are_in_line"),
        (AUTO, "data/rate_changes.csv", "2.5%", "2.5%\n1997-08-01,2.5%", "no_change_is_there_twice"),
        (AUTO, "data/experience.csv", "1995-12-31,19958000,2040\n", "", "no_year_is_missing"),
        (AUTO, "data/experience.csv", "1997-12-31,24122000,2290\n", "", "latest_year_is_used"),
        (AUTO, "data/expenses.csv", "2.5%", "0.35", "expenses_are_usual"),
        (AUTO, "filing.yaml", "value: 3.0%", "value: 0.3", "loss_trend_is_usual"),
        (AUTO, "filing.yaml", "value: 1.0%", "value: 0.2", "premium_trend_is_usual"),
        (HOME, "data/trend_series.csv", "227.71", "2277.1", "trend_points_are_in_line"),
        (HOME, "data/experience.csv", ",21300,", ",2130,", "exposures_are_in_line"),
        (HOME, "data/ultimate_losses.csv", "00,1.005", "000,1.005", "losses_are_in_line"),
        (HOME, "filing.yaml", "  policy_term", "  latest_average_premium: {fire: 40}\n  policy_term", "latest_average"),
    ],
)
def test_a_slip_gives_one_warning(tmp_path, example, file, right, wrong, check):
    path = shutil.copytree(example, tmp_path / "filing") / file
    path.write_text(path.read_text().replace(right, wrong, 1))
    (problem,) = validate(tmp_path / "filing").problems
    assert problem.code.startswith(check)


@pytest.mark.parametrize(
    ("file", "check"),
    [("data/paid_triangles.csv", "paid_fits_reported"), ("data/experience.csv", "loss_ratios_are_usual")],
)
def test_a_table_left_in_thousands_is_flagged(tmp_path, file, check):
    path = shutil.copytree(AUTO, tmp_path / "filing") / file
    path.write_text(path.read_text().replace("000,", ",").replace("000\n", "\n"))
    assert [each.code for each in validate(tmp_path / "filing").problems] == [check]


def test_a_claim_count_far_out_of_line_is_flagged_in_a_scattered_triangle(tmp_path):
    folder = shutil.copytree(AUTO, tmp_path / "counts")
    text = (folder / "filing.yaml").read_text().replace("parts: [triangles,", "parts: [triangles, count-triangles,")
    counts = (
        "year_ending,12,24,36,48,60\n1993-12-31,40,62,65,66,66\n1994-12-31,50,54,74,75,\n"
        "1995-12-31,45,75,90,,\n1996-12-31,52,{},,,\n1997-12-31,48,,,,\n"
    )
    for count, flagged in ((60, []), (6000, [("count_triangles.csv", 5)])):
        write_files(folder, {"filing.yaml": text, "data/count_triangles.csv": counts.format(count)})
        assert [(each.position.path.name, each.position.line) for each in ratewright.load(folder).warnings()] == flagged


def test_a_gap_is_flagged_but_not_in_a_whole_triangle_linked_by_quarters(tmp_path):
    files = {
        "filing.yaml": """
            format: 1
            title: Made-up quarters
            effective: 2017-01-01
            rules: rate-indication/v1
            parts: [triangles]
            parameters: {evaluation_date: 2015-12-31, policy_term: 12, loss_trend: 0%}
            replace: {link_months: 3}
        """,
        "data/experience.csv": "year_ending,earned_premium\n2014-12-31,100000\n2015-12-31,100000\n",
        "data/triangles.csv": "year_ending,3,6,9,12,15,18,21,24\n"
        "2014-12-31,10000,30000,45000,60000,62000,63000,64000,65000\n2015-12-31,11000,33000,47000,62000,,,,\n",
    }

    def warned_of():
        return [each.code for each in ratewright.load(write_files(tmp_path, files)).warnings()]

    assert "triangle_has_no_gaps" not in warned_of()
    files["filing.yaml"] = files["filing.yaml"].replace("link_months: 3", "link_months: 12")
    files["data/triangles.csv"] = (
        "year_ending,12,24,36\n2012-12-31,55000,62000,64000\n2013-12-31,50000,,65000\n"
        "2014-12-31,60000,65000,\n2015-12-31,62000,,\n"
    )
    assert "triangle_has_no_gaps" in warned_of()
