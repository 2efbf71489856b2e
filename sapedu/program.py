"""Choosing the sizes as a mixed-integer linear program, in the form that scipy's `milp` takes."""

from __future__ import annotations

from itertools import groupby
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint

from .demands import Options, Problem
from .sizes import runs

SOLVER_BLUR = 1e-6  # the solver's error, as a share of the largest profit that it is given


class Program:
    """x has an entry for each of the `seats` that has a positive profit; fillers are found afterwards.

    Each evenly spaced run of a seminar's `options` has a binary `on`, and `extra` steps past its first size.
    With whole sizes the rest is a matching problem, so x need not be declared whole. The `needed` students
    must be placed, and the sizes may not lie within any of the `known` options.
    """

    def __init__(
        self,
        problem: Problem,
        seats: np.ndarray,
        options: Options,
        needed: np.ndarray,
        known: list[Options],
        grain: float,
    ) -> None:
        self.problem, self.options, self.known = problem, options, known
        seats = seats.T  # student by seminar
        self.student, self.seminar = np.nonzero(seats & (problem.profits > 0))
        self.spans = [(b, r) for b, ks in enumerate(options) for r in _spans(ks, bool(known))]
        self.impossible = not all(options) or bool((needed & ~seats.any(axis=1)).any())
        # Those who must be placed, and not as fillers, earn their least profit in any case. Leaving that out
        # hides a large bonus from the solver.
        self.certain = needed & ~(seats & (problem.profits == 0)).any(axis=1)
        least = np.where(seats, problem.profits, np.inf).min(axis=1, initial=np.inf)
        base = np.where(self.certain, least, 0.0)
        self.base = base.sum()
        self.profit = problem.profits[self.student, self.seminar] - base[self.student]
        self.top = self.profit.max(initial=0.0)
        self.unit = (grain if self.top <= 1e5 * grain else self.top / 1e4) or 1.0  # tolerances are absolute

    def arguments(self, seconds: float) -> dict[str, Any]:
        (n, m), student, seminar = self.problem.profits.shape, self.student, self.seminar
        owner, first, step, steps = np.array([(b, r[0], r.step, len(r) - 1) for b, r in self.spans]).T
        eye, of = sparse.eye_array, _sums(owner, m)
        is_open = of * (first > 0)
        rules = [  # coefficients of x, on and extra; lower limit; upper limit
            ([_sums(student, n), None, None], self.certain, 1),  # a student sits once
            ([_sums(seminar, m), -of * first, -of * step], 0 if self.problem.wanted else -np.inf, 0),
            (
                [eye(len(student)), -sparse.csr_array(is_open)[seminar], None],
                -np.inf,
                0,
            ),  # in an open seminar
            ([None, of, None], 1, 1),
            ([None, -eye(len(owner)) * steps, eye(len(owner))], -np.inf, 0),
            ([None, first[None], step[None]], n * self.problem.everyone, n),
        ]
        if self.known:
            inside = [[r[0] in old[b] and r[-1] in old[b] for b, r in self.spans] for old in self.known]
            rules.append(([None, np.array(inside, float), None], 0, m - 1))
        blocks, lower, upper = zip(*rules)
        heights = [next(block.shape[0] for block in row if block is not None) for row in blocks]
        limits = (np.concatenate(list(map(np.full, heights, limit))) for limit in (lower, upper))
        return {
            "c": np.concatenate([-self.profit / self.unit, np.zeros(2 * len(owner))]),
            "constraints": LinearConstraint(sparse.block_array(blocks), *limits),
            "integrality": np.repeat([0, 1], [len(student), 2 * len(owner)]),
            "bounds": Bounds(0, np.concatenate([np.ones(len(student) + len(owner)), steps])),
            "options": {"time_limit": seconds, "mip_rel_gap": 0},
        }

    def bound(self, result: Any) -> float:
        """A profit that no solution of the program exceeds, with room for the solver's error."""
        return self.base - result.mip_dual_bound * self.unit + SOLVER_BLUR * self.top

    def around(self, x: np.ndarray) -> Options:
        """For each seminar, the sizes without a hole among which the solver's choice lies."""
        on, extra = np.rint(x[len(self.student) :]).astype(int).reshape(2, -1)
        chosen = {b: r[k] for (b, r), yes, k in zip(self.spans, on, extra) if yes}
        return [next(list(r) for r in _unbroken(ks) if chosen[b] in r) for b, ks in enumerate(self.options)]


def _spans(sizes: list[int], unbroken: bool) -> list[range]:
    """Evenly spaced runs, with 0 on its own so that a seminar is either open or not."""
    return [range(1)] * (0 in sizes) + (_unbroken if unbroken else runs)([k for k in sizes if k])


def _unbroken(sizes: list[int]) -> list[range]:
    """Increasing sizes, cut at their holes."""
    pieces = ([k for _, k in piece] for _, piece in groupby(enumerate(sizes), lambda pair: pair[1] - pair[0]))
    return [range(piece[0], piece[-1] + 1) for piece in pieces]


def _sums(group: np.ndarray, groups: int) -> sparse.csr_array:
    """The matrix that adds up the entries of each group."""
    return sparse.csr_array((np.ones(len(group)), (group, np.arange(len(group)))), (groups, len(group)))
