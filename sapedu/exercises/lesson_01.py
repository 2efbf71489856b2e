"""The exercises of lesson 1."""

import random
from collections.abc import Iterator

from .. import Assignment, Instance
from .cases import running_profit, small_instances
from .checking import Checker, construction, implementation
from .counterexamples import below, best_profit
from .predictions import Prediction
from .verdicts import Verdict


def _placements() -> Iterator[tuple]:
    """Instances, each with a random place for every student: a seminar, or None."""
    rng = random.Random(0)
    for instance in small_instances():
        places = [None, *range(len(instance.seminars))]
        for _ in range(3):
            yield instance, rng.choices(places, k=len(instance.students))


def _is_feasible(instance: Instance, seminar_of: list[int | None]) -> bool:
    return Assignment(instance, tuple(seminar_of)).feasible


def _left_out(instance: Instance) -> Verdict:
    """Passes if everyone can be placed, but only at a loss."""
    with_everyone = best_profit(instance, place_everyone=True)
    return below("The best profit with everyone placed", with_everyone, "the optimum", best_profit(instance))


CHECKERS: dict[str, Checker] = {
    "drama alone": Prediction(
        compute=lambda: running_profit(Drama=4),
        nudge="How many students does Drama take, and who earns most there?",
        why="When Drama runs alone, it takes the four students with the largest profits in its column.",
    ),
    "is feasible": implementation(_placements, _is_feasible),
    "left out": construction("instance", _left_out),
}
