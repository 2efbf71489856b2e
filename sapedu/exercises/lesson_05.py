"""The exercises of lesson 5."""

import math
import random
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import combinations
from numbers import Real
from typing import Any

import numpy as np

from ..knapsack import SetFunction, count_starts
from ..proofs.claims import TIGHT
from ..proofs.theorems_2_and_3 import subsets, theorem2
from .attempts import attempt
from .checking import Checker, Mistake, construction, implementation
from .counterexamples import below, densest_first
from .forms import misshapen
from .predictions import Prediction
from .showing import briefly, call
from .verdicts import Verdict, as_code

MOST_ITEMS = 16
MOST_GUARDED_CALLS = 256
LARGEST_START = 3  # Sviridenko's algorithm completes only the starts with this many items


def _set_functions() -> Iterator[tuple]:
    """Coverage functions, which are submodular, with one value raised by 0, 1 or 2."""
    rng = random.Random(0)
    for item_count in range(1, 5):
        for _ in range(20):
            covers = [set(rng.sample(range(5), k=2)) for _ in range(item_count)]
            f = _coverage(covers)
            raised_set = rng.choice(list(f))
            f[raised_set] += rng.randrange(3)
            yield (f,)


def _coverage(covers: list[set[int]]) -> dict[frozenset, int]:
    """For each set of items, how many elements it covers. Item a covers the elements `covers[a]`."""
    f = {}
    for items in subsets(range(len(covers))):
        elements: set[int] = set()
        for a in items:
            elements |= covers[a]
        f[items] = len(elements)
    return f


def _is_submodular(f: Mapping[frozenset, int]) -> bool:
    return all(f[x] + f[y] >= f[x | y] + f[x & y] for x, y in combinations(f, 2))


def _values(f: SetFunction, sets: list[frozenset], seconds: float) -> dict[frozenset, float]:
    """The student's function on these sets. Where it fails, or gives no number, a `Mistake` says so."""
    values: dict[frozenset, Any] = {}

    def evaluate(batch: list[frozenset]) -> None:
        for items in batch:
            values[items] = f(items)

    # Each guarded call has a cost, so one call takes several sets if there are very many.
    batch_size = math.ceil(len(sets) / MOST_GUARDED_CALLS)
    for first in range(0, len(sets), batch_size):
        batch = sets[first : first + batch_size]
        outcome = attempt(evaluate, (batch,), seconds)
        for items in batch:
            fault = _not_a_number(values[items]) if items in values else f"It {outcome.failure}"
            if fault:
                message = f"Your function was called as\n{as_code(call(f, (items,)))}\n{fault}"
                raise Mistake(outcome.with_prints(message))
    return {items: float(value) for items, value in values.items()}


def _not_a_number(value: Any) -> str:
    """What to tell a student whose set function returned this value, or "" if the value is a number."""
    if value is None:
        return "It returned None. Is a `return` missing?"
    if not isinstance(value, Real | np.bool_):
        return f"It should return a number, but it returned {briefly(value)}."
    return ""


def _check_not_submodular(answer: Any, seconds: float) -> Verdict:
    """A `construction` whose judge needs the time limit too, since it calls the student's function."""
    judge = partial(_not_submodular, seconds=seconds)
    checker = construction("f, costs, budget", judge)
    return checker(answer, seconds)


def _not_submodular(f: SetFunction, costs: Mapping[Any, float], budget: float, seconds: float) -> Verdict:
    """Passes if f is monotone, and yet Sviridenko's algorithm can end below its guarantee."""
    if not callable(f):
        return Verdict(False, misshapen({"f": f}))
    if len(costs) > MOST_ITEMS:
        return Verdict(False, f"Use at most {MOST_ITEMS} items.")
    values = _values(f, subsets(list(costs)), seconds)
    record = theorem2(lambda items: values[items], costs, budget)
    monotone_claim = record.claims()[0]
    if not monotone_claim.holds:
        return Verdict(False, "f must be monotone and never negative.")

    least_from = densest_first(record.f, costs, budget)
    results = []
    for trail in record.trails:
        start = trail[0]
        if len(start.items) == LARGEST_START:
            results.append(least_from(start.items))
        else:
            results.append(start.value)
    return below("The algorithm's value", max(results), "the optimum", record.optimum, share=TIGHT)


CHECKERS: dict[str, Checker] = {
    "starts": Prediction(
        compute=lambda: count_starts(costs={"a": 1, "b": 2, "c": 2, "d": 3, "e": 4}, budget=5),
        nudge="Did you count the empty set, and treat items of equal cost as different?",
        why=(
            "The algorithm tries the empty set, and every set of one, "
            "two or three items that costs at most 5."
        ),
    ),
    "is submodular": implementation(_set_functions, _is_submodular),
    "not submodular": _check_not_submodular,
}
