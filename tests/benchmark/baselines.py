"""Slower ways to the same answers, which use none of the fast code. The slowest of all is `sapedu.paper`."""

import heapq
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linear_sum_assignment, milp

from sapedu.model.sizes import runs
from sapedu.paper import profit_of, raised


class Candidate(NamedTuple):
    """What was last known about raising a seminar to its next size. The densest comes first in a heap."""

    minus_density: float
    seminar: int
    evaluated_at: int  # the number of steps at the time
    profit: float


def lazy_steps(instance):
    """Next sizes only, lazily, but with a fresh matching for every evaluation."""
    n, m = instance.profits.shape
    steps = [(0,) * m]
    profit_so_far = 0.0
    heap = [Candidate(minus_density=-np.inf, seminar=b, evaluated_at=-1, profit=0.0) for b in range(m)]
    while heap:
        leader = heapq.heappop(heap)
        b = leader.seminar
        selection = steps[-1]
        size = instance.sizes[b].after(selection[b])
        if size is None or size - selection[b] > n - sum(selection):
            continue
        larger = raised(selection, b, size)
        if leader.evaluated_at == len(steps):
            steps.append(larger)
            profit_so_far = leader.profit
        else:
            profit = profit_of(instance, larger)
            density = (profit - profit_so_far) / (size - selection[b])
            leader = Candidate(minus_density=-density, seminar=b, evaluated_at=len(steps), profit=profit)
        heapq.heappush(heap, leader)
    return steps


def one_matching_profit(instance):
    """The optimum where every seminar has one seat: a bare call of scipy on the profit table."""
    return instance.profits[linear_sum_assignment(instance.profits, maximize=True)].sum()


class Rule(NamedTuple):
    """Rows of an integer program: a block of coefficients for each kind of variable, and the rows' limits."""

    blocks: list
    lower: float
    upper: float

    @property
    def height(self):
        return next(block.shape[0] for block in self.blocks if block is not None)


def maximum(profits, rules, integrality, upper_bounds):
    """The optimum of an integer program, by the bare solver."""
    heights = [rule.height for rule in rules]
    constraint = LinearConstraint(
        A=sparse.block_array([rule.blocks for rule in rules]),
        lb=np.repeat([rule.lower for rule in rules], heights),
        ub=np.repeat([rule.upper for rule in rules], heights),
    )
    bounds = Bounds(lb=0, ub=upper_bounds)
    options = {"mip_rel_gap": 0}
    result = milp(c=-profits, constraints=constraint, integrality=integrality, bounds=bounds, options=options)
    return -result.fun


def sum_by(group_of, groups):
    """A matrix with a row for each group, which adds up the variables of that group."""
    variables = len(group_of)
    places = (group_of, np.arange(variables))
    return sparse.csr_array((np.ones(variables), places), shape=(groups, variables))


def plain_milp_profit(instance):
    """A binary for every student and seminar, and one for every allowed size."""
    n, m = instance.profits.shape
    choices = []
    for b in range(m):
        choices += [(b, size) for size in instance.sizes[b].up_to(n)]
    seminar, size = np.array(choices).T

    seats_of_student = sparse.kron(sparse.eye(n), np.ones((1, m)))
    students_of_seminar = sparse.kron(np.ones((1, n)), sparse.eye(m))
    sizes_of_seminar = sum_by(seminar, m)
    rules = [
        Rule([seats_of_student, None], lower=0, upper=1),  # a student sits at most once
        Rule([students_of_seminar, -sizes_of_seminar * size], lower=0, upper=0),  # the seats are all taken
        Rule([None, sizes_of_seminar], lower=1, upper=1),  # a seminar has one size
    ]
    profits = np.concatenate([instance.profits.ravel(), np.zeros(len(choices))])
    return maximum(profits, rules, integrality=1, upper_bounds=1)


def tight_milp_profit(instance):
    """The solver alone, on a good model.

    It has three kinds of variable: a seat for each positive profit, a binary for each evenly spaced run of
    sizes, and the number of steps taken along that run.
    """
    n, m = instance.profits.shape
    student, seminar = np.nonzero(instance.profits)
    seats = len(student)
    all_runs = []
    for b in range(m):
        positive_sizes = instance.sizes[b].up_to(n)[1:]
        all_runs += [(b, run[0], run.step, len(run) - 1) for run in runs(positive_sizes)]
    owner, first_size, step, most_steps = np.array(all_runs).T

    is_open = sum_by(owner, m)
    each_seat = sparse.eye_array(seats)
    each_run = sparse.eye_array(len(all_runs))
    rules = [
        # A student sits at most once.
        Rule([sum_by(student, n), None, None], lower=0, upper=1),
        # A seminar has no more students than its size.
        Rule([sum_by(seminar, m), -is_open * first_size, -is_open * step], lower=-np.inf, upper=0),
        # A student sits only in an open seminar.
        Rule([each_seat, -is_open[seminar], None], lower=-np.inf, upper=0),
        # A seminar uses at most one run, and takes steps only along that run.
        Rule([None, is_open, None], lower=0, upper=1),
        Rule([None, -each_run * most_steps, each_run], lower=-np.inf, upper=0),
        # The sizes add up to at most n.
        Rule([None, first_size[np.newaxis], step[np.newaxis]], lower=0, upper=n),
    ]
    profits = np.concatenate([instance.profits[student, seminar], np.zeros(2 * len(all_runs))])
    integrality = np.repeat([0, 1], [seats, 2 * len(all_runs)])
    upper_bounds = np.concatenate([np.ones(seats + len(all_runs)), most_steps])
    return maximum(profits, rules, integrality, upper_bounds)
