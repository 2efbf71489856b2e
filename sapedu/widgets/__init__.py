"""The course's widgets. Each is shown by leaving it last in a cell."""

from .._support.old_paths import keep_old_paths
from .adversary import explore_valley
from .any_proof import walk_through
from .assignments import assign_yourself
from .certificates import explore_values
from .editor import challenge, own_instance
from .greedy_run import step_through
from .lemma_2 import explore_lemma2
from .lemma_3 import explore_lemma3
from .matchings import pick_sizes
from .own_class import solve_class
from .predictions import predict
from .seeds import explore_seeds
from .theorem_1 import explore_reduction
from .theorems_2_and_3 import explore_starts

__all__ = [
    "assign_yourself",
    "challenge",
    "explore_lemma2",
    "explore_lemma3",
    "explore_reduction",
    "explore_seeds",
    "explore_starts",
    "explore_valley",
    "explore_values",
    "own_instance",
    "pick_sizes",
    "predict",
    "solve_class",
    "step_through",
    "walk_through",
]

keep_old_paths(__name__)
