"""The optimum, and upper bounds on it. `exact_solution.py` says how the files work together."""

from .._support.old_paths import keep_old_paths
from .exact_solution import Solution, exact

keep_old_paths(__name__)
