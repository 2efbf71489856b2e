"""What an organiser demands of an assignment, and quick ways to meet it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral

import numpy as np

from .algorithms import climb
from .model import Assignment, Instance, Selection
from .seating import Seating
from .wording import counted, listing

Options = list[list[int]]  # each seminar's sizes, in increasing order; 0 only if it may stay closed


class _Strict(Instance):
    tolerance = 0.0  # no two different gains count as tied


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
        seated = Counter(self.pins.values())
        fans = np.count_nonzero(self.profits, axis=0).tolist()
        options = []
        for b, sizes in enumerate(self.instance.sizes):
            least, most = (
                max(seated[b], b in self.must_run),
                seated[b] + (fans[b] if self.wanted else len(self.free)),
            )
            options.append([k - seated[b] for k in sizes.up_to(most) if k >= least])
        return options

    @cached_property
    def pinned_profits(self) -> list[float]:
        return [self.instance.profits[i, b] for i, b in self.pins.items()]

    def named(self) -> str:
        """The pins and the seminars that must run, in words."""
        students, seminars = self.instance.students, self.instance.seminars
        pins = [f"{students[i]!r} in {seminars[b]!r}" for i, b in self.pins.items()]
        return listing([*pins, *(f"{seminars[b]!r} running" for b in self.must_run)], most=10)

    def _check(self) -> None:
        students, seminars, n = self.instance.students, self.instance.seminars, len(self.free)
        unwilling = [(i, b) for i, b in self.pins.items() if self.wanted and not self.instance.profits[i, b]]
        if told := [f"{students[i]!r} did not ask for {seminars[b]!r}" for i, b in unwilling]:
            raise ValueError(f"The pins cannot be kept with wanted seminars only: {listing(told)}.")
        for b in (b for b, sizes in enumerate(self.options) if not sizes):
            members = [repr(students[i]) for i, seminar in self.pins.items() if seminar == b]
            others = (
                f"{counted(int(np.count_nonzero(self.profits[:, b])), 'student')} who want it"
                if self.wanted
                else counted(n, "student")
            )
            raise ValueError(
                f"{seminars[b]!r} cannot run{f' with {listing(members)} pinned to it' if members else ''}. "
                f"Its sizes are {self.instance.sizes[b]!r}, and it can draw on {others}."
            )
        if (least := sum(sizes[0] for sizes in self.options)) > n:
            raise ValueError(
                f"There are too few students to have {self.named()}: "
                f"that takes {least + len(self.pins)}, and the class has {len(students)}."
            )
        if self.everyone and self.wanted:
            can_run = np.array([sizes[-1] > 0 for sizes in self.options], bool)
            if stuck := [
                repr(students[self.free[i]]) for i in np.flatnonzero(~self.profits[:, can_run].any(axis=1))
            ]:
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

    def grow(self, options: Options) -> Assignment | None:
        """Greedy from each seminar's smallest option, if that meets the demands.

        Where no seminar's options have a hole, this is the best assignment that they allow.
        """
        start = tuple(sizes[0] for sizes in options)
        if sum(start) > len(self.free):
            return None
        bonus = 2 * self.profits.max(axis=1, initial=0.0).sum() * self.wanted  # outweighs any unwanted seat
        seating = Seating(_Strict(self.profits + bonus * (self.profits > 0), options), start)
        for grown in climb(seating, Counter()):
            seats = seating.free - grown.free
            if seats and not self.everyone and grown.profit - seating.profit <= bonus * seats:
                break  # densities only fall, so no later step gains anything either
            seating = grown
        return self._whole(seating.assignment().seminar_of)

    def _whole(self, seminar_of: Sequence[int | None]) -> Assignment | None:
        place = {**dict(zip(self.free, seminar_of)), **self.pins}
        assignment = Assignment(self.instance, tuple(place[i] for i in range(len(place))))
        return assignment if self.allows(assignment) else None

    def mended(self, near: Assignment) -> Assignment | None:
        """An assignment with sizes like those of `near` that meets the demands. It can fail if `wanted`."""
        if self.wanted and not self.everyone and (trimmed := self._whole(self._without_unwanted(near))):
            return trimmed
        seated = Counter(self.pins.values())
        selection = self._nearest([size - seated[b] for b, size in enumerate(near.selection)])
        return self.grow([[size] for size in selection])

    def _without_unwanted(self, assignment: Assignment) -> list[int | None]:
        """Drop the students seated at zero profit, and as many more as the allowed sizes require."""
        earnings = assignment.earnings()
        place: dict[int, int] = {}
        for b, sizes in enumerate(self.options):
            willing = [i for i in assignment.members(b) if earnings[i] and i not in self.pins]
            size = max((k for k in sizes if k <= len(willing)), default=0)
            place |= dict.fromkeys(sorted(willing, key=lambda i: -earnings[i])[:size], b)
        return list(map(place.get, self.free))

    def _nearest(self, near: list[int]) -> Selection:
        """A selection with as many seats as can be filled, by subset sum, keeping to `near` where it can."""
        n = len(self.free)
        totals = [1]  # bit t of totals[b] is set if the first b seminars can have t seats in all
        for sizes in self.options:
            reach = 0
            for size in sizes:
                reach |= totals[-1] << size
            totals.append(reach & ((2 << n) - 1))
        left = totals[-1].bit_length() - 1
        if self.everyone and left < n:
            everyone = len(self.instance.students)
            few = sum(sizes[-1] for sizes in self.options) < n
            cause = "there are too few seats" if few else f"no allowed sizes add up to exactly {everyone}"
            where = f" with {self.named()}" if self.pins or self.must_run else ""
            where += " in a seminar they want" if self.wanted else f": {cause}"
            raise ValueError(
                f"Not everyone can be placed{where}. "
                f"At most {left + len(self.pins)} of {everyone} students can be placed."
            )
        selection = []
        for b in reversed(range(len(near))):
            fitting = (k for k in self.options[b] if k <= left and totals[b] >> (left - k) & 1)
            selection.append(min((abs(k - near[b]), k) for k in fitting)[1])
            left -= selection[-1]
        return tuple(reversed(selection))


def _index(given: object, names: tuple[str, ...], kind: str) -> int:
    """A student or seminar, given by name or by index. A number that is also a name must be a string."""
    if given in names:
        return names.index(given)
    if isinstance(given, Integral) and not isinstance(given, bool):
        if str(given) in names and names.index(str(given)) != given:
            raise ValueError(
                f"{given} is an index, but also the name of a {kind}. Give the name as '{given}'."
            )
        if given in range(len(names)):
            return int(given)
    raise ValueError(f"There is no {kind} {given!r}")
