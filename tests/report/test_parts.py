"""A report in parts, and references from one section to another."""

import pytest
from pypdf import PdfReader

from ratewright import load
from ratewright.calculate.trace import Address
from ratewright.explain.figures import Figures
from ratewright.filing import calculation_of
from ratewright.report import document_bytes
from ratewright.report.document import document_of
from ratewright.report.model import Entry, Prose, Section
from ratewright.warnings.collect import Warnings
from support import cli, small_filing

RULES = """
keys:
  loaf: {label: Loaf}
inputs:
  sales: {title: Sales, key: [loaf], columns: {sold: {label: Sold}}}
exhibits:
  doubled: {title: Doubled, rows: sales, key: [loaf], columns: {twice: sales.sold * 2}}
  takings: {title: Takings, rows: sales, key: [loaf], columns: {taken: doubled.twice * 3}}
"""


@pytest.fixture
def bakery(tmp_path):
    return small_filing(tmp_path, RULES, sales="loaf,sold\nrye,10\n")


def test_each_part_can_be_a_file_of_its_own(bakery, tmp_path):
    result = cli("report", bakery, "--out", tmp_path / "out/bakery.html", "--separate", "--no-appendix")
    files = {path.name: path.read_text("utf-8") for path in (tmp_path / "out").iterdir()}
    assert set(files) == {"bakery-summary.html", "bakery-exhibits.html"}
    assert all(name in result.stdout for name in files)
    assert "Doubled</h3>" in files["bakery-exhibits.html"]
    assert "Doubled</h3>" not in files["bakery-summary.html"]


def test_the_appendix_comes_last_and_can_be_left_out(bakery, tmp_path):
    (path,) = load(bakery).write_report(tmp_path / "out.html")
    body, _, appendix = path.read_text("utf-8").partition("<main")[2].partition("Appendix A")
    assert "Doubled</h3>" in body
    assert "Sales</h3>" in appendix
    assert "SHA-256" in appendix
    load(bakery).write_report(path, appendix=False)
    assert "SHA-256" not in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["out.pdf", "--part", "exibits"], "exhibits"),
        (["out.pdf", "--part", "pages"], "has no pages"),
        (["out.pdf", "--part", "appendix", "--no-appendix"], "both asked for and left out"),
        (["out.xlsx", "--separate"], "cannot be written in parts"),
    ],
)
def test_parts_that_cannot_be_had_are_refused(bakery, tmp_path, arguments, words):
    result = cli("report", bakery, "--out", tmp_path / arguments[0], *arguments[1:])
    assert (result.exit_code, words in result.stderr) == (2, True)
    assert not list(tmp_path.glob("out*"))


def test_prose_holds_figures_and_points_to_pages(bakery, tmp_path):
    figures = Figures(calculation_of(load(bakery)))
    document = document_of(figures, Warnings())
    taken = Entry("60", Address("takings", "taken", 0))
    pieces = ["We took <", taken, ">: see ", Entry("the doubling", see="doubled"), " or ", Entry("none", see="absent")]
    document.sections.insert(0, Section("Letter", [Prose(pieces)]))
    page = document_bytes(document, figures, "html").decode()
    anchor = document.anchors()["doubled"]
    assert f'&lt;<button data-figure="0">60</button>&gt;: see <a href="#{anchor}">the doubling</a> or none' in page
    (tmp_path / "out.pdf").write_bytes(document_bytes(document, figures, "pdf"))
    pages = [" ".join(each.extract_text().split()) for each in PdfReader(tmp_path / "out.pdf").pages]
    number = next(number for number, text in enumerate(pages, 1) if "Loaf Twice" in text)
    assert f"We took <60>: see the doubling, page {number} or none" in " ".join(pages)
