import codecs
import csv
import io
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orchard import BY_PLOT, HARVEST, KILOS, NOTE, PLOT, assert_refused, field, problems_of, rows_of, saved
from ratewright.present.csv_files import csv_text
from ratewright.present.flat import FlatColumn
from ratewright.project.snapshot import File
from ratewright.read.files.sheets import Source, sheet_of_text
from ratewright.read.files.text_files import SAMPLE_SIZE, encoding_of, encoding_of_file
from ratewright.read.source_options import TableShape
from ratewright.read.tables import read_table
from ratewright.values.kinds import Type

HEADER = "fruit,picked_on,kilos,note\n"
ROWS = "apple,2019-06-30,1234.5,café – €\npear,2019-06-30,80,\n"
CLEAN = HEADER + ROWS
RESULT = ["apple|2019-06-30|1234.5|café – €", "pear|2019-06-30|80|"]

SAME = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons": CLEAN.replace(",", ";"),
    "bars": CLEAN.replace(",", "|"),
    "decimal commas": CLEAN.replace(",", ";").replace("1234.5", "1.234,5"),
    "a line for Excel": "sep=;\n" + CLEAN.replace(",", ";"),
    "titles": "Harvest; final\n\nBy fruit, and by day,,,\n# Exported 2019-07-01\n" + CLEAN,
    "a title with commas over semicolons": "Harvest, final, by day\n" + CLEAN.replace(",", ";").replace(".", ","),
    "a title that names a column": "Fruit\n" + CLEAN,
    "group names over the header": "What,,How much,\n" + CLEAN,
    "empty rows": "\n" + CLEAN.replace("\n", "\n,,,\n  \n"),
    "spaces": CLEAN.replace(",", " , ").replace("\n", " \n"),
    "spaces after quotes": CLEAN.replace("apple,", '"apple" ,'),
    "a delimiter ending each row": CLEAN.replace("\n", ",\n"),
    "a last note left off": CLEAN.replace("80,", "80"),
    "headings in words": "Fruit,Picked On,KILOS,Note\n" + ROWS,
    "labels as headings": "Fruit,Day of picking,Weight picked,Note\n" + ROWS,
    "labels as codes": CLEAN.replace("apple", "Eating apples").replace("pear", "PEAR"),
    "another order, and more columns": ",note,kilos,by,picked_on,fruit\n0,,80,x,2019-06-30,pear\n"
    "1,café – €,1234.5,y,2019-06-30,apple",
}


def test_spaces_after_a_quoted_cell_leave_inch_marks_alone(tmp_path):
    path = saved(tmp_path, 'plot,kilos\n"north" ,1\n6" pots,2\n8" pots,3\n')
    assert rows_of(path, BY_PLOT) == ['6" pots|2', '8" pots|3', "north|1"]


@pytest.mark.parametrize("form", SAME)
def test_a_form_that_leaves_no_doubt_reads_as_the_clean_file(tmp_path, form):
    assert rows_of(saved(tmp_path, SAME[form]), HARVEST) == RESULT


REFUSED = {
    "empty": ("", 1, "the file is empty"),
    "no header": (ROWS, 1, "no header names the columns"),
    "a misspelt heading": (CLEAN.replace("kilos", "kilo"), 1, "If 'kilo' is that column"),
    "a misspelt heading under a title": ("Harvest\n" + CLEAN.replace("kilos", "kg"), 2, "no column 'kilos'"),
    "a misspelt optional heading": (CLEAN.replace("note", "notes"), 1, "If 'notes' is that column"),
    "thousands in a heading": (CLEAN.replace("kilos", "Kilos (000)"), 1, "heading says that figures are in thousands"),
    "a heading twice": (CLEAN.replace("note", "Kilos"), 1, "'kilos' is there twice"),
    "the header sorted into the rows": ("apple,2018-06-30,5,\n" + CLEAN, 1, "a row of data above the header"),
    "thousands in the title": ("Harvest (in thousands)\n" + CLEAN, 1, "figures are in thousands"),
    "$000 in the title": ("Sales, $000\n" + CLEAN, 1, "figures are in thousands"),
    "a missing cell": (CLEAN + "NA,5\n", 4, "has 2 cells, but the header has 4"),
    "thousands with no quotes": (CLEAN + "NA,2019-06-30,1,234,late\n", 4, "Put quotes"),
    "thousands that push out an empty cell": (CLEAN + "NA,2019-06-30,1,234,\n", 4, "Put quotes"),
    "an open quote": (CLEAN + 'NA,2019-06-30,1,"late\n', 4, "not closed"),
    "ditto marks": (CLEAN + 'NA,2018-06-30,1,"\nNA,2019-06-30,2,"\n', 4, "not closed"),
    "an empty cell": (CLEAN.replace("80", ""), 3, "never read as zero"),
    "an error cell": (CLEAN.replace("80", "#DIV/0!"), 3, "spreadsheet error #DIV/0!"),
    "an error where text is allowed": (CLEAN.replace("80,", "80,#N/A"), 3, "spreadsheet error #N/A"),
    "a narrow column": (CLEAN.replace("80", "#####"), 3, "Widen the column"),
    "an unknown code": (CLEAN.replace("pear", "peer"), 3, "Did you mean 'pear'?"),
    "a repeated key, spelt another way": (CLEAN + "PEAR,6/30/19,1,\n", 4, "The first is on line 3"),
    "two encodings": (CLEAN.encode() + "NA,2019-06-30,1,é\n".encode("cp1252"), 4, "Save it as CSV UTF-8"),
    "another alphabet": ((HEADER + "NA,2019-06-30,1,груша\n").encode("cp1251"), 2, "unknown encoding"),
    "UTF-16 cut short": (CLEAN.encode("utf-16")[:-1], 3, "encoding"),
    "not text": (CLEAN.encode() + b"\0\1", 4, "not text"),
    "a workbook named .csv": (b"PK\x03\x04....", 0, "this is a workbook"),
    "a percent sign only in the heading": (CLEAN.replace("kilos", "Kilos (%)"), 1, "1234.5 could be 1234.5%"),
}


@pytest.mark.parametrize("form", REFUSED)
def test_a_doubtful_form_is_refused_with_its_line_and_cause(tmp_path, form):
    content, line, words = REFUSED[form]
    assert_refused(saved(tmp_path, content), HARVEST, line, words)


@pytest.mark.parametrize("rows", ["a,1\nb,2\nc,3", "101,1\n102,2\nAll others,4", "a,1\nb,2\ntotal_loss,3"])
def test_a_row_that_is_no_total_is_kept(tmp_path, rows):
    assert rows_of(saved(tmp_path, f"plot,kilos\n{rows}"), BY_PLOT) == rows.replace(",", "|").split("\n")


@pytest.mark.parametrize(
    "shape",
    [
        TableShape([field("plot", Type.TEXT, codes={"total": "All"})], [KILOS]),
        TableShape([PLOT], [KILOS], any_codes=True),
    ],
    ids=["declared", "expected figures"],
)
def test_total_may_be_a_real_code(tmp_path, shape):
    assert "total|3" in rows_of(saved(tmp_path, "plot,kilos\n1,1\n2,2\ntotal,3\n"), shape)


@pytest.mark.parametrize(("usual", "odd"), [("north", "North"), ("01", "1"), ("north", "north.")])
def test_one_open_code_spelt_two_ways_is_refused(tmp_path, usual, odd):
    shape = TableShape([PLOT, field("year")], [KILOS])
    content = f"plot,year,kilos\n{odd},1,5\n{usual},2,5\n{usual},3,5\n"
    assert_refused(saved(tmp_path, content), shape, 2, f"plot '{odd}' is written '{usual}' on line 3")


def test_na_and_none_are_codes_not_blanks(tmp_path):
    content = "plot,kilos\nN/A,1\nNA,2\nnan,4\nnone,8\nnull,16\n"
    assert rows_of(saved(tmp_path, content), BY_PLOT) == ["N/A|1", "NA|2", "nan|4", "none|8", "null|16"]


def test_a_name_wins_over_a_label(tmp_path):
    assert rows_of(saved(tmp_path, "plot,Weight picked,kilos\na,1,2\n"), BY_PLOT) == ["a|2"]


def test_a_label_that_two_columns_share_heads_neither(tmp_path):
    shape = TableShape([PLOT], [field("gross", label="Weight"), field("net", label="Weight")])
    assert_refused(saved(tmp_path, "plot,gross,Weight\na,1,2\n"), shape, 1, "no column 'net'")


def test_a_title_may_say_thousands_where_the_rules_do(tmp_path):
    shape = TableShape([PLOT], [field("sales", unit="dollars, thousands")])
    assert rows_of(saved(tmp_path, "Sales ($000)\nplot,sales\na,2\n"), shape) == ["a|2"]


def test_every_kind_of_mistake_is_reported_at_once_in_line_order(tmp_path):
    content = 'plot,kilos\na,x\nb\nc,"1\n"\nc,2\n'
    found = problems_of(rows_of, saved(tmp_path, content), BY_PLOT)
    assert [(problem.position.line, problem.position.column) for problem in found] == [(2, 2), (3, 0), (6, 0)]


def test_a_long_list_of_alike_mistakes_is_one_problem(tmp_path):
    content = "plot,kilos\n" + "".join(f"p{n},x\n" for n in range(100))
    (problem,) = problems_of(rows_of, saved(tmp_path, content), BY_PLOT)
    assert "(and 99 more like it, on lines 3, 4," in problem.message


def test_an_encoding_is_told_from_a_sample_cut_inside_a_character(tmp_path):
    assert encoding_of(("a" + "é" * SAMPLE_SIZE).encode()[:SAMPLE_SIZE], tmp_path) == "utf-8"


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_large_file_is_searched_for_its_first_accent(tmp_path, encoding):
    assert encoding_of_file(File(saved(tmp_path, ("a,b\n" * 500_000 + "café,b\n").encode(encoding)))) == encoding


TEXTS = st.text("=+-@<>#[]ab1 ,;|\"'é", min_size=1, max_size=8).map(str.strip)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(TEXTS.filter(lambda text: text[:1] not in ("", "'", "#")), min_size=1, max_size=5))
def test_our_own_csv_reads_back_as_it_was(tmp_path_factory, notes):
    kilos = [Fraction(-n, 4) for n in range(len(notes))]
    plots = [f"-{n}" for n in range(len(notes))]
    text = csv_text([FlatColumn("plot", plots), FlatColumn("kilos", kilos), FlatColumn("note", notes)])
    data = read_table(sheet_of_text(Source(tmp_path_factory.getbasetemp()), text), TableShape([PLOT], [KILOS, NOTE]))
    assert [data.columns[name].to_list() for name in ("plot", "kilos", "note")] == [plots, kilos, notes]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.text('a1 ,;|\t"', max_size=8), min_size=1, max_size=4), st.sampled_from(",;\t|"))
def test_the_delimiter_is_found_whatever_the_cells_hold(tmp_path_factory, notes, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([("plot", "note"), *enumerate(notes)])
    assert sheet_of_text(Source(tmp_path_factory.getbasetemp()), text.getvalue()).delimiter == delimiter
