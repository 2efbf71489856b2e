"""Branch and bound on the Lagrangian bound: narrowing down where a better assignment could be."""

import math
import time
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ..model import Assignment
from .demands import Options, Problem
from .heuristics import greedy_within
from .integer_program import Domain
from .precision import ROUNDING, profit_unit
from .upper_bound import STEPS, Relaxation, RelaxedOptimum

WARM_STEPS = 80  # for a branch that starts from its parent's values
MANY_SEATS = 1500  # with fewer seats left open, the solver is quicker than further branching
MOST_BRANCHES, MOST_LEFT_OPEN = 60, 4


@dataclass(eq=False)
class Branch:
    """The assignments whose sizes are among the `options`. None that beats the best exceeds `bound`."""

    options: Options
    bound: float
    relaxed: RelaxedOptimum | None = None  # at the values that gave the lowest bound


class BranchAndBound:
    """The `best` assignment so far, and the `branches` that could still hold a better one."""

    def __init__(self, problem: Problem, deadline: float) -> None:
        self.problem, self.deadline = problem, deadline
        self.best: Assignment | None = None
        favourites = math.fsum([*problem.profits.max(axis=1, initial=0.0), *problem.pinned_profits])
        self.branches = [Branch(problem.options, favourites)]
        self.unit = profit_unit(problem.instance.profits)
        self.rounding_error = 100 * ROUNDING * favourites  # the most that it does to a bound
        self.offset = math.fsum(problem.pinned_profits) + self.rounding_error
        self.weights = np.where((problem.profits == 0) & problem.wanted, -np.inf, problem.profits).T.copy()

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def offer(self, assignment: Assignment | None) -> None:
        if assignment and (self.best is None or assignment.profit > self.best.profit):
            self.best = assignment

    def to_beat(self) -> float:
        """The least that a better assignment would earn."""
        if self.best is None:
            return 0.0
        step = max(self.unit - self.rounding_error, self.unit / 2)  # 0 if there is no unit
        return max(self.best.profit + step, math.nextafter(self.best.profit, math.inf))

    def pruned(self, branch: Branch) -> bool:
        return branch.bound < self.to_beat()

    def proven(self) -> bool:
        return all(map(self.pruned, self.branches))

    def bound(self) -> float:
        """The highest bound, lowered to a profit that an assignment could have if profits are whole."""
        bound = float(max(branch.bound for branch in self.branches))
        return bound // self.unit * self.unit if self.unit and self.unit % 1 == 0 else bound

    def explore(self) -> None:
        """Bound the whole, then the two branches of the seminar that is least decided, and so on.

        If that does not soon come to an end, the whole stays one branch.
        """
        waiting, left_open = list(self.branches), []
        for _ in range(MOST_BRANCHES):
            branch = waiting.pop()
            self.tighten(branch)
            if children := self.children(branch):
                waiting += children
            elif not self.pruned(branch):
                left_open.append(branch)
            if not waiting or not self.seconds_left():
                self.branches = waiting + left_open
                return
            if len(left_open) > MOST_LEFT_OPEN:
                return

    def tighten(self, branch: Branch) -> None:
        """Lower a branch's bound by subgradient steps. Then run Greedy on the seminars they mostly open."""
        relaxation = Relaxation(self.weights, branch.options, self.problem.everyone)
        stop = time.monotonic() + self.seconds_left() / 2
        lowest, opened = math.inf, []
        # A tiny instance gets few steps, since the solver is quick on it.
        steps = WARM_STEPS if branch.relaxed else min(STEPS, 20 + self.weights.size // 2)
        for relaxed in islice(relaxation.descend(branch.relaxed), steps):
            if self.pruned(branch) or time.monotonic() >= stop:
                break
            if relaxed.bound < lowest:
                lowest, branch.relaxed = relaxed.bound, relaxed
                branch.bound = min(branch.bound, self.bound_at(relaxed))
            opened.append(relaxed.size > 0)
        if opened and not self.pruned(branch):
            runs = np.mean(opened[-WARM_STEPS // 2 :], axis=0) > 0.5
            guided = [[k for k in sizes if k] if on else [0] for on, sizes in zip(runs, branch.options)]
            self.offer(greedy_within(self.problem, guided))

    def children(self, branch: Branch) -> list[Branch]:
        """The branch with one more seminar closed, and with it open. Nothing, if branching is of no use."""
        if self.pruned(branch) or branch.relaxed is None or self.best is None:
            return []
        if branch is self.branches[0] and branch.bound < self.to_beat() + self.unit:
            return []  # the last unit is the solver's job
        seats, options, _ = self.domain(branch)
        gains = branch.relaxed.gains
        undecided = [b for b, sizes in enumerate(options) if 0 in sizes and len(sizes) > 1]
        if not undecided or np.count_nonzero(seats) < MANY_SEATS:
            return []
        # The least decided seminar is the one for which opening gains or loses least per seat.
        b = min(undecided, key=lambda b: abs(gains[b, 1:].max()) / options[b][1])
        ways = [[*options[:b], sizes, *options[b + 1 :]] for sizes in ([0], options[b][1:])]
        return [Branch(way, branch.bound, branch.relaxed) for way in ways]

    def bound_at(self, relaxed: RelaxedOptimum) -> float:
        """The bound with the pinned students' profit, and with an allowance for rounding."""
        return relaxed.bound + self.offset + 100 * ROUNDING * abs(relaxed.values).sum()

    def domain(self, branch: Branch) -> Domain:
        """What a better assignment in this branch could use."""
        everyone = np.full(len(self.problem.free), self.problem.everyone)
        if branch.relaxed is None or self.best is None:
            return Domain(self.weights > -np.inf, branch.options, everyone)
        slack = self.bound_at(branch.relaxed) - self.to_beat()
        needed = everyone | (branch.relaxed.values > slack)  # leaving a student out forfeits their value
        return Domain(*branch.relaxed.within(self.weights, slack), needed)
