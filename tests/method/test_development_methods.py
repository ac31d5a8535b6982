"""The examples in the manual on development methods, on made-up triangles, and its what-if for commercial auto."""

import re

import pytest

import ratewright
from support import ROOT, cell, cli, read_csv, small_filing, write_files

THREE_USES, LEFT_OUT, ONWARD = re.findall(
    r"```yaml\n(.*?)```", (ROOT / "docs/how-to/choose-development-methods.md").read_text(encoding="utf-8"), re.DOTALL
)
PAID = "peril,year_ending,12,24,36\nfire,2001-12-31,100,200,240\nfire,2002-12-31,300,360,\nfire,2003-12-31,500,,\n"
INCURRED = "peril,year_ending,12,24\nfire,2002-12-31,400,440\nfire,2003-12-31,600,\n"
COUNTS = "year_ending,age_months,losses\n2002-12-31,12,20\n2002-12-31,24,21\n2003-12-31,12,30\n"


@pytest.fixture
def load(tmp_path):
    def make(text, **settings):
        tables = {"paid_triangles": PAID, "incurred_triangles": INCURRED, "counts_triangles": COUNTS}
        folder = small_filing(tmp_path, "", text, **tables)
        if settings.pop("onward", False):
            later = "format: 1\ntitle: Onward\nbased_on: XX/small\n" + ONWARD
            folder = write_files(folder.with_name("onward"), {"filing.yaml": later})
        return ratewright.load(folder, set=settings)

    return make


def test_one_filing_develops_paid_losses_incurred_losses_and_claim_counts(load, tmp_path):
    filing = load(THREE_USES)
    factors = [
        cell(filing, f"{name}_development", "to_ultimate", age_months=12) for name in ("paid", "incurred", "counts")
    ]
    assert factors == ["1.680", "1.100", "1.050"]  # the first is 560 / 400 × 1.2
    assert not filing.failed_checks()
    for name in ("report.html", "report.xlsx"):
        filing.write_report(tmp_path / name)
    assert "Claim counts: development to ultimate" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_ratio_is_left_out_of_one_triangle_with_its_reason(load):
    filing = load(THREE_USES + LEFT_OUT)
    assert cell(filing, "paid_development", "link", age_months=12) == "1.200"
    assert cell(filing, "paid_link_ratios", "link_ratio_reason", year_ending="2001-12-31", age_months=12)


def test_a_fitted_tail_reaches_the_ultimates(load):
    filing = load(THREE_USES, onward=True, tail_links=2)
    assert cell(filing, "tails", "tail_factor") == "1.155"  # growth of 0.4 and 0.2 goes on as 0.1 and 0.05
    assert cell(filing, "ultimates", "ultimate", year_ending="2003-12-31") == "970"  # 500 × 1.940


def test_maryland_answers_a_request_for_volume_weighted_links_with_settings_alone(tmp_path):
    command = re.search(
        r"```sh\nratewright (.*?)```",
        (ROOT / "docs/reference/commercial-auto-rules.md").read_text(encoding="utf-8"),
        re.S,
    )[1]
    assert cli(*command.replace("\\", "").split(), "--out", tmp_path).exit_code == 0
    (total,) = (row for row in read_csv(tmp_path / "summary.csv") if row["group"] == "total")
    assert round(float(total["filed_change"]), 3) == 0.051
    for name in ("link_ratios", "state_link_ratios"):
        rows = [row for row in read_csv(tmp_path / f"{name}.csv") if row["component"] == "bi"]
        assert {row["status"] for row in rows if row["class"] == "ttt"} == {"used"}
        assert "highest" in {row["status"] for row in rows if row["class"] == "ppt"}
