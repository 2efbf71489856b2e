"""Each proof's construction, as a function that returns a frozen record whose claims can be checked.

A record's `claims()` lists the steps of the proof, each with its `text`, whether it `holds` on the instance
at hand, and the numbers as `evidence`. The record's own `holds` says whether they all do. `draw.proof` draws
a record.
"""

from .._support.old_paths import keep_old_paths
from .adversary import guarantee_at_least
from .augmenting_paths import one_more_seat
from .equal_costs import grid
from .greedy_plus import one_half
from .guarantees import lemma4, lemma5, theorem4, theorem5
from .hardness import theorem1
from .knapsack import any_sizes, theorem2, theorem3
from .matchings import lemma1
from .single_gains import figure2, lemma3, pieces
from .staircases import staircase
from .submodularity import every_case, figure1, lemma2, with_cycle

__all__ = [
    "any_sizes",
    "every_case",
    "figure1",
    "figure2",
    "grid",
    "guarantee_at_least",
    "lemma1",
    "lemma2",
    "lemma3",
    "lemma4",
    "lemma5",
    "one_half",
    "one_more_seat",
    "pieces",
    "staircase",
    "theorem1",
    "theorem2",
    "theorem3",
    "theorem4",
    "theorem5",
    "with_cycle",
]

keep_old_paths(__name__)
