"""Conditions, blanks and lookups."""

from ratewright.language.functions.definition import Function, Kind
from ratewright.values.kinds import Type, Value, ValueFault

ANY, FLAG = Type.ANY, Type.FLAG


def _refuse(reason: str) -> Value:
    raise ValueFault(reason)


def _is_one_of(value: Value, *options: Value) -> bool:
    return value in options


FUNCTIONS = [
    Function(
        "if", "if(test, a, b)", "The same as `a if test else b`. Only the branch taken is calculated.",
        kind=Kind.SPECIAL,
    ),
    Function(
        "is_one_of", "is_one_of(x, a, b, …)", "The same as `x in [a, b, …]`.",
        (ANY, ANY), FLAG, _is_one_of, "{0} is one of ({rest})", None, repeats=True,
    ),
    Function(
        "is_blank", "is_blank(x)", "Whether x is blank, or a parameter of `none`.",
        (ANY,), FLAG, lambda value: value is None, "{0} is blank", '{0}=""', sees_blanks=True,
    ),
    Function(
        "if_blank", "if_blank(x, other)", "x, or the other value where x is blank.",
        (ANY, ANY), ANY, lambda value, other: other if value is None else value,
        "({0}, or {1} if that is blank)", 'IF({0}="",{1},{0})', sees_blanks=True,
    ),
    Function(
        "refuse", 'refuse("reason")', "Stops with this reason, naming the row. For use in a branch.",
        (Type.TEXT,), ANY, _refuse, "an error ({0})", "NA()",
    ),
    Function(
        "at", "at(table.column, key=value, …, default=x)",
        "The one row with these keys; keys that are not named come from this row. "
        "With no such row, the default, or else an error.",
        kind=Kind.SPECIAL,
    ),
]  # fmt: skip
