"""The standard normal distribution, to 40 significant digits."""

from decimal import Context, Decimal, localcontext
from fractions import Fraction
from itertools import count
from statistics import NormalDist

from ratewright import limits
from ratewright.values.budget import spend
from ratewright.values.kinds import ValueFault

_WORKING = Context(prec=75)  # the series loses up to 16 digits
_KEPT = Context(prec=limits.KEPT_DIGITS)
_PI = Decimal("3.14159265358979323846264338327950288419716939937510582097494459230781640628621")
_SERIES_ENDS, _FURTHEST = 8, 100
_LEAST_PROBABILITY = Fraction(1, 10**300)


def probability_below(z: Fraction) -> Fraction:
    if z < -_FURTHEST:
        raise ValueFault(f"the probability below -{_FURTHEST} is too small to hold", f"Write max(z, -{_FURTHEST}).")
    with localcontext(_WORKING):
        tail = _tail(_decimal(min(abs(z), Fraction(_FURTHEST))))
        return Fraction(_KEPT.plus(tail if z < 0 else 1 - tail))


def inverse(probability: Fraction) -> Fraction:
    tail = min(probability, 1 - probability)
    if tail < _LEAST_PROBABILITY:
        raise ValueFault("the probability must be above 0 and below 1", "Write 95% or 0.95.")
    with localcontext(_WORKING):
        z = Decimal(-NormalDist().inv_cdf(float(tail)))
        for _ in range(3):  # each of Newton's steps doubles the digits
            z += (_tail(z) - _decimal(tail)) / _density(z)
        return Fraction(_KEPT.plus(-z if tail == probability else z))


def _tail(z: Decimal) -> Decimal:
    """Returns the probability above z, which must not be negative."""
    spend(500)
    if z > _SERIES_ENDS:  # Laplace's continued fraction
        below = z
        for depth in range(200, 0, -1):
            below = z + depth / below
        return _density(z) / below
    total = term = z
    for odd in count(3, 2):
        term *= z * z / odd
        if total + term == total:
            break
        total += term
    return Decimal("0.5") - _density(z) * total


def _density(z: Decimal) -> Decimal:
    return (-z * z / 2).exp() / (2 * _PI).sqrt()


def _decimal(number: Fraction) -> Decimal:
    return Decimal(number.numerator) / number.denominator
