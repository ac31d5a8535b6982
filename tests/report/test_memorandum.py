"""The memorandum's engine, on a made-up bakery."""

import html
import random
import re
from textwrap import dedent

import openpyxl
import pytest
from pypdf import PdfReader

from prose import checklist_rows, memorandum_text
from ratewright import RatewrightError, load, validate
from ratewright.calculate.loaded import calculation_of
from ratewright.explain.figures import Figures
from ratewright.report.memorandum.sections import memorandum_sections
from support import small_filing, write_files

RULES = """
keys:
  shop: {label: Shop, codes: {north: North Street, south: South Street, east: East Street}}
inputs:
  sales:
    title: Sales
    key: [shop]
    columns: {before: {label: Before}, now: {label: Now}, remark: {label: Remark, type: text}}
parameters:
  price: {label: Price, key: [shop], unit: dollars, values: {north: 2.50, otherwise: 3}}
  growth: {label: Growth, unit: percent, value: 0%}
exhibits:
  changes:
    title: Changes
    role: headline
    rows: sales
    key: [shop]
    columns:
      change: {label: Change, formula: sales.now * (1 + growth) / sales.before - 1, show: change 1}
"""
STANDARD = """
format: 1
memorandum:
  purpose: Sales in {state} show {at(changes.change, shop="north") | move}.
  shops:
    title: Each shop
    text:
      - for_each: changes
        when: abs(change) > 1%
        text: "{shop} {change | rises/falls} by {change | size}, at {price | dollars 2}: see {see changes}."
  cakes: {parts: [cakes], text: "Cakes cost {cake_price}."}
  certification:
    text: [{signed_by: [Name, Date]}]
"""
SALES = "shop,before,now,remark\nnorth,1000,1064,{state}\nsouth,1000,980,x\neast,1000,1000,y\n"


def bakery(folder, filing="", **files):
    filing = small_filing(folder, RULES, filing, sales=SALES)
    standard = {"rules/small/v1/memorandum/1.yaml": STANDARD, "rules/small/v1/cakes.yaml": "format: 1\ntitle: Cakes\n"}
    write_files(folder, standard | {f"states/XX/{name}.yaml": text for name, text in files.items()})
    return filing


def test_figures_and_words_follow_the_calculation(tmp_path):
    filing = bakery(tmp_path)
    text = memorandum_text(load(filing))
    assert list(text) == ["Purpose", "Each shop", "Certification"]
    assert text["Purpose"] == "Sales in Made-up place show a rise of 6.4%."
    assert text["Each shop"].splitlines() == [
        "North Street rises by 6.4%, at $2.50: see Exhibit 1.",
        "South Street falls by 2.0%, at $3.00: see Exhibit 1.",
    ]
    assert "a fall of 4.2%" in memorandum_text(load(filing, set={"growth": "-10%"}))["Purpose"]
    assert "show no change." in memorandum_text(load(filing, set={"growth": "-6.02%"}))["Purpose"]
    assert validate(tmp_path).problems == ()


def test_layers_add_replace_move_and_drop_sections(tmp_path):
    state = """
        format: 1
        name: Made-up place
        memorandum:
          law: {title: The law, after: purpose, text: The state's own.}
          purpose: {add: So says the state.}
    """
    beside = """
        format: 1
        memorandum:
          outlook: >
            One paragraph,
            folded.

            Another, with {{braces}} and {at(sales.remark, shop="north")}.
          never: {when: growth > 0, text: Growing.}
    """
    filing = "memorandum:\n  shops: none\n  law: The filing's own.\n"
    text = memorandum_text(load(bakery(tmp_path, filing, state=state, **{"small/memorandum": beside})))
    assert list(text) == ["Purpose", "The law", "Outlook", "Certification"]
    assert text["Purpose"].endswith("6.4%.\nSo says the state.")
    assert text["The law"] == "The filing's own."
    assert text["Outlook"] == "One paragraph, folded.\nAnother, with {braces} and {state}."


def test_a_table_and_the_judgements(tmp_path):
    filing = """
        parameters: {growth: {value: 1%, reason: A new oven.}}
        selections: [{cell: changes.change, where: {shop: east}, value: 5%, reason: A new road.}]
        memorandum:
          more:
            - {for_each: changes, when: change > 0, columns: {Change: change, Sold: sales.now | 0}}
            - insert: judgements
    """
    assert memorandum_text(load(bakery(tmp_path, filing)))["More"].splitlines() == [
        "North Street | +7.5% | 1,064",
        "East Street | +5.0% | 1,000",
        "For East Street, the filing takes +5.0% as the change, in place of the calculated +1.0%. A new road.",
        "The filing takes 1% as the growth. A new oven.",
    ]


def test_a_what_if_stands_beside_the_filed_figures_with_derivations_of_its_own(tmp_path):
    filing = """
        memorandum:
          x:
            - what_if: {growth: 10%}
              for_each: changes
              columns: {Filed: change, Tried: change | what_if}
    """
    loaded = load(bakery(tmp_path, filing))
    assert memorandum_text(loaded)["X"].splitlines()[0] == "North Street | +6.4% | +17.0%"
    figures = Figures(calculation_of(loaded))
    _, filed, tried = memorandum_sections(figures, {}).memorandum.sections[2].blocks[0].rows()[0].entries
    inputs = [{figures[each].label: figures[each].shown for each in figures[e.address].inputs} for e in (filed, tried)]
    assert [each["Growth"] for each in inputs] == ["0%", "10%"]
    loaded.write_report(tmp_path / "report.html")


def test_a_what_if_is_shown_to_the_places_that_it_rounds_to(tmp_path):
    filing = """
        add:
          parameters: {places: {label: Places, type: integer, value: 1}}
          exhibits: {thirds: {title: Thirds, columns: {third: {formula: -1 / 3, round: places}}}}
        memorandum:
          x:
            - what_if: {places: 3}
              text: "{thirds.third} {thirds.third | what_if} {thirds.third | size | what_if}"
            - what_if: {places: 2}
              text: "{max(thirds.third) | what_if}"
    """
    assert memorandum_text(load(bakery(tmp_path, filing)))["X"] == "−0.3 −0.333 0.333\n−0.33"


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ("x: It is {chnges.change}.", "Did you mean 'changes'"),
        ("x: It is {changes.change}.", "has a value for each shop"),
        ('x: It is {at(changes.change, shop="west")}.', "unknown shop 'west'"),
        ("x: It is {1 / growth}.", "cannot be filled in"),
        ("x: It is {circular}.", "is blank"),
        ("x: See {see chnges}.", "Did you mean 'changes'"),
        ("x: See {see cakes}.", "is not in this memorandum"),
        ("x: It is {growth.", "has no partner"),
        ("x: It is {}.", "no formula"),
        ("x: It is {growth | per cent}.", "not a form"),
        ("x: It is {state | move}.", "cannot take a number's form"),
        ("x: {parts: [caks], text: Cakes.}", "Did you mean 'cakes'"),
        ("x: {after: purpos, text: Cakes.}", "Did you mean 'purpose'"),
        ("x: [{for_each: chnges, text: Cakes.}]", "Did you mean 'changes'"),
        ("x: [{when: growth > 0}]", "says nothing"),
        ("x: {when: growth, text: Cakes.}", "needs"),
        ('x: [{what_if: {grwth: 1%}, text: "{growth | what_if}"}]', "Did you mean 'growth'"),
        ('x: [{what_if: {growth: much}, text: "{growth | what_if}"}]', "much"),
        ("x: [{what_if: {growth: 1%}, text: Cakes.}]", "no formula uses"),
        ("x: It is {growth | what_if}.", "has no `what_if`"),
        ("purpos: none", "Did you mean 'purpose'"),
        ("purpos: {add: More.}", "Did you mean 'purpose'"),
        ("purpose: {when: growth > 0}", "no text to apply to"),
    ],
)
def test_a_mistake_is_located_and_stops_only_the_report(tmp_path, section, words):
    filing = bakery(tmp_path, f"memorandum:\n  {section}\n")
    (problem,) = validate(filing).problems
    assert words in f"{problem.message} {problem.hint}"
    assert (problem.severity, problem.position.path.name, problem.position.line) == ("error", "filing.yaml", 6)
    assert len(load(filing).exhibit("changes")) == 3
    with pytest.raises(RatewrightError, match=re.escape(problem.message)):
        load(filing).write_report(tmp_path / "report.html")


def test_a_paragraph_for_too_many_rows_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("ratewright.limits.PARAGRAPH_ROWS", 2)
    (problem,) = validate(bakery(tmp_path, "memorandum:\n  x: [{for_each: sales, text: A shop.}]\n")).problems
    assert problem.position.line == 6
    assert problem.message.endswith("3 rows, over the limit of 2")


def test_a_typed_percentage_is_flagged_on_its_own_line(tmp_path):
    filing = """
        memorandum:
          x: >
            Flour is 47.3% of the cost, and {6.4%} is a coincidence.
            South Street is at 2.0 percent,
            and the rest will increase by 9.9%.
    """
    filing = bakery(tmp_path, filing)
    first, second = validate(filing).problems
    assert (first.code, first.severity, first.position.line) == ("memorandum.typed_figure", "warning", 8)
    assert 'Write {at(changes.change, shop="south")}' in first.hint
    assert (second.position.line, second.message[:4]) == (9, "9.9%")
    assert "and 6.4% is a coincidence" in memorandum_text(load(filing))["X"]


def test_the_checklist_does_not_include_a_part_that_the_report_lacks(tmp_path):
    rules = "exhibits: {prices: {title: Prices, role: manual, columns: {price: 2 + 3}}}"
    parts = ("pages", "marked-pages", "candidates")
    wanted = "".join(f"  item_{place}: {{title: {part}, in: {part}}}\n" for place, part in enumerate(parts))
    rows = checklist_rows(load(small_filing(tmp_path, rules, f"requires:\n{wanted}")))
    assert [(row[0], row[-2]) for row in rows] == list(zip(parts, ("Included", "Missing", "Missing"), strict=True))


def test_the_checklist_points_to_each_item_and_validate_names_what_is_missing(tmp_path):
    state = """
        format: 1
        name: Made-up place
        requires:
          purpose: A purpose
          figures: {title: The changes, authority: Rule 1, in: changes}
          allergens: {title: A list of allergens, authority: Rule 2}
          certification: A signature
          cakes: {title: Cake prices, parts: [cakes]}
          growth: {title: Why it grows, when: growth > 0}
    """
    filing = bakery(tmp_path, state=state)
    assert checklist_rows(load(filing)) == [
        ["A purpose", "", "Included", "Memorandum: Purpose"],
        ["The changes", "Rule 1", "Included", "Exhibit 1"],
        ["A list of allergens", "Rule 2", "Missing", ""],
        ["A signature", "", "Unsigned", "Memorandum: Certification"],
    ]
    (problem,) = validate(filing).problems
    assert (problem.code, problem.message) == (
        "memorandum.required",
        "a required item is missing: A list of allergens (Rule 2)",
    )
    load(filing).write_report(tmp_path / "report.pdf")
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "report.pdf").pages]
    assert "1 required item is missing" in pages[0]
    assert "Sales in Made-up place" in pages[int(re.search(r"Purpose, page (\d+)", " ".join(pages))[1]) - 1]
    write_files(filing, {"memorandum.yaml": "format: 1\nmemorandum: {allergens: Nuts.}\n"})
    assert validate(filing / "memorandum.yaml").problems == ()


def test_users_text_stays_text(tmp_path):
    texts = ["=1+1", "<script>alert(1)</script> &amp;", '#panic("x") *bold* $x$ @ref', "@SUM(A1)", "http://a.example"]
    paragraphs = "".join(f"      - '{text}'\n" for text in texts)
    table = """      - {columns: {"=A1": '"=B1<i>"'}}\n"""
    loaded = load(bakery(tmp_path, f"memorandum:\n  x:\n    title: =<b>x\n    text:\n{paragraphs}{table}"))
    for end in ("html", "pdf", "xlsx"):
        loaded.write_report(tmp_path / f"report.{end}")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    printed = " ".join(" ".join(each.extract_text() for each in PdfReader(tmp_path / "report.pdf").pages).split())
    sheet = openpyxl.load_workbook(tmp_path / "report.xlsx")["Memorandum"]
    cells = {cell.value: cell for row in sheet.iter_rows() for cell in row}
    assert not re.search("<script>alert|<b>x|B1<i>", page)
    for text in (*texts, "=A1", "=B1<i>", "3. =<b>x"):
        assert text.removeprefix("3. ") in html.unescape(page)
        assert text in printed
        assert (cells[text].data_type, cells[text].hyperlink) == ("s", None)


@pytest.mark.slow
def test_any_template_gives_a_result_or_a_located_problem(tmp_path):
    filing, chance = bakery(tmp_path), random.Random(12)
    formulas = dedent("""
        change; shop; price; growth; state; filed; changes; changes.change; sales.remark; max(changes.change); blank
        1/0; 5%; -3; 1e999; "a|b"; yes; date(2020, 1, 2); see changes; see purpose; see; sum(price); rank(change)
        refuse("no"); ""; next(change, order=shop); if(; é; figure_0_; figure_1_ + 1; abs(shop); min(1, 2)
    """).strip()
    forms = ["", "", "", "|move", "|size", "|lower", "|a/b", "|a/b/c", "|2", "|dollars|size", "|", "|change 99"]
    sources = ["", "", "for_each: changes", "for_each: price", "for_each: growth", "for_each: sales", "key: shop"]
    outcomes = set()
    for _ in range(60):
        slots = [chance.choice(re.split("; |\n", formulas)) + chance.choice(forms) for _ in range(2)]
        text = chance.choice([f"{{{slots[0]}}}"] * 4 + [f"{{{slots[0]}}} {{{slots[1]}}}", f"{{{{{slots[0]}}}"])
        lines = [chance.choice([f"text: '{text}'"] * 3 + [f"columns: {{A: '{slots[0]}'}}"]), chance.choice(sources)]
        lines += [f"when: '{slots[1]}'"] * (chance.random() < 0.1)
        write_files(filing, {"memorandum.yaml": "format: 1\nmemorandum:\n  x:\n    - " + "\n      ".join(lines)})
        try:
            outcomes.add(bool(memorandum_text(load(filing))))
        except RatewrightError as error:
            assert all(each.position.path.name == "memorandum.yaml" and each.position.line for each in error.problems)
            outcomes.add(False)
    assert outcomes == {True, False}
