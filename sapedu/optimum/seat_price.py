"""The Lagrangian bound that `exact` uses. It counts the fillers, and does not tell them apart.

The bound of `upper_bound.py` treats a filler like any other student. But students who want nothing are all
alike, so every seminar takes the same few of them, and the subgradient steps get nowhere. Here a seminar may
take any number of nameless fillers, each with surplus 0. In return, it pays the same price for every seat.

No assignment earns more than all the values, plus all the gains, plus the price of as many seats as the class
can fill. That holds for any values and any price that are at least 0.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .demands import Options
from .heuristics import most_seats_filled
from .upper_bound import Relaxation, RelaxedOptimum

DAMPING = 10  # a number of students, which keeps the values from all moving far when hardly any value is 0


@dataclass(frozen=True, eq=False)
class PricedOptimum(RelaxedOptimum):
    """A relaxed optimum with a seat price. Its `gains` are what is left after paying for the seats.

    In the `ranking`, a filler has the index that follows the last student's. One increment may fit only in
    part. It takes a `share` of each of the students in `partly_taken`.
    """

    price: float
    partly_taken: np.ndarray
    share: float

    def payments(self) -> float:
        """The values, and the price of every seat that the seminars could open."""
        return super().payments() + self.price * self.ranking.size

    def demand(self) -> np.ndarray:
        """Per student: how many seminars take that student, whole or in part."""
        filler = len(self.values)
        taken_students = self.ranking[self.taken()]
        demand = np.bincount(taken_students, minlength=filler + 1).astype(float)
        demand[self.partly_taken] += self.share
        return demand[:filler]


class RelaxationWithSeatPrice(Relaxation):
    """The relaxation with nameless fillers and a seat price. No seat may be forbidden."""

    def __init__(self, weights: np.ndarray, options: Options) -> None:
        super().__init__(weights, options)
        self.seat_count = most_seats_filled(options, students=weights.shape[1])
        self.least_size = np.array([sizes[0] for sizes in options])

        # Only a positive profit can have a positive surplus. These arrays have an entry per such profit.
        self.edge_seminar, self.edge_student = np.nonzero(weights > 0)
        self.edge_profit = weights[self.edge_seminar, self.edge_student]

        # An increment raises a seminar from one size to its next. These arrays have an entry per increment.
        increments = []
        for b, sizes in enumerate(options):
            increments += [(b, before, after) for before, after in pairwise(sizes)]
        columns = np.array(increments, dtype=int).reshape(-1, 3).T
        self.raised_seminar, self.size_before, self.size_after = columns
        self.cost = self.size_after - self.size_before

    def solve(self, values: np.ndarray, earlier: RelaxedOptimum | None = None) -> RelaxedOptimum:
        """Each seminar's best size and students at these values, and at the price with the lowest bound.

        Finding that price is a fractional knapsack problem. The increments are taken by falling density
        while they fit, and the price is the density of the first increment that does not fit.
        """
        ranking, surplus = self._rank_with_fillers(values, earlier)
        gains = self.penalty.copy()
        gains[:, 1:] += surplus.cumsum(axis=1)  # size 0 gains nothing
        density = self._densities(gains)
        order = np.argsort(-density, kind="stable")
        useful = order[density[order] > 0]

        seats_needed = self.least_size.sum() + self.cost[useful].cumsum()
        taken = useful[seats_needed <= self.seat_count]
        size = self.least_size.copy()
        np.add.at(size, self.raised_seminar[taken], self.cost[taken])

        if len(taken) == len(useful):  # there are seats to spare, so they are free
            price = 0.0
            partly_taken = np.array([], dtype=int)
            share = 0.0
        else:
            last = useful[len(taken)]
            price = density[last]
            partly_taken = ranking[self.raised_seminar[last], self.size_before[last] : self.size_after[last]]
            share = (self.seat_count - size.sum()) / self.cost[last]

        gains -= price * np.arange(self.largest_size + 1)
        bound = values.sum() + gains.max(axis=1).sum() + price * self.seat_count
        return PricedOptimum(values, ranking, surplus, gains, size, bound, price, partly_taken, share)

    def _rank_with_fillers(
        self, values: np.ndarray, earlier: RelaxedOptimum | None
    ) -> tuple[np.ndarray, np.ndarray]:
        """The rankings and their surpluses. The students with a positive surplus are followed by fillers."""
        edge_surplus = self.edge_profit - values[self.edge_student]
        is_candidate = edge_surplus > 0
        if earlier is not None:
            is_candidate &= edge_surplus >= self._least_surplus(values, earlier)[self.edge_seminar]
        edges = np.flatnonzero(is_candidate)
        # One sort serves all the seminars: by seminar first, and by falling surplus within each seminar.
        edges = edges[np.lexsort((-edge_surplus[edges], self.edge_seminar[edges]))]
        seminar = self.edge_seminar[edges]
        first_position = seminar.searchsorted(self.every_seminar.ravel())  # where each seminar's edges begin
        rank = np.arange(len(edges)) - first_position[seminar]

        has_room = rank < self.largest_size
        edges = edges[has_room]
        places = (seminar[has_room], rank[has_room])
        shape = (len(self.weights), self.largest_size)
        filler = len(values)
        ranking = np.full(shape, filler)
        ranking[places] = self.edge_student[edges]
        surplus = np.zeros(shape)
        surplus[places] = edge_surplus[edges]
        return ranking, surplus

    def _least_surplus(self, values: np.ndarray, earlier: RelaxedOptimum) -> np.ndarray:
        """Per seminar: a surplus that is needed to be in its ranking, since the earlier students have it."""
        students = earlier.ranking[:, : self.largest_size]  # seminar by rank
        filler = len(values)
        real_students = np.minimum(students, filler - 1)  # any index will do in place of a filler's
        surplus = self.weights[self.every_seminar, real_students] - values[real_students]
        surplus[students == filler] = 0.0
        return surplus.min(axis=1, initial=np.inf)

    def _densities(self, gains: np.ndarray) -> np.ndarray:
        """Per increment: what it gains per seat."""
        gain_before = gains[self.raised_seminar, self.size_before]
        gain_after = gains[self.raised_seminar, self.size_after]
        return (gain_after - gain_before) / self.cost

    def _newest_direction(self, relaxed: RelaxedOptimum) -> np.ndarray:
        """The excess demands, and a common move of all the positive values.

        If all those values fall together, the price rises by as much, and only the students at value 0 feel
        it. So the bound changes slowly that way, and plain steps would take far too long to get there.
        """
        direction = super()._newest_direction(relaxed)
        is_positive = relaxed.values > 0
        students_at_zero = len(direction) - np.count_nonzero(is_positive)
        common_move = direction[is_positive].sum() / (students_at_zero + DAMPING)
        direction[is_positive] += min(max(common_move, -1.0), 1.0)
        return direction
