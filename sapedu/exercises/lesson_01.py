"""The exercises of lesson 1."""

import random
from collections.abc import Iterator
from itertools import product

from .. import Assignment, Instance
from .cases import running_profit, small_instances
from .checking import Checker, Judgement, construction, implementation
from .counterexamples import below, best_profit
from .predictions import Prediction


def _placements() -> Iterator[tuple]:
    rng = random.Random(0)
    for instance, _ in product(small_instances(), range(3)):
        yield instance, rng.choices([None, *range(len(instance.seminars))], k=len(instance.students))


def _left_out(instance: Instance) -> Judgement:
    full = best_profit(instance, place_everyone=True)
    return below(1, "The best profit with everyone placed", full, "the optimum", best_profit(instance))


CHECKERS: dict[str, Checker] = {
    "drama alone": Prediction(
        lambda: running_profit(Drama=4),
        "How many students does Drama take, and who earns most there?",
        "When Drama runs alone, it takes the four students with the largest profits in its column.",
    ),
    "is feasible": implementation(_placements, lambda i, places: Assignment(i, places).feasible),
    "left out": construction("instance", _left_out),
}
