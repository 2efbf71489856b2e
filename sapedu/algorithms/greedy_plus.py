"""Greedy that also tries every increment that it passes over. This raises its guarantee to exactly 1/2."""

from collections import Counter, deque

import numpy as np

from ..model import Assignment, Instance
from ..seating import Seating
from .fast_greedy import climb

MOST_KEPT = 8  # how many solved seatings are kept, so that their prices can rule out increments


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
    last = _last_seating(instance)  # profits never fall during a run, so this is the best of the S_i
    best = last.assignment()
    to_beat = last.profit + instance.tolerance
    solved = deque([last], maxlen=MOST_KEPT)
    largest_sizes = np.array([allowed.largest(len(instance.students)) for allowed in instance.sizes])

    for seating in climb(Seating(instance), Counter()):
        # More seats never lower the profit, so only each seminar's largest increment matters.
        extra_seats = np.minimum(largest_sizes - seating.size, seating.free)
        all_bounds = [_profit_bounds(seating, extra_seats, known) for known in [seating, *solved]]
        lowest_bounds = np.min(all_bounds, axis=0)
        promising_seminars = np.flatnonzero(lowest_bounds > to_beat).tolist()
        for b in promising_seminars:
            size = instance.sizes[b].largest(seating.size[b] + seating.free)
            cost = size - seating.size[b]
            if cost == 0 or seating.profit + seating.gain_bound(b, cost) <= to_beat:
                continue
            trial = seating.copy()
            trial.add_seats(b, cost)
            solved.append(trial)
            if trial.profit > to_beat:
                best = trial.assignment()
                to_beat = trial.profit + instance.tolerance
    return best


def _last_seating(instance: Instance) -> Seating:
    """The seating at which Greedy ends, when it starts from the empty selection."""
    last = Seating(instance)
    for seating in climb(last, Counter()):
        last = seating
    return last


def _profit_bounds(seating: Seating, extra_seats: np.ndarray, known: Seating) -> np.ndarray:
    """For each seminar b, an upper bound on the profit of `seating` with `extra_seats[b]` more seats in b.

    No selection earns more than `known` does, plus the difference in seats, valued at the prices of `known`.
    """
    seat_difference = np.subtract(seating.size, known.size)
    bound_on_seating = known.profit + seat_difference @ known.price
    return bound_on_seating + extra_seats * known.price
