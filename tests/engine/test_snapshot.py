"""A loaded filing is its files as they were when it was loaded."""

import hashlib
import shutil

import pytest

import ratewright
from ratewright import limits
from support import write_files

RULES = "exhibits: {baked: {title: Baked, role: headline, columns: {loaves: sum(sales.loaves) * places}}}\n"
MEMORANDUM = "format: 1\nmemorandum: {note: {title: Note, text: The first wording.}}\n"


def test_later_changes_reach_neither_figures_nor_hashes(bakery, tmp_path):
    folder = write_files(bakery(RULES), {"memorandum.yaml": MEMORANDUM})
    files = [
        folder / "filing.yaml",
        folder / "memorandum.yaml",
        folder / "data/sales.csv",
        tmp_path / "rules/small/v1/main.yaml",
    ]
    hashes = [hashlib.sha256(path.read_bytes()).hexdigest() for path in files]
    filing = ratewright.load(folder)
    for path in files:
        path.write_text(path.read_text().replace("first", "second").replace("60", "1060") + "\n")
    (report,) = filing.write_report(tmp_path / "report.html")
    page = report.read_text(encoding="utf-8")
    assert all(each in page for each in hashes) and "The first wording." in page
    assert filing.exhibit("baked")["loaves"][0] == 98
    assert ratewright.load(folder).exhibit("baked")["loaves"][0] == 1098


def test_it_needs_neither_its_files_nor_the_current_folder(bakery, tmp_path, monkeypatch):
    bakery(RULES)
    other = write_files(tmp_path / "other", {"sales.csv": "shop,week,loaves,waste\nnorth,1,40,0\n"})
    filing = ratewright.load("XX/small", root=tmp_path)
    for name in ("rules", "states"):
        shutil.rmtree(tmp_path / name)
    monkeypatch.chdir(other)
    assert filing.with_changes(set={"places": 2}).exhibit("baked")["loaves"][0] == 196
    assert filing.with_changes(data=other).exhibit("baked")["loaves"][0] == 40


@pytest.mark.parametrize("tidy_bytes", [10, limits.TIDY_BYTES], ids=["in blocks", "whole"])
@pytest.mark.parametrize("is_read_first", [False, True])
def test_a_change_to_a_large_file_is_noticed(bakery, tmp_path, monkeypatch, tidy_bytes, is_read_first):
    folder = bakery(RULES)
    sales = folder / "data/sales.csv"
    sales.write_text(sales.read_text() + "".join(f"north,{week},0,0\n" for week in range(4, 300)))
    monkeypatch.setattr(limits, "HELD_BYTES", 3000)
    monkeypatch.setattr(limits, "TIDY_BYTES", tidy_bytes)
    filing = ratewright.load(folder)
    if is_read_first:
        assert filing.exhibit("baked")["loaves"][0] == 98
    sales.write_text(sales.read_text().replace("north,3,60", "north,3,600"))
    with pytest.raises(ratewright.RatewrightError, match=r"sales\.csv: this file has changed since it was first read"):
        filing.write_report(tmp_path / "report.html")


def test_a_folder_of_data_is_read_as_it_is_when_it_is_given(bakery, tmp_path):
    base, tried = ratewright.load(bakery(RULES)), []
    for loaves in (40, 50):
        other = write_files(tmp_path / "other", {"sales.csv": f"shop,week,loaves,waste\nnorth,1,{loaves},0\n"})
        tried.append(base.with_changes(data=other))
    tried.append(tried[0].with_changes(data=other))
    last = other.rename(tmp_path / "last")
    tried += [tried[0].with_changes(set={"places": 2}), tried[0].with_changes(data=last)]
    assert [each.exhibit("baked")["loaves"][0] for each in tried] == [40, 50, 50, 80, 50]
