"""The exercises of lesson 6."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from .. import Instance, greedy, paper, proofs
from ..proofs.claims import TIGHT
from .cases import varied_instances
from .checking import Checker, construction, experiment, implementation
from .counterexamples import below, best_profit, lift_profits
from .predictions import Prediction
from .verdicts import Verdict


def promise(costs: Sequence[int], budget: int) -> float:
    """The share of the gap that the repaired Lemma 5 promises to close."""
    return 1 - math.prod(max(0.0, 1 - cost / budget) for cost in costs)


def _step_costs() -> Iterator[tuple]:
    """The costs of up to three steps, and a budget that some of those costs exceed."""
    for step_count in range(4):
        for costs in product([1, 2, 5], repeat=step_count):
            for budget in (2, 4):
                yield list(costs), budget


def _negative_factor(instance: Instance, target: Sequence[int]) -> Verdict:
    """Passes if Lemma 5 as it is printed, with no clipping, promises more than twice what some step has."""
    record = proofs.lemma5(instance, target)
    profits = record.profits
    promises = record.promises(clipped=False)
    if record.goal == 0:
        return Verdict(False, "Your target T earns 0, so the lemma promises nothing.")
    worst_step = max(range(1, record.r + 1), key=lambda i: promises[i] / profits[i])
    name = f"The promise is furthest off at step {worst_step}, where the profit"
    return below(name, profits[worst_step], "the unclipped promise", promises[worst_step], share=0.5)


def _negative_profits(profits: Any, sizes: Any) -> Verdict:
    """Passes if Greedy, on profits that may be negative, ends below its guarantee."""
    lifted = lift_profits(profits, sizes)
    instance = lifted.instance
    n = len(instance.students)

    # Greedy returns the better of A1 and A2, and A2 is the best selection with at most one open seminar.
    finalists = [greedy(instance).a1.selection, *paper.seeds(instance, depth=1)]
    by_greedy = max(lifted.original_profit(S) for S in finalists)

    # To find the optimum, staying unplaced is lifted too. It becomes one more seminar, with room for all.
    staying_home = np.full(n, lifted.lift)
    with_home = Instance(np.column_stack([instance.profits, staying_home]), [*instance.sizes, range(n + 1)])
    optimum = best_profit(with_home) - lifted.lift * n
    return below("Greedy's profit", by_greedy, "the optimum", optimum, share=TIGHT / 2)


def _small_seminars(instance: Instance) -> tuple[float, float]:
    """Both sides of the claim that A1 earns a share of the optimum which grows as the seminars shrink."""
    n = len(instance.students)
    largest_size = max(sizes.largest(n) for sizes in instance.sizes)
    guarantee = 1 - math.exp(largest_size / n - 1)
    return greedy(instance).a1.profit, guarantee * best_profit(instance)


CHECKERS: dict[str, Checker] = {
    "two steps": Prediction(
        compute=lambda: 100 * promise(costs=[5, 2], budget=10),
        nudge="The second step closes a share of the gap that the first step left, not of the first gap.",
        why="The first step leaves at most 5/10 of the gap, and the second leaves at most 8/10 of the rest.",
        slips={40: "That is the gap that may be left. The question asks for Greedy's profit."},
    ),
    "set aside": Prediction(
        compute=lambda: math.floor(TIGHT * (50 + 20)),
        nudge="Which seminar does the proof set aside, and what share of the remaining profit does A1 earn?",
        why="The proof sets aside the seminar with the most students, whatever that seminar earns.",
        slips={31: "You set aside the most profitable seminar. How does part 1 of the proof choose b*?"},
    ),
    "promise": implementation(_step_costs, promise),
    "negative factor": construction("instance, target", _negative_factor),
    "negative profits": construction("profits, sizes", _negative_profits),
    "small seminars": experiment(_small_seminars, varied_instances),
}
