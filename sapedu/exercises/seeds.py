"""The exercises of lesson 7."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from .. import Instance, count_seeds, examples, seeded_greedy
from ..paper import best_single, greedy_steps, profit_of, seeds
from .cases import same_selections, varied_instances, wide_instances
from .checking import FOR_EXAMPLE, construction, experiment, implementation, prediction, same
from .counterexamples import Judgement, below, best_profit
from .greedy import is_a_run
from .guarantees import promise


def _problems() -> Iterator[tuple]:
    """Profits with no ties, so that all right solvers agree. Some need A2, and some a seed of two."""
    rng = np.random.default_rng(0)
    needs_two = Instance([[3, 2, 0]] * 2 + [[3, 0, 2]] * 2, [[1], [2], [2]])
    for instance in [*list(wide_instances())[::4], examples.spoiler(5), needs_two, examples.running()]:
        profits = 1000 * instance.profits + rng.integers(1, 100, instance.profits.shape)
        yield from ((Instance(profits, instance.sizes), depth) for depth in range(3))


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
        told += " Depth 1 does miss the optimum, which is all that older copies of lesson 7 ask for."
        told += " But to show that one seminar is not enough, a second must help."
    return passed, told


def _one_seminar_seeds(instance: Instance) -> tuple[float, float]:
    return seeded_greedy(instance, 1).profit, best_profit(instance) / 2


CHECKERS = {
    "count seeds": prediction(
        lambda: count_seeds(Instance([[0] * 3] * 6, [[2, 4]] * 3), 2),
        "Did you count the empty seed, and leave out those that need too many students?",
        "The empty seed counts, and two seminars of size 4 do not fit.",
    ),
    "seeds": implementation(lambda: product(wide_instances(), range(5)), seeds, same_selections),
    "solver": implementation(_problems, _solve, _solves, FOR_EXAMPLE),
    "one is not enough": construction("instance", _one_is_not_enough),
    "seats paid twice": prediction(
        lambda: [round(100 * promise([1] * 11, budget)) for budget in (100, 10)],
        "Give a pair of whole percentages of the gap that is closed, not of what is left.",
        "The same eleven steps close far more of the gap once the seed's seats leave the budget.",
    ),
    "one seminar seeds": experiment(_one_seminar_seeds, varied_instances),
}
