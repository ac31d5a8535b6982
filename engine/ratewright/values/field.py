"""The declaration of a key, a column or a parameter: its name, type and allowed values."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, suggest
from ratewright.values.bands import parse_band
from ratewright.values.formatting import Show, plain, shown
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.parsing import parse_date, parse_flag, parse_number
from ratewright.values.row_words import RowWords
from ratewright.values.tolerance import Tolerance

_WHOLE = re.compile(r"(\d+)(?:\.0+)?", re.ASCII)
_PERIOD = re.compile(r"\b(?:year|ending|ended|period|quarter|origin)\b", re.IGNORECASE)
_START = re.compile(r"\b(?:start|begin|from)", re.IGNORECASE)
_AMOUNT = re.compile(r"\$\d{1,3}(?:,\d{3})+(?!\d)|(?<![\w,])[1-9](?:\d?(?:,\d{3})+|\d\d,0\d\d(?:,\d{3})*)(?![\w,]\d)")


@dataclass
class Field:
    name: str
    label: str
    position: Position
    type: Type = Type.NUMBER
    about: str = ""
    unit: str = ""
    show: Show | None = None
    whole: bool = False
    minimum: Fraction | None = None
    maximum: Fraction | None = None
    may_be_blank: bool = False
    blank_text: str = ""
    codes: dict[str, str] = field(default_factory=dict)  # code to label, in the order to show them
    other_codes: bool = True
    known_as: dict[str, str] = field(default_factory=dict)  # other names for codes, used only in suggestions
    digits: int = 0  # codes are this many digits, with leading zeros
    more_digits: int = 0  # optional digits after those
    is_pair: bool = False
    is_banded: bool = False
    usually_within: Tolerance | None = None  # of the value that it replaces
    # The labels that it and its codes had before a layer relabeled them. Data may still use those.
    earlier_labels: tuple[str, ...] = ()
    earlier_codes: dict[str, str] = field(default_factory=dict)  # label to code
    row_words: list[RowWords] = field(default_factory=list)

    def parse(self, text: str) -> Value:
        """Returns the value that this text means. Ranges and unknown codes are checked separately."""
        if self.is_banded:
            return parse_band(text)
        if self.type is Type.DATE:
            return parse_date(text)
        if self.type is Type.FLAG:
            return parse_flag(text)
        if self.type is Type.TEXT:
            return self._code(str(text).strip())
        number = parse_number(text)
        if self.whole and number.denominator != 1:
            raise ValueFault(f"'{text}' is not a whole number", "Round it, or check its unit.")
        return number

    def parse_checked(self, text: str) -> Value:
        """Parses and checks a value written in YAML or on the command line, where `none` is a blank."""
        if text.strip().lower() == "none" and "none" not in self.codes:
            if not self.may_be_blank:
                raise ValueFault(f"{self.name} cannot be none", f"Give a value: {self.label}.")
            return None
        value = self.parse(text)
        is_change = self.show is not None and self.show.style == "change"
        if isinstance(value, Fraction) and not self.in_range(value):
            raise self.out_of_range(text)
        if isinstance(value, Fraction) and abs(value) >= 1 and "%" not in text and is_change:
            hint = f"Did you mean {text.strip()}%? A change is written as a percentage, never as a factor."
            raise ValueFault(f"{text.strip()} would be a change of {self.display(value)}", hint)
        if isinstance(value, str) and not self.allows_code(value):
            raise self.unknown_code(value)
        return value

    @property
    def is_period(self) -> bool:
        """Whether the value stands for a whole year or period, and so may be written as one."""
        words = f"{self.name} {self.label}".replace("_", " ")
        return bool(_PERIOD.search(words) and not _START.search(words))

    def in_range(self, number: Fraction) -> bool:
        too_low = self.minimum is not None and number < self.minimum
        return not too_low and (self.maximum is None or number <= self.maximum)

    @property
    def takes_any_code(self) -> bool:
        return self.type is Type.TEXT and self.other_codes

    def declares(self, text: str) -> bool:
        """Returns whether the text stands for one of the declared codes."""
        try:
            return self.type is Type.TEXT and self.parse(text) in self.codes
        except ValueFault:
            return False

    def allows_code(self, code: str) -> bool:
        return self.other_codes or code in self.codes

    def out_of_range(self, text: str) -> ValueFault:
        show = Show(self.show.style if self.show else "number")
        ends = (("at least", self.minimum), ("at most", self.maximum))
        allowed = " and ".join(f"{word} {shown(end, show)}" for word, end in ends if end is not None)
        meant_percent = "%" not in text and show.is_percent and self.in_range(parse_number(text) / 100)
        hint = f"Did you mean {text.strip()}%?" if meant_percent else "Check the figure and its unit."
        return ValueFault(f"{text.strip()} is out of range for {self.name}: it must be {allowed}", hint)

    def unknown_code(self, code: str) -> ValueFault:
        return ValueFault(unknown_name(self.name, code), suggest(code, self.codes))

    def display(self, value: Value) -> str:
        """Writes the value for people: a code's label, or a number in its declared form."""
        if value is None:
            return self.blank_text
        if isinstance(value, str):
            return self.codes.get(value, value)
        return shown(value, self.show or Show())

    def sort_key(self, value: Value) -> tuple[Value, ...]:
        """Orders the declared codes first, then other text with its digits in numeric order."""
        if not isinstance(value, str):
            return (value,)
        if value in self.codes:
            return (0, list(self.codes).index(value))
        return (1, _natural(value), value)

    def _code(self, text: str) -> str:
        if self.is_pair:
            ends = [end.strip() for end in text.replace("–", "-").split("-")]
            if len(ends) != 2 or not all(ends):
                raise ValueFault(f"'{text}' is not a pair", "Write two codes with a hyphen, like 40-47.")
            return pair_of(*ends)
        if text in self.codes or not (self.codes or self.digits):
            return text
        # A spreadsheet drops a code's leading zeros, and some programs add ".0".
        digits = found[1] if (found := _WHOLE.fullmatch(text)) else None
        if self.digits and digits:
            lengths = dict.fromkeys((self.digits, self.digits + self.more_digits))
            for length in (length for length in lengths if len(digits.lstrip("0")) <= length):
                return digits.lstrip("0").zfill(length)
            hint = f"A {self.name} has {' or '.join(map(str, lengths))} digits."
            raise ValueFault(unknown_name(self.name, text), hint)
        wanted = normalize_code(digits or text)
        alike = [code for code in self.codes if normalize_code(code) == wanted]
        alike = alike or [code for code, label in self.codes.items() if normalize_code(label) == wanted]
        alike = alike or [code for label, code in self.earlier_codes.items() if normalize_code(label) == wanted]
        if len(alike) > 1:
            cause = f"{self.name} '{text}' could be {' or '.join(map(repr, alike))}"
            raise ValueFault(cause, "Write the code exactly. In a spreadsheet, format the column as text.")
        return alike[0] if alike else text


def split_codes(several: str, key: Field) -> list[str]:
    """Splits `a, b` into its values, but not at a thousands comma: `$1,000` is one and `101,102` is two."""
    if key.type is not Type.TEXT:
        return [part.strip() for part in several.split(", ")]
    parts = [part.strip() for part in several.split(",")]
    if several in key.codes or all(part in key.codes for part in parts):
        return [several] if several in key.codes else parts
    guarded = _AMOUNT.sub(lambda amount: amount[0].replace(",", "\0"), several)
    return [part.strip().replace("\0", ",") for part in guarded.split(",")]


def without_brackets(members: str) -> str:
    """Gives the members of a list that is written as in YAML, `[a, b]`, or without the brackets."""
    return members[1:-1].strip() if members.startswith("[") and members.endswith("]") else members


def pair_of(first: str, second: str) -> str:
    """Joins two codes with a hyphen, giving the same text whichever comes first."""
    return "-".join(sorted((first, second), key=_natural))


def describe_keys(keys: list[Field], values: tuple[Value, ...]) -> str:
    """Names a row by its keys, for messages."""
    return ", ".join(f"{key.name} {plain(value) or '(blank)'}" for key, value in zip(keys, values, strict=True))


@lru_cache(maxsize=4096)
def normalize_code(code: str) -> str:
    """Gives the same text for codes that differ only in case, spacing, leading zeros or a final period."""
    return re.sub(r"[\s_]+", "_", unicodedata.normalize("NFKC", code).casefold()).lstrip("0").rstrip(".")


def _natural(text: str) -> list[str]:
    return [part.zfill(30) if part.isdigit() else part for part in re.split(r"(\d+)", text)]
