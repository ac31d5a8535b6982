"""What installs.py does with each installed copy, in a folder that holds only the example books."""

from __future__ import annotations

import shutil
import subprocess
import sys
from decimal import Decimal
from importlib.metadata import version
from pathlib import Path

import pandas as pd

import ratewright

MARYLAND, AMENDED = "MD/CA-2020-BRLA1", "SC/CA-2021-RZRLC-amended"
BOOK = "zone-rated.csv"
REPORTS = {"html": b"<!doctype html", "pdf": b"%pdf", "xlsx": b"pk"}


def command(*arguments: str) -> str:
    program = shutil.which("ratewright", path=Path(sys.executable).parent)
    assert program, "the ratewright command was not installed"
    done = subprocess.run([program, *arguments], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, f"ratewright {' '.join(arguments)}\n{done.stdout}{done.stderr}"
    assert "Warning:" not in done.stderr, f"a library warns in ratewright {' '.join(arguments)}\n{done.stderr}"
    return done.stdout


def amounts(rated: pd.DataFrame) -> list[Decimal]:
    return [Decimal(each) for each in rated["liability"]]


def rated_file(name: str) -> pd.DataFrame:
    return pd.read_parquet(name) if name.endswith(".parquet") else pd.read_csv(name, dtype=str)


def commands() -> None:
    assert Path(ratewright.__file__).is_relative_to(sys.prefix), "this is not the installed copy"
    print(", ".join(f"{name} {version(name)}" for name in ("numpy", "pandas", "pyarrow", "matplotlib", "typst")))
    assert "+6.0%" in command("run", MARYLAND, "--out", "results")
    assert "2,956 of" in command("verify", MARYLAND)
    for suffix, start in REPORTS.items():
        command("report", MARYLAND, "--out", f"report.{suffix}")
        assert Path(f"report.{suffix}").read_bytes().lower().startswith(start), suffix

    # Each form of a book is written, read back and rated again.
    command("rate", AMENDED, BOOK, "--out", "rated.csv")
    expected = amounts(rated_file("rated.csv"))
    assert expected[0] == Decimal("893.50")  # worked out in docs/reference/book-rating.md
    for form in ("parquet", "xlsx"):
        ratewright.rate(AMENDED, BOOK, f"rated.{form}")
        ratewright.rate(AMENDED, f"rated.{form}", "again.parquet")
        assert amounts(rated_file("again.parquet")) == expected, form
    assert amounts(ratewright.rate_frame(AMENDED, rated_file(BOOK))) == expected
    command("impact", MARYLAND, "territory-rated.csv", "--out", "impact")
    assert len(rated_file("impact/rate_impact.csv")) == 1


def cluster() -> None:
    import dask.dataframe
    from distributed import Client, LocalCluster

    print(f"dask {version('dask')}")
    book = dask.dataframe.from_pandas(rated_file(BOOK), npartitions=3)
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard": False}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as workers, Client(workers):
        rated = ratewright.rate_frame(AMENDED, book).compute()
    assert amounts(rated) == amounts(rated_file("rated.csv"))


if __name__ == "__main__":
    {"commands": commands, "cluster": cluster}[sys.argv[1]]()
