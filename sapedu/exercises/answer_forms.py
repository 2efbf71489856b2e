"""Reading the answers that a student types into a problem sheet. No right answer is stored here.

Each form is a function. It takes an answer as the student wrote it, and returns it in one standard shape,
or raises a ValueError that says what is expected. A sheet's visible cells call `check`, and its hidden tests
call the forms. Students keep copies of the sheets, so these names must keep working.
"""

import math
import re
import sys
from collections.abc import Callable, Iterable, Mapping, Set
from fractions import Fraction
from typing import Any

from ..model import Instance

# Greedy counts densities as tied if they differ by a tiny share of the largest profit.
# This limit keeps that share far below any difference that a student intends.
LARGEST_PROFIT = 1_000_000


def check(variable: str, form: Callable[..., object], **options: object) -> None:
    """Print how the caller's variable of this name will be read, or why it cannot be read.

    Examples
    --------
    >>> share = "3/4"
    >>> check("share", number)
    share is read as 0.75. Only its form was checked.
    """
    variables = sys._getframe(1).f_globals
    if variable not in variables:
        print(
            f"{variable} is not defined. Run the answer cell above, and correct any error that it shows. "
            f"Keep the name {variable}, and put the names of students and seminars in quotes."
        )
        return
    answer = variables[variable]
    if answer is ... or answer is None:
        print(f"{variable} is not answered yet.")
        return
    try:
        standard = form(answer, **options)
    except ValueError as error:
        print(f"{variable} cannot be read. {error}")
        return
    if isinstance(standard, Instance):
        standard = f"a class of {len(standard.students)}, with the allowed sizes {_allowed_sizes(standard)}"
    print(f"{variable} is read as {standard}. Only its form was checked.")


def number(answer: Any) -> float:
    """A number of any type, or a text such as "3/4". A whole number comes back as an int."""
    try:
        value = float(Fraction(answer) if isinstance(answer, str) else answer)
    except (TypeError, ValueError, ArithmeticError):
        value = math.nan
    if isinstance(answer, bool) or not math.isfinite(value):
        raise ValueError(f"Expected a number, such as 12 or 3/4, but found {answer!r}.")
    return int(value) if value.is_integer() else value


def numbers(answer: Any, count: int | None = None) -> tuple[float, ...]:
    """Numbers in order, such as the sizes of a selection."""
    items = _items(answer, expected="numbers in a list or tuple", ordered=True)
    if count is not None and len(items) != count:
        raise ValueError(f"Expected {count} numbers, but found {len(items)} in {answer!r}.")
    return tuple(number(item) for item in items)


def rows(answer: Any, count: int | None = None, ordered: bool = True) -> list[tuple[float, ...]]:
    """Several rows of numbers, such as selections. If their order does not matter, they come back sorted."""
    items = _items(answer, expected="a list of tuples", ordered=ordered)
    found = [numbers(item, count) for item in items]
    return found if ordered else sorted(found)


def sets(answer: Any) -> list[set[float]]:
    """Several sets of numbers, each written as a set, a list or a tuple."""
    found = []
    for item in _items(answer, expected="a list of sets"):
        members = _items(item, expected="a set of numbers")
        found.append({number(member) for member in members})
    return found


def profits(answer: Any, count: int | None = None) -> dict[tuple[float, ...], float]:
    """A profit for each of several selections, written as a dict or as a list of pairs."""
    found = {}
    for selection, profit in _couples(answer, expected="a dict from selections to profits"):
        sizes = numbers(selection, count)
        if sizes in found:
            raise ValueError(f"The selection {sizes} is given twice.")
        found[sizes] = number(profit)
    return found


def names(answer: Any, among: str | None = None, ordered: bool = True) -> list[str]:
    """Names in a list, or in one text with commas or dashes between them. Capitals do not matter.

    `among` has the names that may be used. If their order does not matter, the names come back sorted.
    """
    if isinstance(answer, str):
        answer = re.split("[,–-]", answer)
    found = []
    for item in _items(answer, expected="a list of names", ordered=ordered):
        if not isinstance(item, str):
            raise ValueError(f"Expected a name in quotes, but found {item!r}.")
        name = item.strip().title()
        if not name:
            continue
        if among is not None and name not in names(among):
            raise ValueError(f"The name {item!r} is not one of these: {among}.")
        found.append(name)
    return found if ordered else sorted(found)


def pairs(answer: Any, among: str | None = None) -> list[tuple[str, ...]]:
    """An assignment or a matching, as a sorted list of pairs of names. Each pair is sorted too.

    It may be a list of pairs, or a dict from seminars to their students, or from students to their seminars.
    """
    found = []
    for owner, partners in _couples(answer, expected="a dict of names, or a list of pairs of names"):
        if partners is None:  # an unplaced student, or a closed seminar
            continue
        owners = names(owner, among, ordered=False)
        if len(owners) != 1:
            raise ValueError(f"Expected one name, but found {owner!r}.")
        for partner in names(partners, among, ordered=False):
            pair = sorted([owners[0], partner])
            found.append(tuple(pair))
    return sorted(found)


def instance(answer: Any) -> Instance:
    """An `Instance`, or the pair (profits, sizes) from which one is made."""
    if not isinstance(answer, Instance):
        parts = _items(answer, expected="a pair (profits, sizes)", ordered=True)
        if len(parts) != 2:
            raise ValueError(f"Expected a pair (profits, sizes), but found {answer!r}.")
        table, sizes = parts
        allowed_sizes: list[Any] = []  # `Instance` checks that they are whole numbers
        for allowed in _items(sizes, expected="a list of allowed sizes for each seminar", ordered=True):
            members = _items(allowed, expected="one seminar's allowed sizes in a list, such as [0, 2]")
            allowed_sizes.append({number(member) for member in members})
        answer = Instance(rows(table), allowed_sizes)
    if (answer.profits > LARGEST_PROFIT).any():
        raise ValueError(f"Keep every profit at {LARGEST_PROFIT:,} or below.")
    return answer


def bonus(answer: Any) -> float:
    """A positive number that is to be added to profits."""
    value = number(answer)
    if not 0 < value <= LARGEST_PROFIT:
        raise ValueError(f"Expected a number above 0 and at most {LARGEST_PROFIT:,}, but found {answer!r}.")
    return value


def _allowed_sizes(given: Instance) -> list[list[int]]:
    return [allowed.up_to(len(given.students)) for allowed in given.sizes]


def _items(answer: Any, expected: str, ordered: bool = False) -> list[Any]:
    """The items of a list, a tuple or the like. A set will do only if their order does not matter."""
    if isinstance(answer, str | Mapping) or not isinstance(answer, Iterable):
        raise ValueError(f"Expected {expected}, but found {answer!r}.")
    if ordered and isinstance(answer, Set):
        raise ValueError(f"Expected {expected}, but found a set, which has no order.")
    if iter(answer) is answer:  # `check` would use it up, and leave nothing to mark
        raise ValueError(f"Expected {expected}, but found an iterator. Put list(...) around it.")
    return list(answer)


def _couples(answer: Any, expected: str) -> list[list[Any]]:
    """The keys of a dict with their values, or the pairs of a list. A pair may be a text, such as "A-Ida"."""
    if isinstance(answer, Mapping):
        answer = answer.items()
    couples = []
    for item in _items(answer, expected):
        couple = names(item) if isinstance(item, str) else _items(item, expected)
        if len(couple) != 2:
            raise ValueError(f"Expected {expected}, but found {item!r} in it.")
        couples.append(couple)
    return couples
