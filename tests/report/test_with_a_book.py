import json

import pytest

from support import AMENDED, cli


@pytest.fixture
def book(tmp_path):
    path = tmp_path / "book.csv"
    path.write_text("policy_id,zone,class_code,exposure\nA,47,213,1\nB,01,406,0.5\n")
    return path


def test_one_row_is_explained_down_to_its_line(book):
    result = cli("explain", AMENDED, "--book", book, "--row", 3, "liability", "--depth", 2)
    assert result.stdout.startswith("Amount (Row 3; Liability): $893.50")
    assert "= $1,610 × 1.11 = $1,787.10, rounded to a whole number" in result.stdout
    assert "book.csv:3" in result.stdout


def test_with_no_key_every_amount_of_the_row_is_explained(book):
    found = json.loads(cli("explain", AMENDED, "--book", book, "--row", 2, "--depth", 0, "--format", "json").stdout)
    assert {"liability", "comprehensive", "collision"} <= {each["keys"]["coverage"] for each in found["figures"]}


@pytest.mark.parametrize("arguments", [["--row", 2], ["--book", "book.csv"], []])
def test_half_a_request_is_refused(arguments):
    assert cli("explain", AMENDED, *arguments).exit_code == 2


@pytest.mark.slow
def test_the_impact_joins_the_report_and_is_no_what_if(book, tmp_path):
    assert cli("report", AMENDED, "--book", book, "--out", tmp_path / "out.html").exit_code == 0
    page = (tmp_path / "out.html").read_text("utf-8")
    assert "Rate impact</h3>" in page
    assert "Chart: Policies" in page
    assert "what-if" not in page
