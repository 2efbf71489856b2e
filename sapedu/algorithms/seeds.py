"""Greedy from every small seed (Corollary 1). Runs share their work where they can."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from .._support.progress import COUNTED_UP_TO, progress, refuse_above
from ..model import Assignment, Instance, Selection, whole_number
from .fast_greedy import climb, greedy
from .seating import Seating

MOST_WORK = 2e7  # in the units of `work_per_seed`; more could take hours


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
    count = count_seeds(instance, depth)
    if not force:
        n = len(instance.students)
        work_per_seed = 100 + n + n**2 / 5000  # fitted to the times of runs
        refuse_above(MOST_WORK / work_per_seed, count, "seeds", "a smaller depth, greedy() or exact()")

    # The empty seed's A2 is at least that of any other seed, so the other runs need only their A1.
    winner = instance.selection()
    to_beat = greedy(instance).profit
    visited: set[Selection] = set()
    for seating in progress(seated_seeds(Seating(instance), int(depth)), "Seeds", count, unit=" seeds"):
        for state in climb(seating, Counter()):
            if tuple(state.size) in visited:
                break  # an earlier run stood here, and the rest of this one would repeat it
            visited.add(tuple(state.size))
        else:
            if state.profit > to_beat + instance.tolerance:
                winner = tuple(seating.size)
                to_beat = state.profit
    return winner


def seated_seeds(seating: Seating, depth: int, first: int = 0) -> Iterator[Seating]:
    """`seating`, and every feasible way to open up to `depth` more seminars, from `first` on."""
    yield seating
    for b in range(first, len(seating.size) if depth else 0):
        grown = seating
        for size in seating.instance.sizes[b].up_to(seating.free)[1:]:
            grown = grown.copy()
            grown.add_seats(b, size - grown.size[b])
            yield from seated_seeds(grown, depth - 1, b + 1)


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
    ways = np.zeros((min(depth, len(instance.sizes)) + 1, n + 1))  # by open seminars, then by seats
    ways[0, 0] = 1
    for allowed in instance.sizes:
        before = ways[:-1].copy()
        used = np.flatnonzero(before.any(axis=0))
        sizes = np.array(allowed.up_to(n)[1:], dtype=int)
        if len(used) < len(sizes):  # loop over the shorter of the two
            for seats in used:
                ways[1:, seats + sizes[sizes <= n - seats]] += before[:, seats, None]
        else:
            for size in sizes:
                ways[1:, size:] += before[:, :-size]
        if ways.sum() > COUNTED_UP_TO:
            break
    return int(ways.sum())
