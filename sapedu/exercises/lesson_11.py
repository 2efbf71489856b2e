"""The exercises of lesson 11."""

import math
from functools import partial

from .. import Instance, greedy, greedy_plus
from ..proofs.claims import SHARPER
from .checking import Checker
from .counterexamples import below, greedy_ratio_below, small_construction
from .predictions import Prediction
from .verdicts import Verdict

RATIO_TO_BEAT = 343 / 713  # Greedy's ratio on examples.below_half()


def _passed_by(instance: Instance) -> Verdict:
    """Passes if `greedy_plus` earns more than Greedy."""
    by_greedy = greedy(instance).assignment.profit
    by_greedy_plus = greedy_plus(instance).profit
    return below("Greedy's profit", by_greedy, "the profit of greedy_plus", by_greedy_plus)


CHECKERS: dict[str, Checker] = {
    "sharper": Prediction(
        compute=lambda: math.ceil(1000 * SHARPER),
        nudge=(
            "Use the exact share in the sharper Theorem 4, "
            "and remember that Greedy's profit is a whole number."
        ),
        why="The Theorem 4 of lesson 6 would promise only 317.",
        slips={317: "That is what the Theorem 4 of lesson 6 promises. This lesson's bound is sharper."},
    ),
    "lower ratio": small_construction(partial(greedy_ratio_below, share=RATIO_TO_BEAT), most_students=15),
    "passed by": small_construction(_passed_by, most_students=5),
}
