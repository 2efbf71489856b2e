"""The easy case. If each seminar can take any number from its least to its most, one matching is optimal."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..model import Assignment
from .demands import Options, Problem
from .heuristics import greedy_within

# To save memory, a matching may have this many edges, or a few for each entry of the profit table.
MOST_EDGES = 50_000_000
MOST_EDGES_PER_PROFIT = 4


def has_holes(options: Options) -> bool:
    """Whether some seminar skips a size. A minimum is such a hole, unless the seminar must run."""
    return any(len(sizes) < sizes[-1] - sizes[0] + 1 for sizes in options)


def best_without_holes(problem: Problem) -> Assignment | None:
    """The optimum, or None if the demands cannot be met.

    A matching finds the optimum, and so does Greedy. This takes whichever promises to be quicker.
    """
    n = len(problem.free_students)
    if problem.place_everyone and problem.most_seats < n:
        raise ValueError(problem.why_not_everyone(problem.most_seats))
    if problem.most_seats == 0:
        return problem.with_pins([None] * n)

    favourites = problem.profits.argmax(axis=1)  # each free student's best seminar
    everyone_in_their_favourite = problem.with_pins(favourites.tolist())
    if everyone_in_their_favourite is not None:
        return everyone_in_their_favourite
    if _matching_is_quicker(problem, favourites):
        return _by_matching(problem)
    return greedy_within(problem, problem.options, fill=not problem.wanted_only)


def _by_matching(problem: Problem) -> Assignment | None:
    """Match the students with all the seats. A demand forbids edges, and adds nothing to any profit."""
    seminar_of_seat, required = _seats(problem.options)
    weights = problem.profits.take(seminar_of_seat, axis=1)  # student by seat
    if problem.wanted_only:
        # A student who is matched at zero profit will count as unplaced, which leaves the seat empty.
        # So such an edge is forbidden if the seat must be filled, or if the student must be placed.
        must_count = required | problem.place_everyone  # per seat
        weights[(weights == 0) & must_count] = -np.inf

    try:
        students, seats = linear_sum_assignment(weights, maximize=True)
        if np.count_nonzero(required[seats]) < np.count_nonzero(required):
            seats = _fill_required_seats(weights, seats, required)
    except ValueError:  # every full matching has a forbidden edge
        return None

    if problem.wanted_only:
        is_wanted = weights[students, seats] > 0  # per edge of the matching
        students = students[is_wanted]
        seats = seats[is_wanted]
    place = dict(zip(students.tolist(), seminar_of_seat[seats].tolist()))
    return problem.with_pins([place.get(i) for i in range(len(problem.free_students))])


def _seats(options: Options) -> tuple[np.ndarray, np.ndarray]:
    """For each seat, its seminar, and whether it is required: a seminar's least size must be filled."""
    seminar_of_seat = []
    required = []
    for b, sizes in enumerate(options):
        least, most = sizes[0], sizes[-1]
        seminar_of_seat += [b] * most
        required += [True] * least + [False] * (most - least)
    return np.array(seminar_of_seat, dtype=int), np.array(required, dtype=bool)


def _fill_required_seats(weights: np.ndarray, seats: np.ndarray, required: np.ndarray) -> np.ndarray:
    """Each student's seat, in a best matching among those that fill every required seat.

    `seats` has each student's seat in a best matching that leaves some required seats empty. An alternating
    path to each of those fills it, and opens no other seat. So it is enough to match again on the seats that
    are taken or required. Dummy students hold the seats that end up empty, and may not hold a required one.
    """
    n = len(weights)
    kept_seats = np.union1d(seats, np.flatnonzero(required))
    dummy_row = np.where(required[kept_seats], -np.inf, 0.0)
    dummy_rows = np.tile(dummy_row, (len(kept_seats) - n, 1))
    square = np.vstack([weights[:, kept_seats], dummy_rows])  # students and then dummies, by kept seat
    _, columns = linear_sum_assignment(square, maximize=True)
    return kept_seats[columns[:n]]


def _matching_is_quicker(problem: Problem, favourites: np.ndarray) -> bool:
    """A rough guess, fitted to measured times. Many seminars slow Greedy, and crowded ones the matching."""
    n, m = problem.profits.shape
    seats = problem.most_seats
    edges = n * seats
    if edges > max(MOST_EDGES, MOST_EDGES_PER_PROFIT * problem.profits.size):
        return False

    capacity = np.array([sizes[-1] for sizes in problem.options], dtype=int)  # per seminar
    applicants = np.bincount(favourites, minlength=m)  # per seminar, the students whose favourite it is
    turned_away = np.maximum(applicants - capacity, 0).sum()
    matching_nanoseconds = edges * (20.0 + turned_away)
    greedy_nanoseconds = min(n, seats) * (50_000.0 + 5000 * m + 5 * m**2)
    return matching_nanoseconds <= greedy_nanoseconds
