"""The exercises of lesson 5."""

import math
import random
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import combinations, product
from numbers import Real
from typing import Any

import numpy as np

from ..knapsack import SetFunction, count_starts
from ..proofs.claims import TIGHT
from ..proofs.theorems_2_and_3 import subsets, theorem2
from .attempts import attempt
from .checking import Checker, Judgement, Mistake, construction, implementation
from .counterexamples import below, densest_first
from .forms import misshapen
from .predictions import Prediction
from .showing import briefly, call
from .verdicts import Verdict, as_code

MOST_ITEMS = 16
MOST_GUARDED_CALLS = 256


def _set_functions() -> Iterator[tuple]:
    """Coverage functions, which are submodular, with one value raised by 0, 1 or 2."""
    rng = random.Random(0)
    for size, _ in product(range(1, 5), range(20)):
        covers = [set(rng.sample(range(5), 2)) for _ in range(size)]
        f = {x: len(set().union(*(covers[a] for a in x))) for x in subsets(range(size))}
        f[rng.choice(list(f))] += rng.randrange(3)
        yield (f,)


def _is_submodular(f: Mapping[frozenset, int]) -> bool:
    return all(f[x] + f[y] >= f[x | y] + f[x & y] for x, y in combinations(f, 2))


def _values(f: SetFunction, sets: list[frozenset], seconds: float) -> dict[frozenset, float]:
    """The student's function on these sets. Where it fails, or gives no number, a `Mistake` says so."""
    values: dict[frozenset, Any] = {}

    def evaluate(batch: list[frozenset]) -> None:
        for items in batch:
            values[items] = f(items)

    # Each guarded call has a cost, so one call takes several sets if there are very many.
    size = math.ceil(len(sets) / MOST_GUARDED_CALLS)
    for first in range(0, len(sets), size):
        batch = sets[first : first + size]
        tried = attempt(evaluate, (batch,), seconds)
        for items in batch:
            if items not in values:
                fault = f"It {tried.failure}"
            elif values[items] is None:
                fault = "It returned None. Is a `return` missing?"
            elif not isinstance(values[items], Real | np.bool_):
                fault = f"It should return a number, but it returned {briefly(values[items])}."
            else:
                continue
            called = as_code(call(f, (items,)))
            raise Mistake(tried.with_prints(f"Your function was called as\n{called}\n{fault}"))
    return {items: float(value) for items, value in values.items()}


def _beats_the_guarantee(answer: Any, seconds: float) -> Verdict:
    return construction("f, costs, budget", partial(_not_submodular, seconds=seconds))(answer, seconds)


def _not_submodular(f: SetFunction, costs: Mapping[Any, float], budget: float, seconds: float) -> Judgement:
    if not callable(f):
        return False, misshapen({"f": f})
    if len(costs) > MOST_ITEMS:
        return False, f"Use at most {MOST_ITEMS} items."
    values = _values(f, list(subsets(list(costs))), seconds)
    record = theorem2(values.__getitem__, costs, budget)
    if not record.claims()[0].holds:
        return False, "f must be monotone and never negative."
    completed = densest_first(record.f, costs, budget)
    least = max(completed(t[0].items) if len(t[0].items) == 3 else t[0].value for t in record.trails)
    return below(TIGHT, "The algorithm's value", least, "the optimum", record.optimum)


CHECKERS: dict[str, Checker] = {
    "starts": Prediction(
        lambda: count_starts(dict(enumerate([1, 2, 2, 3, 4])), 5),
        "Did you count the empty set, and treat items of equal cost as different?",
        "The algorithm tries the empty set, and every set of one, two or three items that costs at most 5.",
    ),
    "is submodular": implementation(_set_functions, _is_submodular),
    "not submodular": _beats_the_guarantee,
}
