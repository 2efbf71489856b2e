"""The upper bound that values for the students give (lesson 12), as a record that can be drawn."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..model import Instance
from ..optimum.upper_bound import Relaxation


@dataclass(frozen=True)
class Grabbing:
    """At these values, seminar b takes the students `members[b]` and gains `gains[b]`."""

    instance: Instance
    values: tuple[float, ...]
    members: tuple[tuple[int, ...], ...]
    gains: tuple[float, ...]

    @property
    def bound(self) -> float:
        """The upper bound on the optimum: the students' values plus the seminars' gains."""
        return sum(self.values) + sum(self.gains)

    @property
    def demand(self) -> list[int]:
        """How many seminars take each student."""
        return [_times_taken(i, self.members) for i in range(len(self.values))]


def grabbing(instance: Instance, values: Sequence[float]) -> Grabbing:
    """The students that each seminar takes, if it pays each student's value and ignores the other seminars.

    Among students who tie, a seminar takes those whom the fewest other seminars take. If that ties too, it
    prefers students whose value is not 0.
    """
    relaxed = Relaxation.of(instance).solve(np.array(values, dtype=float))
    surplus = instance.profits.T - relaxed.values  # by seminar, then by student

    # First, each seminar takes every student whose surplus is above that of its last member.
    members = []
    tied_for_last = []
    for b, size in enumerate(relaxed.size):
        last_surplus = relaxed.surplus[b, size - 1] if size > 0 else np.inf
        members.append(np.flatnonzero(surplus[b] > last_surplus).tolist())
        tied_for_last.append(np.flatnonzero(surplus[b] == last_surplus).tolist())

    # Then each seminar fills its remaining seats with students who tie with its last member.
    for b, size in enumerate(relaxed.size):
        candidates = sorted(tied_for_last[b], key=lambda i: (_times_taken(i, members), values[i] == 0))
        remaining_seats = size - len(members[b])
        members[b] += candidates[:remaining_seats]

    gains = relaxed.gains.max(axis=1).tolist()
    return Grabbing(instance, tuple(values), tuple(map(tuple, members)), tuple(gains))


def _times_taken(student: int, members: Iterable[Sequence[int]]) -> int:
    return sum(1 for group in members if student in group)
