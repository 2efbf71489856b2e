"""The search behind `examples.exam_instance`.

It draws a random class, and changes one profit at a time, keeping each change that does not make the class a
worse question. If that does not soon lead to a good question, it draws another class.

A seed must give the same class everywhere. Python promises that for `Random.random` alone, and numpy for none
of a `Generator`'s methods. So every draw here comes from `Random.random`, and every test is exact.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from random import Random

from .. import paper
from ..model import Instance, Selection
from .working import Working, moves_between

# What can be solved by hand
MOST_STEPS = 4
MOST_INCREMENTS = 16  # in all the steps together
MOST_MAXIMAL_SELECTIONS = 8  # which are compared to find the optimum

MOST_CHANGES = 40  # that are tried on one class
CHANGES = [-3, -2, -1, 1, 2, 3]  # to a profit
SERIOUS_FAULT = 3  # counts as much as this many ties


def find_exam_class(seed: int, students: Sequence[str], seminars: Sequence[str]) -> Instance:
    """A class with these names for which `_faults` is 0. One must exist, or the search never ends."""
    random = Random(seed)
    while True:
        instance = _random_class(random, students, seminars)
        maximal_selections = Working(instance).maximal_selections
        # Greedy can miss the optimum only if a selection other than A1's earns more. Such a rival opens at
        # least two seminars, since A2 earns as much as any single seminar. The list may include A1's own.
        rivals = [S for S in maximal_selections if len(paper.opened(S)) > 1]
        if len(rivals) < 2 or len(maximal_selections) > MOST_MAXIMAL_SELECTIONS:
            continue

        faults = _faults(instance, rivals)
        for _ in range(MOST_CHANGES):
            changed = _with_one_new_profit(random, instance)
            new_faults = _faults(changed, rivals)
            if new_faults == 0:
                return changed
            if new_faults <= faults:
                instance = changed
                faults = new_faults


def _random_class(random: Random, students: Sequence[str], seminars: Sequence[str]) -> Instance:
    """A class in which each seminar has one or two sizes, and cannot take all the students."""
    n = len(students)
    columns = []
    sizes = []
    for _ in seminars:
        columns.append(_sample(random, range(10), count=n))  # distinct profits make fewer ties
        size_count = 1 + _below(random, 2)
        sizes.append(_sample(random, range(1, n), count=size_count))
    profits = list(zip(*columns))
    return Instance(profits, sizes, students, seminars)


def _with_one_new_profit(random: Random, instance: Instance) -> Instance:
    """The same class, with one of its profits a little higher or lower."""
    i = _below(random, len(instance.students))
    b = _below(random, len(instance.seminars))
    profits = instance.profits.copy()
    change = CHANGES[_below(random, len(CHANGES))]
    profits[i, b] = min(9, max(0, profits[i, b] + change))
    return Instance(profits, instance.sizes, instance.students, instance.seminars)


def _below(random: Random, limit: int) -> int:
    """A random whole number from 0 to `limit` - 1."""
    return int(random.random() * limit)


def _sample(random: Random, numbers: Iterable[int], count: int) -> list[int]:
    """`count` of the numbers, in random order."""
    shuffled = sorted(numbers, key=lambda _: random.random())
    return shuffled[:count]


def _faults(instance: Instance, rivals: list[Selection]) -> int:
    """How far a class is from a good question. `rivals` are the selections that might beat Greedy."""
    working = Working(instance)
    has_move = any(moves_between(before, after) for before, after in pairwise(working.seatings_on_the_way))
    a1_sizes = working.selections[-1]
    best_rival_profit = max(working.p(sizes) for sizes in rivals if sizes != a1_sizes)
    increment_count = sum(len(step.increments) for step in working.steps)

    shortfall = working.greedy_profit + 1 - best_rival_profit  # what a rival lacks to beat Greedy
    faults = max(0, int(shortfall)) + _count_ties(working)
    if not has_move:
        faults += SERIOUS_FAULT
    if len(working.steps) > MOST_STEPS or increment_count > MOST_INCREMENTS:
        faults += SERIOUS_FAULT
    return faults


def _count_ties(working: Working) -> int:
    """How many other right answers there are, summed over all the parts of the solution."""
    ties = 0
    for step in working.steps:
        ties += len(step.densest) - 1
        ties += sum(working.ways(increment.selection) - 1 for increment in step.increments)
    ties += len(working.best_singles) - 1
    if working.p(working.selections[-1]) == working.p(working.best_singles[0]):
        ties += 1  # A1 ties with A2
    ties += working.optimal_assignment_count - 1
    return ties
