"""What an organiser demands of an assignment, and the demands that are plainly impossible."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral

import numpy as np

from .._support.wording import counted, isolated_text, listing
from ..model import Assignment, Instance

Options = list[list[int]]  # each seminar's sizes, in increasing order; 0 only if it may stay closed


@dataclass(frozen=True, eq=False)
class Problem:
    """An instance with its demands. The pinned students have left it, and taken their seats with them."""

    instance: Instance
    pins: dict[int, int]
    must_run: list[int]
    everyone: bool
    wanted: bool

    @classmethod
    def of(
        cls, instance: Instance, pinned: Mapping, must_run: Iterable, everyone: bool, wanted: bool
    ) -> Problem:
        """Look up the names, and refuse the demands that are plainly impossible."""
        if not hasattr(pinned, "items"):
            raise ValueError(f"pinned must map students to seminars, not be {pinned!r:.60}")
        pins: dict[int, int] = {}
        for student, seminar in pinned.items():
            b = _index(seminar, instance.seminars, "seminar")
            if pins.setdefault(_index(student, instance.students, "student"), b) != b:
                raise ValueError(f"Student {student!r} is pinned to two seminars")
        listed = must_run if isinstance(must_run, Iterable) and not isinstance(must_run, str) else [must_run]
        running = sorted({_index(b, instance.seminars, "seminar") for b in listed})
        problem = cls(instance, pins, running, everyone, wanted)
        problem._check()
        return problem

    @cached_property
    def free(self) -> list[int]:
        """The students who are not pinned."""
        return [i for i in range(len(self.instance.students)) if i not in self.pins]

    @cached_property
    def profits(self) -> np.ndarray:
        return self.instance.profits[self.free]

    @cached_property
    def options(self) -> Options:
        """How many of the free students each seminar can take."""
        pinned, fans = Counter(self.pins.values()), np.count_nonzero(self.profits, axis=0).tolist()
        options = []
        for b, sizes in enumerate(self.instance.sizes):
            least = max(pinned[b], 1 if b in self.must_run else 0)
            most = pinned[b] + (fans[b] if self.wanted else len(self.free))
            options.append([k - pinned[b] for k in sizes.up_to(most) if k >= least])
        return options

    @cached_property
    def pinned_profits(self) -> list[float]:
        return [self.instance.profits[i, b] for i, b in self.pins.items()]

    def named(self) -> str:
        """The pins and the seminars that must run, in words."""
        students, seminars = self.instance.students, self.instance.seminars
        pins = [f"{_quoted(students[i])} in {_quoted(seminars[b])}" for i, b in self.pins.items()]
        return listing([*pins, *(f"{_quoted(seminars[b])} running" for b in self.must_run)], most=10)

    def _check(self) -> None:
        students, seminars, n = self.instance.students, self.instance.seminars, len(self.free)
        unwilling = [(i, b) for i, b in self.pins.items() if self.wanted and not self.instance.profits[i, b]]
        if told := [f"{_quoted(students[i])} did not ask for {_quoted(seminars[b])}" for i, b in unwilling]:
            raise ValueError(f"The pins cannot be kept with wanted seminars only: {listing(told)}.")
        for b in (b for b, sizes in enumerate(self.options) if not sizes):
            members = [_quoted(students[i]) for i, seminar in self.pins.items() if seminar == b]
            pins = f" with {listing(members)} pinned to it" if members else ""
            fans = f"{counted(int(np.count_nonzero(self.profits[:, b])), 'student')} who want it"
            others = fans if self.wanted else counted(n, "student")
            raise ValueError(
                f"{seminars[b]!r} cannot run{pins}. "
                f"Its sizes are {self.instance.sizes[b]!r}, and it can draw on {others}."
            )
        if (least := sum(sizes[0] for sizes in self.options)) > n:
            raise ValueError(
                f"There are too few students to have {self.named()}: "
                f"that takes {least + len(self.pins)}, and the class has {len(students)}."
            )
        if self.everyone and self.wanted:
            can_run = np.array([sizes[-1] > 0 for sizes in self.options], bool)
            hopeless = np.flatnonzero(~self.profits[:, can_run].any(axis=1))
            if stuck := [_quoted(students[self.free[i]]) for i in hopeless]:
                raise ValueError(
                    f"Not everyone can be placed in a seminar they want: {listing(stuck)} chose nothing, "
                    "or only seminars that are full or cannot be filled with students who want them. "
                    f"At most {len(students) - len(stuck)} of {len(students)} students can be placed."
                )

    def allows(self, assignment: Assignment) -> bool:
        """Whether an assignment of the whole class meets every demand."""
        places, earnings = assignment.seminar_of, assignment.earnings()
        return (
            assignment.feasible
            and all(places[i] == b for i, b in self.pins.items())
            and all(assignment.selection[b] for b in self.must_run)
            and not (self.everyone and None in places)
            and not (self.wanted and np.count_nonzero(earnings) < sum(assignment.selection))
        )

    def with_pins(self, seminar_of: Sequence[int | None]) -> Assignment | None:
        """The free students in these seminars and the others where they are pinned, if that is allowed."""
        place = {**dict(zip(self.free, seminar_of)), **self.pins}
        assignment = Assignment(self.instance, tuple(place[i] for i in range(len(place))))
        return assignment if self.allows(assignment) else None

    def why_not_everyone(self, most: int) -> str:
        """The refusal if the sizes add up to no more than `most` of the free students."""
        everyone, few = len(self.instance.students), sum(sizes[-1] for sizes in self.options) < len(self.free)
        cause = "there are too few seats" if few else f"no allowed sizes add up to exactly {everyone}"
        where = f" with {self.named()}" if self.pins or self.must_run else ""
        where += " in a seminar they want" if self.wanted else f": {cause}"
        placed = f"At most {most + len(self.pins)} of {everyone} students can be placed."
        return f"Not everyone can be placed{where}. {placed}"


def _quoted(name: str) -> str:
    return isolated_text(repr(name))


def _index(given: object, names: tuple[str, ...], kind: str) -> int:
    """A student or seminar, given by name or by index. A number that is also a name must be a string."""
    if given in names:
        return names.index(given)
    if isinstance(given, Integral) and not isinstance(given, bool):
        if str(given) in names and names.index(str(given)) != given:
            cause = f"{given} is an index, but also the name of a {kind}."
            raise ValueError(f"{cause} Give the name as '{given}'.")
        if given in range(len(names)):
            return int(given)
    raise ValueError(f"There is no {kind} {given!r}")
