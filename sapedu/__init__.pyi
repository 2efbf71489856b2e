# Where each name of `sapedu` is defined. lazy_loader reads this file, and imports a name on its first use.
# The form `x as x` tells editors and type checkers that the package offers the name.

from . import algorithms as algorithms
from . import classfiles as classfiles
from . import draw as draw
from . import exam as exam
from . import examples as examples
from . import exercises as exercises
from . import knapsack as knapsack
from . import matching as matching
from . import model as model
from . import optimum as optimum
from . import paper as paper
from . import proofs as proofs
from . import report as report
from . import widgets as widgets
from .algorithms.fast_greedy import greedy as greedy
from .algorithms.greedy_plus import greedy_plus as greedy_plus
from .algorithms.increment import increments as increments
from .algorithms.run import Run as Run
from .algorithms.run import Step as Step
from .algorithms.seeds import best_seed as best_seed
from .algorithms.seeds import count_seeds as count_seeds
from .algorithms.seeds import seeded_greedy as seeded_greedy
from .classfiles.reading import read_class as read_class
from .classfiles.writing import write_assignment as write_assignment
from .examples import random_instance as random_instance
from .knapsack import fixed_size_greedy as fixed_size_greedy
from .knapsack import sviridenko as sviridenko
from .matching import best_assignment as best_assignment
from .matching import bipartite_graph as bipartite_graph
from .model.assignment import Assignment as Assignment
from .model.instance import Instance as Instance
from .optimum.exact_solution import Solution as Solution
from .optimum.exact_solution import exact as exact
from .optimum.upper_bound import upper_bound as upper_bound
