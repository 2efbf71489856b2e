"""The exercises of lesson 10."""

import random
from collections.abc import Iterator
from itertools import pairwise, permutations

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from .. import Instance, greedy, paper, proofs
from ..model import Selection
from .cases import varied_instances
from .checking import Checker, construction, experiment, implementation
from .counterexamples import best_profit
from .predictions import Prediction
from .verdicts import Verdict

LONG_PATH = 3  # students who must change seminar


def _lazy_evaluations(ceilings: list[float], densities: list[float]) -> int:
    """How many seminars the lazy rule evaluates before it takes a step."""
    evaluated: set[int] = set()
    while True:
        leader = ceilings.index(max(ceilings))
        if leader in evaluated:
            return len(evaluated)
        ceilings[leader] = densities[leader]
        evaluated.add(leader)


def _move_graphs() -> Iterator[tuple]:
    """Lists of edges (seminar, seminar, gain), of which some have a cycle with a positive gain."""
    rng = random.Random(0)
    names = "ABCDEF"
    for n in range(2, 6):
        all_pairs = list(permutations(names[:n], 2))
        for _ in range(25):
            edges = [(a, c, rng.randint(-5, 4)) for a, c in rng.sample(all_pairs, k=n)]
            yield (edges,)
    for n in range(2, 7):
        yield (_ring(names[:n], total_gain=0),)
        yield (_ring(names[:n], total_gain=1),)
    yield ([("A", "B", 1), ("C", "D", 2), ("D", "C", -1)],)  # no path leads from the first edge to the cycle


def _ring(names: str, total_gain: int) -> list[tuple[str, str, int]]:
    """A cycle through these seminars, with its edges in the order that takes Bellman–Ford the most rounds."""
    path = [(a, c, 2) for a, c in pairwise(names)]
    path_gain = 2 * len(path)
    closing_edge = (names[-1], names[0], total_gain - path_gain)
    return [*reversed(path), closing_edge]


def _has_positive_cycle(edges: list[tuple[str, str, int]]) -> bool:
    losses = nx.DiGraph()
    for a, c, gain in edges:
        losses.add_edge(a, c, weight=-gain)
    return nx.negative_edge_cycle(losses)


def _fewest_moves(instance: Instance, before: Selection, after: Selection) -> int:
    """How few placed students can change their place, over all best assignments for two selections.

    This is an integer program with three blocks of variables. Each block has a 0 or 1 for every student and
    seminar, student by student: whether the student sits there before, sits there after, and has left it.
    `kron([[1, 0, 0]], matrix)` applies a matrix to the first block only, and likewise for the others.
    """
    n, m = instance.profits.shape
    largest_profit = instance.profits.max()
    # The profits are made large, so that the solver tells near ties apart.
    scale = 1e4 / largest_profit if largest_profit > 0 else 1e4
    profits = scale * instance.profits.ravel()
    sum_per_student = sparse.kron(sparse.eye(n), np.ones((1, m)))
    sum_per_seminar = sparse.kron(np.ones((1, n)), sparse.eye(m))

    # A student who sits in a seminar before, and not after, has left it: before - after - left <= 0.
    constraints = [LinearConstraint(sparse.kron([[1, -1, -1]], sparse.eye(n * m)), ub=0)]
    before_block = [[1, 0, 0]]
    after_block = [[0, 1, 0]]
    for block, selection in [(before_block, before), (after_block, after)]:
        best = scale * paper.profit_of(instance, selection)
        constraints += [
            # Each student sits at most once, the sizes are right, and the profit is the best for them.
            LinearConstraint(sparse.kron(block, sum_per_student), ub=1),
            LinearConstraint(sparse.kron(block, sum_per_seminar), lb=selection, ub=selection),
            LinearConstraint(np.kron(block, profits), lb=best - 1e-6),
        ]
    costs = np.repeat([0, 0, 1], n * m)  # only leaving counts
    result = milp(costs, constraints=constraints, integrality=1, bounds=Bounds(lb=0, ub=1))
    return round(result.fun)


def _long_path(instance: Instance, selection: Selection, seminar: str) -> Verdict:
    """Passes if one more seat in the seminar forces several placed students to change their seminar."""
    record = proofs.one_more_seat(instance, selection, seminar)
    necessary_moves = _fewest_moves(instance, record.before.selection, record.after.selection)
    message = (
        f"The number of placed students who must change seminar is {necessary_moves}, "
        f"and the aim is at least {LONG_PATH}."
    )
    if necessary_moves >= LONG_PATH:
        return Verdict(True, message)
    moves_on_path = len(record.path) - 1
    if moves_on_path >= LONG_PATH:
        message += " A longer chain of moves earns the same profit, but those moves are not all necessary."
    return Verdict(False, message)


def _a1_and_optimum(instance: Instance) -> tuple[float, float]:
    """Both sides of the claim that A1 is optimal."""
    return greedy(instance).a1.profit, best_profit(instance)


def _instances_without_holes() -> Iterator[Instance]:
    for instance in varied_instances():
        sizes = [range(max(allowed) + 1) for allowed in instance.sizes]
        yield Instance(instance.profits, sizes)


CHECKERS: dict[str, Checker] = {
    "lazy": Prediction(
        compute=lambda: _lazy_evaluations(ceilings=[9, 7, 6, 4], densities=[5, 6.5, 6, 4]),
        nudge=(
            "An evaluation lowers the leader's ceiling to its density. "
            "Which seminar is the leader after that?"
        ),
        why=(
            "The lazy rule takes a step as soon as the seminar "
            "that it has just evaluated is still the leader."
        ),
    ),
    "positive cycle": implementation(_move_graphs, _has_positive_cycle),
    "long path": construction("instance, selection, seminar", _long_path),
    "no holes": experiment(_a1_and_optimum, _instances_without_holes),
}
