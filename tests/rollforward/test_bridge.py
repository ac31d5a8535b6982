"""From the last review's result to this one's."""

import random
import re
from fractions import Fraction

import openpyxl
import pytest
from pypdf import PdfReader

import ratewright
from bakery import COSTS, NEW_COSTS, NEXT, RULES, SHOPS, filing, first, second
from ratewright.analysis.bridge.walk import bridge_of
from ratewright.filing import calculation_of
from ratewright.report.sections.audit_trail import headline_of
from ratewright.report.sections.prior_filing import prior_filing_section, prior_filings_table


def bridge(folder, **options):
    return bridge_of(calculation_of(ratewright.load(folder, **options)))


def need(costs, loaves, price, margin, rent=10, waste=0):
    """The bakery's rules for one shop, written again."""
    exact = (Fraction(sum(costs), len(costs)) + rent + 1) * (1 + margin + waste) / (loaves * price) - 1
    return Fraction(int(abs(exact) * 10_000 + Fraction(1, 2)), 10_000) * (1 if exact > 0 else -1)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_each_step_is_right_and_they_add_up_on_random_changes(tmp_path, seed):
    pick = random.Random(seed)

    def maybe(same, low, high):
        return pick.randint(low, high) if pick.random() < 0.6 else same

    shops = ("north", "south")
    old = {"north": [180, 200], "south": [280, 300]}
    restated = {shop: [maybe(old[shop][0], 150, 320), old[shop][1]] for shop in shops}
    new = {shop: pick.randint(150, 400) for shop in shops}
    loaves = {shop: maybe(100, 80, 130) for shop in shops}
    margins = [{shop: maybe(10, 0, 30) for shop in shops} for _ in range(2)]
    waste, selected = maybe(0, 1, 5), [maybe(None, 1, 9) for _ in range(2)]

    def decisions(year):
        values = {shop: f"{margin}%" for shop, margin in margins[year].items()}
        margin = values["north"] if len(set(values.values())) == 1 else str(values).replace("'", "")
        selection = f"selections: [{{cell: prices.need, where: {{shop: south}}, value: {selected[year]}%, reason: S}}]"
        return f"  margin: {margin}\n  waste: {waste * year}%\n{selection if selected[year] else ''}\n"

    first(tmp_path, decisions(0))
    rows = [f"{s},{2018 + n}-12-31,{cost}" for s in shops for n, cost in enumerate([*restated[s], new[s]])]
    counts = "".join(f"{shop},{loaves[shop]}\n" for shop in shops)
    costs = "\n".join(["shop,year_ending,cost", *rows])
    folder = second(tmp_path, decisions(1), costs=costs, shops=f"shop,loaves\n{counts}")

    now = {s: {"costs": old[s], "loaves": 100, "margin": Fraction(margins[0][s], 100)} for s in shops}
    now["north"]["price"], now["south"]["price"] = 2, 3

    def needs(year=0):
        return {s: Fraction(selected[year], 100) if s == "south" and selected[year] else need(**now[s]) for s in shops}

    def after(name, values):
        for shop in shops:
            now[shop][name] = values[shop]
        return sum(needs().values()) / 2

    start = sum(needs().values()) / 2
    prices = {s: Fraction(int(now[s]["price"] * (1 + each) * 100 + Fraction(1, 2)), 100) for s, each in needs().items()}
    expected = {
        "The change that went into force": after("price", prices),
        "New years": after("costs", {s: [*old[s], new[s]] for s in shops}),
        "Restated": after("costs", {s: [*restated[s], new[s]] for s in shops}),
        "Loaves": after("loaves", loaves),
        "Margin": after("margin", {s: Fraction(margins[1][s], 100) for s in shops}),
        "Other data and assumptions": after("waste", dict.fromkeys(shops, Fraction(waste, 100))),
        "Selections": sum(needs(1).values()) / 2,
    }
    if not waste:
        del expected["Other data and assumptions"]
    found = bridge(folder)
    assert (found.start, {span.title: span.result for span in found.spans}) == (start, expected)
    assert start + sum(span.effect for span in found.spans) == found.end == expected["Selections"]
    (by_shop,) = found.by_row.values()
    assert [sum(each) / 2 for each in zip(*by_shop.values(), strict=True)] == [start, *expected.values()]

    table = prior_filing_section(calculation_of(ratewright.load(folder))).sections[0].blocks[1]
    printed = [[Fraction(e.text.replace("−", "-").rstrip("%") or 0) for e in row.entries[1:]] for row in table.rows()]
    assert printed[0][1] + sum(effect for effect, _ in printed) == printed[-1][1]


def test_a_change_of_method_and_a_what_if_have_their_places(tmp_path):
    first(tmp_path)
    folder = second(tmp_path, "replace:\n  prices.cost: mean(costs.cost) + rents.rent + 21\n")
    effects = {span.title: span.effect for span in bridge(folder).spans}
    assert (effects["Method"], effects["Margin"]) == (Fraction("0.09165"), 0)  # 22 ÷ 200 and 22 ÷ 300, rounded
    assert {span.title: span.effect for span in bridge(folder, set={"margin": "20%"}).spans}["Margin"] > 0


def test_steps_that_cannot_be_calculated_apart_are_shown_together(tmp_path):
    first(tmp_path)
    rents = "shop,rent\nnorth,10\nsouth,10\neast,1\n"
    shops = "shop,loaves,price\neast,50,2\nnorth,100,\nsouth,100,\n"
    found = bridge(second(tmp_path, costs=NEW_COSTS + "east,2020-12-31,90\n", shops=shops, rents=rents))
    assert found.spans[3].title == "Loaves; margin; other data and assumptions"
    assert found.start + sum(span.effect for span in found.spans) == found.end


def test_rules_with_no_steps_still_have_a_bridge(tmp_path):
    first(tmp_path, rules=RULES.partition("bridge:")[0])
    titles = [span.title for span in bridge(second(tmp_path)).spans]
    assert titles == ["The change that went into force", "New data", "Restated data", "Selections"]


@pytest.mark.slow
def test_every_report_has_the_bridge_the_assumptions_and_the_restatements(tmp_path):
    first(tmp_path)
    held = "  margin: 12.5%\nselections: [{cell: prices.taken, value: 3%, reason: Held down.}]\n"
    loaded = ratewright.load(second(tmp_path, held, costs=NEW_COSTS + COSTS.splitlines()[1].replace("180", "177")))
    for ending in ("html", "pdf", "xlsx"):
        loaded.write_report(tmp_path / f"report.{ending}")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    printed = " ".join(each.extract_text() for each in PdfReader(tmp_path / "report.pdf").pages)
    for text in (re.sub(r"<[^>]+>", " ", page), printed):
        text = " ".join(text.split())
        for words in ("depends on this order", "Need, XX/first +10.5%", "Change taken, this filing +3.0%"):
            assert words in text
        assert "Margin 10.0% 12.5% changed" in text
        assert "Cost 180 177" in text
    assert "states/XX/first/data/costs.csv" in page.rpartition("SHA-256 hashes")[2]
    book = openpyxl.load_workbook(tmp_path / "report.xlsx", data_only=True)
    steps = [row[:3] for row in book["Bridge"].iter_rows(max_row=20, values_only=True) if isinstance(row[2], float)]
    north = next(row for row in book["Bridge"].values if row[0] == "Shop north")
    assert north[1] + sum(north[5:]) == pytest.approx(north[2])
    assert steps[0][2] + sum(effect or 0 for _, effect, _ in steps) == pytest.approx(0.03) == steps[-1][2]
    assert ("Margin", None, 0.1, 0.125, "changed") in [row[1:6] for row in book["Prior and present"].values]
    assert ("180", "177") in [row[3:5] for row in book["Restated"].values]


def test_the_history_gives_each_prior_filing_its_own_headline(tmp_path):
    earliest = first(tmp_path)
    middle = second(tmp_path, "status: approved\n")
    text = NEXT.replace("first", "second").replace("2021", "2022")
    latest = filing(tmp_path, "third", text, costs=NEW_COSTS.replace("2020", "2021"), shops=SHOPS)
    calculations = [calculation_of(ratewright.load(folder)) for folder in (earliest, middle)]
    headlines = [headline_of(each)[1] for each in calculations]
    (grid,) = prior_filings_table(calculation_of(ratewright.load(latest)))
    assert [row.entries[-1].text for row in grid.rows()] == headlines
    assert len(set(headlines)) == 2
