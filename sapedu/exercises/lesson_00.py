"""The exercises of lesson 0."""

import math
from collections.abc import Iterator, Sequence

from ..proofs.claims import TIGHT
from ..proofs.theorems_2_and_3 import subsets
from .cases import small_instances
from .checking import Checker, construction, implementation
from .counterexamples import below, densest_first
from .predictions import Prediction
from .verdicts import Verdict

MOST_ITEMS = 15  # the optimum is found by trying every set of them


def _profit_tables() -> Iterator[tuple]:
    for instance in small_instances():
        rows = instance.profits.astype(int).tolist()
        yield (rows,)


def _sum_of_favourites(rows: list[list[int]]) -> int:
    return sum(max(row) for row in rows)


def _knapsack_trap(items: Sequence[tuple[float, float]], budget: float) -> Verdict:
    """Passes if taking the densest item first can end with less than a tenth of the optimum."""
    if len(items) > MOST_ITEMS or any(value < 0 or cost <= 0 for value, cost in items):
        return Verdict(
            False, f"Give at most {MOST_ITEMS} items, with values of at least 0 and costs above 0."
        )
    if budget < 0:
        return Verdict(False, "The budget must be at least 0.")

    # An item is known by its position, since two items may have the same value and cost.
    values = {}
    costs = {}
    for position, (value, cost) in enumerate(items):
        values[position] = value
        costs[position] = cost

    def total_value(positions: frozenset) -> float:
        return sum(values[position] for position in positions)

    def fits(positions: frozenset) -> bool:
        return sum(costs[position] for position in positions) <= budget

    optimum = max(total_value(positions) for positions in subsets(list(costs)) if fits(positions))
    least_from = densest_first(total_value, costs, budget)
    return below("The rule's value", least_from(frozenset()), "the optimum", optimum, share=0.1)


CHECKERS: dict[str, Checker] = {
    "guarantee": Prediction(
        compute=lambda: math.ceil(200 * TIGHT),
        nudge="The profit is a whole number, and it must be at least 1 − 1/e times the optimum.",
        why="The profit is a whole number that is at least (1 − 1/e) × 200, so we round up.",
    ),
    "upper bound": implementation(_profit_tables, _sum_of_favourites),
    "knapsack trap": construction("items, budget", _knapsack_trap),
}
