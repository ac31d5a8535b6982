"""One pass over a book: each block is rated, written and added to the sums, and then let go."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from ratewright.book.arrow import from_integers, strings, texts_of
from ratewright.book.blocks import Block, Book, ParquetBook, WorkbookBook
from ratewright.book.rater import Rated, Rater
from ratewright.book.sums import Sums
from ratewright.book.text_books import TextBook
from ratewright.book.writing import Heading, Writer, check_ending, writing
from ratewright.problems import Problem, RatewrightError, cannot_run, invalid
from ratewright.read.headers import column_name
from ratewright.read.sources import WORKBOOK_ENDINGS, Source
from ratewright.values.column import Column
from ratewright.values.kinds import Type
from ratewright.values.table_data import TableData

BLOCK_SIZE = 1_000_000  # characters
_MOST_LISTED = 10

Progress = Callable[[int, float], None]  # rows so far, and the share of the file


@dataclass(frozen=True)
class Pass:
    source: Source
    rated: int
    rejected: int
    tables: dict[str, TableData]  # the sums, and the row counts
    renamed: dict[str, str]  # the book's columns that had to make way for ours


def open_book(path: Path, rater: Rater) -> Book:
    records = rater.layout.records
    if not path.is_file():
        cause = "it is not a file" if path.exists() else "there is no such file"
        raise cannot_run(f"cannot read the book {path}: {cause}", "Give a CSV, xlsx or Parquet file.")
    if records.source and records.source.path.resolve() != path.resolve():
        hint = "The book takes the place of this input. Move the file, or give it as the book."
        raise invalid(f"both this file and {path} are given for {records.name}", records.source.position(), hint)
    ending = path.suffix.lower()
    kind = WorkbookBook if ending in WORKBOOK_ENDINGS else ParquetBook if ending in (".parquet", ".pq") else TextBook
    return kind(path, rater.fields, records.absent)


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
    for each_path in filter(None, (out, rejects)):
        check_ending(each_path)
    layout = rater.layout
    sums = [Sums(exhibit) for exhibit in layout.sums]
    rated_rows = rejected_rows = 0
    with closing(open_book(path, rater)) as book, ExitStack() as files:
        ours = [Heading(name, layout.amount.carried_places) for name in rater.amount_names]
        headings = _headings(book, ours)
        causes = _headings(book, [Heading("row", is_number=True), Heading("cause")])
        rejected = files.enter_context(writing(rejects, causes)) if rejects else None
        output = files.enter_context(writing(out, headings)) if out else None
        for block in book.blocks(size):
            rated = rater.rate(block, book.header, book.spelling)
            if rated.refused and not rejected:
                raise refusals(book.source, block, rated, "Mend the rows, or set them aside with --rejects FILE.")
            if rated.refused and rejected:
                _write_rejects(rejected, block, rated)
            if output:
                _write_rated(output, block, rated, rater)
            for each in sums if len(rated.kept) else ():
                each.add(rated.calculation.table(each.exhibit.id))
            rated.calculation.store.clear()
            rated_rows, rejected_rows = rated_rows + len(rated.kept), rejected_rows + len(rated.refused)
            if progress:
                progress(rated_rows + rejected_rows, block.done)
        if not rated_rows + rejected_rows:
            raise invalid("the book has no rows", book.source.position(book.header.line), "Put them under the header.")
        tables = {
            each.exhibit.id: each.table() if rated_rows else rater.on_no_rows.table(each.exhibit.id) for each in sums
        }
        for writer in filter(None, (output, rejected)):
            writer.finish()
    if layout.row_counts:
        counts = {"rated": rated_rows, "rejected": rejected_rows}
        columns = {name: Column.of([Fraction(count)]) for name, count in counts.items()}
        tables[layout.row_counts.id] = TableData(1, columns)
    pairs = zip(book.header.cells, headings, strict=False)
    renamed = {cell: heading.name for cell, heading in pairs if out and cell != heading.name}
    return Pass(book.source, rated_rows, rejected_rows, tables, renamed)


def refusals(source: Source, block: Block, rated: Rated, advice: str = "") -> RatewrightError:
    problems = []
    for row, refusal in list(rated.refused.items())[:_MOST_LISTED]:
        line = int(block.lines[row])
        problems.append(Problem(f"row {line}: {refusal.cause}", source.position(line, refusal.column), refusal.hint))
    others = len(rated.refused) - len(problems)
    stop = f"at least {others:,} more cannot be rated. " if others else ""
    return RatewrightError(*problems, *([Problem(f"{stop}Nothing was written.", None, advice)] if advice else []))


def made_way(theirs: Sequence[str], ours: Sequence[str]) -> list[str]:
    """The book's headings, with any that is also one of ours renamed."""
    own = set(map(column_name, ours))
    taken, names = own | set(map(column_name, theirs)), []
    for name in theirs:
        if column_name(name) in own:
            while column_name(name) in taken:
                name += "_in_book"
            taken.add(column_name(name))
        names.append(name)
    return names


def _headings(book: Book, ours: list[Heading]) -> list[Heading]:
    numbers = {book.header.places.get(field.name) for field in book.fields if field.type is Type.NUMBER}
    numbers = numbers if book.spelling.decimal_mark == "." else set()
    names = made_way(book.header.cells, [heading.name for heading in ours])
    return [*(Heading(name, is_number=place in numbers) for place, name in enumerate(names)), *ours]


def _write_rated(writer: Writer, block: Block, rated: Rated, rater: Rater) -> None:
    cells, typed = block.cells, block.typed or []
    if len(rated.kept) < len(block.lines):
        kept = from_integers(rated.kept)
        cells, typed = ([column.take(kept) for column in columns] for columns in (cells, typed))
    places = rater.layout.amount.carried_places
    writer.write([*cells, *(texts_of(column, places) for column in rater.amounts(rated))], typed)


def _write_rejects(writer: Writer, block: Block, rated: Rated) -> None:
    rows = list(rated.refused)
    cells, typed = (
        [each.take(from_integers(rows)) for each in columns] for columns in (block.cells, block.typed or [])
    )
    lines = strings([str(line) for line in block.lines[rows].tolist()])
    writer.write([*cells, lines, strings([refusal.cause for refusal in rated.refused.values()])], typed)
