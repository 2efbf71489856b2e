"""The exercises of lesson 6."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from .. import Instance, greedy, paper, proofs
from ..proofs.claims import TIGHT
from .cases import varied_instances
from .checking import construction, experiment, implementation, prediction
from .counterexamples import Judgement, below, best_profit, lifted, unlifted_profit


def promise(costs: Sequence[int], budget: int) -> float:
    """The share of the gap that the repaired Lemma 5 promises to close."""
    return 1 - math.prod(max(0.0, 1 - cost / budget) for cost in costs)


def _step_costs() -> Iterator[tuple]:
    return ((list(c), budget) for r in range(4) for c in product([1, 2, 5], repeat=r) for budget in (2, 4))


def _negative_factor(instance: Instance, t: Sequence[int]) -> Judgement:
    record = proofs.lemma5(instance, t)
    steps = zip(record.profits, record.promises(clipped=False))
    profit, printed = max(steps, key=lambda pair: pair[1] - 2 * pair[0])
    return below(0.5, "At the worst step the profit", profit, "the unclipped promise", printed)


def _negative_profits(profits: Any, sizes: Any) -> Judgement:
    instance, lift = lifted(profits, sizes)
    n, finalists = len(instance.students), [greedy(instance).a1.selection, *paper.seeds(instance, 1)]
    result = max(unlifted_profit(instance, lift, s) for s in finalists)
    # Staying unplaced is lifted too, as one more seminar with room for all.
    with_home = Instance(np.c_[instance.profits, [lift] * n], [*instance.sizes, range(n + 1)])
    return below(TIGHT / 2, "Greedy's profit", result, "the optimum", best_profit(with_home) - lift * n)


def _small_seminars(instance: Instance) -> tuple[float, float]:
    n = len(instance.students)
    share = max(allowed.largest(n) for allowed in instance.sizes) / n
    return greedy(instance).a1.profit, (1 - math.exp(share - 1)) * best_profit(instance)


CHECKERS = {
    "two steps": prediction(
        lambda: 100 * promise([5, 2], 10),
        "The second step closes a share of what the first one left.",
        "The steps leave at most 5/10 and then 8/10 of the gap.",
    ),
    "promise": implementation(_step_costs, promise),
    "negative factor": construction("instance, T", _negative_factor),
    "negative profits": construction("profits, sizes", _negative_profits),
    "small seminars": experiment(_small_seminars, varied_instances),
}
