"""Printed figures, known differences and rule tests."""

import pytest

from support import cli, write_files

RULES = """
exhibits:
  shops: {title: Shops, rows: sales, key: [shop], columns: {average: mean(sales.loaves) / 7, weeks: count(sales)}}
"""
KNOWN = "exhibit,key,column,printed,calculated,likely_cause\n"


@pytest.mark.parametrize(
    ("printed", "known", "status", "words"),
    [
        ("shop,average,weeks\nnorth,4.29,\n", "", 0, "1 of 1 printed figures exact"),
        ("shop,average\nnorth,4.290\n", "", 1, "shops north average: expected 4.290, calculated 4.286"),
        ("shop,average\neast,4.29\n", "", 1, "shops east average: expected 4.29, calculated no row"),
        ("shop,avrage\nnorth,4.29\n", "", 1, "Did you mean 'average'?"),
        ("shop,average\nnorth,4.28\n", "shops,north,average,4.28,4.29,cut short\n", 0, "(cut short)"),
        ("shop,average\nnorth,4.28\n", "shops,north,average,4.28,4.30,x\n", 1, "a known difference has changed"),
        ("shop,average\nnorth,4.29\n", "shops,north,average,4.28,4.29,x\n", 1, "a known difference has changed"),
        ("shop,average\nnorth,4.29\n", "shops,south,average,1,2,x\n", 1, "no figure is printed for shops south"),
    ],
)
def test_printed_figures(bakery, printed, known, status, words):
    folder = write_files(bakery(RULES), {"printed/shops.csv": printed, "known_differences.csv": KNOWN + known})
    result = cli("verify", folder)
    assert (result.exit_code, words in result.output) == (status, True), result.output


def test_a_rule_test_compares_every_figure_it_expects(bakery, tmp_path):
    tests = """
    format: 1
    parts: [main]
    given:
      sales: |
        shop, week, loaves, waste
        north, 1, 14, 0
        south, 1, 21, 0
    tests:
      - name: Right
        expect: {shops: "shop,average\\nnorth,2.0"}
      - name: Wrong
        expect:
          shops: |
            shop, average, weeks
            north, 2.0, 5
            south, 3.1, 1
      - name: Empty
      - {name: No error, error: zero, expect: {shops: "shop,average\\nnorth,2.0"}}
    """
    write_files(tmp_path, {"rules/small/v1/tests/shops.yaml": tests})
    result = cli("verify", bakery(RULES))
    assert result.exit_code == 1
    assert "shops.yaml:15: test 'Wrong': shops north weeks: expected 5, calculated 1" in result.output
    assert "shops.yaml:16: test 'Wrong': shops south average: expected 3.1, calculated 3.0" in result.output
    assert "test 'Empty': it expects nothing" in result.output
    assert "the expected error did not happen" in result.output
    assert "1 passed, 3 FAILED" in result.output
