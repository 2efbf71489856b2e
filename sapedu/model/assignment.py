"""An assignment of students to seminars."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import pandas as pd

from .._support.wording import counted, html_table, number
from .checks import listed
from .instance import Instance, Selection
from .labels import in_order


@dataclass(frozen=True, repr=False)
class Assignment:
    """Where everyone sits. The sizes need not be allowed ones: see `feasible`.

    Attributes
    ----------
    instance
        The instance whose students are seated.
    seminar_of
        Per student, the index of a seminar, or None if the student is unplaced.

    Examples
    --------
    >>> from sapedu import Assignment, examples
    >>> mine = Assignment(examples.running(), [0, 0, 1, None, None, 1, None, None])
    >>> mine.selection, mine.profit, mine.feasible, mine.members("Poetry")
    ((2, 2, 0, 0), 32.0, True, [0, 1])
    """

    instance: Instance
    seminar_of: tuple[int | None, ...]

    def __post_init__(self) -> None:
        students = self.instance.students
        seminar_indices = range(len(self.instance.seminars))
        places = in_order(self.seminar_of, students, what="seminar_of and the students")
        places = listed(places, what="seminar_of")
        if len(places) != len(students):
            raise ValueError(
                f"The assignment has {counted(len(places), 'place')} for {counted(len(students), 'student')}"
            )
        for name, b in zip(students, places):
            if b is not None and b not in seminar_indices:
                raise ValueError(f"Student {name!r} is assigned to {b!r}, which is not a seminar's index")
        seminar_of = tuple(None if b is None else int(b) for b in places)
        object.__setattr__(self, "seminar_of", seminar_of)  # a frozen dataclass refuses a plain assignment

    @cached_property
    def selection(self) -> Selection:
        """The number of students in each seminar."""
        count = Counter(self.seminar_of)
        return tuple(count[b] for b in range(len(self.instance.seminars)))

    @cached_property
    def profit(self) -> float:
        """The total profit."""
        return math.fsum(self.earnings())

    @property
    def feasible(self) -> bool:
        """Whether every seminar has an allowed size. The algorithms return feasible assignments only."""
        return all(k in allowed for k, allowed in zip(self.selection, self.instance.sizes))

    def earnings(self) -> list[float]:
        """Each student's profit; 0 for the unplaced."""
        profits = self.instance.profits
        return [0.0 if b is None else float(profits[i, b]) for i, b in enumerate(self.seminar_of)]

    def members(self, seminar: int | str | None) -> list[int]:
        """The indices of the students in a seminar, given by index or name. None gives the unplaced ones."""
        names = self.instance.seminars
        if seminar in names:
            seminar = names.index(seminar)
        elif seminar is not None and seminar not in range(len(names)):
            raise ValueError(f"{seminar!r} is neither the name nor the index of a seminar")
        return [i for i, b in enumerate(self.seminar_of) if b == seminar]

    def table(self) -> pd.DataFrame:
        """One row per student, with seminar and profit."""
        names = ["(unplaced)" if b is None else self.instance.seminars[b] for b in self.seminar_of]
        index = pd.Index(self.instance.students, name="student")
        return pd.DataFrame({"seminar": names, "profit": self.earnings()}, index=index)

    def __repr__(self) -> str:
        return f"<Assignment: {self.instance.describe(self.selection)}; profit {number(self.profit)}>"

    def _repr_html_(self) -> str:
        caption = f"Total profit {number(self.profit)}."
        if not self.feasible:
            caption += " Not feasible: a seminar has a size that is not allowed."
        return html_table(self.table(), caption)


class Result:
    """What a `Run` and a `Solution` share: each has the attributes of its `assignment`."""

    if TYPE_CHECKING:  # only declared here, since a Run computes its assignment and a Solution stores one

        @property
        def assignment(self) -> Assignment: ...

    @property
    def instance(self) -> Instance:
        """The instance whose students are seated."""
        return self.assignment.instance

    @property
    def profit(self) -> float:
        """The total profit of `assignment`."""
        return self.assignment.profit

    @property
    def selection(self) -> Selection:
        """The number of students in each seminar."""
        return self.assignment.selection

    @property
    def seminar_of(self) -> tuple[int | None, ...]:
        """Per student, the index of a seminar, or None if the student is unplaced."""
        return self.assignment.seminar_of

    @property
    def feasible(self) -> bool:
        """Whether every seminar has an allowed size."""
        return self.assignment.feasible

    def earnings(self) -> list[float]:
        """Each student's profit; 0 for the unplaced."""
        return self.assignment.earnings()

    def members(self, seminar: int | str | None) -> list[int]:
        """The indices of the students in a seminar, given by index or name. None gives the unplaced ones."""
        return self.assignment.members(seminar)


def assignment_of(result: Assignment | Result) -> Assignment:
    """The assignment itself, or that of a `Run` or `Solution`."""
    assignment = getattr(result, "assignment", result)
    if not isinstance(assignment, Assignment):
        raise ValueError(f"An Assignment, a Run or a Solution is needed here, not {result!r:.60}")
    return assignment
