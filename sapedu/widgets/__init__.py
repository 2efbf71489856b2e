"""The course's widgets. Each is shown by leaving it last in a cell."""

from .choosing import assign_yourself, pick_sizes
from .classes import solve_class
from .covering import explore_reduction
from .editing import challenge, own_instance
from .lemmas import explore_lemma2, explore_lemma3
from .predicting import predict
from .stepping import explore_seeds, step_through
from .valuing import explore_values
from .walking import explore_starts, walk_through

__all__ = [
    "assign_yourself",
    "challenge",
    "explore_lemma2",
    "explore_lemma3",
    "explore_reduction",
    "explore_seeds",
    "explore_starts",
    "explore_values",
    "own_instance",
    "pick_sizes",
    "predict",
    "solve_class",
    "step_through",
    "walk_through",
]
