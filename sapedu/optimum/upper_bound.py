"""The Lagrangian bound, which anyone can check by sorting.

Give each student i a value u_i, drop the rule that a student sits once, and let every seminar take whom it
likes at those values. The surplus of student i in seminar b is p(i, b) - u_i, and a seminar gains the
surpluses of the students whom it takes. No assignment earns more than all the values plus all the gains.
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

STEPS = 300  # subgradient steps, each of which changes the values once
FEW_STUDENTS = 100  # for so few, sorting them all is quicker than picking out the candidates first
FIRST_STEP = 0.08  # the length of the first step, as a share of the typical profit
SHRINK = 0.95  # the factor on that length after each step that does not improve on the best bound
OLD_SHARE = 0.7  # the weight of the last direction in the next one
NEW_SHARE = 0.3  # the weight of the newest subgradient in the next direction
# A user may force a seat by adding a huge bonus to its profit. Whatever a profit has beyond this many times
# the typical profit is taken for such a bonus.
BONUS = 100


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
    lowest = min(steps, key=lambda relaxed: relaxed.bound)

    # Round the values to multiples of a power of two, which is the spacing of floats well above any total.
    # They can then be added to whole profits, in any order, with no rounding.
    above_any_total = 8 * len(instance.students) * instance.profits.max(initial=0.0)
    spacing = math.ulp(above_any_total)
    values = np.rint(lowest.values / spacing) * spacing
    relaxed = relaxation.solve(values, earlier=lowest)
    return Certificate(relaxation.precise_bound(relaxed), tuple(values.tolist()))


@dataclass(frozen=True, eq=False)
class RelaxedOptimum:
    """What the seminars do at given values, when each ignores the others.

    Attributes
    ----------
    values
        Per student: the value u_i.
    ranking
        Seminar by rank: `ranking[b]` lists students by falling surplus in b. It is as long as the largest
        size of any seminar.
    surplus
        Seminar by rank: the surplus of each student in `ranking`.
    gains
        Seminar by size: `gains[b, k]` is the sum of b's first k surpluses, or -inf if k is not allowed.
    size
        Per seminar: the size with the highest gain. Seminar b takes the first `size[b]` of its ranking.
    bound
        The sum of the values and of each seminar's highest gain.
    """

    values: np.ndarray
    ranking: np.ndarray
    surplus: np.ndarray
    gains: np.ndarray
    size: np.ndarray
    bound: float

    def taken(self) -> np.ndarray:
        """Seminar by rank: whether the seminar takes the student at that rank."""
        ranks = np.arange(self.ranking.shape[1])
        return ranks < self.size[:, np.newaxis]

    def demand(self) -> np.ndarray:
        """Per student: how many seminars take that student."""
        taken_students = self.ranking[self.taken()]
        return np.bincount(taken_students, minlength=len(self.values))

    def payments(self) -> float:
        """The size of the terms that cancel out in the bound. Their rounding errors do not cancel out."""
        return abs(self.values).sum()

    def usable_sizes(self, slack: float) -> list[list[int]]:
        """Each seminar's sizes that an assignment can have, if it earns within `slack` of the bound."""
        usable = self._slack_left(slack) >= 0  # seminar by size
        return [np.flatnonzero(row).tolist() for row in usable]

    def usable_seats(self, weights: np.ndarray, slack: float) -> np.ndarray:
        """Seminar by student: whether an assignment within `slack` of the bound can seat the student there.

        At size k, a student from further down the ranking at best replaces the seminar's k-th student.
        That lowers the bound by the difference of their surpluses, which the slack left at k must cover.
        """
        # These arrays are seminar by size, from size 1 on. So they line up with `surplus`.
        slack_left = self._slack_left(slack)[:, 1:]
        with np.errstate(invalid="ignore"):  # a size that cannot be filled gives inf - inf, and is not used
            least_surplus = np.where(slack_left >= 0, self.surplus - slack_left, np.inf)

        cutoff = least_surplus.min(axis=1, keepdims=True, initial=np.inf)  # per seminar, over all its sizes
        return weights - self.values >= cutoff

    def _slack_left(self, slack: float) -> np.ndarray:
        """Seminar by size: what is left of the slack if the seminar takes that size in place of its best."""
        highest_gain = self.gains.max(axis=1, keepdims=True)
        return slack - (highest_gain - self.gains)


class Relaxation:
    """The problem in which seminars pay for students, and any number of seminars can have the same student.

    `weights` has the profits, seminar by student, with -inf for a forbidden seat. `options` has each
    seminar's sizes in increasing order. If everyone must be placed, a value may be negative.
    """

    def __init__(
        self, weights: np.ndarray, options: Sequence[Sequence[int]], place_everyone: bool = False
    ) -> None:
        self.weights = np.ascontiguousarray(weights)  # a row is sorted faster if it is one piece of memory
        self.least_value = -np.inf if place_everyone else 0.0
        self.largest_size = max((sizes[-1] for sizes in options), default=0)
        # Seminar by size: 0 if the size is allowed, and otherwise -inf, so that it is never the best.
        self.penalty = np.full((len(options), self.largest_size + 1), -np.inf)
        for b, sizes in enumerate(options):
            self.penalty[b, sizes] = 0.0
        # The column 0, 1, 2, ... Entry [b, k] of `loss[every_seminar, ranking]` is `loss[b, ranking[b, k]]`.
        self.every_seminar = np.arange(len(weights))[:, np.newaxis]

    @classmethod
    def of(cls, instance: Instance) -> Relaxation:
        """The relaxation of an instance with no further demands."""
        n = len(instance.students)
        return cls(instance.profits.T, [sizes.up_to(n) for sizes in instance.sizes])

    def solve(self, values: np.ndarray, earlier: RelaxedOptimum | None = None) -> RelaxedOptimum:
        """Each seminar's best size and students at these values, and the bound that they give.

        An `earlier` optimum at similar values saves time, and changes nothing.
        """
        # Seminar by student. The loss is minus the surplus, since numpy sorts the smallest to the front.
        loss = values - self.weights
        if earlier is None or len(values) <= FEW_STUDENTS:
            ranking = loss.argsort(axis=1, kind="stable")[:, : self.largest_size]
        else:
            ranking = self._rank_candidates(loss, earlier)
        surplus = -loss[self.every_seminar, ranking]

        gains = self.penalty.copy()
        gains[:, 1:] += surplus.cumsum(axis=1)  # size 0 gains nothing
        size = gains.argmax(axis=1)
        bound = values.sum() + gains.max(axis=1).sum()
        return RelaxedOptimum(values, ranking, surplus, gains, size, bound)

    def _rank_candidates(self, loss: np.ndarray, earlier: RelaxedOptimum) -> np.ndarray:
        """The rankings, found by sorting only the students who could be in them.

        The students of a seminar's earlier ranking are enough to fill the new one. So a student is a
        candidate only with a loss that is no higher than the highest among them.
        """
        earlier_students = earlier.ranking[:, : self.largest_size]  # seminar by rank
        their_loss = loss[self.every_seminar, earlier_students]
        highest_loss = their_loss.max(axis=1, keepdims=True, initial=-np.inf)  # per seminar

        # Candidate j is `student[j]` in `seminar[j]`. This does what np.nonzero does, and is quicker.
        positions = np.flatnonzero(loss <= highest_loss)
        seminar, student = np.divmod(positions, loss.shape[1])

        # One sort serves all the seminars: by seminar first, and by loss within each seminar.
        order = np.lexsort((loss[seminar, student], seminar))
        sorted_students = student[order]
        first_position = seminar.searchsorted(self.every_seminar)  # where each seminar's candidates begin
        return sorted_students[first_position + np.arange(self.largest_size)]

    def precise_bound(self, relaxed: RelaxedOptimum) -> float:
        """The bound of a relaxed optimum, added up again with only one rounding, at the very end."""
        seminars, ranks = np.nonzero(relaxed.taken())
        students = relaxed.ranking[seminars, ranks]
        profits = self.weights[seminars, students]
        payments = -relaxed.values[students]
        return math.fsum([*relaxed.values, *profits, *payments])

    def descend(self, start: RelaxedOptimum | None = None) -> Iterator[RelaxedOptimum]:
        """Subgradient steps without end, which go on from the values of `start` if there is one.

        A step raises the value of a student whom several seminars take, and lowers that of a student whom
        none takes. It follows an average of the recent directions, which zigzags less than the newest would.
        """
        second_best, best = self._two_best_profits()
        typical_profit = np.median(best[best > 0]) if best.any() else 0.0
        if start is None:
            relaxed = self._first_guess(second_best, best, typical_profit)
        else:
            relaxed = self.solve(start.values, earlier=start)

        step_length = FIRST_STEP * typical_profit
        lowest_bound = relaxed.bound
        direction = self._newest_direction(relaxed)
        while True:
            yield relaxed
            values = np.maximum(relaxed.values + step_length * direction, self.least_value)
            relaxed = self.solve(values, earlier=relaxed)
            direction = OLD_SHARE * direction + NEW_SHARE * self._newest_direction(relaxed)
            if relaxed.bound < lowest_bound:
                lowest_bound = relaxed.bound
            else:
                step_length *= SHRINK

    def _newest_direction(self, relaxed: RelaxedOptimum) -> np.ndarray:
        """Per student: the excess demand, which is how many seminars take the student, less one."""
        return relaxed.demand() - 1.0

    def _two_best_profits(self) -> tuple[np.ndarray, np.ndarray]:
        """Per student: the second-best profit and the best. Each is 0 if the student has no such seat."""
        two_rows_of_zeros = np.zeros((2, self.weights.shape[1]))
        increasing = np.sort(np.vstack([self.weights, two_rows_of_zeros]), axis=0)
        return increasing[-2].copy(), increasing[-1].copy()  # a view would keep the whole table in memory

    def _first_guess(
        self, second_best: np.ndarray, best: np.ndarray, typical_profit: float
    ) -> RelaxedOptimum:
        """The relaxed optimum from which to descend. As a rule, each value is the second-best profit."""
        usual = self.solve(second_best)
        highest_without_bonus = BONUS * typical_profit
        if best.max(initial=0.0) <= highest_without_bonus:
            return usual
        # A bonus belongs in the student's value, and steps of the usual length would never put it there.
        with_bonuses = self.solve(np.maximum(second_best, best - highest_without_bonus))
        if with_bonuses.bound < usual.bound + typical_profit:
            return with_bonuses
        return usual
