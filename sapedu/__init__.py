"""The Seminar Assignment Problem: the library under the course's notebooks.

Read `sapedu.paper` first: it has the algorithms as the paper states them. The names here are the model, fast
versions of those algorithms, an exact solver, and the reading and writing of class files. `sapedu.proofs` has
the constructions of the proofs, and `sapedu.draw` and `sapedu.widgets` show them. `sapedu.exam` prints an
exam question and its solution.

Each part is loaded when it is first used.
"""

import lazy_loader

from ._support.old_paths import keep_old_paths

# The file __init__.pyi says where each name is defined. Editors and type checkers read that file too.
__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = [
    "Assignment",
    "Instance",
    "Run",
    "Solution",
    "Step",
    "best_assignment",
    "best_seed",
    "bipartite_graph",
    "count_seeds",
    "exact",
    "exam",
    "examples",
    "fixed_size_greedy",
    "greedy",
    "greedy_plus",
    "increments",
    "paper",
    "proofs",
    "random_instance",
    "read_class",
    "report",
    "seeded_greedy",
    "sviridenko",
    "upper_bound",
    "write_assignment",
]

keep_old_paths(__name__)
