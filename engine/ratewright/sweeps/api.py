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
    """A row for each combination of values, with its `headline`, its `status` and the figures in `show`.

    `vary` gives each name, as for `--set`, a list of values or the text of `--vary`. `out` is a CSV file to write, and
    `chart` a picture. `progress` is called with the rows done and the rows in all.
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
