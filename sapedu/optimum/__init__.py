"""The optimum, and upper bounds on it. `solve.py` says how the files work together."""

from .solve import Solution, exact
