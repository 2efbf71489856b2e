"""The exercises of lesson 12."""

import math
import random
from collections.abc import Iterator
from copy import deepcopy
from itertools import combinations
from typing import Any

import numpy as np
from scipy.optimize import linprog

from .. import Instance, examples
from .._support.wording import number
from ..proofs.certificates import grabbing
from .attempts import attempt
from .cases import small_instances
from .checking import Checker, implementation
from .counterexamples import below, best_profit, small_construction
from .predictions import Prediction
from .showing import call
from .verdicts import Verdict, as_code


def _gain_of_one_seminar() -> float:
    instance = Instance(profits=[[9], [2], [1], [4]], sizes=[[3, 4]])
    return grabbing(instance, values=[3, 4, 0, 7]).gains[0]


def _certificate_cases() -> Iterator[tuple]:
    """An instance, values in halves, and a profit just above or just below what those values prove.

    In a third of the cases the values may be negative.
    """
    rng = random.Random(0)
    for instance in small_instances():
        for lowest_value in (0, 0, -3):
            values = [rng.randint(2 * lowest_value, 12) / 2 for _ in instance.students]
            bound = math.floor(grabbing(instance, values).bound)
            for profit in (bound - 1, bound):
                if profit >= 0:
                    yield instance, values, profit


def _certifies(instance: Instance, values: list[float], profit: int) -> bool:
    return min(values) >= 0 and grabbing(instance, values).bound < profit + 1


def _false_claims() -> Iterator[tuple]:
    """Cases with fewer values than students, and with a profit that is 1 below the optimum."""
    instances = [Instance([[0], [5]], sizes=[[1]]), Instance([[1], [1]], sizes=[[2]]), examples.running()]
    for instance in instances:
        profit = int(best_profit(instance)) - 1
        for value_count in range(len(instance.students)):
            for value in (0, 1, 9):
                yield instance, [value] * value_count, profit


def _check_certifies(answer: Any, seconds: float) -> Verdict:
    """The function must be right on the usual cases, and accept no false claim with too few values.

    With too few values it may say no, raise an error, or fill in zeros.
    """
    checker = implementation(_certificate_cases, _certifies)
    verdict = checker(answer, seconds)
    if not verdict:
        return verdict

    def accepts(instance: Instance, values: list[float], profit: int) -> bool:
        return bool(answer(instance, values, profit))

    for case in _false_claims():
        outcome = attempt(accepts, deepcopy(case), seconds)
        if outcome.was_cut_short:
            message = f"It was given fewer values than students:\n{as_code(call(answer, case))}"
            return Verdict(False, outcome.with_prints(f"{message}\nIt {outcome.failure}"))
        if outcome.value:
            _, _, profit = case
            message = (
                f"It accepts a false claim:\n{as_code(call(answer, case))}\n"
                f"The optimum is {number(profit + 1)}. There are fewer values than students, and `zip` stops "
                "at the end of the shorter list, so the other students are never counted. Return False "
                "unless there is exactly one value per student."
            )
            return Verdict(False, outcome.with_prints(message))
    return verdict


def _lasting_gap(instance: Instance) -> Verdict:
    """Passes if no values bring the bound close to the optimum."""
    m = len(instance.seminars)
    if m != 2:
        return Verdict(False, f"It must have two seminars, not {m}.")
    lowest = _lowest_bound(instance)
    optimum = best_profit(instance)
    return below("The optimum", optimum, "the lowest bound that any values give", lowest, share=0.8)


def _lowest_bound(instance: Instance) -> float:
    """The lowest bound that any values give, by a linear program.

    Its unknowns are a value per student and then a gain per seminar, and it minimises their sum. For each
    group that a seminar could take, the group's values and the seminar's gain must cover the group's profit.
    """
    n, m = instance.profits.shape
    rows = []
    group_profits = []
    for b, group in _possible_groups(instance):
        row = np.zeros(n + m)
        row[group] = 1
        row[n + b] = 1
        rows.append(row)
        group_profits.append(instance.profits[group, b].sum())

    largest_profit = instance.profits.max(initial=0)
    scale = largest_profit if largest_profit > 0 else 1  # the solver's tolerances are absolute
    # linprog takes upper limits only, so both sides of each constraint change their sign.
    result = linprog(np.ones(n + m), A_ub=-np.array(rows), b_ub=-np.array(group_profits) / scale)
    return result.fun * scale


def _possible_groups(instance: Instance) -> Iterator[tuple[int, list[int]]]:
    """Each seminar, with each group of students that has one of its sizes."""
    n = len(instance.students)
    for b, sizes in enumerate(instance.sizes):
        for size in sizes.up_to(n):
            for group in combinations(range(n), size):
                yield b, list(group)


def _gain_bound_cases() -> Iterator[tuple]:
    rng = random.Random(0)
    for n in range(1, 6):
        for _ in range(10):
            profits = rng.choices(range(10), k=n)
            values = rng.choices(range(10), k=n)
            seats = rng.randint(1, n)
            yield profits, values, seats


def _gain_bound(profits: list[int], values: list[int], seats: int) -> int:
    """The sum of the largest surpluses, one for each seat. A negative surplus counts as 0."""
    surpluses = [max(0, profit - value) for profit, value in zip(profits, values)]
    surpluses.sort(reverse=True)
    return sum(surpluses[:seats])


CHECKERS: dict[str, Checker] = {
    "grab": Prediction(
        compute=_gain_of_one_seminar,
        nudge="Sort the surpluses, and try each allowed size.",
        why=(
            "Only two surpluses are positive. "
            "The seminar needs three students, so it accepts a surplus of −2."
        ),
        slips={7: "Two students would be best, but the seminar does not run with two."},
    ),
    "certifies": _check_certifies,
    "lasting gap": small_construction(_lasting_gap, most_students=10),
    "gain bound": implementation(_gain_bound_cases, _gain_bound),
}
