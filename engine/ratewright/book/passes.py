"""Makes one pass over a book. Each block is rated, written, added to the sums, and then released."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path

import pyarrow as pa

from ratewright.book.headings import heading_warnings
from ratewright.book.rater import Rated, Rater
from ratewright.book.sums import Sums
from ratewright.book.writing import OutputColumn, Writer, check_ending, writing
from ratewright.plan.files import files_behind
from ratewright.present.atomic_files import refuse_replacing
from ratewright.problems import Problem, RatewrightError, cannot_run, invalid
from ratewright.read.cells.number_formats import NumberFormat
from ratewright.read.files.sources import Source
from ratewright.read.layout.headers import column_name
from ratewright.read.streaming.blocks import Block, Book, PendingBlock
from ratewright.read.streaming.records import first_problems, open_records
from ratewright.read.streaming.threads import in_order
from ratewright.values.arrow import Array, from_integers, strings, texts_of
from ratewright.values.column import Column
from ratewright.values.kinds import Type
from ratewright.values.table_data import TableData

BLOCK_SIZE = 4_000_000  # characters

Progress = Callable[[int, float], None]  # rows so far, and the share of the file


@dataclass(frozen=True)
class Pass:
    source: Source
    rated: int
    rejected: int
    tables: dict[str, TableData]  # the sums, and the row counts
    renamed: dict[str, str]  # the book's columns that were renamed because ours have their names


@dataclass(frozen=True)
class _BlockResult:
    """All that is kept of one block."""

    rated: int
    rejected: int
    share: float  # of the file, so far
    rows: list[tuple[Writer, object]]
    sums: list[TableData]


def open_book(path: Path, rater: Rater) -> Book:
    records = rater.layout.records
    if not path.is_file():
        cause = "it is not a file" if path.exists() else "there is no such file"
        raise cannot_run(f"cannot read the book {path}: {cause}", "Give a CSV, xlsx or Parquet file.")
    if records.source and not rater.layout.has_examples and records.source.path.resolve() != path.resolve():
        hint = "The book takes the place of this input. Move the file, or give it as the book."
        raise invalid(f"both this file and {path} are given for {records.name}", records.source.position(), hint)
    return open_records(Source(path), rater.fields, records.absent)


def check_outputs(book: Path, *outputs: Path | None) -> None:
    paths = [book, *filter(None, outputs)]
    for place, path in enumerate(paths[1:], 1):
        for other in paths[:place]:
            if path.resolve() == other.resolve() or (path.exists() and other.exists() and path.samefile(other)):
                what = "the book" if other is book else "another output"
                raise cannot_run(f"cannot write {path}: it would replace {what}", "Choose another name.")


def run_pass(
    rater: Rater, path: Path, out: Path | None, rejects: Path | None, size: int, progress: Progress | None
) -> Pass:
    check_outputs(path, out, rejects)
    refuse_replacing([out, rejects], files_behind(rater.layout.plan))
    for each_path in filter(None, (out, rejects)):
        check_ending(each_path)
    layout = rater.layout
    sums = [Sums(exhibit) for exhibit in layout.sums]
    rated_rows = rejected_rows = 0
    with closing(open_book(path, rater)) as book, ExitStack() as files:
        ours = [OutputColumn(name, layout.amount.carried_places) for name in rater.amount_names]
        headings = _headings(book, ours)
        causes = _headings(book, [OutputColumn("row", is_number=True), OutputColumn("cause")])
        rejected = files.enter_context(writing(rejects, causes)) if rejects else None
        output = files.enter_context(writing(out, headings)) if out else None
        work = partial(_process_block, rater, book, output, rejected)
        jobs = ((pending, book.number_format) for pending in book.pending_blocks(size))
        for done in files.enter_context(closing(in_order(work, jobs))):
            for writer, prepared in done.rows:
                writer.write(prepared)
            for each, data in zip(sums, done.sums, strict=False):
                each.add(data)
            rated_rows, rejected_rows = rated_rows + done.rated, rejected_rows + done.rejected
            if progress:
                progress(rated_rows + rejected_rows, done.share)
        if not rated_rows + rejected_rows:
            raise invalid("the book has no rows", book.source.position(book.header.line), "Put them under the header.")
        warnings = heading_warnings(book.header, layout, rater.amount_names, book.source.position)
        tables = tables_of(rater, sums, rated_rows, rejected_rows, warnings)
        book.close()  # a book that changed meanwhile is refused before any output takes its name
        for writer in filter(None, (output, rejected)):
            writer.finish()
    pairs = zip(book.header.cells, headings, strict=False)
    renamed = {cell: heading.name for cell, heading in pairs if out and cell != heading.name}
    return Pass(book.source, rated_rows, rejected_rows, tables, renamed)


def tables_of(
    rater: Rater, sums: list[Sums], rated: int, rejected: int, warnings: tuple[Problem, ...]
) -> dict[str, TableData]:
    """Returns the sums of the whole book, and its row counts, which carry the warnings about it."""
    tables = {each.exhibit.id: each.table() if rated else rater.on_no_rows.table(each.exhibit.id) for each in sums}
    pa.default_memory_pool().release_unused()
    if counts := rater.layout.row_counts:
        columns = {"rated": Column.of([Fraction(rated)]), "rejected": Column.of([Fraction(rejected)])}
        tables[counts.id] = TableData(1, columns, warnings=warnings)
    return tables


def _process_block(
    rater: Rater, book: Book, output: Writer | None, rejected: Writer | None, job: tuple[PendingBlock, NumberFormat]
) -> _BlockResult:
    pending, number_format = job
    block = pending()
    rated = rater.rate(block, book.header, number_format)
    if rated.refused and not rejected:
        raise refusals(book.source, block, rated, "Mend the rows, or set them aside with --rejects FILE.")
    rows = [(rejected, _rejected_rows(rejected, block, rated))] if rejected and rated.refused else []
    if output:
        places = rater.layout.amount.carried_places
        amounts = [texts_of(column, places) for column in rated.amounts]
        rows.append((output, _rated_rows(output, block, rated, amounts)))
    return _BlockResult(len(rated.kept), len(rated.refused), block.done, rows, rated.sums)


def refusals(source: Source, block: Block, rated: Rated, advice: str = "") -> RatewrightError:
    problems = first_problems(source, block, rated.refused)
    others = len(rated.refused) - len(problems)
    stop = f"at least {others:,} more cannot be rated. " if others else ""
    return RatewrightError(*problems, *([Problem(f"{stop}Nothing was written.", None, advice)] if advice else []))


def rename_clashes(theirs: Sequence[str], ours: Sequence[str]) -> list[str]:
    """Returns the book's headings, renaming any that is also one of ours."""
    own = set(map(column_name, ours))
    taken, names = own | set(map(column_name, theirs)), []
    for name in theirs:
        if column_name(name) in own:
            while column_name(name) in taken:
                name += "_in_book"
            taken.add(column_name(name))
        names.append(name)
    return names


def _headings(book: Book, ours: list[OutputColumn]) -> list[OutputColumn]:
    numbers = {book.header.places.get(field.name) for field in book.fields if field.type is Type.NUMBER}
    numbers = numbers if book.number_format.decimal_mark == "." else set()
    names = rename_clashes(book.header.cells, [heading.name for heading in ours])
    return [*(OutputColumn(name, is_number=place in numbers) for place, name in enumerate(names)), *ours]


def _rated_rows(writer: Writer, block: Block, rated: Rated, amounts: list[Array]) -> object:
    cells, typed, written = block.cells, block.typed or [], block.written
    if len(rated.kept) < len(block.lines):
        kept, written = from_integers(rated.kept), None
        cells, typed = ([column.take(kept) for column in columns] for columns in (cells, typed))
    return writer.prepared([*cells, *amounts], typed, written)


def _rejected_rows(writer: Writer, block: Block, rated: Rated) -> object:
    rows = list(rated.refused)
    cells, typed = (
        [each.take(from_integers(rows)) for each in columns] for columns in (block.cells, block.typed or [])
    )
    lines = strings([str(line) for line in block.lines[rows].tolist()])
    return writer.prepared([*cells, lines, strings([refusal.cause for refusal in rated.refused.values()])], typed)
