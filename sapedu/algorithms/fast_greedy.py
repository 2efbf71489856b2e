"""Greedy with lazy evaluation. It takes the steps of `paper.greedy_steps`, with far fewer evaluations.

A seminar's densest increment is the one to its next allowed size, and that density never rises during a run.
So whatever was last known about the density stays an upper bound on it, which we call its ceiling. Only the
leader, the seminar with the highest ceiling, needs a closer look. Lesson 10 proves these claims.

A seminar's price is what one more seat in it could gain at most. The prices give a cheap first ceiling.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from .._support.progress import progress
from ..model import Assignment, Instance, Selection, SelectionLike
from ..seating import Seating
from .run import Run, Step


def greedy(instance: Instance, start: SelectionLike | None = None) -> Run:
    """Take the densest increment until none is feasible, then compare with the best single seminar.

    Ties go to the first seminar, then to the smallest size.

    Parameters
    ----------
    start
        S_0. A size per seminar, or a mapping or Series from seminar names to sizes. Empty by default.

    Returns
    -------
    Run
        The `steps`, `a1` and `a2`, and the better of the two as `assignment`. From the empty selection,
        that earns at least ½(1 - 1/e) of the optimum.

    Examples
    --------
    >>> from sapedu import examples, greedy
    >>> greedy(examples.running()).assignment
    <Assignment: 3 in Poetry, 2 in Robotics, 3 in Botany; profit 53>

    References
    ----------
    Bar-Noy and Rabanca (2016), Theorem 4. Lessons 3 and 6; lesson 10 for the lazy evaluation.
    """
    n = len(instance.students)
    start = instance.selection(start)
    first_seating = Seating(instance, start)
    work: Counter[str] = Counter()
    steps = []
    with progress(None, "Greedy", total=n, unit=" seats") as bar:
        for seating in climb(first_seating, work):
            steps.append(Step(tuple(seating.size), seating.profit, tuple(seating.moves)))
            placed = n - seating.free
            bar.update(placed - bar.n)  # bar.n is the count that the bar shows
    return Run(tuple(steps), a1=seating.assignment(), a2=best_single(instance, start), trials=work["trials"])


def climb(seating: Seating, work: Counter[str]) -> Iterator[Seating]:
    """Yield the seatings for Greedy's selections S_0, S_1, and so on."""
    yield seating
    tolerance = seating.instance.tolerance
    ceiling = seating.price.copy()
    while any_can_grow(ceiling):
        leader = find_leader(ceiling, tolerance)
        cost = next_cost(seating, leader)
        if cost is None:
            ceiling[leader] = -np.inf  # this seminar can never grow again
            continue
        density_bound = seating.gain_bound(leader, cost) / cost
        ceiling[leader] = min(ceiling[leader], density_bound)
        if find_leader(ceiling, tolerance) != leader:
            continue  # the prices have saved an evaluation
        work["trials"] += 1
        trial = seating.copy()
        gain = trial.add_seats(leader, cost)
        ceiling[leader] = gain / cost
        if find_leader(ceiling, tolerance) == leader:
            seating = trial
            yield seating


def any_can_grow(ceiling: np.ndarray) -> bool:
    """Whether some seminar has a ceiling above -inf, which marks those that can never grow again."""
    return len(ceiling) > 0 and highest(ceiling) > -np.inf


def find_leader(ceiling: np.ndarray, tolerance: float) -> int:
    """The first seminar whose ceiling is the highest. Ceilings within `tolerance` of the highest are tied."""
    is_tied = ceiling >= highest(ceiling) - tolerance
    return int(is_tied.argmax())  # the index of the first True


def highest(ceiling: np.ndarray) -> float:
    """The same as `ceiling.max()`, which is several times slower on a short array."""
    return ceiling[ceiling.argmax()]


def next_cost(seating: Seating, b: int) -> int | None:
    """The number of seats that raise seminar b to its next allowed size, or None if that is not feasible."""
    next_size = seating.instance.sizes[b].after(seating.size[b])
    if next_size is None:
        return None
    cost = next_size - seating.size[b]
    return cost if cost <= seating.free else None


def best_single(instance: Instance, start: Selection) -> Assignment:
    """A2: the best assignment that uses one seminar only, among those closed in `start`."""
    n = len(instance.students)
    best_profit = 0.0
    seminar_of: dict[int, int] = {}
    for b, allowed in enumerate(instance.sizes):
        profits = instance.profits[:, b]
        interested = int(np.count_nonzero(profits))
        useful_seats = min(allowed.largest(n), interested)
        if start[b] > 0 or useful_seats == 0:
            continue
        # Further seats would earn nothing, so take the smallest size that has all the useful ones.
        size = allowed.after(useful_seats - 1)
        ranking = np.argsort(-profits, kind="stable")
        best_students = ranking[:size]
        profit = profits[best_students].sum()
        if profit > best_profit + instance.tolerance:
            best_profit = profit
            seminar_of = dict.fromkeys(best_students.tolist(), b)
    return Assignment(instance, tuple(seminar_of.get(i) for i in range(n)))
