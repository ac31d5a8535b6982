"""Sizes past which a file is refused. Each is far above real use; docs/reference/limits.md lists them."""

FILING_FIGURES = 5_000_000
FIGURES_TO_A_ROW = 100  # more, for each row of data
FILING_STEPS = 15_000_000
STEPS_TO_A_ROW = 500
MEMORANDUM_BUDGETS = 3  # for all the what-ifs of a memorandum together
ANALYSIS_BUDGETS = 20  # for all the candidates together, and for all the steps of a bridge
MEMORANDUM_CHARACTERS = 2_000_000
CELLS_READ_AGAIN = 1_000_000  # beyond using each sheet four times
HELD_BYTES = 5_000_000  # a larger file is not kept in memory, but is watched for changes

CACHE_BYTES = 24_000_000  # of results that no loaded filing is using

YAML_BYTES = 1_000_000
YAML_DEPTH = 30
YAML_VALUES = 200_000  # after aliases are expanded
FORMULA_CHARACTERS = 2_000
FORMULA_DEPTH = 60
FORMULA_TERMS = 5_000  # after named formulas are expanded
PARAMETER_VALUES = 100_000
CROSSED_ROWS = 1_000_000
MATCHED_PAIRS = 20_000_000
ROWS_TO_A_RECORD = 30  # a table may pass those two limits by growing in proportion to a long one
NUMBER_CHARACTERS = 100  # as written
NUMBER_DIGITS = 4_000
KEPT_DIGITS = 40  # of a result that is too long to hold exactly
ROUNDING_PLACES = 30
SEARCH_STEPS = 10**15
SWEEP_ROWS = 10_000
SWEEP_FIGURES = 200  # that one --show stands for
LAYER_DEPTH = 20
PARAGRAPH_ROWS = 1_000  # for which one paragraph of a memorandum is given
REVIEWS_FOLLOWED = 40
TIDY_BYTES = 5_000_000  # a tidy file over this is read in blocks, as a book is, and the next two limits do not apply
DATA_BYTES = 50_000_000
DATA_ROWS = 1_000_000
DATA_COLUMNS = 20_000
TITLE_ROWS = 50  # above a table's header
WORKBOOK_BYTES = 500_000_000  # unpacked
WORKBOOK_PACKING = 200  # unpacked size over the file's size
WORKBOOK_CELLS = 20_000_000  # from A1 to a sheet's last row and column

# Past these, an explanation or a report is shortened and says so. Nothing is refused.
TRACED_ROWS = 10_000  # a figure that involves a longer table lists only some of its rows
LISTED_ROWS = 100  # for one aggregate in such a figure
LISTED_ROWS_IN_ALL = 5_000  # for all such figures in one explanation or report
PRINTED_ROWS = 5_000  # of one table or chart, in a PDF or a web page
SHEET_ROWS = 50_000  # a longer table gets no sheet in a workbook
