"""The exercises of lesson 12."""

import math
import random
from collections.abc import Iterator
from copy import deepcopy
from itertools import combinations, product
from typing import Any

import numpy as np
from scipy.optimize import linprog

from .. import Instance, examples
from .._support.wording import number
from ..proofs.certificates import grabbing
from .attempts import attempt
from .cases import small_instances
from .checking import Checker, Judgement, implementation
from .counterexamples import below, best_profit, small_instance
from .predictions import Prediction
from .showing import call
from .verdicts import Verdict, as_code


def _certificates() -> Iterator[tuple]:
    """Profits just above and below what the values prove, some of which are negative."""
    rng = random.Random(0)
    for instance, least in product(small_instances(), (0, 0, -3)):
        values = [rng.randint(2 * least, 12) / 2 for _ in instance.students]
        bound = math.floor(grabbing(instance, values).bound)
        yield from ((instance, values, profit) for profit in (bound - 1, bound) if profit >= 0)


def _certifies(instance: Instance, values: list[float], profit: int) -> bool:
    return min(values) >= 0 and grabbing(instance, values).bound < profit + 1


def _trusts_nothing(answer: Any, seconds: float) -> Verdict:
    """With too few values, a function may say no, raise an error, or fill in zeros. It may not be fooled."""
    verdict = implementation(_certificates, _certifies)(answer, seconds)
    if not verdict:
        return verdict
    for instance in [Instance([[0], [5]], [[1]]), Instance([[1], [1]], [[2]]), examples.running()]:
        best = best_profit(instance)
        for count, value in product(range(len(instance.students)), (0, 1, 9)):
            case = instance, [value] * count, int(best) - 1
            tried = attempt(lambda *case: bool(answer(*case)), deepcopy(case), seconds)
            if tried.ending in ("stopped", "interrupted"):
                message = f"It was given fewer values than students:\n{as_code(call(answer, case))}"
                return Verdict(False, tried.with_prints(f"{message}\nIt {tried.failure}"))
            if tried.value:
                message = (
                    f"It accepts a false claim:\n{as_code(call(answer, case))}\n"
                    f"The optimum is {number(best)}. There are fewer values than students, and `zip` stops "
                    "at the end of the shorter list, so the other students are never counted. Return False "
                    "unless there is exactly one value per student."
                )
                return Verdict(False, tried.with_prints(message))
    return verdict


def _lasting_gap(instance: Instance) -> Judgement:
    """The lowest bound is a linear program: in the values, and in a gain per seminar that no group beats."""
    n, m = instance.profits.shape
    if m != 2:
        return False, f"It must have two seminars, not {m}."
    sizes = [(b, k) for b in range(m) for k in instance.sizes[b].up_to(n)]
    groups = [(b, list(group)) for b, k in sizes for group in combinations(range(n), k)]
    rows = np.zeros((len(groups), n + m))
    for row, (b, group) in zip(rows, groups):
        row[[*group, n + b]] = 1
    scale = instance.profits.max(initial=0) or 1
    earned = np.array([instance.profits[group, b].sum() for b, group in groups]) / scale
    lowest = linprog(np.ones(n + m), -rows, -earned).fun * scale
    return below(0.8, "The optimum", best_profit(instance), "the lowest bound that any values give", lowest)


def _surpluses() -> Iterator[tuple]:
    rng = random.Random(0)
    for n, _ in product(range(1, 6), range(10)):
        yield rng.choices(range(10), k=n), rng.choices(range(10), k=n), rng.randint(1, n)


def _gain_bound(profits: list[int], values: list[int], seats: int) -> int:
    return sum(sorted(max(0, p - u) for p, u in zip(profits, values))[-seats:])


CHECKERS: dict[str, Checker] = {
    "grab": Prediction(
        lambda: grabbing(Instance([[9], [2], [1], [4]], [[3, 4]]), [3, 4, 0, 7]).gains[0],
        "Sort the surpluses, and try each allowed size.",
        "Only two surpluses are positive. The seminar needs three students, so it accepts a surplus of −2.",
        slips={7: "Two students would be best, but the seminar does not run with two."},
    ),
    "certifies": _trusts_nothing,
    "lasting gap": small_instance(10, _lasting_gap),
    "gain bound": implementation(_surpluses, _gain_bound),
}
