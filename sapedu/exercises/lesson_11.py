"""The exercises of lesson 11."""

import math
from functools import partial

from .. import Instance, greedy, greedy_plus
from ..proofs.claims import SHARPER
from .checking import Checker, Judgement
from .counterexamples import below, ratio_below, small_instance
from .predictions import Prediction


def _passed_by(instance: Instance) -> Judgement:
    plain, plus = greedy(instance).assignment.profit, greedy_plus(instance).profit
    return below(1, "Greedy's profit", plain, "the profit of greedy_plus", plus)


CHECKERS: dict[str, Checker] = {
    "sharper": Prediction(
        lambda: math.ceil(1000 * SHARPER),
        "Use the exact share in the sharper Theorem 4, and remember that Greedy's profit is a whole number.",
        "The Theorem 4 of lesson 6 would promise only 317.",
        slips={317: "That is what the Theorem 4 of lesson 6 promises. This lesson's bound is sharper."},
    ),
    "lower ratio": small_instance(15, partial(ratio_below, 343 / 713)),  # the ratio on examples.below_half()
    "passed by": small_instance(5, _passed_by),
}
