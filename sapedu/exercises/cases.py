"""The cases on which the checkers of several lessons try a student's function."""

from collections.abc import Iterator
from itertools import product

from .. import Instance, best_assignment, examples, paper, random_instance


def small_instances() -> Iterator[Instance]:
    """Up to six students and three seminars."""
    for n, m in product(range(1, 7), range(1, 4)):
        for seed in range(4):
            yield random_instance(n, m, seed)


def fractional_instances() -> Iterator[Instance]:
    """Profits in sixteenths, which floats hold exactly. Code that rounds to whole numbers fails on them."""
    for n, m in [(1, 1), (2, 2), (4, 3), (5, 3)]:
        whole = random_instance(n, m, seed=1)
        yield Instance((whole.profits + 1) / 16, whole.sizes)


def wide_instances() -> Iterator[Instance]:
    """The instances above, and two with five seminars, on which every depth up to 4 has seeds of its own."""
    yield from small_instances()
    yield from fractional_instances()
    for seed in range(2):
        profits = random_instance(7, 5, seed).profits
        yield Instance(profits, sizes=[[1, 2], [1], [1, 3], [2], [1]])


def varied_instances() -> Iterator[Instance]:
    """Random instances and the course's traps, on which to try a claim before it is proved."""
    for n, m in product((3, 6, 9), (2, 4)):
        for seed in range(5):
            yield random_instance(n, m, seed)
    yield examples.running()
    yield examples.spoiler(6)
    yield examples.near_half(4)
    yield examples.tight_family(2)
    yield from fractional_instances()
    yield Instance([[3, 1], [0, 2], [1, 1]], sizes=[[1, 5], [1, 4]])  # sizes that the class cannot fill


def selection_cases() -> Iterator[tuple]:
    """Pairs of an instance and a selection. Each instance has the empty selection, and a few others."""
    for instance in wide_instances():
        selections = paper.seeds(instance, depth=3)
        empty = selections[0]
        middle = selections[len(selections) // 2]
        last_two = selections[-2:]
        for selection in sorted({empty, middle, *last_two}):
            yield instance, selection


def same_selections(got: list, expected: list[tuple], case: tuple) -> bool:
    """Equality of two lists of selections, in any order."""
    return sorted(map(tuple, got)) == sorted(expected)


def running_profit(**sizes: int) -> float:
    """p(S) in the running example."""
    return best_assignment(examples.running(), sizes).profit
