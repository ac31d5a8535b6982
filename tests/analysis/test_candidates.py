import shutil
import zipfile

import pytest

import ratewright
from ratewright.filing import candidates_for
from support import MARYLAND, ROOT, cell, cli, read_csv, write_files

PRICES = """
format: 1
title: Prices
needs: [main]
keys:
  offer: {label: Offer, type: integer}
exhibits:
  offers:
    title: Other <prices>
    role: headline
    rows: {from: price, range: {key: offer, from: -1, to: 3, step: 2}}
    key: [fruit, offer]
    columns:
      now: takings.money
      then: takings.money
      gain: then - now
candidates:
  offers:
    selected: offer == price
    sets:
      price.{fruit}: offer
    recalculated: [then]
"""


@pytest.fixture
def offering(stall, tmp_path):
    def make(text=PRICES):
        write_files(tmp_path, {"rules/small/v1/candidates/prices.yaml": text})
        return stall()

    return make


def test_each_row_has_its_own_headline(offering, tmp_path):
    result = cli("candidates", offering(), "--out", tmp_path / "out")
    assert "cannot be calculated" in result.stdout
    rows = read_csv(tmp_path / "out/offers.csv")
    assert [",".join(row.values()) for row in rows] == [
        "apple,-1,20.00,,,-1,no,,80.00",
        "apple,1,20.00,10.00,-10,1,no,70.00,80.00",
        "apple,3,20.00,30.00,10,3,no,90.00,80.00",
        "pear,-1,60.00,,,-1,no,,80.00",
        "pear,1,60.00,20.00,-40,1,no,40.00,80.00",
        "pear,3,60.00,60.00,0,3,yes,80.00,80.00",
    ]


def test_they_are_exhibits_and_are_in_the_report(offering, tmp_path):
    folder = offering()
    assert "$90.00" in cli("run", folder, "--exhibit", "offers").stdout
    assert "Did you mean 'offers'?" in cli("run", folder, "--exhibit", "ofers").output
    filing = ratewright.load(folder)
    page = filing.write_report(tmp_path / "a.html", parts="candidates")[0].read_text(encoding="utf-8")
    assert "Other &lt;prices&gt;" in page and "$90.00" in page
    with zipfile.ZipFile(filing.write_report(tmp_path / "a.xlsx")[0]) as parts:
        assert b"Other &lt;prices&gt;" in parts.read("xl/sharedStrings.xml")


def test_a_plain_run_does_not_read_them(offering):
    folder = offering("not: [yaml")
    assert cli("run", folder).exit_code == 0
    assert cli("candidates", folder).exit_code == 1


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ("price.{fruit}", "prize.{fruit}", "Did you mean 'price'?"),
        ("price.{fruit}", "price.{froot}", "Did you mean 'fruit'?"),
        ("[then]", "[than]", "has no column 'than'"),
        ("then: takings.money", "then: price", "which the candidates set"),
        ("gain:", "headline:", "is added to each exhibit"),
        ("needs: [main]", "needs: [mane]", "Did you mean 'main'?"),
        ("    sets:", "    set:", "Did you mean 'sets'?"),
    ],
)
def test_validate_finds_mistakes(offering, tmp_path, right, wrong, words):
    offering(PRICES.replace(right, wrong))
    result = cli("validate", tmp_path)
    assert result.exit_code == 1 and words in result.output and "prices.yaml" in result.output


def test_a_key_that_the_parameter_lacks_is_a_mistake_and_not_a_blank(offering):
    result = cli("candidates", offering(PRICES.replace("price.{fruit}", "price.plum")))
    assert result.exit_code == 1 and "unknown fruit 'plum'" in result.output


@pytest.mark.slow
def test_marylands_candidates_equal_single_runs():
    filing = ratewright.load(MARYLAND)
    assert len(candidates_for(filing).exhibits) == 4

    def single(**settings):
        return ratewright.load(MARYLAND, set={name.replace("__", "."): each for name, each in settings.items()})

    def headline(loaded):
        return cell(loaded, "summary", "filed_change", group="total")

    for average in ("selected", "middle_5"):
        assert cell(filing, "development_candidates", "headline", average=average) == headline(filing)
    weighted = single(link_average="volume_weighted", link_years=3, links_dropped=0)
    assert cell(filing, "development_candidates", "headline", average="weighted_3") == headline(weighted)
    keys = {"class_": "ttt", "component": "bi", "age_months": 15}
    link = cell(filing, "link_candidates", "link", average="weighted_3", **keys)
    assert link == cell(weighted, "development", "link", **keys) != cell(filing, "development", "link", **keys)
    eight = single(indicated_trend_points=8, fit_points__quarterly="8, 12")
    assert cell(filing, "liability_trend_candidates", "headline", points=8) == headline(eight) != headline(filing)
    keys = {"class_": "ppt", "series": "ppt_otc_250", "points": 6}
    fitted = single(severity_trend__ppt__otc=cell(filing, "severity_trend_candidates", "fitted", **keys))
    assert cell(filing, "severity_trend_candidates", "headline", **keys) == headline(fitted) != headline(filing)


@pytest.mark.slow
def test_an_indications_candidates(tmp_path):
    auto = ratewright.load(ROOT / "examples/commercial-auto-indication")
    for name in ("development_candidates", "paid_development_candidates"):
        headlines = dict(zip(*(auto.exhibit(name)[column] for column in ("average", "headline")), strict=True))
        assert headlines["weighted_5"] == headlines["selected"] != headlines["simple_3"]
    folder = shutil.copytree(ROOT / "examples/homeowners-indication", tmp_path / "homes")
    with (folder / "data/trend_series.csv").open("a") as file:  # made up, to grow by exactly 10% and 0% a year
        for year, value in enumerate((1000, 1100, 1210, 1331), 2020):
            file.write(f"all,average_premium,{year}-12-31,{value}\nfire,severity,{year}-12-31,{value}\n")
            file.write(f"fire,frequency,{year}-12-31,5\n")
    homes = ratewright.load(folder)
    assert cell(homes, "loss_trend_candidates", "fitted", segment="fire", points=4) == "0.100"
    single = ratewright.load(folder, set={"loss_trend.fire": "10%"})
    found = cell(homes, "loss_trend_candidates", "headline", segment="fire", points=4)
    assert found == cell(single, "overall_rate", "filed_rate")


def test_a_report_does_not_wait_for_hundreds(offering, tmp_path):
    filing = ratewright.load(offering(PRICES.replace("to: 3, step: 2", "to: 300, step: 2")))
    page = filing.write_report(tmp_path / "a.html", parts="candidates")[0].read_text(encoding="utf-8")
    assert "These 302 candidates are too many for a report" in page
