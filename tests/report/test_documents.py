"""What the HTML and the PDF hold."""

import hashlib
import html
import os
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from functools import cache
from io import BytesIO

import pytest
from openpyxl import Workbook
from pypdf import PdfReader

from ratewright import load
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.scenario import Scenario
from ratewright.filing import Filing, calculation_of
from ratewright.plan.edits import ReplaceTable
from ratewright.report import write_report
from ratewright.report.model import Document, Entry, Grid, Head, Legend, Section
from ratewright.report.pdf.fitting import PAGE_POINTS, rows_of_tables
from ratewright.report.pdf.writer import pdf_of
from ratewright.values.column import Column
from ratewright.values.table_data import TableData
from support import AMENDED, CLASS_PLAN, EXAMPLES, FILINGS, MARYLAND, ROOT, cli, small_filing, unalike

loaded = cache(load)
# The other examples vary these filings. Their words are checked in HTML, which is set from the same document.
AS_PDF = [MARYLAND, CLASS_PLAN, AMENDED, *(each for each in EXAMPLES if each.name.endswith("-indication"))]


def page_text(path):
    """What a reader sees, with a bar between the cells of a row."""
    body = re.search(r"<main.*</main>", path.read_text("utf-8"), re.S)[0]
    return html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"</t[dh]>", "|", body)))


def pdf_text(path):
    if shutil.which("pdftotext"):  # much the faster
        command = ["pdftotext", "-raw", "-enc", "UTF-8", path, "-"]
        return " ".join(subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout.split())
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


@pytest.mark.slow
@pytest.mark.parametrize("filing", unalike([*FILINGS, *EXAMPLES]), ids=lambda filing: os.path.basename(filing))
def test_every_filing_is_set_for_people(report, filing):
    text = page_text(report(filing, "html")).partition("Versions and hashes")[0]
    assert loaded(filing).title in text
    assert not re.findall(r"\d\.\d{8,}", text)
    assert not re.findall(r"(?<!\()\b[a-z]+_[a-z_]+\b", text)  # an author may give a code in brackets
    assert not MACHINE_PHRASES.search(text)


@pytest.mark.slow
@pytest.mark.parametrize(
    "filing", [*FILINGS, *EXAMPLES] if os.environ.get("RATEWRIGHT_EVERY_PART") else AS_PDF, ids=os.path.basename
)
def test_a_pdf_is_on_numbered_letter_pages(report, filing):
    pdf = PdfReader(report(filing, "pdf"))
    assert {(page.mediabox.width, page.mediabox.height) for page in pdf.pages} == {(612, 792)}
    assert f"Page {len(pdf.pages)} of {len(pdf.pages)}" in pdf.pages[-1].extract_text()


MACHINE_PHRASES = re.compile(
    r"has (a|no) row|whichever has the row|the calculation stops|is (not )?blank|skipping blanks|of the rows"
    r"|” is (yes|no)\b|plus −|\b([A-D]) is \4\.|[a-z] = [a-z]+ \w+ \[|`\w+`|==|!=|<=|>=|[=\[] ?None\b|\bnan\b|\{\w+\}"
)
RAW_NAME = re.compile(r"\b[a-z0-9]+_[a-z0-9_]+\b")


@pytest.mark.slow
@pytest.mark.parametrize("filing", AS_PDF, ids=lambda filing: os.path.basename(filing))
def test_no_pdf_has_a_machine_phrase_or_a_raw_name(report, filing):
    text, _, hashes = pdf_text(report(filing, "pdf")).rpartition("These are the SHA-256 hashes")
    assert "Formulas in full" in text
    text += re.sub(r"[\w-]+\.(csv|yaml|xlsx)", "", hashes)  # a file is known only by its name
    found = [*MACHINE_PHRASES.finditer(text), *RAW_NAME.finditer(text)]
    assert [text[max(0, each.start() - 40) : each.end() + 20] for each in found] == []


@pytest.mark.slow
def test_the_pdf_is_tagged_and_each_chart_has_a_text(report):
    root = PdfReader(report(CLASS_PLAN, "pdf")).root_object
    tags, pending = [], [root["/StructTreeRoot"]]
    while pending:
        tags.append(tag := pending.pop())
        inner = tag["/K"] if "/K" in tag and tag.get("/S") != "/TBody" else []
        found = (each.get_object() for each in (inner if isinstance(inner, list) else [inner]))
        pending += [each for each in found if isinstance(each, dict)]
    assert root["/MarkInfo"]["/Marked"].value
    assert {"/H1", "/H2", "/P", "/Table", "/TH"} <= {tag.get("/S") for tag in tags}
    texts = [tag["/Alt"] for tag in tags if tag.get("/S") == "/Figure"]
    assert len(texts) == report(CLASS_PLAN, "html").read_text("utf-8").count("<img") > 0
    assert all("factor" in text for text in texts)


@pytest.mark.slow
def test_a_long_pdf_is_set_in_volumes_and_loses_nothing(tmp_path, monkeypatch):
    sales = "loaf,sold\n" + "".join(f"loaf-{number},1\n" for number in range(150))
    filing = load(bakery(tmp_path, "Takings (1 0 R) \\ >> stream", sales=sales))
    write_report(filing, tmp_path / "whole.pdf")
    monkeypatch.setattr("ratewright.report.pdf.writer._MOST_CELLS_AT_ONCE", 100)
    monkeypatch.setattr("ratewright.report.pdf.writer._MOST_CELLS_IN_LATER_VOLUMES", 100)
    write_report(filing, tmp_path / "joined.pdf")
    whole, joined = (PdfReader(tmp_path / f"{name}.pdf", strict=True) for name in ("whole", "joined"))
    assert len(joined.root_object["/StructTreeRoot"]["/K"]) > len(whole.root_object["/StructTreeRoot"]["/K"])
    assert str(joined.outline).count("/Title") == str(whole.outline).count("/Title")
    pages = [" ".join(page.extract_text().split()) for page in joined.pages]
    assert all(f"Page {number}" in text for number, text in enumerate(pages, 1))
    assert all(f"loaf-{number} 1 1.10" in " ".join(pages) for number in range(150))
    listed = int(re.search(r"Data 1\. Sales[ .\u2060]*(\d+)", pages[0])[1])
    assert "Data 1. Sales" in pages[listed - 1]


@pytest.mark.parametrize("count", range(20, 50, 3))
def test_notes_share_a_page_with_the_end_of_their_table(tmp_path, count):
    rows = [[Entry(f"loaf-{number}"), Entry("1")] for number in range(count + 25)]
    notes = Legend([("Sold", f"Note {number}.") for number in range(5)])
    section = Section("Sales", [Grid.of([Head("Loaf"), Head("Sold", True)], rows), notes])
    pdf = pdf_of(Document("Title", "", "", "", [], [], None, [section], {}))
    pages = [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]
    (last,) = [text for text in pages if "Note 0." in text]
    assert f"loaf-{count + 24}" in last.partition("Note 0.")[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    "expected",
    [
        "Statewide total|$137,684,024|+6.0%|+6.0%|",
        "CA-2018-BRLA1|Basic limits loss costs|2019-02-01|5.0%|4.7%|4.7%|",
        "Garagekeepers; Collision|+38.3%|+25.0%|",
        "Reason: Held below the indication for stability.",
        "The weights of the years used add to 100%.|12|Holds|",
        "Auto dealers; Other than collision; Accident year ending 2017-06-30|claims estimated|",
        "(5) = (4) ÷ (3), rounded to 3 places.",
        "Total||||||18,982|1.00|1.064|",
        "2016-06-30|1.243|1.116|1.049|||||||",
        "101|$743|$836|+12.5%|$29|$26|−10.3%|",
        "Trucks, tractors and trailers|11,500|1,400|11,000|4,500|",
    ],
)
def test_maryland_holds(report, expected):
    assert expected in page_text(report(MARYLAND, "html"))


@pytest.mark.slow
def test_maryland_marks_dropped_ratios_has_charts_and_is_small(report):
    page = report(MARYLAND, "html").read_text("utf-8")
    assert "<s>1.243</s>" in page
    assert "<s>1.116</s>" not in page
    assert 'alt="Chart: Indicated change and filed change, by class and coverage"' in page
    assert len(page.encode()) < 5_000_000


@pytest.mark.slow
def test_an_amendment_shows_what_was_first_filed_and_where_the_state_departs(report):
    text = page_text(report(AMENDED, "html"))
    assert re.search(r"SC/CA-2021-RZRLC\|.*\|Superseded\|.*\|\+39\.9%\|\nSC/CA-2021-RZRLC-amended\|.*\+11\.9%", text)
    assert "|Other than collision|1.097|1.000|" in text
    data = "states/SC/CA-2021-RZRLC/data/state_experience.csv"
    assert f"{data}|{hashlib.sha256((ROOT / data).read_bytes()).hexdigest()}|" in text


@pytest.mark.slow
def test_the_pdf_has_contents_running_heads_and_repeated_table_headers(report):
    pdf = PdfReader(report(MARYLAND, "pdf"))

    def page(number):
        return " ".join(pdf.pages[number - 1].extract_text().split())

    def listed(title):
        return int(re.search(rf"{title}[ .\u2060]*(\d+)", page(2) + page(3))[1])

    assert "101 $743 $836 +12.5%" in page(listed("Loss costs by territory"))
    for number in (1, 2):
        continued = page(listed("Wind and water adjustment") + number)
        assert re.match(r"Maryland CA-2020-BRLA1 Exhibit \d+\. Wind and water adjustment, continued", continued)
        assert "Accident year ending Total losses (1)" in continued


@pytest.mark.slow
def test_long_contents_stay_in_their_columns_with_each_page_number_beside_its_title(report):
    contents = PdfReader(report(AMENDED, "pdf")).pages[1].extract_text().replace("\u2060", "")
    assert "Appendix E. Versions and hashes" in " ".join(contents.split())
    assert [line for line in contents.splitlines() if line.strip(" .\xa0").isdigit()] == []


@pytest.mark.slow
def test_another_process_in_another_folder_writes_the_same_bytes(report, tmp_path):
    for suffix in ("html", "pdf"):
        command = [sys.executable, "-m", "ratewright", "report", CLASS_PLAN, "--out", f"again.{suffix}"]
        environment = os.environ | {"PYTHONHASHSEED": "7", "PYTHONPATH": str(ROOT / "engine")}
        subprocess.run(command, cwd=tmp_path, env=environment, check=True, capture_output=True)
        assert (tmp_path / f"again.{suffix}").read_bytes() == report(CLASS_PLAN, suffix).read_bytes()


RULES = """
keys:
  loaf: {label: Loaf}
inputs:
  sales: {title: Sales, key: [loaf], columns: {sold: {label: Sold}}}
  returns: {title: Returned loaves, optional: yes, key: [loaf], columns: {back: {label: Back}}}
parameters:
  price: {label: Price, show: 2, value: 1.0975}
exhibits:
  takings:
    title: 'TITLE'
    rows: sales
    key: [loaf]
    chart: {x: loaf, bars: taken}
    columns:
      sold: sales.sold
      taken: {label: 'TITLE', formula: sold * price, round: 2, total: sum}
  refunds: {title: Refunds, rows: returns, key: [loaf], columns: {back: returns.back}}
checks:
  modest: {title: Not too much., rows: takings, key: [loaf], holds: takings.taken < 99, message: "{loaf} is high."}
"""


def bakery(folder, title="Takings", filing="", sales="loaf,sold\nrye,10\nbun,20\n"):
    return small_filing(folder, RULES.replace("TITLE", title), filing, sales=sales)


@pytest.mark.parametrize("text", ["=1+1", "<b>x</b>", "#x[y]", "$a^{$ *b* _c_ @d \\", "</script><!--", "{{ 1 }}"])
def test_users_text_stays_text(tmp_path, text):
    selection = f"selections: [{{cell: takings.taken, where: {{loaf: rye}}, value: 5, reason: 'Why {text}'}}]"
    filing = load(bakery(tmp_path, f"Title {text}", selection, f"loaf,sold\nrye,10\nid{text},20\n"))
    for suffix, read in (("html", page_text), ("pdf", pdf_text)):
        write_report(filing, tmp_path / f"out.{suffix}")
        assert all(each in read(tmp_path / f"out.{suffix}") for each in (f"Title {text}", f"Why {text}", f"id{text}"))
    page = (tmp_path / "out.html").read_text("utf-8")
    assert page.count("</script>") == 2
    assert "<b>" not in page


def test_a_what_if_and_a_failed_check_are_said_at_the_top(tmp_path):
    result = cli("report", bakery(tmp_path), "--out", tmp_path / "out.html", "--set", "price=6")
    assert result.exit_code == 1
    top, _, rest = page_text(tmp_path / "out.html").partition("Summary")
    assert "A what-if, not the filing as it stands: --set price=6" in top
    assert "1 check does not hold" in top
    assert "bun is high." in rest


def test_a_replaced_formula_is_a_departure(tmp_path):
    write_report(load(bakery(tmp_path, filing="replace: {takings.taken: sold * price * 2}")), tmp_path / "out.html")
    text = page_text(tmp_path / "out.html")
    assert "filing XX/small replaces the formula of takings: sold × price × 2, rounded to 2 places." in text
    assert "Price|1.0975|" in text


def test_given_tables_are_data_and_empty_ones_are_left_out(tmp_path):
    plan = calculation_of(load(bakery(tmp_path))).plan
    given = TableData(1, {"loaf": Column.of(["spelt"]), "sold": Column.of([Fraction(4)])})
    write_report(Filing(Calculation(Scenario(plan).with_edits([ReplaceTable("sales", given)]))), tmp_path / "out.html")
    text = page_text(tmp_path / "out.html")
    assert "spelt|4|4.39|" in text
    assert "Refunds" not in text
    assert "Returned loaves" not in text


@pytest.mark.parametrize(
    ("name", "sales", "status"), [("out.docx", "loaf,sold\nrye,1\n", 2), ("out.pdf", "loaf\nrye\n", 1)]
)
def test_a_report_that_cannot_be_made_leaves_the_earlier_file(tmp_path, name, sales, status):
    (tmp_path / name).write_text("earlier")
    assert cli("report", bakery(tmp_path, sales=sales), "--out", tmp_path / name).exit_code == status
    assert (tmp_path / name).read_text() == "earlier"


def test_a_table_too_wide_for_the_page_is_split_and_loses_nothing():
    figures = [f"${number:,}" for number in range(10**9, 10**9 + 30)]
    heads = [Head("Year"), *(Head(f"Age {age}", is_figure=True) for age in range(30))]
    parts = [part for row in rows_of_tables([Grid.of(heads, [list(map(Entry, ["2020", *figures]))])]) for part in row]
    rows = [[entry.text for entry in part.grid.rows()[0].entries] for part in parts]
    assert all(sum(part.widths) < PAGE_POINTS + 1 for part in parts)
    assert {row[0] for row in rows} == {"2020"}
    assert [text for row in rows for text in row[1:]] == figures


ODD_RULES = f"""
keys:
  loaf: {{label: Loaf}}
  day: {{label: Day, type: integer}}
inputs:
  sales: {{title: Sales, key: [loaf, day], columns: {{sold: {{label: Sold, may_be_blank: yes}}}}}}
exhibits:
  no_key: {{title: No key, columns: {{one: {{formula: "1 / 3", total: sum}}}}}}
  no_columns: {{title: No columns, rows: sales, key: [loaf]}}
  all_hidden: {{title: All hidden, rows: sales, key: [loaf], columns: {{one: {{formula: "1", hidden: yes}}}}}}
  nothing_at_all: {{title: Nothing at all, columns: {{one: {{formula: "1", hidden: yes}}}}}}
  all_across:
    title: Every key across
    rows: sales
    key: [loaf, day]
    layout: {{across: [loaf, day], values: [sold]}}
    chart: {{x: day, lines: [sold, name], points: huge}}
    columns:
      sold: {{formula: "if_blank(sales.sold, 0)", total: sum}}
      name: loaf
      huge: 10 ^ 400
  by_day:
    title: {"Long" * 60}
    rows: sales
    key: [loaf, day]
    totals_by: day
    chart: {{x: loaf, bars: sold}}
    columns:
      sold: {{formula: "if_blank(sales.sold, 0)", total: sum, about: {"many words " * 2000}}}
      each: {{formula: sales.sold, label: "Two\\nlines \\x07"}}
"""


def test_unusual_exhibits_are_set_whole(tmp_path):
    sales = f"loaf,day,sold\nrye,1,3\nrye,2,\n{'W' * 300},1,4\n_パン,2,5\n"
    filing = load(small_filing(tmp_path, ODD_RULES, sales=sales))
    for suffix in ("html", "pdf"):
        write_report(filing, tmp_path / f"out.{suffix}")
    assert "Total|7|" in page_text(tmp_path / "out.html")
    assert pdf_text(tmp_path / "out.pdf").count("many words") > 1900
    assert not any("\u200b" in page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages)


def test_a_report_is_never_written_over_the_filing_s_data(tmp_path):
    folder = bakery(tmp_path)
    (folder / "data/sales.csv").unlink()
    book = Workbook()
    for row in (["loaf", "sold"], ["rye", 1]):
        book.active.append(row)
    book.save(folder / "data/sales.xlsx")
    before = (folder / "data/sales.xlsx").read_bytes()
    assert "holds data that the filing reads" in cli("report", folder, "--out", folder / "data/sales.xlsx").stderr
    assert (folder / "data/sales.xlsx").read_bytes() == before
