"""Exact arithmetic on fractions, and powers, roots and logs to 40 digits or more."""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache, reduce
from typing import Any

from ratewright import limits
from ratewright.values.budget import spend
from ratewright.values.kinds import ValueFault

# Results are cut to fewer digits than are worked with, so exp(ln(1.0525)) is exactly 1.0525.
_WORKING = Context(prec=60)
_KEPT = Context(prec=limits.KEPT_DIGITS)
_LARGEST_BITS = int(limits.NUMBER_DIGITS * math.log2(10))
_SHORT_BITS = 1024
_LARGEST_EXACT_ROOT = 1000
_ORDINARY_BITS = 256


def _passed_on(operation: Callable[..., Any]) -> Any:
    return lambda *sides: Shortened(result) if isinstance(result := operation(*sides), Fraction) else result


class Shortened(Fraction):
    """A number that was too long to hold exactly. Arithmetic passes the mark on, so that explanations can say so."""

    __slots__ = ()
    __add__, __radd__ = _passed_on(Fraction.__add__), _passed_on(Fraction.__radd__)
    __sub__, __rsub__ = _passed_on(Fraction.__sub__), _passed_on(Fraction.__rsub__)
    __mul__, __rmul__ = _passed_on(Fraction.__mul__), _passed_on(Fraction.__rmul__)
    __truediv__, __rtruediv__ = _passed_on(Fraction.__truediv__), _passed_on(Fraction.__rtruediv__)
    __neg__, __abs__, __pow__ = _passed_on(Fraction.__neg__), _passed_on(Fraction.__abs__), _passed_on(Fraction.__pow__)


def bounded(number: Fraction) -> Fraction:
    """Returns the number itself, or its first digits if it is too long to hold."""
    if (bits := _bits(number)) > _ORDINARY_BITS:
        spend(bits // _ORDINARY_BITS)
    if bits <= _LARGEST_BITS:
        return number
    spend((bits // _ORDINARY_BITS) ** 2 // 4)
    return Shortened(_KEPT.divide(Decimal(in_range(number).numerator), Decimal(number.denominator)))


def in_range(number: Fraction) -> Fraction:
    """Refuses a number that has grown too large, or too close to zero."""
    size = number.numerator.bit_length() - number.denominator.bit_length()
    if abs(size) >= _LARGEST_BITS:
        raise _out_of_range(size)
    return number


def total(values: Iterable[Fraction]) -> Fraction:
    return sum_of_products(list(values))


def sum_of_products(*columns: Sequence[Fraction]) -> Fraction:
    if (result := _short_sum(columns)) is None:
        result = Fraction(0)
        for factors in zip(*columns, strict=True):
            result = bounded(result + reduce(operator.mul, factors))
    return result


def _short_sum(columns: Sequence[Sequence[Fraction]]) -> Fraction | None:
    """Adds in whole numbers, with one reduction at the end. Returns None if the numbers would be long."""
    above, below = 0, 1
    for factors in zip(*columns, strict=True):
        numerator = denominator = 1
        for factor in factors:
            if type(factor) is Shortened:
                return None
            top, bottom = factor.as_integer_ratio()
            numerator, denominator = numerator * top, denominator * bottom
        if below % denominator:
            widening = denominator // math.gcd(below, denominator)
            above, below = above * widening, below * widening
        above += numerator * (below // denominator)
        if (abs(above) | below).bit_length() > _SHORT_BITS:
            return None
    return Fraction(above, below)


def ascending(values: Iterable[Fraction]) -> list[Fraction]:
    """Sorts the values. Fractions are slow to compare, so whole numbers decide all but the closest."""
    return sorted(values, key=lambda value: ((value.numerator << 64) // value.denominator, value))


def divide(dividend: Fraction, divisor: Fraction) -> Fraction:
    if not divisor:
        raise ValueFault("division by zero", "Check the data, or write: a / b if b != 0 else blank")
    return bounded(dividend / divisor)


def round_to_step(number: Fraction, step: Fraction, mode: str = "half_up") -> Fraction:
    """Rounds to a whole multiple of `step`. As in a spreadsheet, up is away from zero and down is toward it."""
    (above, below), (step_above, step_below) = number.as_integer_ratio(), step.as_integer_ratio()
    if step_above <= 0:
        raise ValueFault("the rounding step must be above zero")
    return Fraction(round_quotient(above * step_below, below * step_above, mode) * step_above, step_below)


def round_quotient(dividend: int, divisor: int, mode: str = "half_up") -> int:
    """Divides by a divisor that is above zero, and rounds to a whole number."""
    if mode == "floor":
        return dividend // divisor
    if mode == "ceiling":
        return -(-dividend // divisor)
    if mode == "half_even":
        return round(Fraction(dividend, divisor))
    size, rest = divmod(abs(dividend), divisor)
    if (mode == "half_up" and 2 * rest >= divisor) or (mode == "up" and rest):
        size += 1
    return -size if dividend < 0 else size


def step_of(places: Fraction | int) -> Fraction:
    """Returns the rounding step for a number of decimal places: 0.01 for 2."""
    return _step_of(places if isinstance(places, int) else whole(places, "the number of places"))


@cache
def _step_of(count: int) -> Fraction:
    if abs(count) > limits.ROUNDING_PLACES:
        raise ValueFault(f"cannot round to more than {limits.ROUNDING_PLACES} places")
    return Fraction(10) ** -count


def whole(number: Fraction, what: str) -> int:
    if number.denominator != 1:
        raise ValueFault(f"{what} must be a whole number")
    return number.numerator


def power(base: Fraction, exponent: Fraction) -> Fraction:
    if not base and exponent <= 0:
        raise ValueFault("zero has no power of zero or below")
    if exponent.denominator == 1:
        if (_bits(base) - 1) * abs(exponent.numerator) <= _LARGEST_BITS // 2:
            return base**exponent.numerator
        # Too long to hold exactly, though it may still be a modest size.
        size = Shortened(power_by_logs(abs(base), exponent))
        return -size if base < 0 and exponent.numerator % 2 else size
    if base < 0:
        raise ValueFault("a negative number has no root or fractional power")
    root = _exact_root(base, exponent.denominator)
    return power_by_logs(base, exponent) if root is None else power(root, Fraction(exponent.numerator))


def power_by_logs(base: Fraction, exponent: Fraction) -> Fraction:
    return exp(ln(base) * exponent)


def sqrt(number: Fraction) -> Fraction:
    if number < 0:
        raise ValueFault("a negative number has no square root")
    root = _exact_root(number, 2)
    return Fraction(_KEPT.sqrt(_decimal(number))) if root is None else root


def ln(number: Fraction) -> Fraction:
    if number <= 0:
        raise ValueFault("only a number above zero has a logarithm")
    return Fraction(_WORKING.ln(_decimal(number)))


def exp(number: Fraction) -> Fraction:
    if abs(number) > _LARGEST_BITS * math.log(2):
        raise _out_of_range(number)
    return Fraction(_KEPT.exp(_decimal(number)))


def places_needed(number: Fraction) -> int | None:
    """Returns how many decimal places write the number exactly, or None if it never ends."""
    rest = number.denominator
    twos = (rest & -rest).bit_length() - 1
    rest >>= twos
    fives = 0
    while rest % 5 == 0:
        rest, fives = rest // 5, fives + 1
    return max(twos, fives) if rest == 1 else None


def _exact_root(number: Fraction, degree: int) -> Fraction | None:
    if number in (0, 1):
        return number
    if degree > _LARGEST_EXACT_ROOT:
        return None
    root = Fraction(_integer_root(number.numerator, degree), _integer_root(number.denominator, degree))
    return root if root**degree == number else None


def _integer_root(number: int, degree: int) -> int:
    root = 1 << -(-number.bit_length() // degree)
    while (better := ((degree - 1) * root + number // root ** (degree - 1)) // degree) < root:
        spend(2 + ((number.bit_length() + degree) // 1024) ** 2)
        root = better
    return root


def _decimal(number: Fraction) -> Decimal:
    spend(100)  # for the root, logarithm or power that it is wanted for
    return _WORKING.divide(Decimal(number.numerator), Decimal(number.denominator))


def _bits(number: Fraction) -> int:
    numerator, denominator = number.as_integer_ratio()
    return (abs(numerator) | denominator).bit_length()


def _out_of_range(size: Fraction | int) -> ValueFault:
    return ValueFault(
        f"the result is too {'large' if size > 0 else 'close to zero'}: it needs over {limits.NUMBER_DIGITS:,} digits",
        "Check the exponent, or round an earlier step.",
    )
