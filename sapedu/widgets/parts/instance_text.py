"""An instance as it is typed: a table of text, which may not be an instance yet."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...classfiles.seminars import parse_sizes
from ...model import Instance, Sizes
from ...model.sizes import runs

MOST_STUDENTS = 50
MOST_SEMINARS = 12
LARGEST_WRITTEN_SIZE = 20 * MOST_STUDENTS  # no table could fill a larger size, so the code leaves it out
MOST_SPELLED_OUT = 4  # the code has a range for a longer run of sizes

# A number such as 3, -2.5, .5 or 1e-9. Python's `float` would also take "nan" and "1_0".
PLAIN_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?")


@dataclass(frozen=True)
class InstanceText:
    """The text in every cell of the table."""

    students: tuple[str, ...]
    seminars: tuple[str, ...]
    sizes: tuple[str, ...]
    profits: tuple[tuple[str, ...], ...]

    def __post_init__(self) -> None:
        if len(self.students) > MOST_STUDENTS or len(self.seminars) > MOST_SEMINARS:
            raise ValueError(
                f"The table holds at most {MOST_STUDENTS} students and {MOST_SEMINARS} seminars."
            )

    @classmethod
    def of(cls, instance: Instance) -> InstanceText:
        """An instance as text, with no digit lost."""
        sizes = tuple(map(str, instance.sizes))
        profits = tuple(tuple(map(_in_full, row)) for row in instance.profits.tolist())
        return cls(instance.students, instance.seminars, sizes, profits)

    def instance(self) -> Instance:
        """The instance, or a ValueError that names the first cell that is wrong."""
        sizes = []
        for name, text in zip(self.seminars, self.sizes):
            try:
                sizes.append(parse_sizes(text))
            except ValueError as error:
                raise ValueError(f"The sizes of {name}: {error}") from None
        profits = [list(map(_read_profit, row)) for row in self.profits]
        return Instance(profits, sizes, self.students, self.seminars)

    def with_student_name(self, i: int, text: str) -> InstanceText:
        """Rename student i."""
        return replace(self, students=_with_item(self.students, i, text.strip()))

    def with_seminar_name(self, b: int, text: str) -> InstanceText:
        """Rename seminar b."""
        return replace(self, seminars=_with_item(self.seminars, b, text.strip()))

    def with_sizes(self, b: int, text: str) -> InstanceText:
        """Change the allowed sizes of seminar b."""
        return replace(self, sizes=_with_item(self.sizes, b, text.strip()))

    def with_profit(self, i: int, b: int, text: str) -> InstanceText:
        """Change the profit of student i in seminar b."""
        row = _with_item(self.profits[i], b, text.strip())
        return replace(self, profits=_with_item(self.profits, i, row))

    def with_student(self) -> InstanceText:
        """Add a student whose profits are all 0."""
        name = _unused_name("Student", self.students)
        row = ("0",) * len(self.seminars)
        return replace(self, students=(*self.students, name), profits=(*self.profits, row))

    def with_seminar(self) -> InstanceText:
        """Add a seminar of size 1 whose profits are all 0."""
        name = _unused_name("Seminar", self.seminars)
        profits = tuple((*row, "0") for row in self.profits)
        return replace(self, seminars=(*self.seminars, name), sizes=(*self.sizes, "1"), profits=profits)

    def without_student(self, i: int) -> InstanceText:
        """Remove student i."""
        return replace(self, students=_without_item(self.students, i), profits=_without_item(self.profits, i))

    def without_seminar(self, b: int) -> InstanceText:
        """Remove seminar b."""
        return replace(
            self,
            seminars=_without_item(self.seminars, b),
            sizes=_without_item(self.sizes, b),
            profits=tuple(_without_item(row, b) for row in self.profits),
        )


def as_code(instance: Instance) -> str:
    """The line of Python that makes this instance. Names that it would get anyway are left out."""
    rows = [_list_as_code(map(_in_full, row)) for row in instance.profits.tolist()]
    arguments = [_list_as_code(rows), _list_as_code(map(_sizes_as_code, instance.sizes))]
    unnamed = Instance(instance.profits, instance.sizes)
    if instance.students != unnamed.students:
        arguments.append(f"students={list(instance.students)}")
    if instance.seminars != unnamed.seminars:
        arguments.append(f"seminars={list(instance.seminars)}")
    return f"Instance({', '.join(arguments)})"


def _sizes_as_code(allowed: Sizes) -> str:
    """A list such as [2, 4] or [*range(1, 9), 12]. The size 0 is always allowed, and is left out."""
    sizes = [size for size in allowed.up_to(LARGEST_WRITTEN_SIZE) if size > 0]
    items = []
    for run in runs(sizes):
        if len(run) > MOST_SPELLED_OUT:
            items.append(f"*{run}")
        else:
            items += [str(size) for size in run]
    return _list_as_code(items)


def _list_as_code(items: Iterable[str]) -> str:
    return "[" + ", ".join(items) + "]"


def _in_full(value: float) -> str:
    """A number with all of its digits, but 3 rather than 3.0."""
    return repr(value).removesuffix(".0")


def _read_profit(text: str) -> float | str:
    """A blank is 0. What is not a plain number stays text, so that `Instance` refuses it by name."""
    if not text:
        return 0.0
    return float(text) if PLAIN_NUMBER.fullmatch(text) else text


def _with_item(items: tuple, k: int, new_item: object) -> tuple:
    return (*items[:k], new_item, *items[k + 1 :])


def _without_item(items: tuple, k: int) -> tuple:
    return (*items[:k], *items[k + 1 :])


def _unused_name(kind: str, names: tuple[str, ...]) -> str:
    """A name such as 'Student 5' that is not among these names."""
    number = len(names) + 1
    while f"{kind} {number}" in names:
        number += 1
    return f"{kind} {number}"
