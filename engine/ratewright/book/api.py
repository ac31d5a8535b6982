"""Rates a book of records, and measures a filing's impact on it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from ratewright.book import passes
from ratewright.book.headings import heading_warnings
from ratewright.book.layout import BookLayout
from ratewright.book.passes import Pass, Progress, open_book, refusals, run_pass
from ratewright.book.planning import load_for_book
from ratewright.book.rater import Rater
from ratewright.book.results import summed_up, whole_book
from ratewright.book.writing import OutputColumn, writing
from ratewright.calculate.calculation import Calculation
from ratewright.filing import Filing
from ratewright.plan.edits import ReplaceTable
from ratewright.plan.files import files_behind
from ratewright.plan.model import Exhibit
from ratewright.present.atomic_files import refuse_replacing, together, write_all
from ratewright.present.csv_files import csv_text
from ratewright.present.flat import flat_exhibit
from ratewright.problems import cannot_run
from ratewright.read.streaming.blocks import Block
from ratewright.values.arrow import from_integers, texts_of
from ratewright.values.kinds import Type

DataFrame: TypeAlias = Any
Settings = Mapping[str, object] | None
_ROWS_AT_ONCE = 100_000


def rate(
    filing: Filing | str | Path,
    book: str | Path,
    out: str | Path,
    *,
    rejects: str | Path | None = None,
    data: str | Path | None = None,
    set: Settings = None,
) -> Filing:
    """Rates a book of records, writes it with its amounts added, and returns a filing that has its totals as exhibits.

    Args:
        filing: A `Filing`, or a filing's id or folder.
        book: The file of records.
        out: The file to write.
        rejects: A file for the rows that cannot be rated. Without it, such a row raises RatewrightError, and nothing
            is written.
        data: A folder of tables that replace the inputs of the same names, as for `load`.
        set: What-ifs by name, as for `load`.

    Example:
        >>> import ratewright
        >>> from pathlib import Path
        >>> _ = Path("made-up.csv").write_text("zone,class_code,exposure\\n01,406,1\\n05,216,2\\n")
        >>> rated = ratewright.rate("SC/CA-2021-RZRLC-amended", "made-up.csv", "rated.csv")
        >>> rated.exhibit("book_totals")["amount"].tolist()
        [Decimal('3741'), Decimal('398'), Decimal('591')]
    """
    return Filing(run_book(filing, Path(book), ["rate"], data, set, Path(out), _path(rejects)).calculation)


def impact(
    filing: Filing | str | Path,
    book: str | Path | DataFrame,
    *,
    rejects: str | Path | None = None,
    inputs: str | Path | None = None,
    data: str | Path | None = None,
    set: Settings = None,
) -> Filing:
    """Measures a filing's rate impact on a book, and returns a filing with exhibits of present and revised amounts.

    Args:
        filing: A `Filing`, or a filing's id or folder.
        book: A file of records, or a pandas or Dask DataFrame.
        rejects: A file for the rows that cannot be rated, as for `rate`. The book must then be a file.
        inputs: A folder to write the filing's inputs to, as the book gives them.
        data: A folder of tables that replace the inputs of the same names, as for `load`.
        set: What-ifs by name, as for `load`.

    Example:
        >>> import ratewright
        >>> import pandas as pd
        >>> made_up = pd.DataFrame({"policy_id": ["A"], "zone": ["01"], "class_code": ["406"], "exposure": [1]})
        >>> figures = ratewright.impact("SC/CA-2021-RZRLC-amended", made_up).exhibit("rate_impact")
        >>> figures[["present", "revised"]].values.tolist()
        [[Decimal('1922'), Decimal('2150')]]
    """
    uses = ["rate", "impact", "inputs"] if inputs else ["rate", "impact"]
    with together():
        result = run_book(
            filing, Path(book) if isinstance(book, str | PathLike) else book, uses, data, set, None, _path(rejects)
        )
        if inputs:
            result.write_inputs(Path(inputs))
    return Filing(result.calculation)


def one_row(
    filing: Filing | str | Path, book: Path, row: int, *, data: str | Path | None = None, set: Settings = None
) -> tuple[Calculation, str, str]:
    """Returns a calculation of just this row of the book, with the exhibit and column that hold its amounts."""
    calculation = load_for_book(filing, ["rate"], data, set, Path(book))
    rater = Rater(calculation, layout := BookLayout(calculation.plan))
    last = 0
    with closing(open_book(Path(book), rater)) as opened:
        for block in opened.blocks(passes.BLOCK_SIZE):
            last = int(block.lines.max(initial=last))
            for at in np.flatnonzero(block.lines == row).tolist():
                cells = [column.take(from_integers([at])) for column in block.cells]
                alone = Block(
                    block.lines[at : at + 1], cells, faults={0: block.faults[at]} if at in block.faults else {}
                )
                rated = rater.rate(alone, opened.header, opened.number_format)
                if rated.refused:
                    raise refusals(opened.source, alone, rated)
                if len(rated.kept):
                    record = rated.calculation.table(layout.records.id)
                    columns = {name: column.compact() for name, column in record.columns.items()}
                    warnings = heading_warnings(opened.header, layout, rater.amount_names, opened.source.position)
                    given = replace(record, columns=columns, positions=[opened.source.position(row)], warnings=warnings)
                    layout.records.source = opened.source
                    alone_in_book = calculation.with_edits([ReplaceTable(layout.records.id, given)])
                    return alone_in_book, layout.amounts.name, layout.amount.name
            if last >= row:
                break
    ends = f"The last is {last}." if last < row else f"The first is {opened.header.line + 1} or later."
    raise cannot_run(f"{book} has no record in row {row}", f"Rows are numbered as a spreadsheet shows them. {ends}")


@dataclass(frozen=True)
class Result:
    layout: BookLayout
    done: Pass
    whole: Calculation  # has the exhibits that are too long to report
    calculation: Calculation  # has all the others

    def exhibits(self, *roles: str) -> list[Exhibit]:
        """Returns the exhibits with these roles that depend on the book."""
        tables = self.calculation.plan.tables
        return [each for each in self.layout.exhibits if each.role in roles and tables.get(each.id) is each]

    def write_inputs(self, folder: Path) -> list[Path]:
        files = {}
        for name, exhibit in self.layout.inputs.items():
            shown = _visible(exhibit)
            columns = [column for column in flat_exhibit(self.calculation, exhibit) if column.name in shown]
            files[folder / f"{name}.csv"] = csv_text(columns).encode()
        self._check_outputs(list(files))
        write_all(files)
        return list(files)

    def write_exhibits(self, folder: Path) -> list[Path]:
        """Writes each exhibit of the book as CSV, including the last of the long ones."""
        chosen = [(self.calculation, exhibit) for exhibit in self.exhibits("headline", "support", "manual")]
        chosen += [(self.whole, exhibit) for exhibit in self.layout.by_row[-1:]]
        paths = [folder / f"{exhibit.name}.csv" for _, exhibit in chosen]
        self._check_outputs(paths)
        with ExitStack() as files:
            for path, (calculation, exhibit) in zip(paths, chosen, strict=True):
                _write_table(files, path, calculation, exhibit)
        return paths

    def _check_outputs(self, paths: list[Path]) -> None:
        passes.check_outputs(self.done.source.path, *paths)
        refuse_replacing(paths, files_behind(self.layout.plan))


def run_book(
    filing: Filing | str | Path,
    book: Path | DataFrame,
    uses: Sequence[str],
    data: str | Path | None,
    settings: Settings,
    out: Path | None,
    rejects: Path | None,
    progress: Progress | None = None,
) -> Result:
    calculation = load_for_book(filing, uses, data, settings, book)
    layout = BookLayout(calculation.plan)
    rater = Rater(calculation, layout, with_sums=True)
    if isinstance(book, Path):
        done = run_pass(rater, book, out, rejects, passes.BLOCK_SIZE, progress)
    elif rejects:
        raise cannot_run("`rejects` is for a file", 'Find such rows with rate_frame(…, cause="why"), and drop them.')
    else:
        from ratewright.book.frames import pass_over_frame  # pandas is slow to import

        done = pass_over_frame(rater, book)
    whole = whole_book(calculation, layout, done)
    return Result(layout, done, whole, calculation.extended(summed_up(whole, layout, done)))


def _write_table(files: ExitStack, path: Path, calculation: Calculation, exhibit: Exhibit) -> None:
    table = calculation.table(exhibit.id)
    places = {name: column.carried_places for name, column in exhibit.columns.items() if column.type is Type.NUMBER}
    names = _visible(exhibit)
    writer = files.enter_context(writing(path, [OutputColumn(name, places.get(name)) for name in names]))
    for start in range(0, table.length, _ROWS_AT_ONCE):
        rows = np.arange(start, min(start + _ROWS_AT_ONCE, table.length))
        writer.write(writer.prepared([texts_of(table.columns[name].take(rows), places.get(name, 0)) for name in names]))
    writer.finish()


def _visible(exhibit: Exhibit) -> list[str]:
    return [*exhibit.key_names, *(name for name, column in exhibit.columns.items() if not column.hidden)]


def _path(path: str | Path | None) -> Path | None:
    return None if path is None else Path(path)
