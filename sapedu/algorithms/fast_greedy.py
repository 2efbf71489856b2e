"""Greedy with lazy evaluation. It takes the steps of `paper.greedy_steps`, and tries far fewer."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from .._support.progress import progress
from ..model import Assignment, Instance, Selection, SelectionLike
from .run import Run, Step
from .seating import Seating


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
    seating = Seating(instance, instance.selection(start))
    work: Counter[str] = Counter()
    steps = []
    with progress(None, "Greedy", len(instance.students), unit=" seats") as bar:
        for state in climb(seating, work):
            steps.append(Step(tuple(state.size), state.profit, tuple(state.moves)))
            bar.update(len(instance.students) - state.free - bar.n)
    return Run(tuple(steps), state.assignment(), best_single(instance, steps[0].selection), work["trials"])


def climb(seating: Seating, work: Counter[str]) -> Iterator[Seating]:
    """Yield the seatings for S_0, S_1, and so on.

    Only a seminar's next size can be its densest increment, and densities only fall. So `ceiling[b]`,
    the last thing known about b's density, stays an upper bound, and only the leader needs a closer look.
    """
    yield seating
    instance = seating.instance
    ceiling = seating.price.copy()

    def leader() -> int:
        return int((ceiling >= ceiling[ceiling.argmax()] - instance.tolerance).argmax())

    while len(ceiling) and ceiling[b := leader()] > -np.inf:
        size = instance.sizes[b].after(seating.size[b])
        if size is None or (cost := size - seating.size[b]) > seating.free:
            ceiling[b] = -np.inf
            continue
        ceiling[b] = min(ceiling[b], seating.gain_bound(b, cost) / cost)
        if leader() == b:
            work["trials"] += 1
            trial = seating.copy()
            ceiling[b] = trial.add_seats(b, cost) / cost
            if leader() == b:
                seating = trial
                yield seating


def best_single(instance: Instance, start: Selection) -> Assignment:
    """A2: the best assignment that uses one seminar only, among those closed in `start`."""
    n = len(instance.students)
    best = 0.0
    place: dict[int, int] = {}
    for b, allowed in enumerate(instance.sizes):
        column = instance.profits[:, b]
        # The smallest size that seats as many of those who want b as any size can.
        useful = min(allowed.largest(n), int(np.count_nonzero(column)))
        if start[b] == 0 and useful:
            best_students = np.argsort(-column, kind="stable")[: allowed.after(useful - 1)]
            if (profit := column[best_students].sum()) > best + instance.tolerance:
                best, place = profit, dict.fromkeys(best_students.tolist(), b)
    return Assignment(instance, tuple(map(place.get, range(n))))
