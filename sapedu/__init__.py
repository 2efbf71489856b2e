"""The Seminar Assignment Problem: the library under the course's notebooks.

Pictures and widgets are in `sapedu.draw` and `sapedu.widgets`, which this import does not load.
"""

from . import examples, proofs, report
from .algorithms import Run, Step, count_seeds, greedy, increments, seeded_greedy
from .classfiles import read_class, write_assignment
from .examples import random_instance
from .knapsack import fixed_size_greedy, sviridenko
from .matching import best_assignment, bipartite_graph
from .model import Assignment, Instance
from .optimum import Solution, exact
from .plus import greedy_plus
from .prices import upper_bound

__all__ = [
    "Assignment",
    "Instance",
    "Run",
    "Solution",
    "Step",
    "best_assignment",
    "bipartite_graph",
    "count_seeds",
    "exact",
    "examples",
    "fixed_size_greedy",
    "greedy",
    "greedy_plus",
    "increments",
    "proofs",
    "random_instance",
    "read_class",
    "report",
    "seeded_greedy",
    "sviridenko",
    "upper_bound",
    "write_assignment",
]
