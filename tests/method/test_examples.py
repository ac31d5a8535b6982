"""The examples, and the cap on South Carolina's amendment."""

import shutil
from decimal import Decimal

import pytest

import ratewright
from support import AMENDED, EXAMPLES, ROOT, cell, cli, read_csv

CAP = Decimal("0.12")


@pytest.mark.slow
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_each_example_runs_cleanly_and_says_that_it_is_not_real(example):
    result = cli("run", example)
    assert (result.exit_code, result.stderr) == (0, "")
    assert any(words in result.stdout.lower() for words in ("made-up", "made up", "never filed"))


def test_a_higher_selection_fails_the_cap_and_names_the_excess(tmp_path):
    folder = tmp_path / "states" / AMENDED
    shutil.copytree(ROOT / "states" / AMENDED, folder)
    (folder / "filing.yaml").write_text((folder / "filing.yaml").read_text().replace("14.2%", "15%"))
    result = cli("run", folder)
    assert result.exit_code == 1
    assert "the filed change of +12.41% is over the cap of 12.0%, by 0.41%" in result.stderr
    assert "state: 12.0%" in result.stderr


def test_the_solved_scale_is_the_largest_within_the_cap():
    def state_change(**what_ifs):
        filing = ratewright.load(ROOT / "examples/sc-solved-to-cap", set=what_ifs)
        return Decimal(cell(filing, "summary", "filed_change", group="state"))

    assert "solved as 31.45%" in cli("run", ROOT / "examples/sc-solved-to-cap").stdout
    assert state_change() == state_change(rise_scale="31.45%") <= CAP < state_change(rise_scale="31.46%")


def test_the_maryland_draft_is_short_and_uses_its_region_and_no_fault_factors():
    example = ROOT / "examples/md-zone-draft"
    assert len((example / "filing.yaml").read_text().splitlines()) < 40
    printed = read_csv(ROOT / "states/MD/CA-2021-RZR1/printed/zone_factors.csv")
    (factor,) = [row["revised_factor"] for row in printed if list(row.values())[:3] == ["liability", "47", "48"]]
    liability = round(1407 * Decimal(factor))  # 1,002 × 1.488 × 0.944
    filing = ratewright.load(example)
    assert cell(filing, "zone_loss_costs", "loss_cost", zone="47", coverage="liability") == str(liability)
    pip = cell(filing, "no_fault_loss_costs", "loss_cost", zone="47", coverage="pip")
    assert pip == str(round(liability * Decimal("0.03")))


def test_claim_records_reach_triangles_and_an_indication():
    example = ROOT / "examples/claim-records"
    first_valuations = [
        int(row["indemnity"])
        for row in read_csv(example / "data/claim_records.csv")
        if (row["component"], row["accident_date"][:4], row["valued_on"]) == ("collision", "2017", "2018-03-31")
    ]
    filing = ratewright.load(example)
    keys = {"component": "collision", "year_ending": "2017-12-31", "age_months": 15}
    assert cell(filing, "triangles", "losses", **keys) == str(sum(first_valuations))
    assert list(filing.exhibit("indication")["years_used"]) == [5, 5]
