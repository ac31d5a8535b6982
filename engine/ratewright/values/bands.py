"""Ranges of numbers used as keys: `1 to 4`, `5 to under 10`, `10 and over`."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import parse_number

_FORMS = [
    re.compile(form)
    for form in (
        r"(?:up to |(?P<below>under ))(?P<high>\S+)",
        r"(?P<above>over )?(?P<low>\S+) to (?P<below>under )?(?P<high>\S+)",
        r"(?P<low>\S+) and over",
        r"(?P<above>over )(?P<low>\S+)",
        r"(?P<low>(?P<high>\S+))",
    )
]

# An edge is a number and a nudge: (5, +1) is just over 5, and (5, -1) just under.
Edge = tuple[Fraction | float, int]


@dataclass(frozen=True, order=True)
class Band:
    low: Edge
    high: Edge
    text: str = field(compare=False)

    def __contains__(self, number: Fraction) -> bool:
        return self.low <= (number, 0) <= self.high

    def __str__(self) -> str:
        return self.text


def parse_band(text: str) -> Band:
    found = next(filter(None, (form.fullmatch(" ".join(text.lower().split())) for form in _FORMS)), None)
    if not found or re.search(r"\d[-–]\$?\d|[<>]|\+$", text):
        forms = "'1 to 4', '5 to under 10', 'over 10 to 20', 'up to 4', 'under 5', 'over 9' or '10 and over'"
        raise ValueFault(f"'{text}' is not a band", f"Write bands like {forms}.")
    parts = found.groupdict()
    low = parse_number(parts["low"]) if parts.get("low") else float("-inf")
    high = parse_number(parts["high"]) if parts.get("high") else float("inf")
    band = Band((low, 1 if parts.get("above") else 0), (high, -1 if parts.get("below") else 0), text.strip())
    if band.low > band.high:
        raise ValueFault(f"the band '{text}' is empty", "Put the lower end first.")
    return band


def fault_between(lower: Band, upper: Band, whole_numbers: bool) -> str | None:
    """'overlap' or 'leave a gap', where neighbouring bands do not meet exactly."""
    if upper.low <= lower.high:
        return "overlap"
    (end, end_nudge), (start, start_nudge) = lower.high, upper.low
    if whole_numbers:
        meets = (start + start_nudge) - (end + end_nudge) <= 1
    else:
        meets = start == end and start_nudge - end_nudge == 1
    return None if meets else "leave a gap"
