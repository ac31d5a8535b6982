"""Sizes past which a file is refused. Each is far above real use; docs/limits.md lists them."""

YAML_BYTES = 1_000_000
YAML_DEPTH = 30
YAML_VALUES = 200_000  # after aliases are expanded
FORMULA_CHARACTERS = 2_000
FORMULA_DEPTH = 60
FORMULA_TERMS = 5_000  # after named formulas are expanded
PARAMETER_VALUES = 100_000
CROSSED_ROWS = 1_000_000
MATCHED_PAIRS = 20_000_000
NUMBER_CHARACTERS = 100  # as written
NUMBER_DIGITS = 4_000
ROUNDING_PLACES = 30
SEARCH_STEPS = 10**15
LAYER_DEPTH = 20
DATA_BYTES = 50_000_000  # an input's file; a book is read in blocks and has no limit
DATA_ROWS = 1_000_000
DATA_COLUMNS = 20_000
TITLE_ROWS = 50  # above a table's header
WORKBOOK_BYTES = 500_000_000  # unpacked
WORKBOOK_PACKING = 200  # unpacked size over the file's size
WORKBOOK_CELLS = 20_000_000  # from A1 to a sheet's last row and column
