"""The exercises of lesson 7."""

import math
import sys
from collections.abc import Callable, Iterator
from itertools import product
from types import FrameType
from typing import Any

import numpy as np

from .. import Instance, count_seeds, examples, seeded_greedy
from ..model import Selection
from ..paper import best_single, greedy_steps, profit_of, seeds
from ..proofs.claims import TIGHT
from .attempts import attempt
from .cases import same_selections, varied_instances, wide_instances
from .checking import FOR_EXAMPLE, Checker, construction, experiment, implementation, same
from .counterexamples import below, best_profit
from .lesson_03 import is_a_run
from .lesson_06 import promise
from .predictions import Prediction
from .verdicts import Verdict

# The work of listing seeds is compared between two numbers of seminars. From the first to the second, the
# number of selections grows by a factor of 64, and even |B|⁵ by only 17.
FEW_SEMINARS = 8
MANY_SEMINARS = 14
EXPONENTIAL_GROWTH = 25

SIFTING = (
    "If you list all selections, as itertools.product does, and filter them afterwards, you may visit "
    "2^|B| of them or more. Corollary 1 needs polynomial time, so drop a selection as soon as it opens too "
    "many seminars."
)


def _seed_cases() -> Iterator[tuple]:
    """Pairs of an instance and a depth."""
    return product(wide_instances(), range(5))


def _lines_run(list_seeds: Callable[..., Any], seminar_count: int) -> int:
    """How many lines of Python it takes to list the seeds of depth 1, where all selections are feasible.

    A count of lines is the same on every run, which a time would not be.
    """
    instance = Instance(np.zeros((seminar_count, seminar_count)), sizes=[[1]] * seminar_count)
    count = 0

    def count_line(frame: FrameType, event: str, argument: Any) -> Any:
        nonlocal count
        count += 1
        return count_line  # Python calls this again for the next line

    earlier_trace = sys.gettrace()
    sys.settrace(count_line)
    try:
        list(list_seeds(instance, 1))
    finally:
        sys.settrace(earlier_trace)
    return count


def _check_seeds(answer: Any, seconds: float) -> Verdict:
    """A right list passes. If it comes from sifting all selections, the student is told what that costs."""
    checker = implementation(_seed_cases, seeds, accepts=same_selections)
    verdict = checker(answer, seconds)
    if not verdict:
        return verdict

    work = {}
    for seminar_count in (FEW_SEMINARS, MANY_SEMINARS):
        outcome = attempt(_lines_run, (answer, seminar_count), seconds)
        if outcome.ending == "stopped":
            message = f"{verdict.detail} But on {seminar_count} seminars it was too slow.\n{SIFTING}"
            return Verdict(True, message)
        if outcome.ending != "returned":
            message = f"It lists small cases rightly, but on {seminar_count} seminars it {outcome.failure}"
            return Verdict(False, outcome.with_prints(message))
        work[seminar_count] = outcome.value

    growth = work[MANY_SEMINARS] / work[FEW_SEMINARS]
    if growth < EXPONENTIAL_GROWTH:
        return verdict
    return Verdict(
        True,
        f"{verdict.detail} But it takes exponential time.\n"
        f"From {FEW_SEMINARS} to {MANY_SEMINARS} seminars, the seeds of depth 1 go "
        f"from {FEW_SEMINARS + 1} to {MANY_SEMINARS + 1}, and its work grows {growth:.0f} times over. "
        f"{SIFTING}",
    )


def _solver_cases() -> Iterator[tuple]:
    """Pairs of an instance and a depth. Some instances need A2, and some need a seed of two seminars."""
    rng = np.random.default_rng(0)
    every_fourth = list(wide_instances())[::4]
    needs_two = Instance([[3, 2, 0], [3, 2, 0], [3, 0, 2], [3, 0, 2]], sizes=[[1], [2], [2]])
    for instance in [*every_fourth, examples.spoiler(5), needs_two, examples.running()]:
        # A little noise removes the ties, so that all right solvers agree. Quarters catch code that rounds.
        noise = rng.integers(1, 100, size=instance.profits.shape)
        profits = (1000 * instance.profits + noise) / 4
        for depth in range(3):
            yield Instance(profits, instance.sizes), depth


def _solve(instance: Instance, depth: int) -> tuple[float, list[Selection]]:
    """The profit of Greedy with seeds, and the steps of its best run."""
    runs = (greedy_steps(instance, seed) for seed in seeds(instance, depth))
    best_run = max(runs, key=lambda run: profit_of(instance, run[-1]))
    a1_profit = profit_of(instance, best_run[-1])
    return max(a1_profit, best_single(instance)), best_run


def _solves(got: Any, expected: tuple, case: tuple) -> bool:
    """True if the profit is right, and the steps are a run from a seed that ends as well as any."""
    profit, steps = got
    expected_profit, expected_steps = expected
    instance, depth = case
    if not same(profit, expected_profit):
        return False
    if not same(profit_of(instance, steps[-1]), profit_of(instance, expected_steps[-1])):
        return False
    seed = tuple(steps[0])
    if seed not in seeds(instance, depth):
        return False
    return is_a_run(steps, expected_steps, case=(instance, seed))


def _one_is_not_enough(instance: Instance) -> Verdict:
    """Passes if seeds of two seminars earn more than seeds of one."""
    at_depth_1 = seeded_greedy(instance, depth=1).profit
    at_depth_2 = seeded_greedy(instance, depth=2).profit
    verdict = below("The best profit at depth 1", at_depth_1, "that at depth 2", at_depth_2)
    if not verdict and at_depth_1 < best_profit(instance) - instance.tolerance:
        return Verdict(
            False,
            f"{verdict.detail} Depth 1 does miss the optimum. "
            "But to show that one seminar is not enough, a second must help.",
        )
    return verdict


def _percentages_closed() -> list[int]:
    """What Lemma 5 promises for eleven steps of one seat each, with a budget of 100 and with one of 10."""
    costs = [1] * 11
    return [round(100 * promise(costs, budget)) for budget in (100, 10)]


def _one_seminar_seeds(instance: Instance) -> tuple[float, float]:
    """Both sides of the claim that seeds of one seminar earn at least half the optimum."""
    return seeded_greedy(instance, depth=1).profit, best_profit(instance) / 2


CHECKERS: dict[str, Checker] = {
    "bracket": Prediction(
        compute=lambda: round((60 + 40) / math.e - TIGHT * 20),
        nudge="First find the seed, and the seminar b* that is set aside. Then put their profits into (3).",
        why="The bracket is positive, so the seed's surplus makes up for the seminar that is set aside.",
        slips={18: "You set aside the most profitable seminar outside the seed. How does part 1 choose b*?"},
    ),
    "count seeds": Prediction(
        compute=lambda: count_seeds(Instance(np.zeros((6, 3)), sizes=[[2, 4]] * 3), depth=2),
        nudge="Did you count the empty seed, and leave out the selections that need too many students?",
        why="The empty seed counts, and two seminars of size 4 do not fit.",
    ),
    "seeds": _check_seeds,
    "solver": implementation(_solver_cases, _solve, accepts=_solves, expecting=FOR_EXAMPLE),
    "one is not enough": construction("instance", _one_is_not_enough),
    "seats paid twice": Prediction(
        compute=_percentages_closed,
        nudge=(
            "Give a pair of whole percentages. "
            "Each is the share of the gap that is closed, not the share left."
        ),
        why="With the smaller budget, Lemma 5 promises far more for the same eleven steps.",
    ),
    "one seminar seeds": experiment(_one_seminar_seeds, varied_instances),
}
