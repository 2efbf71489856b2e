"""Theorems 2 and 3: Sviridenko's algorithm earns 1 - 1/e of the optimum, for knapsacks and for seminars.

`theorem2` runs the algorithm on any set function. `theorem3` turns an instance with fixed sizes into such a
knapsack, and `any_sizes` does so for any instance. Each compares the answer with the true optimum.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import Any

from .._support.progress import refuse_above
from .._support.wording import counted
from ..knapsack import Packing, SetFunction, as_knapsack, trails
from ..matching import best_assignment, best_weight, seats
from ..model import Instance, Selection
from .claims import ROUNDING, TIGHT, Claim, Proof, at_least, equal, proven_optimum

MOST_SETS = 2**16


def subsets(items: Sequence) -> list[frozenset]:
    """Every subset of the items, the smaller ones first."""
    found = []
    for size in range(len(items) + 1):
        for chosen in combinations(items, size):
            found.append(frozenset(chosen))
    return found


def is_monotone_at(x: frozenset, f: SetFunction, slack: float) -> bool:
    """Whether f(X) is at least 0, and at least f of X without any one item, up to the slack."""
    without_one_item = [f(x - {a}) - slack for a in x]
    return f(x) >= max([0.0] + without_one_item)


def is_submodular_at(x: frozenset, f: SetFunction, slack: float) -> bool:
    """Whether f(X - a) + f(X - b) ≥ f(X) + f(X - a - b) for every two items a and b of X, up to the slack."""
    pairs = combinations(x, 2)
    return all(f(x - {a}) + f(x - {b}) >= f(x) + f(x - {a, b}) - slack for a, b in pairs)


@dataclass(frozen=True, repr=False)
class Search(Proof):
    """A run of Sviridenko's algorithm. Each of the `trails` lists the sets that it builds from one start.

    `f` gives the value of every set of items, affordable or not.
    """

    costs: tuple[tuple[Any, float], ...]
    budget: float
    trails: tuple[tuple[Packing, ...], ...]
    f: SetFunction

    @property
    def best(self) -> Packing:
        """The algorithm's answer."""
        last_sets = [trail[-1] for trail in self.trails]
        return max(last_sets, key=lambda packing: packing.value)

    def colour_index(self, item: Any) -> int:
        """The number of an item's colour in a picture."""
        return self._items().index(item)

    @property
    def optimum(self) -> float:
        """The best value within the budget, found by trying every set."""
        cost_of = dict(self.costs)
        values = []
        for x in subsets(self._items()):
            cost = math.fsum(cost_of[item] for item in x)  # rounded as the algorithm rounds it
            if cost <= self.budget:
                values.append(self.f(x))
        return max(values)

    def claims(self) -> list[Claim]:
        # The paper quotes Theorem 2 without proof, so only its two conditions and its conclusion are checked.
        all_sets = subsets(self._items())
        slack = ROUNDING * max(abs(self.f(x)) for x in all_sets)
        monotone = all(is_monotone_at(x, self.f, slack) for x in all_sets)
        submodular = all(is_submodular_at(x, self.f, slack) for x in all_sets)
        evidence = f"checked on {counted(len(all_sets), 'set')}"
        return [
            Claim("The function is monotone and never negative", monotone, evidence),
            Claim("The function is submodular", submodular, evidence),
            at_least("The budget is at least the answer's cost", self.budget, self.best.cost),
            at_least("The answer's value ≥ (1 − 1/e) × the optimum", self.best.value, TIGHT * self.optimum),
        ]

    def _items(self) -> list[Any]:
        return [item for item, _ in self.costs]


def theorem2(f: SetFunction, costs: Mapping[Any, float], budget: float, *, force: bool = False) -> Search:
    """Run Sviridenko's algorithm and keep every step.

    Parameters
    ----------
    f, costs, budget
        As for `sviridenko`.
    force
        Whether to accept more than 16 items. The claims try every set of them.

    Returns
    -------
    Search
        A frozen record with `claims()` and `holds`. It has the `trails` of sets from each start, the
        algorithm's answer `best`, and the true `optimum`.

    Examples
    --------
    >>> from sapedu import proofs
    >>> record = proofs.theorem2(lambda words: len(set("".join(words))), {"abc": 2, "cd": 1, "defg": 3}, 5)
    >>> record.holds, record.best.value, record.optimum
    (True, 7, 7)

    References
    ----------
    Sviridenko (2004), quoted as Theorem 2 by Bar-Noy and Rabanca (2016). Lesson 5.
    """
    if not force:
        refuse_above(MOST_SETS, 2 ** len(costs), what="sets", instead="sviridenko() or fixed_size_greedy()")
    f = cache(f)
    all_trails = tuple(trails(f, costs, budget))
    return Search(tuple(costs.items()), budget, all_trails, f)


@dataclass(frozen=True, repr=False)
class SeminarSearch(Search):
    """A search in which each item stands for a seminar at one of its sizes, and costs that many seats."""

    instance: Instance
    seminar_of: Mapping[str, int]

    def colour_index(self, item: Any) -> int:
        return self.seminar_of[item]

    def claims(self) -> list[Claim]:
        s_x = _selection_of(self.best.items, self.instance, self.seminar_of, dict(self.costs))
        profit_of_s_x = best_assignment(self.instance, s_x).profit
        reduction_claims = [
            # Every feasible selection is an affordable set of items, and the other way round.
            equal(
                "The knapsack and the instance have the same optimum",
                self.optimum,
                proven_optimum(self.instance).profit,
            ),
            at_least("The set X that is returned costs at least c(S⟨X⟩)", self.best.cost, sum(s_x)),
            equal("g(X) = p(S⟨X⟩)", self.best.value, profit_of_s_x),
        ]
        # By Lemma 2, g meets the conditions of Theorem 2.
        return reduction_claims + super().claims()


def theorem3(instance: Instance, *, force: bool = False) -> SeminarSearch:
    """Turn an instance with fixed sizes into a knapsack over seminars, and search it as `theorem2` does.

    Parameters
    ----------
    force
        Whether to accept more than 16 seminars that can run.

    Returns
    -------
    SeminarSearch
        A frozen record with `claims()` and `holds`. Its items are the seminars' names.

    Raises
    ------
    ValueError
        If a seminar can reach several sizes besides 0.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.theorem3(examples.electives())
    >>> record.budget, record.best.value, record.optimum
    (12, 85.0, 85.0)

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 3. Lesson 5.
    """
    g, costs, budget = as_knapsack(instance)
    search = theorem2(g, costs, budget, force=force)
    seminar_of = {name: b for b, name in enumerate(instance.seminars)}
    return SeminarSearch(search.costs, search.budget, search.trails, search.f, instance, seminar_of)


def any_sizes(instance: Instance, *, force: bool = False) -> SeminarSearch:
    """Theorem 2 for the general problem: make a knapsack with an item per size, and search it.

    Parameters
    ----------
    force
        Whether to accept more than 16 items.

    Returns
    -------
    SeminarSearch
        A frozen record with `claims()` and `holds`. Its attributes are as for `theorem2`.

    Examples
    --------
    >>> from sapedu import examples, proofs
    >>> record = proofs.any_sizes(examples.running())
    >>> record.holds, dict(record.costs)["Robotics 4"], record.best.value
    (True, 4, 58.0)

    References
    ----------
    A second proof of Corollary 1 in Bar-Noy and Rabanca (2016). Lesson 5.
    """
    n = len(instance.students)
    seminar_of = {}
    costs = {}
    for b, name in enumerate(instance.seminars):
        for size in instance.sizes[b].up_to(n):
            if size > 0:
                item = f"{name} {size}"
                seminar_of[item] = b
                costs[item] = size

    def g(items: frozenset) -> float:
        s_x = _selection_of(items, instance, seminar_of, costs)
        return best_weight(instance, seats(s_x))

    search = theorem2(g, costs, budget=n, force=force)
    return SeminarSearch(search.costs, search.budget, search.trails, search.f, instance, seminar_of)


def _selection_of(
    items: frozenset, instance: Instance, seminar_of: Mapping[str, int], costs: Mapping[str, float]
) -> Selection:
    """S_X for the set X of items: each seminar at the largest size that it has among them."""
    sizes = [0] * len(instance.seminars)
    for item in items:
        b = seminar_of[item]
        sizes[b] = max(sizes[b], int(costs[item]))
    return tuple(sizes)
