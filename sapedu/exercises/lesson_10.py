"""The exercises of lesson 10."""

import random
from collections.abc import Iterator
from itertools import permutations, product

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from .. import Instance, greedy, paper, proofs
from ..model import Selection
from .cases import varied_instances
from .checking import Checker, Judgement, construction, experiment, implementation
from .counterexamples import best_profit
from .predictions import Prediction


def _lazy_evaluations(ceilings: list[float], densities: list[float]) -> int:
    looked_at = set()
    while (leader := ceilings.index(max(ceilings))) not in looked_at:
        ceilings[leader] = densities[leader]
        looked_at.add(leader)
    return len(looked_at)


def _move_graphs() -> Iterator[tuple]:
    """Random edges, and rings that gain just 1 or 0, listed in the order that takes the most rounds."""
    rng, names = random.Random(0), "ABCDEF"
    for n, _ in product(range(2, 6), range(25)):
        pairs = rng.sample(list(permutations(names[:n], 2)), n)
        yield ([(a, c, rng.randint(-5, 4)) for a, c in pairs],)
    for n, extra in product(range(2, 7), (0, 1)):
        path = [(names[j], names[j + 1], 2) for j in range(n - 1)]
        yield ([*reversed(path), (names[n - 1], "A", extra - 2 * (n - 1))],)
    yield ([("A", "B", 1), ("C", "D", 2), ("D", "C", -1)],)  # no path leads from the first edge to the cycle


def _has_positive_cycle(edges: list[tuple[str, str, int]]) -> bool:
    return nx.negative_edge_cycle(nx.DiGraph([(a, c, {"weight": -gain}) for a, c, gain in edges]))


def _fewest_moves(instance: Instance, before: Selection, after: Selection) -> int:
    """How few placed students can change their place, over all best assignments for two selections."""
    n, m = instance.profits.shape
    scale = 1e4 / (instance.profits.max() or 1)  # large, so that the solver tells near ties apart
    # There are three blocks of variables, each student by seminar: sits before, sits after, and has moved.
    once, sized = sparse.kron(sparse.eye(n), np.ones((1, m))), sparse.kron(np.ones((1, n)), sparse.eye(m))
    rules = [LinearConstraint(sparse.kron([[1, -1, -1]], sparse.eye(n * m)), ub=0)]  # before - after <= moved
    for block, sizes in [([[1, 0, 0]], before), ([[0, 1, 0]], after)]:
        best = scale * paper.profit_of(instance, sizes)
        rules += [  # each student sits once, the sizes are right, and the profit is the best for them
            LinearConstraint(sparse.kron(block, once), ub=1),
            LinearConstraint(sparse.kron(block, sized), sizes, sizes),
            LinearConstraint(np.kron(block, scale * instance.profits.ravel()), lb=best - 1e-6),
        ]
    moved = np.repeat([0, 0, 1], n * m)
    return round(milp(moved, constraints=rules, integrality=1, bounds=Bounds(0, 1)).fun)


def _long_path(instance: Instance, selection: Selection, seminar: str) -> Judgement:
    record = proofs.one_more_seat(instance, selection, seminar)
    moved = _fewest_moves(instance, record.before.selection, record.after.selection)
    told = f"The number of placed students who must change seminar is {moved}, and the aim is at least 3."
    if moved < 3 <= len(record.path) - 1:
        told += " A longer chain of moves earns the same profit, but those moves are not all necessary."
    return moved >= 3, told


def _without_holes() -> Iterator[Instance]:
    for instance in varied_instances():
        yield Instance(instance.profits, [range(max(allowed) + 1) for allowed in instance.sizes])


CHECKERS: dict[str, Checker] = {
    "lazy": Prediction(
        lambda: _lazy_evaluations([9, 7, 6, 4], [5, 6.5, 6, 4]),
        "An evaluation lowers the leader's ceiling to its density. Which seminar is the leader after that?",
        "The lazy rule takes a step as soon as the seminar that it has just evaluated is still the leader.",
    ),
    "positive cycle": implementation(_move_graphs, _has_positive_cycle),
    "long path": construction("instance, selection, seminar", _long_path),
    "no holes": experiment(lambda i: (greedy(i).a1.profit, best_profit(i)), _without_holes),
}
