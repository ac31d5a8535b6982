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
NUMBER_DIGITS = 4_000
ROUNDING_PLACES = 30
SEARCH_STEPS = 10**15
LAYER_DEPTH = 20
