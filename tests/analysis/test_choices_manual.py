import re

import ratewright
from support import MARYLAND, ROOT, cell, write_files


def test_the_candidates_in_the_manual_work_as_written(tmp_path, monkeypatch):
    (text,) = re.findall(
        r"```yaml\n(.*?)```", (ROOT / "docs/how-to/compare-assumptions.md").read_text(encoding="utf-8"), re.DOTALL
    )
    filing = f"format: 1\ntitle: Mine\nbased_on: {MARYLAND}\n"
    write_files(tmp_path, {text.split()[1]: text, "states/MD/mine/filing.yaml": filing})
    monkeypatch.chdir(tmp_path)
    mine = ratewright.load("MD/mine")
    rows = mine.exhibit("tail_candidates")
    assert str(rows["headline"][0]) == cell(mine, "summary", "filed_change", group="total")
    assert rows["factor"][0] < rows["factor"][1] < rows["factor"][2]
