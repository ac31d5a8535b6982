"""The same rating over pandas and Dask DataFrames."""

import random
from decimal import Decimal

import pandas as pd
import pytest

from ratewright import RatewrightError
from ratewright.book.api import impact, rate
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


@pytest.fixture(scope="module")
def dataframe():
    """Dask's module, with two workers in processes of their own."""
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard": False}}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(ROOT / "engine"))
        with distributed.LocalCluster(2, threads_per_worker=1, **local) as cluster, distributed.Client(cluster):
            yield pytest.importorskip("dask.dataframe")


@pytest.mark.slow
def test_a_cluster_gives_the_one_process_result(tmp_path, dataframe):
    book = pd.concat([pd.read_csv(ROOT / "examples/books/zone-rated.csv", dtype=str)] * 100, ignore_index=True)
    book.to_csv(tmp_path / "book.csv", index=False)
    rate(AMENDED, tmp_path / "book.csv", tmp_path / "out.csv")
    faulty = book.assign(zone=book.zone.mask(book.index == 5000, "99"))
    rated = rate_frame(AMENDED, dataframe.from_pandas(book, npartitions=5)).compute()
    with pytest.raises(RatewrightError, match="index 5000: unknown zone '99'"):
        rate_frame(AMENDED, dataframe.from_pandas(faulty, npartitions=2)).compute()
    assert rated.to_csv(index=False, lineterminator="\n") == (tmp_path / "out.csv").read_text()


@pytest.mark.slow
def test_impact_on_a_cluster_agrees_to_the_cent_when_policies_span_partitions(tmp_path, dataframe):
    draw = random.Random(4)
    rows = [
        (f"P{draw.randrange(300)}", draw.choice(["01", "26"]), draw.choice(["406", "216"]), f"{draw.random():.4f}")
        for _ in range(7000)
    ]
    frame = pd.DataFrame(rows, columns=["policy_id", "zone", "class_code", "exposure"])
    frame.to_csv(tmp_path / "book.csv", index=False)
    names = ["rate_impact", "impact_by_coverage", "impact_by_zone", "change_histogram", "largest_movers"]

    def figures(book):
        filing = impact(AMENDED, book, set={"policy_cap": "7%"})
        return [filing.exhibit(name).to_csv() for name in names]

    expected = figures(tmp_path / "book.csv")
    partitioned = dataframe.concat(
        [dataframe.from_pandas(part, 1) for part in (frame[:9], frame[:0], frame[9:3000], frame[3000:])]
    )
    assert figures(partitioned) == expected
