"""The bound from students' values, as a record that can be drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..model import Instance
from ..prices import Market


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
    grab = Market.of(instance).grab(np.array(values, float))
    surplus = instance.profits.T - grab.values
    last = [grab.surplus[b, k - 1] if k else np.inf for b, k in enumerate(grab.size)]
    members = [np.flatnonzero(row > least).tolist() for row, least in zip(surplus, last)]
    for b, taken in enumerate(members):
        tied = np.flatnonzero(surplus[b] == last[b]).tolist()
        tied.sort(key=lambda i: (sum(i in other for other in members), not values[i]))
        taken += tied[: grab.size[b] - len(taken)]
    return Grabbing(
        instance, tuple(values), tuple(map(tuple, members)), tuple(grab.gains.max(axis=1).tolist())
    )
