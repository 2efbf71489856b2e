"""Sviridenko's algorithm (Theorem 2), and what it gives for seminars of fixed size (Theorem 3)."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np

from ._support.progress import progress, refuse_above
from .matching import best_assignment, best_weight, seats
from .model import Assignment, Instance, Selection

SetFunction = Callable[[frozenset], float]
MOST_EVALUATIONS = 5e8  # of a simple function; more could take hours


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
        _refuse_beyond(MOST_EVALUATIONS, costs, budget, "fewer items")
    ends = (trail[-1] for trail in trails(lru_cache(maxsize=2**16)(f), costs, budget))
    return max(ends, key=lambda packing: packing.value)


def trails(f: SetFunction, costs: Mapping[Any, float], budget: float) -> Iterator[tuple[Packing, ...]]:
    """For each start, the sets that the algorithm passes through."""
    for what, amount in [("The budget", budget), *((f"The cost of {a!r}", c) for a, c in costs.items())]:
        if not amount >= 0:
            raise ValueError(f"{what} is {amount}, but must be at least 0")
    for start in progress(starts(costs, budget), "Starting sets", count_starts(costs, budget)):
        yield tuple(complete(f, costs, budget, start)) if len(start) == 3 else (_packing(f, costs, start),)


def starts(costs: Mapping[Any, float], budget: float) -> Iterator[frozenset]:
    """Every affordable set of at most three items."""
    for size in range(1 + min(3, _most_items(costs, budget))):
        for items in combinations(costs, size):
            if math.fsum(costs[a] for a in items) <= budget:
                yield frozenset(items)


def count_starts(costs: Mapping[Any, float], budget: float) -> int:
    """How many sets `starts` yields, without listing them."""
    ordered = np.sort([c for c in costs.values() if c <= budget])
    count = 1 + len(ordered)
    for k, cheapest in enumerate(ordered):  # the pairs and triples whose cheapest item is this one
        rest = ordered[k + 1 :]
        thirds = np.searchsorted(rest, budget - cheapest - rest, side="right") - np.arange(1, len(rest) + 1)
        count += int((cheapest + rest <= budget).sum() + thirds.clip(0).sum())
    return count


def complete(
    f: SetFunction, costs: Mapping[Any, float], budget: float, start: Iterable[Any]
) -> list[Packing]:
    """From `start`, keep adding the densest item that still fits. Returns every set on the way."""
    trail = [_packing(f, costs, frozenset(start))]

    def density(item: Hashable) -> float:
        gain = f(trail[-1].items | {item}) - trail[-1].value
        return gain / costs[item] if costs[item] else math.inf

    while fitting := [a for a in costs if a not in trail[-1].items and trail[-1].cost + costs[a] <= budget]:
        trail.append(_packing(f, costs, trail[-1].items | {max(fitting, key=density)}))
    return trail


def _most_items(costs: Mapping[Any, float], budget: float) -> int:
    return int((np.cumsum(sorted(costs.values())) <= budget * (1 + 1e-12)).sum())


def _refuse_beyond(evaluations: float, costs: Mapping[Any, float], budget: float, instead: str) -> None:
    per_start = 1 + len(costs) * max(0, _most_items(costs, budget) - 3)
    refuse_above(evaluations / per_start, count_starts(costs, budget), "starting sets", instead)


def _packing(f: SetFunction, costs: Mapping[Any, float], items: frozenset) -> Packing:
    return Packing(items, f(items), math.fsum(costs[a] for a in items))


def as_knapsack(instance: Instance) -> tuple[SetFunction, dict[str, int], int]:
    """Theorem 3's function g on sets of seminar names, the costs k_b, and the budget |I|."""
    n = len(instance.students)
    costs = {}
    for name, allowed in zip(instance.seminars, instance.sizes):
        if size := allowed.largest(n):
            if size != allowed.after(0):
                raise ValueError(
                    f"Seminar {name!r} runs at {allowed!r}, but Theorem 3 needs one fixed size per seminar. "
                    "Use seeded_greedy() instead."
                )
            costs[name] = size

    def g(names: frozenset) -> float:
        chosen: Selection = tuple(costs[name] if name in names else 0 for name in instance.seminars)
        return best_weight(instance, seats(chosen))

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
        _refuse_beyond(MOST_EVALUATIONS / work_per_matching, costs, n, "greedy() or exact()")
    chosen = sviridenko(g, costs, n, force=True).items
    return best_assignment(instance, {name: costs[name] for name in chosen})
