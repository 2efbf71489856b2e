"""The cases on which the checkers of several topics try a student's function."""

from collections.abc import Iterator
from itertools import product

from .. import Instance, best_assignment, examples, paper, random_instance


def small_instances() -> Iterator[Instance]:
    """Up to six students and three seminars."""
    return (random_instance(n, m, seed) for n, m, seed in product(range(1, 7), range(1, 4), range(4)))


def fractional_instances() -> Iterator[Instance]:
    """Profits in sixteenths, which floats hold exactly. Code that rounds to whole numbers fails on them."""
    for n, m in [(1, 1), (2, 2), (4, 3), (5, 3)]:
        whole = random_instance(n, m, seed=1)
        yield Instance((whole.profits + 1) / 16, whole.sizes)


def wide_instances() -> Iterator[Instance]:
    """The small ones, and two with room for five seminars, so that every depth up to 4 makes a difference."""
    yield from small_instances()
    yield from fractional_instances()
    for seed in range(2):
        yield Instance(random_instance(7, 5, seed).profits, [[1, 2], [1], [1, 3], [2], [1]])


def selections() -> Iterator[tuple]:
    """Instances, each with the empty selection and with a few others."""
    for instance in wide_instances():
        every = paper.seeds(instance, 3)
        for selection in sorted({every[0], every[len(every) // 2], *every[-2:]}):
            yield instance, selection


def same_selections(got: list, expected: list[tuple], _: tuple) -> bool:
    """Equality of two lists of selections, in any order."""
    return sorted(map(tuple, got)) == sorted(expected)


def varied_instances() -> Iterator[Instance]:
    """Random instances and the course's traps, on which to try a claim before it is proved."""
    yield from (random_instance(n, m, seed) for n, m, seed in product((3, 6, 9), (2, 4), range(5)))
    yield from (examples.running(), examples.spoiler(6), examples.near_half(4), examples.tight_family(2))
    yield from fractional_instances()
    yield Instance([[3, 1], [0, 2], [1, 1]], [[1, 5], [1, 4]])  # sizes that the class cannot fill


def running_profit(**sizes: int) -> float:
    """p(S) in the running example."""
    return best_assignment(examples.running(), sizes).profit
