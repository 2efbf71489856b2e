"""Theorem 2 for any function, for fixed sizes (Theorem 3) and for any sizes, beside the true optimum."""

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
from .claims import TIGHT, Claim, Proof, at_least, equal
from .theorems_4_and_5 import optimum


def subsets(items: Sequence) -> list[frozenset]:
    """Every subset."""
    return [frozenset(x) for size in range(len(items) + 1) for x in combinations(items, size)]


@dataclass(frozen=True, repr=False)
class Search(Proof):
    """One trail of sets per start, and the value of every set of items, affordable or not."""

    costs: tuple[tuple[Any, float], ...]
    budget: float
    trails: tuple[tuple[Packing, ...], ...]
    f: SetFunction

    @property
    def best(self) -> Packing:
        """The algorithm's answer."""
        return max((trail[-1] for trail in self.trails), key=lambda packing: packing.value)

    def colour_index(self, item: Any) -> int:
        """The number of an item's colour."""
        return list(dict(self.costs)).index(item)

    @property
    def optimum(self) -> float:
        """The best value within the budget, by trying every set."""
        cost = dict(self.costs)
        return max(self.f(x) for x in subsets(list(cost)) if sum(cost[a] for a in x) <= self.budget)

    def claims(self) -> list[Claim]:
        f, sets = self.f, subsets([a for a, _ in self.costs])
        slack = 1e-9 * max(abs(f(x)) for x in sets)
        # Theorem 2 is quoted, so only its two conditions and its conclusion are checked.
        rises = all(f(x) >= max([0.0, *(f(x - {a}) - slack for a in x)]) for x in sets)
        submodular = all(
            f(x - {a}) + f(x - {b}) >= f(x) + f(x - {a, b}) - slack
            for x in sets
            for a, b in combinations(x, 2)
        )
        checked = f"checked on {counted(len(sets), 'set')}"
        return [
            Claim("The function is monotone and never negative", rises, checked),
            Claim("The function is submodular", submodular, checked),
            at_least("The budget is at least the answer's cost", self.budget, self.best.cost),
            at_least("The answer's value ≥ (1 − 1/e) × the optimum", self.best.value, TIGHT * self.optimum),
        ]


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
        refuse_above(2**16, 2 ** len(costs), "sets", "sviridenko() or fixed_size_greedy()")
    f = cache(f)
    return Search(tuple(costs.items()), budget, tuple(trails(f, costs, budget)), f)


@dataclass(frozen=True, repr=False)
class SeminarSearch(Search):
    """A search in which each item stands for a seminar at one of its sizes, and costs that many seats."""

    instance: Instance
    seminar_of: Mapping[str, int]

    def colour_index(self, item: Any) -> int:
        return self.seminar_of[item]

    def claims(self) -> list[Claim]:
        chosen = _largest(self.instance, self.seminar_of, dict(self.costs), self.best.items)
        answer = best_assignment(self.instance, chosen)
        return [
            # Every feasible selection is an affordable set of items, and the other way round.
            equal(
                "The knapsack and the instance have the same optimum",
                self.optimum,
                optimum(self.instance).profit,
            ),
            at_least("The set X that is returned costs at least c(S⟨X⟩)", self.best.cost, sum(chosen)),
            equal("g(X) = p(S⟨X⟩)", self.best.value, answer.profit),
            # By Lemma 2, g meets the conditions of Theorem 2.
            *super().claims(),
        ]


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
    search = theorem2(*as_knapsack(instance), force=force)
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
    n, seminar_of, costs = len(instance.students), {}, {}
    for b, (name, allowed) in enumerate(zip(instance.seminars, instance.sizes)):
        for size in allowed.up_to(n)[1:]:
            seminar_of[f"{name} {size}"], costs[f"{name} {size}"] = b, size

    def g(items: frozenset) -> float:
        return best_weight(instance, seats(_largest(instance, seminar_of, costs, items)))

    search = theorem2(g, costs, n, force=force)
    return SeminarSearch(search.costs, search.budget, search.trails, search.f, instance, seminar_of)


def _largest(
    instance: Instance, seminar_of: Mapping[str, int], costs: Mapping[str, float], items: frozenset
) -> Selection:
    """S_X: each seminar at the largest size that it has among the items."""
    sizes = [0] * len(instance.seminars)
    for item in items:
        sizes[seminar_of[item]] = max(sizes[seminar_of[item]], int(costs[item]))
    return tuple(sizes)
