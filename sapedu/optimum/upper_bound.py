"""The Lagrangian bound, which anyone can check by sorting.

Give each student a value, drop the rule that a student sits once, and let every seminar take whom it likes at
those values.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from .._support.progress import progress
from .._support.wording import number
from ..model import Instance

STEPS = 300
FEW_STUDENTS = 100  # for so few, sorting them all is quicker than picking out the candidates first
FIRST_STEP, SHRINK = 0.08, 0.95  # a step's length, as a share of the typical profit and of the last length
OLD_SHARE, NEW_SHARE = 0.7, 0.3  # of the directions so far and of the newest, in the next step
BONUS = 100  # a profit this many times the typical one is taken for a bonus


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
    relaxation = Relaxation.of(instance)
    steps = progress(islice(relaxation.descend(), STEPS), "Values", STEPS, unit=" steps")
    best = min(steps, key=lambda relaxed: relaxed.bound)
    # Values on a grid of a power of two can be added to whole profits, in any order, with no rounding.
    grid = math.ulp(8 * len(instance.students) * instance.profits.max(initial=0.0))
    relaxed = relaxation.solve(np.rint(best.values / grid) * grid, best)
    return Certificate(relaxation.exactly(relaxed), tuple(relaxed.values.tolist()))


@dataclass(frozen=True, eq=False)
class RelaxedOptimum:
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
        """Which places in the rankings are taken."""
        return np.arange(self.ranking.shape[1]) < self.size[:, None]

    def demand(self) -> np.ndarray:
        """How many seminars take each student."""
        return np.bincount(self.ranking[self.taken()], minlength=len(self.values))

    def within(self, weights: np.ndarray, slack: float) -> tuple[np.ndarray, list[list[int]]]:
        """The seats and the sizes that an assignment can use, if it earns within `slack` of the bound.

        A size other than the one taken lowers the bound, and so does a student other than those taken.
        """
        spare = slack - (self.gains.max(axis=1, keepdims=True) - self.gains)  # what is left at each size
        fits = spare >= 0
        with np.errstate(invalid="ignore"):
            cutoff = np.where(fits[:, 1:], self.surplus - spare[:, 1:], np.inf).min(axis=1, initial=np.inf)
        return weights - self.values >= cutoff[:, None], [np.flatnonzero(row).tolist() for row in fits]


class Relaxation:
    """The problem in which seminars pay for students, and any number of them can have the same one.

    `weights` is seminar by student, with -inf for a forbidden seat. If `everyone` must be placed, a value
    may be negative.
    """

    def __init__(self, weights: np.ndarray, options: Sequence[Sequence[int]], everyone: bool = False) -> None:
        self.weights, self.floor = np.ascontiguousarray(weights), -np.inf if everyone else 0.0
        self.most = max((sizes[-1] for sizes in options), default=0)
        self.penalty = np.full((len(options), self.most + 1), -np.inf)  # 0 at the allowed sizes
        for b, sizes in enumerate(options):
            self.penalty[b, sizes] = 0.0

    @classmethod
    def of(cls, instance: Instance) -> Relaxation:
        return cls(instance.profits.T, [sizes.up_to(len(instance.students)) for sizes in instance.sizes])

    def solve(self, values: np.ndarray, earlier: RelaxedOptimum | None = None) -> RelaxedOptimum:
        """Each seminar's best size and students at these values, and the bound that they give.

        An `earlier` optimum at similar values saves time, and changes nothing.
        """
        rows = np.arange(len(self.weights))[:, None]
        loss = values - self.weights
        if earlier is None or len(values) <= FEW_STUDENTS:
            ranking = loss.argsort(kind="stable")[:, : self.most]
        else:  # to reach the top of a ranking, one must be as good as someone who was there before
            worst = loss[rows, earlier.ranking[:, : self.most]].max(axis=1, keepdims=True, initial=-np.inf)
            seminar, student = np.divmod(np.flatnonzero(loss <= worst), len(values))
            ranked = student[np.lexsort((loss[seminar, student], seminar))]
            ranking = ranked[seminar.searchsorted(rows) + np.arange(self.most)]
        surplus = -loss[rows, ranking]
        gains = self.penalty.copy()
        gains[:, 1:] += surplus.cumsum(axis=1)
        bound = values.sum() + gains.max(axis=1).sum()
        return RelaxedOptimum(values, ranking, surplus, gains, gains.argmax(axis=1), bound)

    def exactly(self, relaxed: RelaxedOptimum) -> float:
        """The bound again, with one rounding at the very end."""
        seminars, students = np.nonzero(relaxed.taken())[0], relaxed.ranking[relaxed.taken()]
        return math.fsum([*relaxed.values, *self.weights[seminars, students], *-relaxed.values[students]])

    def descend(self, start: RelaxedOptimum | None = None) -> Iterator[RelaxedOptimum]:
        """Subgradient steps: raise the values of those taken twice, and lower those of the untaken.

        They go on from `start`, or begin at each student's second-best profit. Each follows an average of
        the recent directions, which zigzags less. A step that sets no record makes the next ones shorter.
        """
        nothing = np.zeros((2, self.weights.shape[1]))
        second, first = np.sort(np.vstack([self.weights, nothing]), axis=0)[-2:].copy()
        typical = np.median(first[first > 0]) if first.any() else 0.0
        relaxed = self.solve(start.values if start else second, start)
        if not start and first.max(initial=0.0) > BONUS * typical:  # which belongs in the student's value
            raised = self.solve(np.maximum(second, first - BONUS * typical))
            relaxed = raised if raised.bound < relaxed.bound + typical else relaxed
        length, record, direction = FIRST_STEP * typical, relaxed.bound, relaxed.demand() - 1.0
        while True:
            yield relaxed
            relaxed = self.solve(np.maximum(relaxed.values + length * direction, self.floor), relaxed)
            direction = OLD_SHARE * direction + NEW_SHARE * (relaxed.demand() - 1)
            length *= 1 if relaxed.bound < record else SHRINK
            record = min(record, relaxed.bound)
