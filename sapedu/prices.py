"""An upper bound that anyone can check by sorting: give each student a value, and let every seminar grab."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from .effort import progress
from .model import Instance, number

STEPS = 300


@dataclass(frozen=True)
class Certificate:
    """A profit that no assignment exceeds, and the students' `values` u_i that prove it."""

    bound: float
    values: tuple[float, ...] = field(repr=False)

    def __str__(self) -> str:
        return f"No assignment earns more than {number(self.bound)}."


def upper_bound(instance: Instance) -> Certificate:
    """A bound on the optimum, found by subgradient steps and with no solver.

    Returns
    -------
    Certificate
        Its `values` are one number u_i >= 0 per student. Its `bound` is their sum, plus for each seminar b
        the best, over its allowed sizes k, of the sum of the k largest p(i, b) - u_i.

    Examples
    --------
    >>> from sapedu import examples, upper_bound
    >>> certificate = upper_bound(examples.running())
    >>> round(certificate.bound, 2), len(certificate.values)
    (58.0, 8)

    References
    ----------
    Lagrangian relaxation of the rule that a student sits once. Lesson 12 proves the bound.
    """
    market = Market.of(instance)
    steps = progress(islice(market.descend(), STEPS), "Values", STEPS, unit=" steps")
    best = min(steps, key=lambda grab: grab.bound)
    # Values on a grid of a power of two can be added to whole profits, in any order, with no rounding.
    grid = math.ulp(8 * len(instance.students) * instance.profits.max(initial=0.0))
    grab = market.grab(np.rint(best.values / grid) * grid, best)
    return Certificate(market.exactly(grab), tuple(grab.values.tolist()))


@dataclass(frozen=True, eq=False)
class Grab:
    """What the seminars do at given values, when each ignores the others.

    Seminar b likes the students in the order `ranking[b]`, with `surplus[b]` = p(i, b) - u_i from each.
    At size k it would gain `gains[b, k]`, and it takes the best size, `size[b]`.
    """

    values: np.ndarray
    ranking: np.ndarray
    surplus: np.ndarray
    gains: np.ndarray
    size: np.ndarray
    bound: float

    def taken(self) -> np.ndarray:
        """Which places in the rankings are grabbed."""
        return np.arange(self.ranking.shape[1]) < self.size[:, None]

    def demand(self) -> np.ndarray:
        """How many seminars grab each student."""
        return np.bincount(self.ranking[self.taken()], minlength=len(self.values))

    def within(self, wishes: np.ndarray, slack: float) -> tuple[np.ndarray, list[list[int]]]:
        """The seats and the sizes that an assignment can use, if it earns within `slack` of the bound.

        A size other than the one grabbed lowers the bound, and so does a student other than those grabbed.
        """
        room = slack - (self.gains.max(axis=1, keepdims=True) - self.gains)  # what is left at each size
        fits = room >= 0
        with np.errstate(invalid="ignore"):
            cutoff = np.where(fits[:, 1:], self.surplus - room[:, 1:], np.inf).min(axis=1, initial=np.inf)
        return wishes - self.values >= cutoff[:, None], [np.flatnonzero(row).tolist() for row in fits]


class Market:
    """Seminars that pay for students. `wishes` is seminar by student, with -inf for a forbidden seat.

    If `everyone` must be placed, a value may be negative.
    """

    def __init__(self, wishes: np.ndarray, options: Sequence[Sequence[int]], everyone: bool = False) -> None:
        self.wishes, self.floor = np.ascontiguousarray(wishes), -np.inf if everyone else 0.0
        self.most = max((sizes[-1] for sizes in options), default=0)
        self.barred = np.full((len(options), self.most + 1), -np.inf)  # 0 at the allowed sizes
        for b, sizes in enumerate(options):
            self.barred[b, sizes] = 0.0

    @classmethod
    def of(cls, instance: Instance) -> Market:
        return cls(instance.profits.T, [sizes.up_to(len(instance.students)) for sizes in instance.sizes])

    def grab(self, values: np.ndarray, earlier: Grab | None = None) -> Grab:
        """Each seminar's best size and students at these values, and the bound that they give.

        An `earlier` grab at similar values saves time, and changes nothing.
        """
        rows = np.arange(len(self.wishes))[:, None]
        loss = values - self.wishes
        if earlier is None or len(values) <= 100:
            ranking = loss.argsort(kind="stable")[:, : self.most]
        else:  # to reach the top of a ranking, one must be as good as someone who was there before
            worst = loss[rows, earlier.ranking[:, : self.most]].max(axis=1, keepdims=True, initial=-np.inf)
            seminar, student = np.divmod(np.flatnonzero(loss <= worst), len(values))
            ranked = student[np.lexsort((loss[seminar, student], seminar))]
            ranking = ranked[seminar.searchsorted(rows) + np.arange(self.most)]
        surplus = -loss[rows, ranking]
        gains = self.barred.copy()
        gains[:, 1:] += surplus.cumsum(axis=1)
        return Grab(
            values, ranking, surplus, gains, gains.argmax(axis=1), values.sum() + gains.max(axis=1).sum()
        )

    def exactly(self, grab: Grab) -> float:
        """The bound again, with one rounding at the very end."""
        seminars, students = np.nonzero(grab.taken())[0], grab.ranking[grab.taken()]
        return math.fsum([*grab.values, *self.wishes[seminars, students], *-grab.values[students]])

    def descend(self, start: Grab | None = None) -> Iterator[Grab]:
        """Subgradient steps: raise the values of those grabbed twice, and lower those of the ungrabbed.

        They go on from `start`, or begin at each student's second-best profit. Each follows an average of
        the recent directions, which zigzags less. A step that sets no record makes the next ones shorter.
        """
        nothing = np.zeros((2, self.wishes.shape[1]))
        second, first = np.sort(np.vstack([self.wishes, nothing]), axis=0)[-2:].copy()
        typical = np.median(first[first > 0]) if first.any() else 0.0
        grab = self.grab(start.values if start else second, start)
        if (
            not start and first.max(initial=0.0) > 100 * typical
        ):  # a huge bonus belongs in the student's value
            raised = self.grab(np.maximum(second, first - 100 * typical))
            grab = raised if raised.bound < grab.bound + typical else grab
        length, record, direction = 0.08 * typical, grab.bound, grab.demand() - 1.0
        while True:
            yield grab
            grab = self.grab(np.maximum(grab.values + length * direction, self.floor), grab)
            direction = 0.7 * direction + 0.3 * (grab.demand() - 1)
            length *= 1 if grab.bound < record else 0.95
            record = min(record, grab.bound)
