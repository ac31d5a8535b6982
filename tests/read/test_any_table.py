"""Whatever a table holds, it is read or refused with a place."""

import random
from contextlib import suppress
from fractions import Fraction

import pytest

import kept_tables
import kept_triangles
from ratewright.problems import RatewrightError
from ratewright.read import tables
from ratewright.read.files.sheet_metadata import Area
from ratewright.read.files.sources import Source
from ratewright.read.source_options import Piece, SourceOptions
from ratewright.read.suggestions.sheet_matching import ExpectedTable, placements

CELLS = [
    *("", "", "", "0", "-", "1", "12", "-3", "1.5", "2018", "AY19", "43465", "2019-12-31", "0001-01-01", "9999-12-31"),
    *("Total", "All", "apple Total", "Note: x", "NA", "#N/A", "$000", "%", "(1)", "*", "²", "٣", "1e999", "9" * 30),
    *("plot", "fruit", "year_ending", "age_months", "paid", "sales", "Year 1", "X0", "Incremental", "a", "apple", ":"),
]
SETTINGS = [
    {},
    {},
    {"incremental": True},
    {"dash": "blank", "fill_down": True},
    {"scale": {"": Fraction(1, 100), "age_months": Fraction(12)}},
    {"area": Area(2, 2, 0, 4)},
    {"columns": {"column B": "year_ending", "a": "none"}},
    {"fixed": {"year_ending": "2019"}},
]
SAMPLES = [(text, kept_tables.SHAPE) for text in kept_tables.SAME.values()] + [
    (text, shape) for text in kept_triangles.SAME.values() for shape in (kept_triangles.DATED, kept_triangles.UNDATED)
]


def spoilt(text, chance):
    rows = [line.split(",") for line in text.splitlines()]
    for _ in range(chance.randint(1, 5)):
        row, kind = chance.choice(rows), chance.random()
        if kind < 0.6:
            row[chance.randrange(len(row))] = chance.choice(CELLS)
        elif kind < 0.8:
            rows.insert(chance.randint(0, len(rows)), chance.choices(CELLS, k=chance.randint(1, 6)))
        elif kind < 0.9 and len(rows) > 1:
            rows.remove(row)
        else:
            place = chance.randrange(len(row))
            rows = [each[:place] + each[place + 1 :] or [""] for each in rows]
    return "\n".join(map(",".join, rows))


def check(seed, path):
    chance = random.Random(seed)
    text, shape = chance.choice(SAMPLES)
    path.write_text(spoilt(text, chance), encoding="utf-8")
    piece = Piece(Source(path), **chance.choice(SETTINGS))
    try:
        data = tables.read_input(SourceOptions((piece,), "harvest", shape=shape))
        assert all(data.columns[key.name][row] is not None for key in shape.keys for row in range(data.length))
    except RatewrightError as error:
        assert error.problems
        assert all(problem.position and problem.hint for problem in error.problems)
    with suppress(RatewrightError):
        placements([piece.source], [ExpectedTable("harvest", (), shape, Piece(piece.source), True, ())])


@pytest.mark.slow
@pytest.mark.parametrize("start", range(0, 600, 200))
def test_a_spoilt_table_is_read_or_refused(tmp_path, start):
    for seed in range(start, start + 200):
        check(seed, tmp_path / "table.csv")
