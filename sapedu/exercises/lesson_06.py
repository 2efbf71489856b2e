"""The exercises of lesson 6."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from .. import Instance, greedy, paper, proofs
from ..proofs.claims import TIGHT
from .cases import varied_instances
from .checking import Checker, Judgement, construction, experiment, implementation
from .counterexamples import below, best_profit, lifted, unlifted_profit
from .predictions import Prediction


def promise(costs: Sequence[int], budget: int) -> float:
    """The share of the gap that the repaired Lemma 5 promises to close."""
    return 1 - math.prod(max(0.0, 1 - cost / budget) for cost in costs)


def _step_costs() -> Iterator[tuple]:
    return ((list(c), budget) for r in range(4) for c in product([1, 2, 5], repeat=r) for budget in (2, 4))


def _negative_factor(instance: Instance, t: Sequence[int]) -> Judgement:
    record = proofs.lemma5(instance, t)
    profits, printed = record.profits, record.promises(clipped=False)
    if not record.goal:
        return False, "Your target T earns 0, so the lemma promises nothing."
    i = max(range(1, record.r + 1), key=lambda i: printed[i] / profits[i])
    worst = f"The promise is furthest off at step {i}, where the profit"
    return below(0.5, worst, profits[i], "the unclipped promise", printed[i])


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


CHECKERS: dict[str, Checker] = {
    "two steps": Prediction(
        lambda: 100 * promise([5, 2], 10),
        "The second step closes a share of the gap that the first step left, not of the first gap.",
        "The first step leaves at most 5/10 of the gap, and the second leaves at most 8/10 of the rest.",
        slips={40: "That is the gap that may be left. The question asks for Greedy's profit."},
    ),
    "set aside": Prediction(
        lambda: math.floor(TIGHT * (50 + 20)),
        "Which seminar does the proof set aside, and what share of the remaining profit does A1 earn?",
        "The proof sets aside the seminar with the most students, whatever that seminar earns.",
        slips={31: "You set aside the most profitable seminar. How does part 1 of the proof choose b*?"},
    ),
    "promise": implementation(_step_costs, promise),
    "negative factor": construction("instance, target", _negative_factor),
    "negative profits": construction("profits, sizes", _negative_profits),
    "small seminars": experiment(_small_seminars, varied_instances),
}
