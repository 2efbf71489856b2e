"""Stand-ins for the parts of the solver that students build, so that each part can be done on its own."""

from __future__ import annotations

from .. import algorithms
from ..matching import best_assignment
from ..model import Instance, Selection
from ..proofs.splitting import plus
from ..seating import Seating
from ..sizes import whole_number

__all__ = ["best_single", "greedy_steps", "inc", "profit_of", "seeds"]


def profit_of(instance: Instance, selection: Selection) -> float:
    """Stand-in for part 1 of the solver: p(S), the best profit with exactly these sizes.

    Parameters
    ----------
    selection
        S, a feasible size per seminar.

    Examples
    --------
    >>> from sapedu import examples, exercises
    >>> exercises.parts.profit_of(examples.running(), (2, 2, 0, 0))
    32.0
    """
    return best_assignment(instance, selection).profit


def inc(instance: Instance, selection: Selection) -> list[Selection]:
    """Stand-in for part 2 of the solver: the selections in inc(S), by seminar and then by size.

    Parameters
    ----------
    selection
        S, a feasible size per seminar.

    Examples
    --------
    >>> from sapedu import examples, exercises
    >>> exercises.parts.inc(examples.running(), (2, 2, 0, 2))
    [(3, 2, 0, 2), (2, 4, 0, 2), (2, 2, 0, 3)]
    """
    chosen = instance.selection(selection)
    return [plus(chosen, option.seminar, option.size) for option in algorithms.inc(Seating(instance, chosen))]


def greedy_steps(instance: Instance, start: Selection) -> list[Selection]:
    """Stand-in for part 3 of the solver: Greedy's selections, from `start` on.

    Parameters
    ----------
    start
        S_0, a feasible size per seminar.

    Examples
    --------
    >>> from sapedu import examples, exercises
    >>> exercises.parts.greedy_steps(examples.running(), (2, 2, 0, 2))
    [(2, 2, 0, 2), (2, 2, 0, 3), (3, 2, 0, 3)]
    """
    return [step.selection for step in algorithms.greedy(instance, start).steps]


def best_single(instance: Instance) -> float:
    """Stand-in for part 4 of the solver: the profit of A2, the best single seminar.

    Examples
    --------
    >>> from sapedu import examples, exercises
    >>> exercises.parts.best_single(examples.spoiler(8))
    8.0
    """
    return algorithms.best_single(instance, instance.selection()).profit


def seeds(instance: Instance, depth: int) -> list[Selection]:
    """Stand-in for part 5 of the solver: the feasible seeds, sorted, the empty one included.

    Parameters
    ----------
    depth
        The most seminars that a seed opens.

    Examples
    --------
    >>> from sapedu import examples, exercises
    >>> exercises.parts.seeds(examples.spoiler(8), 2)
    [(0, 0), (0, 8), (1, 0)]
    """
    return sorted(
        tuple(seating.size) for seating in algorithms.seeds(Seating(instance), whole_number(depth, "depth"))
    )
