"""Greedy and the optimum of a small instance, in exact fractions.

A marker must know whether an answer is the only right one. So this file, unlike `sapedu.paper`, keeps every
tie, and counts the best assignments of each selection.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from .. import paper
from ..model import Instance, Selection

Seating = tuple[int | None, ...]  # the seminar of each student, or None for one who is unplaced


@lru_cache(maxsize=1000)
def as_fraction(profit: float) -> Fraction:
    """The number that a float stands for: 1/10 for 0.1, and 1/3 for 0.3333333333333333."""
    decimal = Fraction(repr(profit))
    if decimal.denominator <= 10**6:
        return decimal
    simple = decimal.limit_denominator(10**4)
    if math.isclose(simple, profit, rel_tol=1e-15):
        return simple
    return decimal


class Best(NamedTuple):
    """The best ways to fill some seats: what they earn, how many there are, and one of them."""

    profit: int
    ways: int
    seating: Seating


class BestSeatings:
    """The best ways to fill the seats of any selection, for whole profits. This is a dynamic program."""

    def __init__(self, profits: Sequence[Sequence[int]]) -> None:
        self.profits = profits
        self.known: dict[tuple[Selection, int], Best] = {}

    def fill(self, seats: Selection, first: int = 0) -> Best:
        """The best ways for the students from `first` on to fill all these seats."""
        if (seats, first) not in self.known:
            self.known[seats, first] = self._try_each_place(seats, first)
        return self.known[seats, first]

    def _try_each_place(self, seats: Selection, i: int) -> Best:
        """Try student i in every seminar that has a seat, and unplaced if the others can fill the seats."""
        students_left = len(self.profits) - i
        if not any(seats):
            return Best(profit=0, ways=1, seating=(None,) * students_left)

        options: list[tuple[int | None, int, Selection]] = []  # i's place, i's profit, and the seats left
        for b, size in enumerate(seats):
            if size > 0:
                seats_left = (*seats[:b], size - 1, *seats[b + 1 :])
                options.append((b, self.profits[i][b], seats_left))
        if sum(seats) < students_left:
            options.append((None, 0, seats))

        best = Best(profit=-1, ways=0, seating=())
        for place, own_profit, seats_left in options:
            others = self.fill(seats_left, i + 1)
            profit = own_profit + others.profit
            if profit > best.profit:
                best = Best(profit, others.ways, (place, *others.seating))
            elif profit == best.profit:
                best = Best(profit, best.ways + others.ways, best.seating)
        return best


class Increment(NamedTuple):
    """A member of inc(S), which raises one seminar."""

    selection: Selection
    seminar: int
    gain: Fraction
    cost: int
    density: Fraction


class Step(NamedTuple):
    """One step of Greedy. It takes the first of the `densest` increments."""

    increments: list[Increment]
    densest: list[Increment]


class Working:
    """The numbers and assignments behind a worked solution. Each is computed when it is first needed."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.empty = instance.selection()
        # Whole numbers add up much faster than fractions, so the profits get a common denominator.
        fractions = {profit: as_fraction(profit) for profit in instance.profits.ravel().tolist()}
        self.denominator = math.lcm(*(fraction.denominator for fraction in fractions.values()))
        numerators = {profit: int(fraction * self.denominator) for profit, fraction in fractions.items()}
        rows = []
        for row in instance.profits.tolist():
            rows.append([numerators[profit] for profit in row])
        self.seatings = BestSeatings(rows)

    def p(self, S: Selection) -> Fraction:
        """The profit p(S)."""
        return Fraction(self.seatings.fill(S).profit, self.denominator)

    def ways(self, S: Selection) -> int:
        """How many assignments with the sizes S earn p(S)."""
        return self.seatings.fill(S).ways

    def seating(self, S: Selection, before: Seating = ()) -> Seating:
        """A best assignment with the sizes S. Of several, it keeps the most students as they sat `before`."""
        if self.ways(S) == 1 or not before:
            return self.seatings.fill(S).seating
        # Staying earns a bonus of 1. The profits are scaled up, so that all the bonuses only break ties.
        scale = len(before) + 1
        rows = []
        for row, old_seminar in zip(self.seatings.profits, before):
            scaled_row = [scale * profit for profit in row]
            if old_seminar is not None:
                scaled_row[old_seminar] += 1
            rows.append(scaled_row)
        return BestSeatings(rows).fill(S).seating

    def increments(self, S: Selection) -> list[Increment]:
        """inc(S), by seminar and then by size."""
        found = []
        for T in paper.inc(self.instance, S):
            seminar = next(b for b in range(len(S)) if T[b] > S[b])
            gain = self.p(T) - self.p(S)
            cost = sum(T) - sum(S)
            found.append(Increment(T, seminar, gain, cost, density=gain / cost))
        return found

    @cached_property
    def steps(self) -> list[Step]:
        """Greedy's steps from the empty selection."""
        steps = []
        increments = self.increments(self.empty)
        while increments:
            highest = max(increment.density for increment in increments)
            densest = [increment for increment in increments if increment.density == highest]
            steps.append(Step(increments, densest))
            increments = self.increments(densest[0].selection)
        return steps

    @cached_property
    def selections(self) -> list[Selection]:
        """Greedy's selections S_0, S_1, and so on. A1 has the sizes of the last."""
        return [self.empty] + [step.densest[0].selection for step in self.steps]

    @cached_property
    def seatings_on_the_way(self) -> list[Seating]:
        """A best assignment for each of Greedy's selections. The last is A1."""
        seatings = [self.seating(self.empty)]
        for S in self.selections[1:]:
            seatings.append(self.seating(S, before=seatings[-1]))
        return seatings

    @cached_property
    def best_singles(self) -> list[Selection]:
        """The most profitable selections that use at most one seminar. A2 has the sizes of the first."""
        return self._most_profitable([self.empty, *paper.inc(self.instance, self.empty)])

    @cached_property
    def greedy_profit(self) -> Fraction:
        """The profit of the better of A1 and A2."""
        return max(self.p(self.selections[-1]), self.p(self.best_singles[0]))

    @cached_property
    def feasible_selections(self) -> list[Selection]:
        """All the feasible selections."""
        return paper.seeds(self.instance, depth=len(self.instance.seminars))

    @cached_property
    def maximal_selections(self) -> list[Selection]:
        """The feasible selections for which no increment fits, from the most profitable down."""
        maximal = [S for S in self.feasible_selections if not paper.inc(self.instance, S)]
        return sorted(maximal, key=self.p, reverse=True)

    @cached_property
    def optimal_selections(self) -> list[Selection]:
        """The selections of all the optimal assignments."""
        return self._most_profitable(self.feasible_selections)

    @cached_property
    def optimal_assignment_count(self) -> int:
        """How many assignments are optimal."""
        return sum(self.ways(S) for S in self.optimal_selections)

    def _most_profitable(self, selections: list[Selection]) -> list[Selection]:
        highest = max(self.p(S) for S in selections)
        return [S for S in selections if self.p(S) == highest]


def moves_between(before: Seating, after: Seating) -> list[tuple[int, int, int]]:
    """Each student who changes seminar, with the old seminar and the new one."""
    found = []
    for i, (old, new) in enumerate(zip(before, after)):
        if old is not None and new is not None and old != new:
            found.append((i, old, new))
    return found
