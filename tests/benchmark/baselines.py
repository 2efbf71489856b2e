"""Slower ways to the same answers, which use none of the fast code. The slowest of all is `sapedu.paper`."""

import heapq

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linear_sum_assignment, milp

from sapedu.model.sizes import runs
from sapedu.paper import profit_of, raised


def lazy_steps(instance):
    """Next sizes only, lazily, but with a fresh matching for every evaluation."""
    n, m = instance.profits.shape
    steps, base = [(0,) * m], 0.0
    heap = [(-np.inf, b, -1, 0.0) for b in range(m)]
    while heap:
        minus_density, b, evaluated_at, profit = heapq.heappop(heap)
        now = steps[-1]
        size = instance.sizes[b].after(now[b])
        if size is None or size - now[b] > n - sum(now):
            continue
        if evaluated_at == len(steps):
            steps.append(raised(now, b, size))
            base = profit
        else:
            profit = profit_of(instance, raised(now, b, size))
            minus_density, evaluated_at = (base - profit) / (size - now[b]), len(steps)
        heapq.heappush(heap, (minus_density, b, evaluated_at, profit))
    return steps


def one_matching_profit(instance):
    """The optimum where every seminar has one seat: a bare call of scipy on the profit table."""
    return instance.profits[linear_sum_assignment(instance.profits, maximize=True)].sum()


def plain_milp_profit(instance):
    """A binary for every student and seminar, and one for every allowed size."""
    n, m = instance.profits.shape
    seminar, size = np.array([(b, k) for b in range(m) for k in instance.sizes[b].up_to(n)]).T
    chooses = sparse.csr_array((np.ones(len(size)), (seminar, np.arange(len(size)))))
    rows = sparse.block_array(
        [
            [sparse.kron(sparse.eye(n), np.ones((1, m))), None],
            [sparse.kron(np.ones((1, n)), sparse.eye(m)), -chooses * size],
            [None, chooses],
        ]
    )
    result = milp(
        -np.concatenate([instance.profits.ravel(), np.zeros(len(size))]),
        constraints=LinearConstraint(rows, [0] * (n + m) + [1] * m, [1] * n + [0] * m + [1] * m),
        integrality=1,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    return -result.fun


def tight_milp_profit(instance):
    """The solver alone, on a good model: x for positive profits, tied to a binary per evenly spaced run."""
    n, m = instance.profits.shape
    student, seminar = np.nonzero(instance.profits)
    spans = [(b, r) for b in range(m) for r in runs(instance.sizes[b].up_to(n)[1:])]
    owner, first, step, steps = np.array([(b, r[0], r.step, len(r) - 1) for b, r in spans]).T

    def sums(group, groups):
        return sparse.csr_array((np.ones(len(group)), (group, np.arange(len(group)))), (groups, len(group)))

    is_open, eye = sums(owner, m), sparse.eye_array
    rules = [  # coefficients of x, on and extra; lower limit; upper limit
        ([sums(student, n), None, None], 0, 1),  # a student sits once
        ([sums(seminar, m), -is_open * first, -is_open * step], -np.inf, 0),
        ([eye(len(student)), -is_open[seminar], None], -np.inf, 0),  # and only in an open seminar
        ([None, is_open, None], 0, 1),
        ([None, -eye(len(spans)) * steps, eye(len(spans))], -np.inf, 0),
        ([None, first[None], step[None]], 0, n),
    ]
    heights = [next(block.shape[0] for block in rule[0] if block is not None) for rule in rules]
    blocks, lower, upper = zip(*rules)
    rows = LinearConstraint(sparse.block_array(blocks), np.repeat(lower, heights), np.repeat(upper, heights))
    result = milp(
        np.concatenate([-instance.profits[student, seminar], np.zeros(2 * len(spans))]),
        constraints=rows,
        integrality=np.repeat([0, 1], [len(student), 2 * len(spans)]),
        bounds=Bounds(0, np.concatenate([np.ones(len(student) + len(spans)), steps])),
        options={"mip_rel_gap": 0},
    )
    return -result.fun
