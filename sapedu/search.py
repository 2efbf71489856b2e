"""Branch and bound with prices: narrowing down where a better assignment could be, with no solver."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass
from itertools import islice

import numpy as np

from .demands import Options, Problem
from .model import Assignment
from .precision import ROUNDING, grain
from .prices import STEPS, Grab, Market

WARM_STEPS = 80  # for a case that starts from its parent's prices
MANY_SEATS = 1500  # with fewer seats left open, the solver is quicker than further splitting
MOST_CASES, MOST_LEFT_OPEN = 60, 4


@dataclass(eq=False)
class Case:
    """The assignments whose sizes are among the `options`. None that beats the best exceeds `bound`."""

    options: Options
    bound: float
    prices: Grab | None = None


class Search:
    """The `best` assignment so far, and the `cases` in which a better one could still hide."""

    def __init__(self, problem: Problem, deadline: float) -> None:
        self.problem, self.deadline = problem, deadline
        self.best: Assignment | None = None
        favourites = math.fsum([*problem.profits.max(axis=1, initial=0.0), *problem.pinned_profits])
        self.cases = [Case(problem.options, favourites)]
        self.grain = grain(problem.instance.profits)
        self.blur = 100 * ROUNDING * favourites  # what rounding may do to a bound
        self.offset = math.fsum(problem.pinned_profits) + self.blur
        self.wishes = np.where((problem.profits == 0) & problem.wanted, -np.inf, problem.profits).T.copy()

    def left(self) -> float:
        return self.deadline - time.monotonic()

    def offer(self, assignment: Assignment | None) -> None:
        if assignment and (self.best is None or assignment.profit > self.best.profit):
            self.best = assignment

    def to_beat(self) -> float:
        """The least that a better assignment would earn."""
        if self.best is None:
            return 0.0
        step = max(self.grain - self.blur, self.grain / 2) or self.problem.instance.tolerance
        return max(self.best.profit + step, math.nextafter(self.best.profit, math.inf))

    def settled(self, case: Case) -> bool:
        return case.bound < self.to_beat()

    def proven(self) -> bool:
        return all(map(self.settled, self.cases))

    def bound(self) -> float:
        """The highest bound, lowered to a profit that an assignment could have if profits are whole."""
        bound = float(max(case.bound for case in self.cases))
        return bound // self.grain * self.grain if self.grain and self.grain % 1 == 0 else bound

    def split(self) -> None:
        """Price the whole, then the two cases of the seminar that is least decided, and so on.

        If that does not soon come to an end, the whole stays one case.
        """
        waiting, left_open = list(self.cases), []
        for _ in range(MOST_CASES):
            case = waiting.pop()
            self.haggle(case)
            if halves := self.halves(case):
                waiting += halves
            elif not self.settled(case):
                left_open.append(case)
            if not waiting or self.left() <= 0:
                self.cases = waiting + left_open
                return
            if len(left_open) > MOST_LEFT_OPEN:
                return

    def haggle(self, case: Case) -> None:
        """Lower a case's bound by subgradient steps. Then run Greedy on the seminars they mostly open."""
        market = Market(self.wishes, case.options, self.problem.everyone)
        stop = time.monotonic() + self.left() / 2
        lowest, opened = math.inf, []
        steps = WARM_STEPS if case.prices else min(STEPS, 20 + self.wishes.size // 2)
        for grab in islice(market.descend(case.prices), steps):
            if self.settled(case) or time.monotonic() >= stop:
                break
            if grab.bound < lowest:
                lowest, case.prices, case.bound = grab.bound, grab, min(case.bound, self.bound_at(grab))
            opened.append(grab.size > 0)
        if opened and not self.settled(case):
            runs = np.mean(opened[-WARM_STEPS // 2 :], axis=0) > 0.5
            guided = [[k for k in sizes if k] if on else [0] for on, sizes in zip(runs, case.options)]
            self.offer(self.problem.grow(guided))

    def halves(self, case: Case) -> list[Case]:
        """The case with one more seminar closed, and with it open. Nothing, if splitting is of no use."""
        if self.settled(case) or case.prices is None or self.best is None:
            return []
        if case is self.cases[0] and case.bound < self.to_beat() + self.grain:
            return []  # a last grain is the solver's job
        seats, options, _ = self.narrowed(case)
        gains = case.prices.gains
        undecided = [b for b, sizes in enumerate(options) if 0 in sizes and len(sizes) > 1]
        if not undecided or np.count_nonzero(seats) < MANY_SEATS:
            return []
        b = min(undecided, key=lambda b: abs(gains[b, 1:].max()) / options[b][1])
        ways = [0], options[b][1:]
        return [Case([*options[:b], sizes, *options[b + 1 :]], case.bound, case.prices) for sizes in ways]

    def bound_at(self, grab: Grab) -> float:
        """The bound with the pinned students' profit, and with room for rounding."""
        return grab.bound + self.offset + 100 * ROUNDING * abs(grab.values).sum()

    def narrowed(self, case: Case) -> tuple[np.ndarray, Options, np.ndarray]:
        """The seats and sizes that a better assignment could use, and the students whom it must place."""
        everyone = np.full(len(self.problem.free), self.problem.everyone)
        if case.prices is None or self.best is None:
            return self.wishes > -np.inf, case.options, everyone
        slack = self.bound_at(case.prices) - self.to_beat()
        seats, options = case.prices.within(self.wishes, slack)
        return seats, options, everyone | (case.prices.values > slack)  # leaving one out forfeits their value
