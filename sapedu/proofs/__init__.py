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
from .lemma_1 import lemma1
from .lemma_2 import every_case, figure1, lemma2, with_cycle
from .lemma_3 import figure2, lemma3, pieces
from .lemma_4 import lemma4
from .lemma_5 import lemma5
from .staircases import staircase
from .theorem_1 import theorem1
from .theorems_2_and_3 import any_sizes, theorem2, theorem3
from .theorems_4_and_5 import theorem4, theorem5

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
