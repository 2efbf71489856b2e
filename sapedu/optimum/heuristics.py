"""Quick ways to an assignment that meets the demands. Each returns None if it finds none."""

import math
from collections import Counter
from itertools import islice

from ..algorithms import Seating, climb
from ..model import Assignment, Instance, Selection
from .demands import Options, Problem


class _WithoutTolerance(Instance):
    tolerance = 0.0  # no two different gains count as tied


def greedy_within(problem: Problem, options: Options, fill: bool = False) -> Assignment | None:
    """Greedy from each seminar's smallest option. With `fill`, it also takes the steps that gain nothing.

    Where no seminar's options have a hole, this is the best assignment that they allow. Proofs rest on that,
    so a demand is never turned into a large number here, beside which small profits would be rounded away.
    """
    start = tuple(sizes[0] for sizes in options)
    if sum(start) > len(problem.free):
        return None
    seating = Seating(_WithoutTolerance(problem.profits, options), start, problem.wanted)
    if seating.profit == -math.inf:
        return None
    for grown in islice(climb(seating, Counter()), 1, None):
        if grown.gain == -math.inf or (grown.gain <= 0 and not (fill or problem.everyone)):
            break  # densities only fall, so no later step is any better
        seating = grown
    return problem.with_pins(seating.assignment().seminar_of)


def repair(problem: Problem, near: Assignment) -> Assignment | None:
    """An assignment with sizes like those of `near`. This fails only if seats must be wanted."""
    if problem.wanted and not problem.everyone and (trimmed := _without_unwanted(problem, near)):
        return trimmed
    pinned = Counter(problem.pins.values())
    selection = _nearest(problem, [size - pinned[b] for b, size in enumerate(near.selection)])
    return greedy_within(problem, [[size] for size in selection])


def _without_unwanted(problem: Problem, assignment: Assignment) -> Assignment | None:
    """Drop the students seated at zero profit, and as many more as the allowed sizes require."""
    earnings = assignment.earnings()
    place: dict[int, int] = {}
    for b, sizes in enumerate(problem.options):
        willing = [i for i in assignment.members(b) if earnings[i] and i not in problem.pins]
        size = max((k for k in sizes if k <= len(willing)), default=0)
        place |= dict.fromkeys(sorted(willing, key=lambda i: -earnings[i])[:size], b)
    return problem.with_pins([place.get(i) for i in problem.free])


def _nearest(problem: Problem, near: list[int]) -> Selection:
    """A selection with as many seats as can be filled, by subset sum, keeping to `near` where it can."""
    n = len(problem.free)
    totals = [1]  # bit t of totals[b] is set if the first b seminars can have t seats in all
    for sizes in problem.options:
        reach = 0
        for size in sizes:
            reach |= totals[-1] << size
        totals.append(reach % 2 ** (n + 1))  # no total above n
    left = totals[-1].bit_length() - 1
    if problem.everyone and left < n:
        raise ValueError(problem.why_not_everyone(left))
    selection = []
    for b in reversed(range(len(near))):
        fitting = (k for k in problem.options[b] if k <= left and totals[b] >> (left - k) & 1)
        selection.append(min(fitting, key=lambda k: abs(k - near[b])))
        left -= selection[-1]
    return tuple(reversed(selection))
