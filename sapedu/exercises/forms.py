"""The parts that an example can have, and how to tell a student what each should look like."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from numbers import Real
from typing import Any, NamedTuple

from ..model import Instance
from .showing import briefly
from .verdicts import as_code


class Part(NamedTuple):
    """One part of an example, such as its profits or its budget."""

    words: str  # what the part should be
    example: str  # code of the right form, which solves no exercise
    fits: Callable[[Any], bool]  # whether a value has that form


def _is_number(value: Any) -> bool:
    return isinstance(value, Real)


def _is_list(value: Any) -> bool:
    """Whether this is a list, or something that does as well, such as a tuple, a set or an array."""
    return isinstance(value, Collection) and not isinstance(value, str | Mapping)


def _is_list_of(value: Any, fits: Callable[[Any], bool]) -> bool:
    return _is_list(value) and all(fits(item) for item in value)


def _is_numbers(value: Any) -> bool:
    return _is_list_of(value, _is_number)


def _is_pair(value: Any) -> bool:
    return _is_numbers(value) and len(value) == 2


def _is_edge(value: Any) -> bool:
    if not _is_list(value) or len(value) != 3:
        return False
    _, _, weight = value
    return _is_number(weight)


def _is_numbers_by_name(value: Any) -> bool:
    return isinstance(value, Mapping) and all(map(_is_number, value.values()))


def _is_selection(value: Any) -> bool:
    return _is_numbers_by_name(value) or _is_numbers(value)


def _is_table(value: Any) -> bool:
    return _is_list_of(value, _is_numbers)


def _is_profits(value: Any) -> bool:
    if not _is_table(value):
        return False
    row_lengths = {len(row) for row in value}
    return len(row_lengths) <= 1


PARTS = {
    "instance": Part(
        "an Instance, made of a row of profits per student and a list of allowed sizes per seminar",
        "Instance(profits=[[3, 1], [0, 2]], sizes=[[1, 2], [2]])",
        lambda value: isinstance(value, Instance),
    ),
    "profits": Part(
        "a list with a row per student, and in each row a number per seminar", "[[3, 1], [0, 2]]", _is_profits
    ),
    "sizes": Part("a list with a list of allowed sizes per seminar", "[[1, 2], [2]]", _is_table),
    "selection": Part("a list with a size per seminar", "[1, 0]", _is_selection),
    "target": Part("a list with a size per seminar", "[1, 0]", _is_selection),
    "seminar": Part("the name of a seminar", '"Seminar 1"', lambda value: isinstance(value, str | int)),
    "items": Part("a list of (value, cost) pairs", "[(3, 1), (4, 2)]", partial(_is_list_of, fits=_is_pair)),
    "budget": Part("a number", "3", _is_number),
    "f": Part("a function that gives a number to any set of items", "lambda items: len(items)", callable),
    "costs": Part("a dictionary from each item to its cost", '{"a": 1, "b": 2}', _is_numbers_by_name),
    "edges": Part(
        "a list of (vertex, vertex, weight) triples", '[("a", "b", 3)]', partial(_is_list_of, fits=_is_edge)
    ),
    "X": Part("a set of vertices", '{"a"}', _is_list),
    "Y": Part("a set of vertices", '{"a"}', _is_list),
    "sets": Part("a list of sets", "[{1, 2}, {2}]", partial(_is_list_of, fits=_is_list)),
    "k": Part("a whole number", "1", _is_number),
}


def wrong_number_of_parts(names: list[str]) -> str:
    """What to tell a student whose answer is not a tuple of these parts."""
    form = ", ".join(names)
    examples = ", ".join(PARTS[name].example for name in names)
    code = as_code(f"({examples})")
    return f"The answer should have {len(names)} parts, `({form})`. For example:\n{code}"


def misshapen(named_parts: Mapping[str, Any]) -> str:
    """What to tell a student about the first of these parts that has the wrong form, or "" if none has."""
    for name, value in named_parts.items():
        part = PARTS[name]
        if part.fits(value):
            continue
        message = (
            f"`{name}` should be {part.words}. For example:\n{as_code(part.example)}\n"
            f"You gave:\n{as_code(briefly(value))}"
        )
        if len(named_parts) > 1:
            message += f"\nThe parts go in the order `({', '.join(named_parts)})`."
        return message
    return ""
