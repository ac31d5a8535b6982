"""Runs a sweep, for the Python API and for the command."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ratewright.analysis.sweep.grid import Progress, Sweep
from ratewright.filing import Filing, calculation_of, load
from ratewright.plan.files import files_behind
from ratewright.present.atomic_files import refuse_replacing, write_all
from ratewright.present.csv_files import csv_text
from ratewright.problems import cannot_run
from ratewright.sweeps.chart import chart_bytes, check_chart_name

if TYPE_CHECKING:
    import pandas as pd


def sweep(
    filing: Filing | str | Path,
    vary: Mapping[str, object],
    *,
    show: str | Iterable[str] = (),
    out: str | Path | None = None,
    chart: str | Path | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Calculates a filing for each combination of some values, and returns a DataFrame with a row for each.

    Each row has the values, the `headline`, the figures in `show`, a `status` and any `problems`.

    Args:
        filing: A `Filing`, or a filing's id or folder.
        vary: For each name, as `--set` takes it, a list of values or the text of `--vary`.
        show: Other figures to give, each as `EXHIBIT.COLUMN.KEY`.
        out: A CSV file to write the rows to.
        chart: A picture file to draw them in.
        progress: A function to call after each row, with the number of rows done and the number in all.

    Example:
        >>> import ratewright
        >>> rows = ratewright.sweep("MD/CA-2020-BRLA1", {"link_years": [3, 5]})
        >>> [f"{headline:.1%}" for headline in rows["headline"]]
        ['5.6%', '6.0%']
    """
    from ratewright.present.frames import data_frame  # pandas is slow to import

    loaded = filing if isinstance(filing, Filing) else load(filing)
    shown = [show] if isinstance(show, str) else show
    table, picture = (None if path is None else Path(path) for path in (out, chart))
    return data_frame(run_sweep(loaded, vary, shown, table, picture, progress).columns())


def run_sweep(
    filing: Filing,
    vary: Mapping[str, object],
    show: Iterable[str],
    out: Path | None,
    chart: Path | None,
    progress: Progress | None,
) -> Sweep:
    """Runs a sweep and writes its files."""
    calculation = calculation_of(filing)
    if out and out.suffix.lower() != ".csv":
        raise cannot_run(f"cannot write {out}: a sweep is written as CSV", "End its name with .csv.")
    if chart:
        check_chart_name(chart)
    refuse_replacing([out, chart], files_behind(calculation.plan))
    done = Sweep(calculation, vary, show)
    done.run(progress)
    files = {out: csv_text(done.columns()).encode()} if out else {}
    write_all(files | ({chart: chart_bytes(done, f"What-ifs on {filing.id}", chart)} if chart else {}))
    return done
