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

# For each seminar, the sizes to choose from, in increasing order. 0 is among them only if it may stay closed.
Options = list[list[int]]


@dataclass(frozen=True, eq=False)
class Problem:
    """An instance with the demands of `exact`.

    A pinned student leaves nothing to decide. So `profits` has rows only for the other students, who are
    called free, and the sizes in `options` count only free students.
    """

    instance: Instance
    pins: dict[int, int]  # the seminar of each pinned student
    must_run: list[int]
    place_everyone: bool
    wanted_only: bool

    @classmethod
    def of(
        cls, instance: Instance, pinned: Mapping, must_run: Iterable, place_everyone: bool, wanted_only: bool
    ) -> Problem:
        """Look up the names, and refuse the demands that are plainly impossible."""
        pins = _pins_by_index(instance, pinned)
        running = _seminars_by_index(instance, must_run)
        problem = cls(instance, pins, running, place_everyone, wanted_only)
        if wanted_only:
            problem._check_that_pins_are_wanted()
        problem._check_that_each_seminar_has_a_size()
        problem._check_that_students_suffice()
        if place_everyone and wanted_only:
            problem._check_that_everyone_wants_a_seminar()
        return problem

    @cached_property
    def free_students(self) -> list[int]:
        """The students who are not pinned."""
        return [i for i in range(len(self.instance.students)) if i not in self.pins]

    @cached_property
    def profits(self) -> np.ndarray:
        """The profits, with a row per free student and a column per seminar."""
        return self.instance.profits[self.free_students]

    @cached_property
    def pinned_profits(self) -> list[float]:
        """What each pinned student earns."""
        return [self.instance.profits[i, b] for i, b in self.pins.items()]

    @cached_property
    def pinned_count(self) -> Counter[int]:
        """How many students are pinned to each seminar."""
        return Counter(self.pins.values())

    @cached_property
    def candidate_count(self) -> list[int]:
        """How many of the free students may sit in each seminar."""
        if self.wanted_only:
            return np.count_nonzero(self.profits, axis=0).tolist()
        return [len(self.free_students)] * len(self.instance.seminars)

    @cached_property
    def options(self) -> Options:
        """How many of the free students each seminar can take."""
        options = []
        for b, sizes in enumerate(self.instance.sizes):
            pinned = self.pinned_count[b]
            least = max(pinned, 1) if b in self.must_run else pinned
            most = pinned + self.candidate_count[b]
            options.append([k - pinned for k in sizes.up_to(most) if k >= least])
        return options

    @cached_property
    def most_seats(self) -> int:
        """The seats for free students, if every seminar runs at its largest size."""
        return sum(sizes[-1] for sizes in self.options)

    def allows(self, assignment: Assignment) -> bool:
        """Whether an assignment of the whole class meets every demand."""
        if not assignment.feasible:
            return False
        if any(assignment.seminar_of[i] != b for i, b in self.pins.items()):
            return False
        if any(assignment.selection[b] == 0 for b in self.must_run):
            return False
        if self.place_everyone and None in assignment.seminar_of:
            return False
        if self.wanted_only:
            placed = sum(assignment.selection)
            return bool(np.count_nonzero(assignment.earnings()) == placed)
        return True

    def free_sizes(self, assignment: Assignment) -> list[int]:
        """Each seminar's size in an assignment of the whole class, less the students pinned to it."""
        return [size - self.pinned_count[b] for b, size in enumerate(assignment.selection)]

    def with_pins(self, seminar_of: Sequence[int | None]) -> Assignment | None:
        """The assignment that has the free students in these seminars, and the others where they are pinned.

        The result is None if that assignment breaks a demand.
        """
        place = dict(zip(self.free_students, seminar_of))
        place.update(self.pins)
        assignment = Assignment(self.instance, tuple(place[i] for i in range(len(place))))
        return assignment if self.allows(assignment) else None

    def demands_in_words(self) -> str:
        """The pins and the seminars that must run, for a message."""
        pins = [f"{self._student(i)} in {self._seminar(b)}" for i, b in self.pins.items()]
        running = [f"{self._seminar(b)} running" for b in self.must_run]
        return listing(pins + running, most=10)

    def why_not_everyone(self, most_placed: int) -> str:
        """The message for a class in which the sizes add up to at most `most_placed` of the free students."""
        class_size = len(self.instance.students)
        message = "Not everyone can be placed"
        if self.pins or self.must_run:
            message += f" with {self.demands_in_words()}"
        if self.wanted_only:
            message += " in a seminar they want"
        elif self.most_seats < len(self.free_students):
            message += ": there are too few seats"
        else:
            message += f": no allowed sizes add up to exactly {class_size}"
        return f"{message}. At most {most_placed + len(self.pins)} of {class_size} students can be placed."

    def _check_that_pins_are_wanted(self) -> None:
        complaints = []
        for i, b in self.pins.items():
            if self.instance.profits[i, b] == 0:
                complaints.append(f"{self._student(i)} did not ask for {self._seminar(b)}")
        if complaints:
            raise ValueError(f"The pins cannot be kept with wanted seminars only: {listing(complaints)}.")

    def _check_that_each_seminar_has_a_size(self) -> None:
        for b, sizes in enumerate(self.options):
            if sizes:
                continue
            members = [self._student(i) for i, seminar in self.pins.items() if seminar == b]
            with_members = f" with {listing(members)} pinned to it" if members else ""
            candidates = counted(self.candidate_count[b], "student")
            if self.wanted_only:
                candidates += " who want it"
            raise ValueError(
                f"{self.instance.seminars[b]!r} cannot run{with_members}. "
                f"Its sizes are {self.instance.sizes[b]!r}, and it can draw on {candidates}."
            )

    def _check_that_students_suffice(self) -> None:
        needed = len(self.pins) + sum(sizes[0] for sizes in self.options)
        class_size = len(self.instance.students)
        if needed > class_size:
            raise ValueError(
                f"There are too few students to have {self.demands_in_words()}: "
                f"that takes {needed}, and the class has {class_size}."
            )

    def _check_that_everyone_wants_a_seminar(self) -> None:
        has_room = np.array([sizes[-1] > 0 for sizes in self.options], dtype=bool)  # per seminar
        has_a_choice = self.profits[:, has_room].any(axis=1)  # per free student
        left_out = [self._student(self.free_students[row]) for row in np.flatnonzero(~has_a_choice)]
        if left_out:
            class_size = len(self.instance.students)
            raise ValueError(
                f"Not everyone can be placed in a seminar they want: {listing(left_out)} chose nothing, "
                "or only seminars that are full or cannot be filled with students who want them. "
                f"At most {class_size - len(left_out)} of {class_size} students can be placed."
            )

    def _student(self, i: int) -> str:
        """A student's name in quotes, for a message."""
        return isolated_text(repr(self.instance.students[i]))

    def _seminar(self, b: int) -> str:
        """A seminar's name in quotes, for a message."""
        return isolated_text(repr(self.instance.seminars[b]))


def _pins_by_index(instance: Instance, pinned: Mapping) -> dict[int, int]:
    if not hasattr(pinned, "items"):
        raise ValueError(f"pinned must map students to seminars, not be {pinned!r:.60}")
    pins: dict[int, int] = {}
    for student, seminar in pinned.items():
        b = _index(seminar, instance.seminars, "seminar")
        i = _index(student, instance.students, "student")
        if i in pins and pins[i] != b:  # the student is given twice, by name and by index
            raise ValueError(f"Student {student!r} is pinned to two seminars")
        pins[i] = b
    return pins


def _seminars_by_index(instance: Instance, seminars: object) -> list[int]:
    """The indices of several seminars, or of a single one that is given without a list round it."""
    if isinstance(seminars, Iterable) and not isinstance(seminars, str):
        return sorted({_index(seminar, instance.seminars, "seminar") for seminar in seminars})
    return [_index(seminars, instance.seminars, "seminar")]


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
