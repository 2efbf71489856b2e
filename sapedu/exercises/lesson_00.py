"""The exercises of lesson 0."""

import math
from collections.abc import Sequence

from ..proofs.claims import TIGHT
from ..proofs.theorems_2_and_3 import subsets
from .cases import small_instances
from .checking import Checker, Judgement, construction, implementation
from .counterexamples import below, densest_first
from .predictions import Prediction


def _knapsack_trap(items: Sequence[tuple[float, float]], budget: float) -> Judgement:
    if len(items) > 15 or any(value < 0 or cost <= 0 for value, cost in items):
        return False, "Give at most 15 items, with values of at least 0 and costs above 0."
    if budget < 0:
        return False, "The budget must be at least 0."
    items = list(items)

    def value(chosen: frozenset) -> float:
        return sum(items[k][0] for k in chosen)

    costs = {k: cost for k, (_, cost) in enumerate(items)}
    best = max(value(x) for x in subsets(list(costs)) if sum(costs[k] for k in x) <= budget)
    by_rule = densest_first(value, costs, budget)(frozenset())
    return below(0.1, "The rule's value", by_rule, "the optimum", best)


CHECKERS: dict[str, Checker] = {
    "guarantee": Prediction(
        lambda: math.ceil(200 * TIGHT),
        "The profit is a whole number, and it must be at least 1 − 1/e times the optimum.",
        "The profit is a whole number that is at least (1 − 1/e) × 200, so we round up.",
    ),
    "upper bound": implementation(
        lambda: ((instance.profits.astype(int).tolist(),) for instance in small_instances()),
        lambda rows: sum(map(max, rows)),
    ),
    "knapsack trap": construction("items, budget", _knapsack_trap),
}
