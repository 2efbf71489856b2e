"""Fractions and allowed sizes as they are printed. A rounded number only ever follows its exact value."""

from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction
from itertools import islice

from ..model.sizes import Sizes

MOST_DIGITS = 100  # far more than any number that is printed has
MOST_LISTED_SIZES = 6
LONGEST_SIZES = 40  # characters


def exactly(value: Fraction) -> str:
    """'6', '6.5' or '22/3': a decimal if it ends, and otherwise a fraction."""
    decimal = _rounded(value, MOST_DIGITS)
    if Fraction(decimal) == value:
        return f"{decimal:f}"
    return str(value)


def comparable(values: Sequence[Fraction]) -> list[str]:
    """The exact values as text. A fraction also gets a decimal, with enough digits to compare the values."""
    whole_digits = len(str(int(max(values))))
    digits = max(3, whole_digits + 1)
    while len({_rounded(value, digits) for value in values}) < len(set(values)):
        digits += 1

    texts = []
    for value in values:
        text = exactly(value)
        if "/" in text:
            text = rf"${text} \approx {_rounded(value, digits):f}$"
        texts.append(text)
    return texts


def _rounded(value: Fraction, digits: int) -> Decimal:
    """A value with at most this many significant digits."""
    return Context(prec=digits).divide(value.numerator, value.denominator)


def allowed_sizes(allowed: Sizes, students: int) -> str:
    """'0, 2, 4', or '0, 3-12' for many. A very long list is cut at the number of students."""
    first_sizes = list(islice(allowed, MOST_LISTED_SIZES + 1))
    if len(first_sizes) <= MOST_LISTED_SIZES:
        return ", ".join(map(str, first_sizes))
    as_ranges = f"0, {allowed}"
    if len(as_ranges) <= LONGEST_SIZES:
        return as_ranges
    reachable = ", ".join(map(str, allowed.up_to(students)))
    return f"{reachable}, and some above {students}"
