"""What the user says about the files. Whatever is said is not guessed."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from .cells import cell_text, key

WORDS = {"numbers": ("points", "ranks"), "lists": ("ranked", "ticked"), "repeats": ("last", "first")}
SIZE_ROLES = ("min", "max", "sizes", "active", "closed")


class Keywords:
    """The keywords of `read_class`, checked. Headings are lists of text, and None if nothing was said."""

    def __init__(self, **given: Any) -> None:
        for name, (one, other) in WORDS.items():
            if given.get(name) not in (None, one, other):
                raise ValueError(f'{name} must be "{one}", "{other}" or None, not {given[name]!r}')
        self.numbers, self.lists, self.repeats = map(given.get, WORDS)
        self.student = _headings(given.get("student"))
        self.answers = _headings(given.get("answers"))
        self.seminar = _headings(given.get("seminar"))
        self.sizes = _sizes(given.get("sizes"))
        self.scale = _scale(given.get("scale"))
        if self.numbers and any(self.scale.values()):
            raise ValueError("scale says what every answer is worth, so leave numbers out")
        if self.answers == []:
            raise ValueError("answers must name at least one column")
        if self.seminar is not None and len(self.seminar) not in (1, 2):
            raise ValueError("seminar must be one heading, or two: that of the IDs and that of the titles")


def _headings(given: Any) -> list[str] | None:
    if isinstance(given, set | frozenset | Mapping):
        raise ValueError(f"Headings must come in a list, which has an order, not in {given!r:.60}")
    if isinstance(given, Iterable) and not isinstance(given, str):
        return [cell_text(heading) for heading in given]
    return None if given is None else [cell_text(given)]


def _sizes(given: Any) -> dict[str, str | None]:
    if given is not None and not (isinstance(given, Mapping) and set(given) <= set(SIZE_ROLES)):
        raise ValueError(f"sizes must map some of {SIZE_ROLES} to headings, not be {given!r:.60}")
    return {role: None if heading is None else cell_text(heading) for role, heading in (given or {}).items()}


def _scale(given: Any) -> dict[str, float]:
    if given is not None and not isinstance(given, Mapping):
        raise ValueError(
            f'scale must map answers to points, as {{"Yes": 1, "No": 0}} does, not {given!r:.60}'
        )
    scale: dict[str, float] = {}
    for answer, points in (given or {}).items():
        if points is ...:
            raise ValueError(
                f"scale still has ... for {answer!r}. Put a number in place of each ...: "
                "the most points for the most wanted answer, and 0 for no wish"
            )
        if not (isinstance(points, Real) and 0 <= float(points) < math.inf):
            raise ValueError(f"scale gives {answer!r} the points {points!r}; they must be a number from 0 up")
        value = float(points) if points % 1 else int(float(points))
        if scale.setdefault(key(cell_text(answer)), value) != value:
            raise ValueError(f"scale has {answer!r} twice, in spellings that count as one")
    return scale
