"""The real filings, from raw inputs to every printed figure."""

import pytest

import ratewright
from support import AMENDED, CLASS_PLAN, FIRST_FILED, MARYLAND, cell, cli


@pytest.mark.parametrize(
    ("filing", "figures", "exact"), [(MARYLAND, 2965, 2956), (CLASS_PLAN, 992, 976), (AMENDED, 820, 810)]
)
def test_printed_figures_are_reproduced(filing, figures, exact):
    result = ratewright.load(filing).verify()
    assert result.problems == ()
    assert (result.figures, result.exact, len(result.known_differences)) == (figures, exact, figures - exact)


@pytest.mark.parametrize(
    ("filing", "group", "change"),
    [(MARYLAND, "total", 0.060), (FIRST_FILED, "state", 0.399), (AMENDED, "state", 0.119)],
)
def test_headline_change(filing, group, change):
    assert round(float(cell(ratewright.load(filing), "summary", "filed_change", group=group)), 3) == change


@pytest.mark.slow
def test_verify_passes_every_filing_and_rule_test(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = cli("verify")
    assert result.exit_code == 0, result.output
    assert "2,956 of 2,965 printed figures exact, 9 known differences" in result.stdout
