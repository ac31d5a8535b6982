"""The same rating over pandas and Dask DataFrames."""

from decimal import Decimal

import pandas as pd
import pytest

from ratewright import RatewrightError
from ratewright.book.api import rate
from ratewright.book.frames import rate_frame
from support import AMENDED, ROOT


def test_a_frame_keeps_its_index_and_columns(parcels):
    frame = pd.DataFrame({"slow": ["a", "b"], "area": [1, "02"], "kilos": [2.5, 0.1], 7: [None, 1]}, index=["x", "y"])
    rated = rate_frame(parcels, frame)
    assert list(rated.columns) == ["slow_in_book", "area", "kilos", 7, "slow", "fast"]
    assert rated.slow.to_dict() == {"x": Decimal("3.13"), "y": Decimal("0.21")}
    assert list(frame.columns) == ["slow", "area", "kilos", 7]


def test_a_row_that_cannot_be_rated_raises_or_gets_its_cause(parcels):
    frame = pd.DataFrame({"area": ["01", "09", None], "kilos": [1, 1, None]}, index=[10, 20, 30])
    with pytest.raises(RatewrightError, match="index 20: tariff has no row"):
        rate_frame(parcels, frame)
    rated = rate_frame(parcels, frame, cause="why")
    assert rated.slow.isna().tolist() == rated.why.notna().tolist() == [False, True, True]


def test_a_cluster_gives_the_one_process_result(tmp_path, monkeypatch):
    dataframe = pytest.importorskip("dask.dataframe")
    distributed = pytest.importorskip("distributed")
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "engine"))
    book = pd.concat([pd.read_csv(ROOT / "examples/books/zone-rated.csv", dtype=str)] * 100, ignore_index=True)
    book.to_csv(tmp_path / "book.csv", index=False)
    rate(AMENDED, tmp_path / "book.csv", tmp_path / "out.csv")
    faulty = book.assign(zone=book.zone.mask(book.index == 5000, "99"))
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard": False}}
    with distributed.LocalCluster(2, threads_per_worker=1, **local) as cluster, distributed.Client(cluster):
        rated = rate_frame(AMENDED, dataframe.from_pandas(book, npartitions=5)).compute()
        with pytest.raises(RatewrightError, match="index 5000: unknown zone '99'"):
            rate_frame(AMENDED, dataframe.from_pandas(faulty, npartitions=2)).compute()
    assert rated.to_csv(index=False, lineterminator="\n") == (tmp_path / "out.csv").read_text()
