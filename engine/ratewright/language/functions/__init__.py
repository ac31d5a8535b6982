"""Every function of the language. Each is defined once: signature, calculation, wording, spreadsheet form."""

from ratewright.language.functions import aggregates, arithmetic, balancing, calendar, ordering, special, text
from ratewright.language.functions.definition import Function, Kind

TOPICS: dict[str, list[Function]] = {
    "Arithmetic": arithmetic.FUNCTIONS,
    "Conditions, blanks and lookups": special.FUNCTIONS,
    "Dates": calendar.FUNCTIONS,
    "Text": text.FUNCTIONS,
    "Aggregates": aggregates.FUNCTIONS,
    "Order": ordering.FUNCTIONS,
    "Fitting and solving": balancing.FUNCTIONS,
}
_ALL = [function for functions in TOPICS.values() for function in functions]
AGGREGATES = {function.id: function for function in _ALL if function.kind is Kind.AGGREGATE}
# min and max are in both: given one argument, they are aggregates.
FUNCTIONS = AGGREGATES | {function.id: function for function in _ALL if function.kind is not Kind.AGGREGATE}

__all__ = ["AGGREGATES", "FUNCTIONS", "TOPICS", "Function", "Kind"]
