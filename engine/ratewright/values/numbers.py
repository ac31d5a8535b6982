"""Exact arithmetic on fractions, and powers, roots and logs to 40 digits or more."""

import math
from decimal import Context, Decimal
from fractions import Fraction

from ratewright import limits
from ratewright.values.kinds import ValueFault

ROUNDING_MODES = ("half_up", "half_even", "up", "down", "floor", "ceiling")

# Results are cut to fewer digits than are worked with, so exp(ln(1.0525)) is exactly 1.0525.
_WORKING = Context(prec=60)
_KEPT = Context(prec=40)
_LARGEST_BITS = int(limits.NUMBER_DIGITS * math.log2(10))
_LARGEST_EXACT_ROOT = 1000


def bounded(number: Fraction) -> Fraction:
    if _bits(number) > _LARGEST_BITS:
        raise _too_large()
    return number


def divide(dividend: Fraction, divisor: Fraction) -> Fraction:
    if not divisor:
        raise ValueFault("division by zero", "Check the data, or write: a / b if b != 0 else blank")
    return bounded(dividend / divisor)


def round_to_step(number: Fraction, step: Fraction, mode: str = "half_up") -> Fraction:
    """A whole multiple of `step`. As in a spreadsheet, up is away from zero and down is towards it."""
    if step <= 0:
        raise ValueFault("the rounding step must be above zero")
    steps = round_quotient(number.numerator * step.denominator, number.denominator * step.numerator, mode)
    return Fraction(steps * step.numerator, step.denominator)


def round_quotient(dividend: int, divisor: int, mode: str = "half_up") -> int:
    """The divisor is above zero."""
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
    count = whole(Fraction(places), "the number of places")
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
        size = power_by_logs(abs(base), exponent)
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
    if abs(number) > limits.NUMBER_DIGITS:
        raise _too_large()
    return Fraction(_KEPT.exp(_decimal(number)))


def places_needed(number: Fraction) -> int | None:
    """How many decimal places write the number exactly, or None if it never ends."""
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
        root = better
    return root


def _decimal(number: Fraction) -> Decimal:
    return _WORKING.divide(Decimal(number.numerator), Decimal(number.denominator))


def _bits(number: Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def _too_large() -> ValueFault:
    return ValueFault(
        f"the result is too large: it needs over {limits.NUMBER_DIGITS:,} digits",
        "Check the exponent, or round an earlier step.",
    )
