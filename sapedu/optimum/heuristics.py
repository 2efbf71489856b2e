"""Quick ways to an assignment that meets the demands. Each returns None if it finds none."""

import math
from collections import Counter

from ..algorithms import Seating, climb
from ..model import Assignment, Instance, Selection
from .demands import Options, Problem


class _WithoutTolerance(Instance):
    """An instance in which no two different gains count as tied."""

    tolerance = 0.0


def greedy_within(problem: Problem, options: Options, fill: bool = False) -> Assignment | None:
    """Greedy from each seminar's smallest option. With `fill`, it also takes the steps that gain nothing.

    Where no seminar's options have a hole, this is the best assignment that they allow. Proofs of optimality
    rest on that. So a demand is never turned into a large profit here, beside which small profits would be
    rounded away.
    """
    start = tuple(sizes[0] for sizes in options)
    if sum(start) > len(problem.free_students):
        return None
    instance = _WithoutTolerance(problem.profits, options)
    seating = Seating(instance, start, wanted_only=problem.wanted_only)
    if seating.profit == -math.inf:  # too few students want the seats of the start
        return None

    takes_any_step = fill or problem.place_everyone
    steps = climb(seating, work=Counter())
    next(steps)  # the start itself
    for step in steps:
        # Densities only fall, so once a step is of no use, no later step is any better.
        if step.gain == -math.inf:
            break
        if step.gain <= 0 and not takes_any_step:
            break
        seating = step
    return problem.with_pins(seating.assignment().seminar_of)


def repair(problem: Problem, near: Assignment) -> Assignment | None:
    """An assignment that meets the demands, with sizes like those of `near`.

    This can return None only with `wanted_only`.
    """
    if problem.wanted_only and not problem.place_everyone:
        trimmed = _without_unwanted(problem, near)
        if trimmed is not None:
            return trimmed
    selection = _fullest_selection(problem, target=problem.free_sizes(near))
    return greedy_within(problem, [[size] for size in selection])


def _without_unwanted(problem: Problem, assignment: Assignment) -> Assignment | None:
    """Drop the students seated at zero profit, and as many more as the allowed sizes require."""
    earnings = assignment.earnings()
    place = {}
    for b, sizes in enumerate(problem.options):
        willing = [i for i in assignment.members(b) if earnings[i] > 0 and i not in problem.pins]
        willing.sort(key=lambda i: earnings[i], reverse=True)
        size = max((k for k in sizes if k <= len(willing)), default=0)
        for i in willing[:size]:
            place[i] = b
    return problem.with_pins([place.get(i) for i in problem.free_students])


def _fullest_selection(problem: Problem, target: list[int]) -> Selection:
    """A selection with as many seats as can be filled, which keeps to the `target` sizes where it can."""
    n = len(problem.free_students)
    totals = _reachable_totals(problem.options, limit=n)
    remaining_seats = totals[-1].bit_length() - 1  # the highest total that all the seminars can reach
    if problem.place_everyone and remaining_seats < n:
        raise ValueError(problem.why_not_everyone(remaining_seats))

    # Going backwards, give each seminar a size that leaves a total which the seminars before it can reach.
    selection = [0] * len(target)
    for b in reversed(range(len(target))):
        fitting = [k for k in problem.options[b] if _has_bit(totals[b], remaining_seats - k)]
        selection[b] = min(fitting, key=lambda k: abs(k - target[b]))
        remaining_seats -= selection[b]
    return tuple(selection)


def most_seats_filled(options: Options, students: int) -> int:
    """The highest total of the sizes that so many students can fill, or -1 if they are too few for any."""
    return _reachable_totals(options, limit=students)[-1].bit_length() - 1


def _reachable_totals(options: Options, limit: int) -> list[int]:
    """The table of the dynamic program for subset sum, for the totals up to `limit`.

    Entry b is the set of totals that the first b seminars can have. For speed, a set is kept as an integer
    whose bit t is 1 if t is in the set. Shifting that integer left by k adds k to every total at once.
    """
    up_to_limit = 2 ** (limit + 1) - 1  # the set {0, ..., limit}
    totals = [1]  # the set {0}
    for sizes in options:
        reachable = 0
        for size in sizes:
            reachable |= totals[-1] << size
        totals.append(reachable & up_to_limit)
    return totals


def _has_bit(bits: int, position: int) -> bool:
    return position >= 0 and bool((bits >> position) & 1)
