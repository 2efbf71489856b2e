"""Choosing the sizes as a mixed-integer linear program, in the form that scipy's `milp` takes."""

from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint

from ..model.sizes import runs
from .demands import Options, Problem

SOLVER_ERROR = 1e-6  # as a share of the largest profit that the solver is given


class Domain(NamedTuple):
    """What the solver chooses from."""

    seats: np.ndarray  # seminar by student: whether they may sit there
    options: Options
    needed: np.ndarray  # per student: whether they must be placed


class IntegerProgram:
    """The best assignment in a domain, among those whose sizes lie within none of the `known` options.

    There are three blocks of variables:

    - `x`, per seat with a positive profit: whether that student sits there. Fillers are found afterwards.
    - `on`, per evenly spaced run of a seminar's sizes: whether its size lies in that run.
    - `extra`, per run: how many steps its size lies past the run's first.

    With whole sizes the rest is a matching problem, so x need not be declared whole.
    """

    def __init__(self, problem: Problem, domain: Domain, known: list[Options], unit: float) -> None:
        self.problem, self.options, self.known = problem, domain.options, known
        seats = domain.seats.T  # student by seminar
        self.student, self.seminar = np.nonzero(seats & (problem.profits > 0))
        self.spans = [(b, r) for b, sizes in enumerate(self.options) for r in _spans(sizes, bool(known))]
        self.impossible = not all(self.options) or bool((domain.needed & ~seats.any(axis=1)).any())
        # Those who must be placed, and not as fillers, earn their least profit in any case. Leaving that out
        # hides a large bonus from the solver.
        self.certain = domain.needed & ~(seats & (problem.profits == 0)).any(axis=1)
        least = np.where(seats, problem.profits, np.inf).min(axis=1, initial=np.inf)
        base = np.where(self.certain, least, 0.0)
        self.base = base.sum()
        self.profit = problem.profits[self.student, self.seminar] - base[self.student]
        self.top = self.profit.max(initial=0.0)
        # The solver's tolerances are absolute, so it gets whole numbers up to 100,000, or else up to 10,000.
        self.scale = (unit if self.top <= 1e5 * unit else self.top / 1e4) or 1.0

    def arguments(self, seconds: float) -> dict[str, Any]:
        (n, m), student, seminar = self.problem.profits.shape, self.student, self.seminar
        owner, first, step, steps = np.array([(b, r[0], r.step, len(r) - 1) for b, r in self.spans]).T
        eye, runs_of = sparse.eye_array, _sums(owner, m)
        is_open = sparse.csr_array(runs_of * (first > 0))
        most_fillers = 0 if self.problem.wanted else np.inf
        rules = [  # coefficients of x, on and extra; lower limit; upper limit
            # A student sits at most once, and just once if that is certain.
            ([_sums(student, n), None, None], self.certain, 1),
            # A seminar has no more students than its size. Fillers make up the rest, if they may.
            ([_sums(seminar, m), -runs_of * first, -runs_of * step], -most_fillers, 0),
            # A student sits only in an open seminar. That follows, but stating it tightens the bound.
            ([eye(len(student)), -is_open[seminar], None], -np.inf, 0),
            # A seminar's size lies in exactly one of its runs,
            ([None, runs_of, None], 1, 1),
            # and only that run has extra steps.
            ([None, -eye(len(owner)) * steps, eye(len(owner))], -np.inf, 0),
            # The sizes add up to at most the class, or to all of it if everyone must be placed.
            ([None, first[None], step[None]], n if self.problem.everyone else 0, n),
        ]
        if self.known:  # against each of them, some seminar's size lies outside
            inside = [[r[0] in old[b] and r[-1] in old[b] for b, r in self.spans] for old in self.known]
            rules.append(([None, np.array(inside, float), None], 0, m - 1))
        blocks, lower, upper = zip(*rules)
        heights = [next(block.shape[0] for block in row if block is not None) for row in blocks]
        limits = (np.concatenate(list(map(np.full, heights, limit))) for limit in (lower, upper))
        return {
            "c": np.concatenate([-self.profit / self.scale, np.zeros(2 * len(owner))]),  # milp minimises
            "constraints": LinearConstraint(sparse.block_array(blocks), *limits),
            "integrality": np.repeat([0, 1], [len(student), 2 * len(owner)]),
            "bounds": Bounds(0, np.concatenate([np.ones(len(student) + len(owner)), steps])),
            "options": {"time_limit": seconds, "mip_rel_gap": 0},
        }

    def bound(self, result: Any) -> float:
        """A profit that no solution of the program exceeds, with an allowance for the solver's error."""
        return self.base - result.mip_dual_bound * self.scale + SOLVER_ERROR * self.top

    def around(self, x: np.ndarray) -> Options:
        """For each seminar, the sizes without a hole among which the solver's choice lies."""
        on, extra = np.rint(x[len(self.student) :]).astype(int).reshape(2, -1)
        chosen = {b: r[k] for (b, r), yes, k in zip(self.spans, on, extra) if yes}
        return [next(list(r) for r in _unbroken(ks) if chosen[b] in r) for b, ks in enumerate(self.options)]


def _spans(sizes: list[int], unbroken: bool) -> list[range]:
    """Evenly spaced runs, with 0 on its own so that a seminar is either open or not."""
    closed, running = [range(1)] if 0 in sizes else [], [k for k in sizes if k]
    return closed + (_unbroken(running) if unbroken else runs(running))


def _unbroken(sizes: list[int]) -> list[range]:
    """Increasing sizes, cut at their holes."""
    pieces = ([k for _, k in piece] for _, piece in groupby(enumerate(sizes), lambda pair: pair[1] - pair[0]))
    return [range(piece[0], piece[-1] + 1) for piece in pieces]


def _sums(group: np.ndarray, groups: int) -> sparse.csr_array:
    """The matrix that adds up the entries of each group."""
    return sparse.csr_array((np.ones(len(group)), (group, np.arange(len(group)))), (groups, len(group)))
