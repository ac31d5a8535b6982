"""Manual pages, clean and marked."""

from functools import cache

import pytest

from ratewright import load, validate
from ratewright.filing import calculation_of
from ratewright.plan.documents.manual_pages import manual_of
from ratewright.report.contents import Contents
from ratewright.report.sections.manual_pages import Pages
from support import AMENDED, CLASS_PLAN, MARYLAND, ROOT, cli, small_filing, write_files


def pages_of(filing):
    calculation = calculation_of(load(filing))
    return Pages(Contents(calculation), manual_of(calculation.plan))


shipped = cache(pages_of)


def text_of(sections):
    """With a bar between cells, and an old figure in brackets."""
    lines = []
    for section in sections:
        lines.append(section.title)
        for block in section.blocks:
            if block.kind == "grid":
                lines += [block.caption, "|".join(head.label for head in block.heads), block.note]
                for row in block.rows():
                    lines.append("|".join(f"[{e.was.text}] {e.text}" if e.was else e.text for e in row.entries))
            else:
                lines += block.items if block.kind == "bullets" else [block.text]
    return "\n".join(lines)


def test_maryland_has_two_pages_for_each_territory():
    pages = shipped(MARYLAND)
    clean, marked = ([s for s in each if s.title.endswith("Territory 102")] for each in (pages.clean, pages.marked))
    assert len(clean) == len(marked) == 2
    assert sum("Territory" in section.title for section in pages.clean) == 18
    for words in ("Rule 23", "Rule 40", "$100,000", "$500 deductible", "see Rule 100", "Edition: CA-2020-BRLA1"):
        assert words in text_of(clean)
    assert "Trucks, tractors and trailers|$718|$2.00|$3.00|$4.00|$6.00|$18" in text_of(clean)
    assert "Trucks, tractors and trailers|[$668] $718|$2.00|$3.00|$4.00|$6.00|[$20] $18" in text_of(marked)


@pytest.mark.parametrize(
    ("filing", "words"),
    [
        (MARYLAND, ["Table 90.B.3.b.(LC)", "Rule 55", "over $2,500,000"]),
        (CLASS_PLAN, ["Table 23.B.5.c", "Table 24.B.2.b.(2)(e)(iii)", "Zone 48 (Eastern)", "40 Pacific", "25.C.2.d"]),
        (AMENDED, ["Table 25.E.(LC)", "Zone 47 (Southeast)", "$500 medical payments", "01 Atlanta"]),
        (ROOT / "examples/adoption", ["Zone rates", "01 Atlanta"]),
    ],
)
def test_pages_have_their_numbers_and_basis_and_no_formulas(filing, words):
    pages = shipped(filing)
    for sections in (pages.clean, pages.marked):
        assert [each for each in words if each not in text_of(sections)] == []
        assert {block.kind for section in sections for block in section.blocks} <= {"grid", "paragraph", "bullets"}
    assert "further entries" not in text_of(pages.clean)
    assert "[" not in text_of(pages.clean)
    assert "[" in text_of(pages.marked)


RULES = """
keys:
  loaf: {label: Loaf}
  shop: {label: Shop}
inputs:
  old: {title: Old prices, key: [loaf, shop], columns: {price: {label: Price, may_be_blank: yes}}}
exhibits:
  prices:
    title: Prices
    role: manual
    rows: old
    key: [loaf, shop]
    columns:
      was: old.price
      price: {label: Price, formula: "max(if_blank(was, 9), 3)"}
"""
PAGES = """
format: 1
manual:
  pages:
    prices:
      title: Price list
      each: shop
      tables:
        bread: {number: Rule 1, where: {loaf: [rye, bun]}, columns: [{figure: prices.price, was: was}]}
"""


def bakery(folder, filing="", more=""):
    write_files(folder, {"rules/small/v1/manual-pages/prices.yaml": PAGES})
    return small_filing(folder, RULES, filing, old=f"loaf,shop,price\nrye,east,2\nbun,east,4\nrye,west,\n{more}")


def test_only_what_changes_is_marked(tmp_path):
    east, west = (
        {row.entries[0].text: row.entries[1] for row in section.blocks[0].rows()}
        for section in pages_of(bakery(tmp_path)).marked
    )
    assert (east["rye"].was.text, east["rye"].text, east["rye"].style) == ("2", "3", "new")
    assert (east["bun"].was, east["bun"].style) == (None, "")
    assert (west["rye"].was, west["rye"].style) == (None, "new")


def test_a_figure_that_no_page_declares_is_not_lost(tmp_path):
    pages = pages_of(bakery(tmp_path, more="spelt,east,7\n"))
    assert "spelt|east|7" in text_of(pages.clean).partition("Prices: further entries")[2]
    assert "spelt|east|7" in text_of(pages.marked).partition("Prices: further entries")[2]


def test_a_filing_changes_only_the_lines_that_it_gives(tmp_path):
    filing = "manual: {edition: '3rd, {filing}', pages: {prices: {notes: [Ask.], tables: {bread: {number: Rule 9}}}}}"
    text = text_of(pages_of(bakery(tmp_path, filing)).clean)
    assert all(each in text for each in ("Price list: Shop east", "Rule 9", "Ask.", "Edition: 3rd, small", "bun|4"))
    assert pages_of(bakery(tmp_path, "manual: {pages: {prices: none}}")).clean == []


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("{pages: {prises: {notes: [Ask.]}}}", "unknown page 'prises'"),
        ("{pages: {prices: {tables: {bred: {number: Rule 2}}}}}", "unknown table 'bred'"),
        ("{pages: {prices: {tables: {bread: {columns: [{figure: prices.cost}]}}}}}", "has no column 'cost'"),
        ("{pages: {prices: {tables: {bread: {where: {lof: rye}}}}}}", "has no key 'lof'"),
        ("{pages: {prices: {each: town}}}", "has no key 'town'"),
        ("{pages: {prices: yes}}", "cannot tell what to do with 'prices'"),
        ("{edition: '{year}'}", "nothing called 'year'"),
        ("{editon: One}", "unknown key 'editon'"),
    ],
)
def test_validate_names_a_mistake_in_the_pages(tmp_path, lines, words):
    (problem,) = validate(bakery(tmp_path, f"manual: {lines}")).problems
    assert words in problem.message
    assert (problem.position.path.name, problem.position.line) == ("filing.yaml", 5)


def test_each_kind_of_pages_is_a_file_and_users_text_stays_text(tmp_path):
    folder = bakery(tmp_path, "manual: {pages: {prices: {basis: '<b>#x[y]</b>'}}}")
    assert validate(tmp_path).problems == ()
    parts = ["--part", "pages", "--part", "marked-pages", "--separate"]
    assert cli("report", folder, "--out", tmp_path / "out/a.html", *parts).exit_code == 0
    clean, marked = ((tmp_path / f"out/a-{part}.html").read_text("utf-8") for part in ("pages", "marked-pages"))
    assert "&lt;b&gt;#x[y]&lt;/b&gt;" in clean
    assert "<s>2</s>" in marked
    assert "<s>" not in clean


def test_a_page_has_no_letter_of_an_exhibits_note(tmp_path):
    rules = "exhibits: {prices: {title: Prices, role: manual, columns: {price: 2 + 3}}}"
    folder = small_filing(tmp_path, rules)
    known = "exhibit,key,column,printed,calculated,likely_cause\nprices,,price,6,5,made up\n"
    write_files(folder, {"known_differences.csv": known, "printed/prices.csv": "price\n6\n"})
    (grid,) = [block for section in pages_of(folder).clean for block in section.blocks if block.kind == "grid"]
    assert [(each.text, each.note) for row in grid.rows() for each in row.entries][-1] == ("5", "")
