"""The bound from students' values, as a record that can be drawn."""

from collections.abc import Sequence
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
        return sum(self.values) + sum(self.gains)

    @property
    def demand(self) -> list[int]:
        """How many seminars take each student."""
        return [sum(i in taken for taken in self.members) for i in range(len(self.values))]


def grabbing(instance: Instance, values: Sequence[float]) -> Grabbing:
    """What the seminars do. Among students who tie, each takes those whom the others want least."""
    relaxed = Relaxation.of(instance).solve(np.array(values, float))
    surplus = instance.profits.T - relaxed.values
    # A seminar takes all whose surplus is above that of its last member, and then some who tie with them.
    last = [relaxed.surplus[b, k - 1] if k else np.inf for b, k in enumerate(relaxed.size)]
    members = [np.flatnonzero(row > least).tolist() for row, least in zip(surplus, last)]
    for b, taken in enumerate(members):
        tied = np.flatnonzero(surplus[b] == last[b]).tolist()
        tied.sort(key=lambda i: (sum(i in other for other in members), not values[i]))
        taken += tied[: relaxed.size[b] - len(taken)]
    gains = tuple(relaxed.gains.max(axis=1).tolist())
    return Grabbing(instance, tuple(values), tuple(map(tuple, members)), gains)
