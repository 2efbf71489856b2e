"""Stand-ins for the parts of the solver that students build, so that each part can be done on its own.

They are the functions of `sapedu.paper`.
"""

from ..paper import best_single, greedy_steps, inc, profit_of, seeds

__all__ = ["best_single", "greedy_steps", "inc", "profit_of", "seeds"]
