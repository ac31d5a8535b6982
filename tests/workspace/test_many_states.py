"""States that are validated together, in several processes and with one cache, get their own problems."""

import pytest

import ratewright
from ratewright.validation import filings
from ratewright.validation.validator import validation_of
from support import small_filing, write_files

RULES = """
keys: {week: {label: Week, type: integer}}
inputs: {sales: {title: Sales, key: [week], columns: {loaves: {label: Loaves}}}}
plausibility:
  enough: {title: Enough, rows: sales, key: [week], holds: sales.loaves > 9, message: Few., points_to: sales.loaves}
"""


@pytest.mark.slow
def test_each_state_has_the_problems_that_it_has_alone(tmp_path, monkeypatch):
    own = (small_filing(tmp_path, RULES, sales="week,loaves\n1,10\n") / "filing.yaml").read_text()
    for number, loaves in enumerate(["1", "1", "many", "20", "many", "2"]):
        files = {"state.yaml": "format: 1\nname: Made up\n", "a/filing.yaml": own}
        write_files(tmp_path / f"states/S{number}", files | {"a/data/sales.csv": f"week,loaves\n1,{loaves}\n"})
    alone = [each for folder in sorted(tmp_path.glob("states/*")) for each in ratewright.validate(folder).problems]
    assert [each.position.path.parts[-4] for each in alone] == ["S0", "S1", "S2", "S4", "S5"]

    pooled, run = [], filings._in_processes
    monkeypatch.setattr(filings, "_in_processes", lambda *given: pooled.append(run(*given)) or pooled[-1])
    for processes in (1, 2):
        together = validation_of([tmp_path], [], strict=False, processes=processes)
        assert list(together.problems) == alone and len(together.filings) == 7
    assert len(pooled) == 1 and len(pooled[0]) == 7
