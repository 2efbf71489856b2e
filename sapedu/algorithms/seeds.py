"""Greedy from every small seed (Corollary 1). Runs share their work where they can."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from .._support.progress import COUNTED_UP_TO, progress, refuse_above
from ..model import Assignment, Instance, Selection, whole_number
from ..seating import Seating
from .fast_greedy import climb, greedy

MOST_WORK = 2e7  # in the units of `work_per_seed` in `best_seed`; more work could take hours


def seeded_greedy(instance: Instance, depth: int = 3, *, force: bool = False) -> Assignment:
    """The best result of Greedy over all feasible seeds of at most `depth` seminars.

    Parameters
    ----------
    depth
        The most seminars that a seed opens. From 2 on, the result is at least 1 - 1/e of the optimum.
    force
        Whether to run a search that could take hours.

    Returns
    -------
    Assignment
        The best one found. It is never worse than that of `greedy`. `best_seed` says which seed led to it.

    Raises
    ------
    ValueError
        If there are too many seeds, unless `force` is true.

    Examples
    --------
    >>> from sapedu import examples, greedy, seeded_greedy
    >>> greedy(examples.running()).profit, seeded_greedy(examples.running()).profit
    (53.0, 58.0)

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 5 and Corollary 1. Lesson 7.
    """
    return greedy(instance, best_seed(instance, depth, force=force)).assignment


def best_seed(instance: Instance, depth: int = 3, *, force: bool = False) -> Selection:
    """The seed from which Greedy earns the most, so that `greedy(instance, seed)` is the winning run.

    Parameters
    ----------
    depth
        The most seminars that a seed opens.
    force
        Whether to run a search that could take hours.

    Returns
    -------
    tuple of int
        A size per seminar. It is the empty seed, unless another one earns more than plain Greedy does.
        If several seeds earn the most, it is the first one tried, which need not be the smallest.

    Raises
    ------
    ValueError
        If there are too many seeds, unless `force` is true.

    Examples
    --------
    >>> from sapedu import best_seed, examples, greedy
    >>> example = examples.running()
    >>> seed = best_seed(example, depth=1)
    >>> example.describe(seed)
    '4 in Drama'
    >>> [step.profit for step in greedy(example, seed).steps]
    [29.0, 38.0, 53.0, 58.0]

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 5 and Corollary 1. Lesson 7.
    """
    seed_count = count_seeds(instance, depth)
    if not force:
        n = len(instance.students)
        work_per_seed = 100 + n + n**2 / 5000  # fitted to measured running times
        most_seeds = MOST_WORK / work_per_seed
        refuse_above(most_seeds, seed_count, "seeds", instead="a smaller depth, greedy() or exact()")

    # The empty seed's A2 is at least that of any other seed, so the other runs need only their A1.
    winner = instance.selection()
    best_profit = greedy(instance).profit
    visited: set[Selection] = set()
    seeds = seated_seeds(Seating(instance), int(depth))
    for seed in progress(seeds, "Seeds", total=seed_count, unit=" seeds"):
        profit = profit_of_new_run(seed, visited)
        if profit is not None and profit > best_profit + instance.tolerance:
            winner = tuple(seed.size)
            best_profit = profit
    return winner


def profit_of_new_run(seed: Seating, visited: set[Selection]) -> float | None:
    """The profit of A1 in Greedy's run from `seed`. The run's selections are added to `visited`.

    If the run reaches a selection that was visited before, the rest of it would repeat an earlier run. It
    then stops, and the result is None.
    """
    for seating in climb(seed, Counter()):
        selection = tuple(seating.size)
        if selection in visited:
            return None
        visited.add(selection)
    return seating.profit


def seated_seeds(seating: Seating, depth: int, first_seminar: int = 0) -> Iterator[Seating]:
    """`seating`, and every feasible way to open up to `depth` more seminars, from `first_seminar` on."""
    yield seating
    if depth == 0:
        return
    for b in range(first_seminar, len(seating.size)):
        open_sizes = seating.instance.sizes[b].up_to(seating.free)[1:]  # without the size 0
        larger = seating
        for size in open_sizes:
            larger = larger.copy()
            larger.add_seats(b, size - larger.size[b])
            yield from seated_seeds(larger, depth - 1, first_seminar=b + 1)


def count_seeds(instance: Instance, depth: int) -> int:
    """How many seeds `seeded_greedy` would try, without listing them.

    Parameters
    ----------
    depth
        The most seminars that a seed opens.

    Returns
    -------
    int
        The number of feasible seeds, the empty one included. Counting stops once it passes `10**12`.

    Examples
    --------
    >>> from sapedu import count_seeds, examples
    >>> [count_seeds(examples.electives(), depth) for depth in range(4)]
    [1, 8, 29, 64]
    """
    n = len(instance.students)
    depth = whole_number(depth, "depth")
    most_open = min(depth, len(instance.sizes))
    # ways[j, c] counts the seeds that open j seminars and cost c, among the seminars considered so far.
    ways = np.zeros((most_open + 1, n + 1))
    ways[0, 0] = 1  # the empty seed
    for allowed in instance.sizes:
        # Opening this seminar at size k turns each seed of ways[j, c] into a seed of ways[j + 1, c + k].
        extendable = ways[:-1].copy()  # the seeds that may open one more seminar
        costs = np.flatnonzero(extendable.any(axis=0))  # the costs that those seeds have
        open_sizes = np.array(allowed.up_to(n)[1:], dtype=int)  # without the size 0
        # Both branches add the same counts. Python loops over the shorter array, and numpy over the other.
        if len(costs) < len(open_sizes):
            for cost in costs:
                sizes_that_fit = open_sizes[open_sizes <= n - cost]
                ways[1:, cost + sizes_that_fit] += extendable[:, cost, np.newaxis]
        else:
            for size in open_sizes:
                ways[1:, size:] += extendable[:, :-size]
        if ways.sum() > COUNTED_UP_TO:
            break
    return int(ways.sum())
