import re
from fractions import Fraction
from functools import cache
from itertools import takewhile

import pytest

from ratewright import load
from ratewright.calculate.trace import Address
from ratewright.explain import explain
from ratewright.explain.figures import Figures
from ratewright.explain.phrases import text_of
from ratewright.filing import calculation_of
from ratewright.plan.model import Exhibit
from support import AMENDED, MARYLAND, ROOT, cli

loaded = cache(load)
ARITHMETIC = re.compile(r"([-\d$,.%…()×÷−+^ ]+) = ([-\d$,.%…]+?)(?:, rounded to (\d|a whole).*|, shown as .*)?")


def text(filing, *request, **options):
    return str(explain(loaded(filing), *request, **options))


def test_a_figure_has_its_words_numbers_and_rounding():
    lines = text(MARYLAND, "indication", "ppt", "liability", column="weighted_ratio").splitlines()
    assert lines[0].startswith("Weighted ratio (Private passenger types; Liability): 1.045   rules/")
    assert lines[1] == "  = credibility × average ratio + (1 − credibility) × expected ratio, rounded to 3 places"
    assert lines[2] == "  = 0.65 × 1.040 + (1 − 0.65) × 1.053 = 1.04455, rounded to 3 places"
    assert lines[6].endswith("where 0.65 = √(5,507 ÷ 11,500) = 0.6920…, rounded down to 0.05")


def test_the_branch_taken_is_given_with_its_reason():
    found = text(MARYLAND, "indication", "ppt", "liability", column="years_used", depth=1)
    assert "three-year average claims, 1,076, is not above three-year threshold, 1,380" in found


def test_dropped_link_ratios_are_named():
    found = text(MARYLAND, "development", "ttt", "bi", 15, column="average_link", depth=0)
    assert "= (1.230 + 1.230 + 1.240) ÷ 3" in found
    assert "“Dropped as lowest”: 1.212 (2014-06-30)" in found
    assert "“Dropped as highest”: 1.243 (2016-06-30)" in found


def test_the_tree_ends_in_lines_of_files_that_hold_the_values():
    figures = explain(loaded(MARYLAND), "indication", "ttt", "liability").to_dict()["figures"]
    assert figures[0]["shown"] == "+6.4%"
    data = [figure for figure in figures if figure["kind"] == "data"]
    assert {"triangles", "state_triangles", "losses", "experience", "trend_series"} <= {each["table"] for each in data}
    for figure in data:
        path, line = figure["source"].split(":")
        cells = (ROOT / path).read_text().splitlines()[int(line) - 1].split(",")
        numbers = [Fraction(cell) for cell in cells if re.fullmatch(r"[\d.]+", cell)]
        assert Fraction(figure["value"]) in numbers, figure


def test_a_selection_shows_the_calculated_value_and_the_reason():
    found = text(MARYLAND, "indication", "garagekeepers", "collision", depth=0)
    assert "in place of the calculated +38.3%. Reason: Held below the indication for stability." in found


def test_a_parameter_lists_what_depends_on_it():
    rule = explain(loaded(MARYLAND), "lae_factor").to_dict()["rule"]
    assert ("adjusted_losses", "lae_factor") in [(use["table"], use["column"]) for use in rule["used_by"]]
    assert {"indication", "loss_costs"} <= set(rule["moves"])
    assert "development" not in rule["moves"]


def test_a_figure_is_followed_into_the_review_that_a_filing_reads():
    found = text(AMENDED, "zone_loss_costs", "1", "collision", column="loss_cost")
    assert "= $248 × 1.362 × 0.880 = $297.24288, rounded to a whole number" in found
    assert "reviews/2021-class-plan/data/zone_experience.csv:" in found


def test_a_solved_parameter_shows_that_the_next_step_fails():
    found = text(ROOT / "examples/sc-solved-to-cap", "rise_scale")
    solved, beyond = (Fraction(re.search(pattern, found)[1]) for pattern in (r": ([\d.]+)%   ", r"At ([\d.]+)% it"))
    assert beyond - solved == Fraction("0.01")
    assert "is over the cap of 12.0%" in found


def test_a_fitted_factor_is_shown_to_balance():
    figures = explain(loaded(ROOT / "examples/class-plan"), "bailey.relativity", "non_fleet", depth=2).to_dict()
    fitted = next(each for each in figures["figures"] if any("by iteration" in note for note in each["notes"]))
    assert by_hand(fitted["arithmetic"].partition(" = ")[0]) == pytest.approx(float(fitted["value"]), rel=1e-8)


def by_hand(arithmetic):
    python = re.sub(r"([\d.]+)%", r"(\1/100)", re.sub(r"[$,…]", "", arithmetic))
    return eval(python.translate(str.maketrans({"×": "*", "÷": "/", "−": "-", "^": "**"})))


@pytest.mark.slow
@pytest.mark.parametrize("filing", [MARYLAND, AMENDED])
def test_all_the_arithmetic_shown_checks_by_hand(filing):
    calculation = calculation_of(loaded(filing))
    figures, checked = Figures(calculation), 0
    for exhibit in (table for table in calculation.plan.tables.values() if isinstance(table, Exhibit)):
        for column in exhibit.columns:
            for row in range(calculation.table(exhibit.id).length):
                figure = figures[Address(exhibit.id, column, row)]
                line = text_of(figure.arithmetic)
                sums = ARITHMETIC.fullmatch(line)
                if not sums or figure.kind == "selected":
                    continue
                checked += 1
                result = by_hand(sums[1])
                cut = 10.0 ** -len(re.sub(r"\D", "", sums[2].partition(".")[2])) if "…" in sums[2] else 1e-9
                assert result == pytest.approx(by_hand(sums[2]), rel=1e-8, abs=max(cut, 1e-9)), line
                half = 0.5 * 10 ** -int(sums[3].replace("a whole", "0")) if sums[3] else 0
                assert abs(result - figure.value) <= half + 1e-8 * max(1, abs(result)), line
    assert checked > 1500


def test_the_manual_s_examples_work_as_written():
    manual = (ROOT / "docs/how-to/explain-a-figure.md").read_text(encoding="utf-8")
    command, *lines = re.search(r"```console\n\$ ratewright (.*?)```", manual, re.S)[1].splitlines()
    output = cli(*command.split()).stdout
    assert [line for line in lines if line.removesuffix("…") not in output] == []
    table = manual.partition("| Ask for")[2].partition("\n\n")[0].splitlines()[2:]
    for request in (each.split() for row in table for each in re.findall("`(.*?)`", row)):
        name, *keys = takewhile(lambda word: word != "--column", request)
        assert re.search(r"\.(yaml|csv):\d+", text(MARYLAND, name, *keys, depth=0))
