"""The easy case. If each seminar can take any number from its least to its most, one matching is optimal."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..model import Assignment
from .demands import Options, Problem
from .heuristics import greedy_within

MOST_EDGES = 50_000_000  # in a matching that is much larger than the profit table


def has_holes(options: Options) -> bool:
    """Whether some seminar skips a size. A minimum is such a hole, unless the seminar must run."""
    return any(sizes[-1] - sizes[0] >= len(sizes) for sizes in options)


def best_without_holes(problem: Problem) -> Assignment | None:
    """The optimum, or None if the demands cannot be met. Greedy finds it too, and can be the quicker."""
    seats = sum(sizes[-1] for sizes in problem.options)
    if problem.everyone and seats < len(problem.free):
        raise ValueError(problem.why_not_everyone(seats))
    if not seats:
        return problem.with_pins([None] * len(problem.free))
    favourites = problem.profits.argmax(axis=1)
    if ideal := problem.with_pins(favourites.tolist()):
        return ideal
    if _matching_is_quicker(problem, favourites):
        return _by_matching(problem)
    return greedy_within(problem, problem.options, fill=not problem.wanted)


def _by_matching(problem: Problem) -> Assignment | None:
    """Match the students with all the seats. A demand forbids edges, and adds nothing to any profit."""
    n, options = len(problem.free), problem.options
    seminar = np.repeat(np.arange(len(options)), [sizes[-1] for sizes in options])  # of each seat
    required = np.array([k < sizes[0] for sizes in options for k in range(sizes[-1])], bool)
    weights = problem.profits.take(seminar, axis=1)
    if problem.wanted:  # in any other seat, a student at zero profit will count as unplaced
        weights[(weights == 0) & (required | problem.everyone)] = -np.inf
    try:
        students, seats = linear_sum_assignment(weights, maximize=True)
        if np.count_nonzero(required[seats]) < np.count_nonzero(required):
            # An alternating path to each empty required seat fills it, and opens no other seat. So match
            # again on those seats, with dummies to hold the ones that end up empty, but no required one.
            kept = np.union1d(seats, np.flatnonzero(required))
            dummies = np.tile(np.where(required[kept], -np.inf, 0.0), (len(kept) - n, 1))
            _, columns = linear_sum_assignment(np.vstack([weights[:, kept], dummies]), maximize=True)
            seats = kept[columns[:n]]
    except ValueError:  # every full matching has a forbidden edge
        return None
    placed = (weights[students, seats] > 0) | (not problem.wanted)
    place = dict(zip(students[placed].tolist(), seminar[seats[placed]].tolist()))
    return problem.with_pins([place.get(i) for i in range(n)])


def _matching_is_quicker(problem: Problem, favourites: np.ndarray) -> bool:
    """A rough guess, fitted to measured times. Many seminars slow Greedy, and crowded ones the matching."""
    (n, m), most = problem.profits.shape, np.array([sizes[-1] for sizes in problem.options], int)
    seats, turned_away = most.sum(), np.maximum(np.bincount(favourites, minlength=m) - most, 0).sum()
    matching_nanoseconds = n * seats * (20.0 + turned_away)
    greedy_nanoseconds = min(n, seats) * (50_000.0 + 5000 * m + 5 * m**2)
    fits_in_memory = n * seats <= max(MOST_EDGES, 4 * problem.profits.size)
    return fits_in_memory and matching_nanoseconds <= greedy_nanoseconds
