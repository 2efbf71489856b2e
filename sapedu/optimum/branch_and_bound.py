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
from .seat_price import RelaxationWithSeatPrice
from .upper_bound import STEPS, Relaxation, RelaxedOptimum

FEWEST_STEPS = 20  # subgradient steps, on the tiniest instance
WARM_STEPS = 80  # for a branch that starts from its parent's values
RECENT_STEPS = 40  # the last steps, which show Greedy the seminars to open
STALLED = 0.003  # the steps end if the recent ones have closed less than this share of the gap
MANY_EDGES = 700  # with fewer usable seats at a positive profit, the solver is quicker than branching
PROGRESS_PER_SPLIT = 0.1  # the share of the whole problem's gap that a split is expected to close
MOST_BRANCHES = 60
MOST_LEFT_OPEN = 4  # branches that are neither pruned nor split, each of which needs the solver
SUM_ROUNDING = 100 * ROUNDING  # allowed for the relative error of a long sum


@dataclass(eq=False)
class Branch:
    """The assignments whose sizes are among the `options`.

    If one of them is better than the best assignment so far, then it earns at most `bound`.
    """

    options: Options
    bound: float
    relaxed: RelaxedOptimum | None = None  # at the values that gave the lowest bound
    depth: int = 0  # the number of splits that led to this branch


class BranchAndBound:
    """The `best` assignment so far, and the `branches` that could still hold a better one."""

    def __init__(self, problem: Problem, deadline: float) -> None:
        self.problem = problem
        self.deadline = deadline
        self.best: Assignment | None = None

        # At first there is one branch. Its bound has every free student in their favourite seminar.
        favourite_profits = problem.profits.max(axis=1, initial=0.0)
        first_bound = math.fsum([*favourite_profits, *problem.pinned_profits])
        self.branches = [Branch(problem.options, first_bound)]

        self.unit = profit_unit(problem.instance.profits)
        self.rounding_error = SUM_ROUNDING * first_bound  # the most that rounding does to a bound
        # Adding this turns a bound for the free students into a safe bound for the whole class.
        self.offset = math.fsum(problem.pinned_profits) + self.rounding_error

        self.weights = problem.profits.T.copy()  # seminar by student, with -inf for a forbidden seat
        if problem.wanted_only:
            self.weights[self.weights == 0] = -np.inf

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def offer(self, assignment: Assignment | None) -> None:
        """Keep an assignment, if it is the best so far."""
        if assignment is None:
            return
        if self.best is None or assignment.profit > self.best.profit:
            self.best = assignment

    def to_beat(self) -> float:
        """The least that a better assignment would earn."""
        if self.best is None:
            return 0.0
        least_improvement = max(self.unit - self.rounding_error, self.unit / 2)  # 0 if there is no unit
        next_float = math.nextafter(self.best.profit, math.inf)
        return max(self.best.profit + least_improvement, next_float)

    def pruned(self, branch: Branch) -> bool:
        """Whether the branch's bound shows that it holds no better assignment."""
        return branch.bound < self.to_beat()

    def gap(self, branch: Branch) -> float:
        """By how much the branch's bound is still too high for pruning."""
        return branch.bound - self.to_beat()

    def proven(self) -> bool:
        """Whether there is no better assignment in any branch."""
        return all(self.pruned(branch) for branch in self.branches)

    def bound(self) -> float:
        """The highest bound of any branch. If profits are whole, it is rounded down to a whole unit."""
        bound = float(max(branch.bound for branch in self.branches))
        profits_are_whole = self.unit > 0 and self.unit.is_integer()
        if profits_are_whole:
            return (bound // self.unit) * self.unit
        return bound

    def explore(self) -> None:
        """Bound the whole problem, split it in two at its least decided seminar, and go on with each part.

        If the first splits close too little of the gap, or the splitting does not soon come to an end,
        then the parts are dropped, and the whole problem stays one branch.
        """
        waiting = list(self.branches)
        left_open = []
        for earlier_branches in range(MOST_BRANCHES):
            branch = waiting.pop()
            self.tighten(branch)
            children = self.children(branch)
            is_first_descent = branch.depth == earlier_branches  # all of them were split on the way here
            if children and is_first_descent and self.falls_too_slowly(branch):
                return
            if children:
                waiting += children
            elif not self.pruned(branch):
                left_open.append(branch)

            if not waiting or self.seconds_left() == 0:
                self.branches = waiting + left_open
                return
            if len(left_open) > MOST_LEFT_OPEN:
                return

    def falls_too_slowly(self, branch: Branch) -> bool:
        """Whether the splits that led to this branch have closed too little of the gap. One split is free."""
        whole_problem = self.branches[0]
        share_expected = PROGRESS_PER_SPLIT * (branch.depth - 1)
        return self.gap(branch) > (1 - share_expected) * self.gap(whole_problem)

    def relaxation(self, branch: Branch) -> Relaxation:
        """The relaxation that bounds a branch. With wanted seminars only, there are no fillers to count."""
        if self.problem.wanted_only:
            return Relaxation(self.weights, branch.options, place_everyone=self.problem.place_everyone)
        return RelaxationWithSeatPrice(self.weights, branch.options)

    def tighten(self, branch: Branch) -> None:
        """Lower a branch's bound by subgradient steps, and let those steps guide a run of Greedy."""
        # A tiny instance gets few steps, since the solver is quick on it.
        steps_from_scratch = min(STEPS, FEWEST_STEPS + self.weights.size // 10)
        steps = steps_from_scratch if branch.relaxed is None else WARM_STEPS
        stop_at = time.monotonic() + self.seconds_left() / 2  # the other half is kept for the solver

        lowest_bound = math.inf
        lowest_at_step = []
        open_at_step = []  # step by seminar: whether the seminar takes any students
        for relaxed in islice(self.relaxation(branch).descend(branch.relaxed), steps):
            if self.pruned(branch) or time.monotonic() >= stop_at:
                break
            if relaxed.bound < lowest_bound:
                lowest_bound = relaxed.bound
                branch.relaxed = relaxed
                branch.bound = min(branch.bound, self.bound_at(relaxed))
            lowest_at_step.append(lowest_bound)
            open_at_step.append(relaxed.size > 0)
            if _has_stalled(lowest_at_step, self.gap(branch)):
                break

        if open_at_step and not self.pruned(branch):
            options = _as_in_recent_steps(branch.options, open_at_step)
            self.offer(greedy_within(self.problem, options))

    def children(self, branch: Branch) -> list[Branch]:
        """The branch with one more seminar closed, and with it open. Nothing, if branching is of no use."""
        if self.pruned(branch) or branch.relaxed is None or self.best is None:
            return []
        is_whole_problem = branch is self.branches[0]
        if is_whole_problem and self.gap(branch) < self.unit:
            return []  # a gap of one unit is left to the solver
        domain = self.domain(branch)
        undecided = [b for b, sizes in enumerate(domain.options) if 0 in sizes and len(sizes) > 1]
        edge_count = np.count_nonzero(domain.seats & (self.weights > 0))
        if not undecided or edge_count < MANY_EDGES:
            return []

        gains = branch.relaxed.gains

        def stake_per_seat(b: int) -> float:
            """What seminar b gains or loses by opening, per seat of its smallest size above 0."""
            gain_if_open = gains[b, 1:].max()
            return abs(gain_if_open) / domain.options[b][1]

        least_decided = min(undecided, key=stake_per_seat)
        closed = [0]
        running = domain.options[least_decided][1:]
        children = []
        for sizes in (closed, running):
            options = list(domain.options)
            options[least_decided] = sizes
            fewest_students = sum(allowed[0] for allowed in options)
            if fewest_students <= len(self.problem.free_students):
                children.append(Branch(options, branch.bound, branch.relaxed, branch.depth + 1))
        return children

    def bound_at(self, relaxed: RelaxedOptimum) -> float:
        """The relaxed bound with the pinned students' profit, and with an allowance for rounding."""
        error_from_payments = SUM_ROUNDING * relaxed.payments()
        return relaxed.bound + self.offset + error_from_payments

    def domain(self, branch: Branch) -> Domain:
        """The seats and sizes that a better assignment in this branch could use, and whom it must place."""
        must_place = np.full(len(self.problem.free_students), self.problem.place_everyone)
        relaxed = branch.relaxed
        if relaxed is None or self.best is None:  # only the demands rule anything out
            return Domain(seats=self.weights > -np.inf, options=branch.options, must_place=must_place)

        # A better assignment falls short of the bound by at most the slack.
        slack = self.bound_at(relaxed) - self.to_beat()
        must_place |= relaxed.values > slack  # leaving a student out lowers the bound by that student's value
        return Domain(
            seats=relaxed.usable_seats(self.weights, slack),
            options=relaxed.usable_sizes(slack),
            must_place=must_place,
        )


def _has_stalled(lowest_at_step: list[float], gap: float) -> bool:
    """Whether the recent steps have hardly lowered the bound. The first steps are too erratic to tell."""
    if len(lowest_at_step) < 2 * RECENT_STEPS:
        return False
    recent_fall = lowest_at_step[-RECENT_STEPS] - lowest_at_step[-1]
    return recent_fall < STALLED * gap


def _as_in_recent_steps(options: Options, open_at_step: list[np.ndarray]) -> Options:
    """Options under which the seminars that were open in most recent steps must run, and no others may."""
    share_open = np.mean(open_at_step[-RECENT_STEPS:], axis=0)  # per seminar
    narrowed = []
    for sizes, share in zip(options, share_open):
        if share > 0.5:
            narrowed.append([k for k in sizes if k > 0])
        else:
            narrowed.append([0])
    return narrowed
