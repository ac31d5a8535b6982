import html
import re
import zipfile

import pytest
from pypdf import PdfReader

import ratewright
from orchard import workbook
from ratewright.project.snapshot import File
from ratewright.read.files.workbooks import tabs_of, workbook_rows
from support import AMENDED, FIRST_FILED, cli, small_filing, write_files

MARKUP = '=1+1 <b>#strong[x]</b> $a$ "&'
LATER = f"""
format: 1
title: Later
amends: XX/small
parameters:
  price: {{apple: {{value: 2.5, reason: '{MARKUP}'}}}}
selections:
  - {{cell: takings.money, where: {{fruit: pear}}, value: 90, reason: A bulk order.}}
"""


def words_in(path):
    if path.suffix == ".pdf":
        text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    elif path.suffix == ".html":
        body = path.read_text(encoding="utf-8").partition("<main")[2].partition("</main>")[0]
        text = html.unescape(re.sub(r"<[^>]*>", " ", body))
    else:
        text = " ".join(repr(row) for tab in tabs_of(File(path)) for row in workbook_rows(File(path), tab.name))
    return " ".join(text.split())


def response(tmp_path, *arguments, form="html"):
    result = cli("diff", *arguments, "--out", tmp_path / f"response.{form}")
    assert result.exit_code == 0, result.output
    return words_in(tmp_path / f"response.{form}")


@pytest.fixture
def pair(stall, tmp_path):
    write_files(tmp_path, {"states/XX/later/filing.yaml": LATER})
    return stall(), tmp_path / "states/XX/later"


@pytest.mark.parametrize("form", ["pdf", "html", "xlsx"])
def test_it_says_what_was_asked_what_changed_and_the_effect_and_text_stays_text(pair, tmp_path, form):
    words = response(tmp_path, *pair, "--asked", MARKUP, form=form)
    assert words.count(MARKUP) == 2
    for said in ("Reason: A bulk order.", "from $80.00 to $115.00", "+$30.00", "+$5.00", "The till overflows."):
        assert said in words
    if form == "xlsx":
        with zipfile.ZipFile(tmp_path / "response.xlsx") as parts:
            sheets = [parts.read(name) for name in parts.namelist() if name.startswith("xl/worksheets/sheet")]
        assert not any(b"<f>" in sheet for sheet in sheets)
        assert any(b"<v>60</v>" in sheet and b"<v>90</v>" in sheet for sheet in sheets)
    else:
        assert re.search(r"Pears \$60.00\s*\$90.00", words.partition("Manual pages that move")[2])


def test_a_what_if_on_data_with_rows_gained_and_lost(stall, tmp_path):
    folder = stall(sales="fruit,kilos\napple,10\n")
    write_files(tmp_path, {"other/sales.csv": "fruit,kilos\npear,1\n"})
    words = response(tmp_path, folder, "--data", tmp_path / "other")
    assert "do not amend the filing" in words and str(tmp_path) not in words
    assert "Apples 10 – Pears – 1" in words
    assert "Pears $3.00 Withdrawn Apples $20.00" in words


def test_a_value_that_is_only_written_differently_is_not_listed(tmp_path):
    rules = """
    keys: {fruit: {label: Fruit, codes: {apple: Apples, pear: Pears}}}
    parameters:
      waste: {label: Waste, show: percent, key: [fruit], values: {apple: 5%, pear: 6%}}
    """
    words = response(tmp_path, small_filing(tmp_path, rules), "--set", "waste.apple=5.0%", "--set", "waste.pear=7%")
    assert "Pears 6% 7%" in words and "Apples" not in words


def test_a_row_of_a_table_that_has_only_keys_is_listed(tmp_path):
    rules = """
    keys: {fruit: {label: Fruit, codes: {apple: Apples, pear: Pears}}}
    inputs:
      ripe: {title: Ripe fruit, key: [fruit], columns: {}}
    """
    folder = small_filing(tmp_path, rules, ripe="fruit\napple\n")
    write_files(tmp_path, {"other/ripe.csv": "fruit\napple\npear\n"})
    assert "Pears – a row" in response(tmp_path, folder, "--data", tmp_path / "other")


def test_when_nothing_moves_it_says_so(stall, tmp_path):
    words = response(tmp_path, stall(), "--set", "opening=2022-01-01")
    assert "Before 2021-01-31 After 2022-01-01" in words and "stays at $80.00" in words
    assert "No calculated figure moves." in words and "that move" not in words


@pytest.mark.slow
def test_south_carolina(tmp_path):
    path = ratewright.diff(ratewright.load(FIRST_FILED), ratewright.load(AMENDED)).write(tmp_path / "response.pdf")
    words = words_in(path)
    assert "Assumed effective date" in words
    for said in ("Department of Insurance", "+39.9% to +11.9%", "+48.8% +14.2%", "$1,407 $1,080"):
        assert said in words
    assert re.search(r"Atlanta \$2,097\s*\$1,610", words)
    assert not re.findall(r"[a-z]_[a-z]|\.yaml|--set", words)


def test_it_is_not_written_over_what_either_filing_reads(pair):
    before, after = pair
    write_files(after, {"data/sales.csv": "fruit,kilos\npear,1\napple,1\n"})
    (before / "data/sales.csv").unlink()
    kept = workbook(before / "data/sales.xlsx", sales=[["fruit", "kilos"], ["pear", 2]]).read_bytes()
    for sides in (pair, pair[::-1]):
        result = cli("diff", *sides, "--out", before / "data/sales.xlsx")
        assert result.exit_code == 2 and "the filing reads" in result.output
    assert (before / "data/sales.xlsx").read_bytes() == kept


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--set", "sharers=0", "--out", "old.pdf"], "zero"),
        (["--set", "sharers=2", "--out", "old.doc"], "End its name with"),
        (["--set", "sharers=2", "--asked", "Why?"], "Add --out"),
        (["--base", "main", "--out", "old.pdf"], "cannot be used with --base"),
    ],
)
def test_a_failure_leaves_the_earlier_file(stall, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(write_files(tmp_path, {"old.pdf": "earlier"}))
    result = cli("diff", stall(), *arguments)
    assert result.exit_code and words in result.output
    assert (tmp_path / "old.pdf").read_text() == "earlier"
