"""Greedy with one more idea, which raises its guarantee to exactly 1/2."""

from collections import Counter, deque

import numpy as np

from ..model import Assignment, Instance
from .fast_greedy import climb
from .seating import Seating

MOST_KEPT = 8  # solved selections, whose prices rule out others


def greedy_plus(instance: Instance) -> Assignment:
    """The best assignment among Greedy's selections S_i and all members of every inc(S_i).

    Returns
    -------
    Assignment
        It earns at least half of the optimum, and at least as much as `greedy`.

    Examples
    --------
    >>> from sapedu import examples, greedy, greedy_plus
    >>> trap = examples.below_half()
    >>> greedy(trap).assignment.profit, greedy_plus(trap).profit
    (343.0, 501.0)

    References
    ----------
    The idea is that of Yaroslavtsev, Zhou and Avdiukhin's Greedy+Max for knapsacks (2020). Lesson 11.
    """
    (last,) = deque(climb(Seating(instance), Counter()), maxlen=1)  # the best of the S_i
    best, to_beat = last.assignment(), last.profit + instance.tolerance
    most = np.array([allowed.largest(len(instance.students)) for allowed in instance.sizes])
    solved = deque([last], maxlen=MOST_KEPT)
    for seating in climb(Seating(instance), Counter()):
        # More seats never hurt, so only each seminar's largest increment matters.
        extra = np.minimum(most - seating.size, seating.free)
        bounds = np.min([_bounds(known, seating, extra) for known in [seating, *solved]], axis=0)
        for b in np.flatnonzero(bounds > to_beat).tolist():
            cost = instance.sizes[b].largest(seating.size[b] + seating.free) - seating.size[b]
            if cost and seating.profit + seating.gain_bound(b, cost) > to_beat:
                trial = seating.copy()
                trial.add_seats(b, cost)
                solved.append(trial)
                if trial.profit > to_beat:
                    best, to_beat = trial.assignment(), trial.profit + instance.tolerance
    return best


def _bounds(known: Seating, seating: Seating, extra: np.ndarray) -> np.ndarray:
    """Per seminar b, at least the profit of `seating` with extra[b] more seats there.

    No selection earns more than a `known` one does, plus the difference in seats at that one's prices.
    """
    return known.profit + np.subtract(seating.size, known.size) @ known.price + extra * known.price
