"""The keyword arguments in which the user describes the files. What they say is not guessed."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from .cells import cell_text, normalized

SIZE_ROLES = ("min", "max", "sizes", "active", "closed")


class Keywords:
    """The keywords of `understand`, checked and brought into one form.

    `student`, `answers` and `seminar` are lists of headings, or None if they were not given.
    `sizes` and `scale` are dictionaries, which are empty if they were not given.
    """

    def __init__(
        self,
        *,
        numbers: str | None = None,
        student: str | Iterable[str] | None = None,
        answers: str | Iterable[str] | None = None,
        seminar: str | Iterable[str] | None = None,
        sizes: Mapping[str, str | None] | None = None,
        scale: Mapping[str, float] | None = None,
        lists: str | None = None,
        repeats: str | None = None,
    ) -> None:
        self.numbers = _one_of_two("numbers", numbers, "points", "ranks")
        self.lists = _one_of_two("lists", lists, "ranked", "ticked")
        self.repeats = _one_of_two("repeats", repeats, "last", "first")
        self.student = _headings(student)
        self.answers = _headings(answers)
        self.seminar = _headings(seminar)
        self.sizes = _size_headings(sizes)
        self.scale = _scale(scale)
        if self.numbers and self.scale_gives_points:
            raise ValueError("scale says what every answer is worth, so leave numbers out")
        if self.answers == []:
            raise ValueError("answers must name at least one column")
        if self.seminar is not None and len(self.seminar) not in (1, 2):
            raise ValueError("seminar must be one heading, or two: that of the IDs and that of the titles")

    def with_fix(self, fix: Mapping[str, Any]) -> "Keywords":
        """These keywords, and a suggested fix."""
        arguments = vars(self) | changes_for(fix)
        return Keywords(**arguments)

    @property
    def scale_gives_points(self) -> bool:
        """A scale of zeros alone gives no points. It only says which answers stand for no wish."""
        return any(self.scale.values())


def changes_for(fix: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments that change with a suggested fix. A scale that gives points withdraws `numbers`."""
    changes = dict(fix)
    if any(fix.get("scale", {}).values()):
        changes["numbers"] = None
    return changes


def _one_of_two(keyword: str, given: str | None, one: str, other: str) -> str | None:
    if given not in (None, one, other):
        raise ValueError(f'{keyword} must be "{one}", "{other}" or None, not {given!r}')
    return given


def _headings(given: Any) -> list[str] | None:
    """One heading, or several, as a list of texts."""
    if given is None:
        return None
    if isinstance(given, set | frozenset | Mapping):
        raise ValueError(f"Headings must come in a list, which has an order, not in {given!r:.60}")
    if isinstance(given, Iterable) and not isinstance(given, str):
        return [cell_text(heading) for heading in given]
    return [cell_text(given)]


def _size_headings(given: Any) -> dict[str, str | None]:
    """The heading for each role that the user names. None says that no column has the role."""
    if given is None:
        return {}
    if not (isinstance(given, Mapping) and set(given) <= set(SIZE_ROLES)):
        raise ValueError(f"sizes must map some of {SIZE_ROLES} to headings, not be {given!r:.60}")
    return {role: None if heading is None else cell_text(heading) for role, heading in given.items()}


def _scale(given: Any) -> dict[str, float]:
    """The points for each normalized answer."""
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        raise ValueError(
            f'scale must map answers to points, as {{"Yes": 1, "No": 0}} does, not {given!r:.60}'
        )
    scale: dict[str, float] = {}
    for answer, given_points in given.items():
        points = _points(answer, given_points)
        earlier_points = scale.setdefault(normalized(cell_text(answer)), points)
        if earlier_points != points:
            raise ValueError(f"scale has {answer!r} twice, in spellings that count as one")
    return scale


def _points(answer: object, points: Any) -> float:
    """The points for one answer, checked. A whole number becomes an int, so that messages show 2 for 2.0."""
    if points is ...:
        raise ValueError(
            f"scale still has ... for {answer!r}. Put a number in place of each ...: "
            "the most points for the most wanted answer, and 0 for no wish"
        )
    if not (isinstance(points, Real) and 0 <= float(points) < math.inf):
        raise ValueError(f"scale gives {answer!r} the points {points!r}; they must be a number from 0 up")
    if points % 1 == 0:
        return int(float(points))
    return float(points)
