"""The exercises of lesson 7."""

import math
import sys
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np

from .. import Instance, count_seeds, examples, seeded_greedy
from ..paper import best_single, greedy_steps, profit_of, seeds
from ..proofs.claims import TIGHT
from .attempts import attempt
from .cases import same_selections, varied_instances, wide_instances
from .checking import FOR_EXAMPLE, Checker, Judgement, construction, experiment, implementation, same
from .counterexamples import below, best_profit
from .lesson_03 import is_a_run
from .lesson_06 import promise
from .predictions import Prediction
from .verdicts import Verdict

SIFTING = (
    "If you list all selections, as itertools.product does, and filter them afterwards, you may visit "
    "2^|B| of them or more. Corollary 1 needs polynomial time, so drop a selection as soon as it opens too "
    "many seminars."
)


def _lines_run(function: Callable[..., Any], seminars: int) -> int:
    """The work of listing the seeds of depth 1, where all selections are feasible. Time would vary."""
    instance, count = Instance([[0] * seminars] * seminars, [[1]] * seminars), 0

    def trace(*_: Any) -> Any:
        nonlocal count
        count += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        list(function(instance, 1))
    finally:
        sys.settrace(before)
    return count


def _all_seeds(answer: Any, seconds: float) -> Verdict:
    """A right list passes. If it comes from sifting all selections, the student is told what that costs."""
    checker = implementation(lambda: product(wide_instances(), range(5)), seeds, same_selections)
    verdict = checker(answer, seconds)
    if not verdict:
        return verdict
    work = {}
    for seminars in (8, 14):
        tried = attempt(_lines_run, (answer, seminars), seconds)
        if tried.ending == "stopped":
            return Verdict(True, f"{verdict.detail} But on {seminars} seminars it was too slow.\n{SIFTING}")
        if tried.ending != "returned":
            message = f"It lists small cases rightly, but on {seminars} seminars it {tried.failure}"
            return Verdict(False, tried.with_prints(message))
        work[seminars] = tried.value
    growth = work[14] / work[8]
    if growth < 25:  # the selections grow by a factor of 64, and even |B|⁵ by only 17
        return verdict
    return Verdict(
        True,
        f"{verdict.detail} But it takes exponential time.\nFrom 8 to 14 seminars, the seeds of depth 1 go "
        f"from 9 to 15, and its work grows {growth:.0f} times over. {SIFTING}",
    )


def _problems() -> Iterator[tuple]:
    """Profits with no ties, so that all right solvers agree. Some need A2, and some a seed of two."""
    rng = np.random.default_rng(0)
    needs_two = Instance([[3, 2, 0]] * 2 + [[3, 0, 2]] * 2, [[1], [2], [2]])
    for instance in [*list(wide_instances())[::4], examples.spoiler(5), needs_two, examples.running()]:
        profits = 1000 * instance.profits + rng.integers(1, 100, instance.profits.shape)
        yield from ((Instance(profits / 4, instance.sizes), depth) for depth in range(3))


def _solve(instance: Instance, depth: int) -> tuple[float, list]:
    runs = (greedy_steps(instance, seed) for seed in seeds(instance, depth))
    steps = max(runs, key=lambda run: profit_of(instance, run[-1]))
    return max(profit_of(instance, steps[-1]), best_single(instance)), steps


def _solves(got: Any, expected: tuple, case: tuple) -> bool:
    (profit, steps), (best, best_steps), (instance, depth) = got, expected, case
    seed = tuple(steps[0])
    as_good = same([profit, profit_of(instance, steps[-1])], [best, profit_of(instance, best_steps[-1])])
    return as_good and seed in seeds(instance, depth) and is_a_run(steps, None, (instance, seed))


def _one_is_not_enough(instance: Instance) -> Judgement:
    one, two = (seeded_greedy(instance, depth).profit for depth in (1, 2))
    passed, told = below(1, "The best profit at depth 1", one, "that at depth 2", two)
    if not passed and one < best_profit(instance) - instance.tolerance:
        told += " Depth 1 does miss the optimum."
        told += " But to show that one seminar is not enough, a second must help."
    return passed, told


def _one_seminar_seeds(instance: Instance) -> tuple[float, float]:
    return seeded_greedy(instance, 1).profit, best_profit(instance) / 2


CHECKERS: dict[str, Checker] = {
    "bracket": Prediction(
        lambda: round((60 + 40) / math.e - TIGHT * 20),
        "First find the seed, and the seminar b* that is set aside. Then put their profits into (3).",
        "The bracket is positive, so the seed's surplus makes up for the seminar that is set aside.",
        slips={18: "You set aside the most profitable seminar outside the seed. How does part 1 choose b*?"},
    ),
    "count seeds": Prediction(
        lambda: count_seeds(Instance([[0] * 3] * 6, [[2, 4]] * 3), 2),
        "Did you count the empty seed, and leave out the selections that need too many students?",
        "The empty seed counts, and two seminars of size 4 do not fit.",
    ),
    "seeds": _all_seeds,
    "solver": implementation(_problems, _solve, _solves, FOR_EXAMPLE),
    "one is not enough": construction("instance", _one_is_not_enough),
    "seats paid twice": Prediction(
        lambda: [round(100 * promise([1] * 11, budget)) for budget in (100, 10)],
        "Give a pair of whole percentages. Each is the share of the gap that is closed, not the share left.",
        "With the smaller budget, Lemma 5 promises far more for the same eleven steps.",
    ),
    "one seminar seeds": experiment(_one_seminar_seeds, varied_instances),
}
