"""A made-up orchard's tables, for testing the readers."""

from fractions import Fraction
from pathlib import Path

import pytest
import xlsxwriter

from ratewright.problems import Position, RatewrightError
from ratewright.read.files.sheets import Source, read_sheet
from ratewright.read.source_options import Piece, SourceOptions, TableShape
from ratewright.read.tables import read_input, read_table
from ratewright.values.field import Field
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type


def field(name, kind=Type.NUMBER, label="", **declared):
    return Field(name, label or name, Position(Path("rules.yaml")), kind, **declared)


FRUIT = field("fruit", Type.TEXT, codes={"apple": "Eating apples", "pear": "Pears", "NA": "Nashi"}, other_codes=False)
PLOT = field("plot", Type.TEXT)
PICKED = field("picked_on", Type.DATE, "Day of picking")
KILOS = field("kilos", label="Weight picked")
NOTE = field("note", Type.TEXT, may_be_blank=True)
AGE = field("age_months", label="Age in months", whole=True)

BY_PLOT = TableShape([PLOT], [KILOS])
BY_DAY = TableShape([PICKED], [KILOS])
HARVEST = TableShape([FRUIT, PICKED], [KILOS, NOTE], {"note": None})
GROWTH = TableShape([PLOT, AGE], [field("height", may_be_blank=True, minimum=Fraction(0))], across="age_months")


def rows_of(source, shape):
    return as_text(read_table(read_sheet(source if isinstance(source, Source) else Source(source)), shape))


def kept(path, shape, **settings):
    """As an input is read, with what `sources:` might say of it."""
    return read_input(SourceOptions((Piece(Source(path), **settings),), "harvest", shape=shape))


def as_text(data):
    """The table as plain text, a row to a string."""
    return ["|".join(plain(column[row]) for column in data.columns.values()) for row in range(data.length)]


def saved(folder, content, name="table.csv"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def workbook(path, **sheets):
    """Each sheet is a list of rows. A cell may be a function of the sheet, its row and its column."""
    with xlsxwriter.Workbook(path, {"default_date_format": "m/d/yy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, value in enumerate(cells):
                    value(sheet, row, column) if callable(value) else sheet.write(row, column, value)
    return path


def problems_of(function, *arguments, **options):
    with pytest.raises(RatewrightError) as raised:
        function(*arguments, **options)
    return raised.value.problems


def assert_refused(source, shape, line, words):
    """There is one problem, on this line, with these words in its message or hint."""
    (problem,) = problems_of(rows_of, source, shape)
    assert words in f"{problem.message}\n{problem.hint}"
    assert problem.position.line == line
    assert problem.hint
