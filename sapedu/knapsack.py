"""Sviridenko's algorithm (Theorem 2), and what it gives for seminars of fixed size (Theorem 3)."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np

from ._support.progress import progress, refuse_above
from .matching import best_assignment, best_weight, seats
from .model import Assignment, Instance, Selection

SetFunction = Callable[[frozenset], float]
START_SIZE = 3  # a start with this many items is completed greedily, and a smaller one is tried as it is
MOST_EVALUATIONS = 5e8  # more evaluations than this could take hours, even of a simple function
CACHED_VALUES = 2**16  # runs from different starts often ask for the value of the same set


@dataclass(frozen=True)
class Packing:
    """A set of items with its value and cost."""

    items: frozenset
    value: float
    cost: float


def sviridenko(f: SetFunction, costs: Mapping[Any, float], budget: float, *, force: bool = False) -> Packing:
    """A set within the budget that has at least 1 - 1/e of the best value.

    It tries every affordable set of up to two items as it is, and completes every affordable set of
    three greedily.

    Parameters
    ----------
    f
        Any monotone submodular function that is never negative. It takes a frozenset of items.
    costs
        Maps each item to its cost.
    budget
        The most that the set may cost. Costs add up as floats, so 0.1 and 0.2 exceed a budget of 0.3.
        Scale such costs to whole numbers.
    force
        Whether to run a search that could take hours.

    Returns
    -------
    Packing
        The set as `items`, with its `value` and `cost`.

    Raises
    ------
    ValueError
        If a cost or the budget is negative, or if there are too many starts and `force` is false.

    Examples
    --------
    >>> from sapedu import sviridenko
    >>> costs = {"abc": 2, "cd": 1, "defg": 3}
    >>> best = sviridenko(lambda words: len(set("".join(words))), costs, 5)  # cover the most letters
    >>> sorted(best.items), best.value, best.cost
    (['abc', 'defg'], 7, 5.0)

    References
    ----------
    Sviridenko (2004), quoted as Theorem 2 by Bar-Noy and Rabanca (2016). Lesson 5.
    """
    if not force:
        _refuse_long_search(MOST_EVALUATIONS, costs, budget, instead="fewer items")
    cached_f = lru_cache(maxsize=CACHED_VALUES)(f)
    results = (trail[-1] for trail in trails(cached_f, costs, budget))
    return max(results, key=lambda packing: packing.value)


def trails(f: SetFunction, costs: Mapping[Any, float], budget: float) -> Iterator[tuple[Packing, ...]]:
    """For each start, the sets that the algorithm passes through."""
    _check_amount(budget, "The budget")
    for item, cost in costs.items():
        _check_amount(cost, f"The cost of {item!r}")
    for start in progress(starts(costs, budget), "Starting sets", total=count_starts(costs, budget)):
        if len(start) == START_SIZE:
            yield tuple(complete(f, costs, budget, start))
        else:
            yield (_packing(f, costs, start),)


def starts(costs: Mapping[Any, float], budget: float) -> Iterator[frozenset]:
    """Every affordable set of at most three items."""
    largest_size = min(START_SIZE, _most_items(costs, budget))
    for size in range(largest_size + 1):
        for items in combinations(costs, size):
            if _total_cost(costs, items) <= budget:
                yield frozenset(items)


def count_starts(costs: Mapping[Any, float], budget: float) -> int:
    """How many sets `starts` yields, without listing them."""
    affordable = np.sort([cost for cost in costs.values() if cost <= budget])
    count = 1 + len(affordable)  # the empty set and the single items
    for k, cheapest in enumerate(affordable):
        # Count the pairs and the triples whose cheapest item is this one.
        later = affordable[k + 1 :]
        count += int(np.count_nonzero(cheapest + later <= budget))
        # If later[j] is the second item, the third must fit in room[j], and not be among the first j + 1.
        room = budget - cheapest - later
        items_that_fit = np.searchsorted(later, room, side="right")
        items_up_to_second = np.arange(1, len(later) + 1)
        third_items = np.maximum(items_that_fit - items_up_to_second, 0)
        count += int(third_items.sum())
    return count


def complete(
    f: SetFunction, costs: Mapping[Any, float], budget: float, start: Iterable[Any]
) -> list[Packing]:
    """From `start`, keep adding the densest item that still fits. Returns every set on the way."""
    packing = _packing(f, costs, frozenset(start))
    trail = [packing]

    def density(item: Any) -> float:
        gain = f(packing.items | {item}) - packing.value
        return gain / costs[item] if costs[item] else math.inf

    while True:
        fitting = [
            item for item in costs if item not in packing.items and packing.cost + costs[item] <= budget
        ]
        if not fitting:
            return trail
        densest = max(fitting, key=density)
        packing = _packing(f, costs, packing.items | {densest})
        trail.append(packing)


def _packing(f: SetFunction, costs: Mapping[Any, float], items: frozenset) -> Packing:
    return Packing(items, value=f(items), cost=_total_cost(costs, items))


def _total_cost(costs: Mapping[Any, float], items: Iterable[Any]) -> float:
    return math.fsum(costs[item] for item in items)


def _most_items(costs: Mapping[Any, float], budget: float) -> int:
    """The most items that a set within the budget can have."""
    totals_of_cheapest = np.cumsum(sorted(costs.values()))
    generous_budget = budget * (1 + 1e-12)  # so that rounding never makes the answer too small
    return int(np.count_nonzero(totals_of_cheapest <= generous_budget))


def _check_amount(amount: float, what: str) -> None:
    if not amount >= 0:  # unlike `amount < 0`, this also refuses NaN
        raise ValueError(f"{what} is {amount}, but must be at least 0")


def _refuse_long_search(
    most_evaluations: float, costs: Mapping[Any, float], budget: float, instead: str
) -> None:
    """Raise a ValueError that recommends `instead`, if the search could evaluate f too many times."""
    greedy_steps = max(0, _most_items(costs, budget) - START_SIZE)
    evaluations_per_start = 1 + len(costs) * greedy_steps
    most_starts = most_evaluations / evaluations_per_start
    refuse_above(most_starts, count_starts(costs, budget), "starting sets", instead)


def as_knapsack(instance: Instance) -> tuple[SetFunction, dict[str, int], int]:
    """Theorem 3's function g on sets of seminar names, the costs k_b, and the budget |I|."""
    n = len(instance.students)
    costs = {}
    for name, allowed in zip(instance.seminars, instance.sizes):
        size = allowed.largest(n)
        if size == 0:
            continue  # this seminar can never run
        smallest_open_size = allowed.after(0)
        if size != smallest_open_size:
            raise ValueError(
                f"Seminar {name!r} runs at {allowed!r}, but Theorem 3 needs one fixed size per seminar. "
                "Use seeded_greedy() instead."
            )
        costs[name] = size

    def g(names: frozenset) -> float:
        selection: Selection = tuple(costs[name] if name in names else 0 for name in instance.seminars)
        return best_weight(instance, seats(selection))

    return g, costs, n


def fixed_size_greedy(instance: Instance, *, force: bool = False) -> Assignment:
    """Sviridenko's algorithm over the seminars, when each has one size besides 0.

    Parameters
    ----------
    force
        Whether to run a search that could take hours.

    Returns
    -------
    Assignment
        It earns at least 1 - 1/e of the optimum.

    Raises
    ------
    ValueError
        If a seminar can reach several sizes, or if there are too many starts and `force` is false.

    Examples
    --------
    >>> from sapedu import examples, fixed_size_greedy
    >>> fixed_size_greedy(examples.electives()).profit
    85.0

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 3. Lesson 5.
    """
    g, costs, n = as_knapsack(instance)
    if not force:
        work_per_matching = 10 * (1 + n / 40) ** 2  # in evaluations of a simple function
        _refuse_long_search(MOST_EVALUATIONS / work_per_matching, costs, n, instead="greedy() or exact()")
    chosen = sviridenko(g, costs, n, force=True).items
    return best_assignment(instance, {name: costs[name] for name in chosen})
