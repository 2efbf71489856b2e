"""The exercises of lesson 8."""

import random
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import Any

from .. import Instance, paper
from .._support.wording import counted
from ..proofs import theorem1
from .checking import FOR_EXAMPLE, Checker, Mistake, construction, implementation
from .counterexamples import below
from .predictions import Prediction
from .verdicts import Verdict


def _class_size() -> int:
    sets = [range(4), range(3, 7), range(2), range(5, 7)]
    return len(_reduction(sets, k=3).students)


def _coverage_cases() -> Iterator[tuple]:
    """Pairs of a list of m sets over at most n elements, and the number k of sets that may be chosen."""
    rng = random.Random(0)
    for n, m, k in product(range(1, 5), range(1, 6), range(1, 5)):
        elements = range(2, 3 * n, 3)  # 2, 5, 8, ..., so that code which takes them for indices fails
        largest_set = max(1, n - 1)
        sets = []
        for _ in range(m):
            set_size = rng.randint(1, largest_set)
            sets.append(set(rng.sample(elements, set_size)))
        yield sets, k


def _reduction(sets: Sequence, k: int) -> Instance:
    return theorem1(sets, k).instance


def _reduces(got: Any, expected: Instance, case: tuple) -> bool:
    """True if the feasible selections are the covers, and earn what those cover.

    For any other instance, this raises a `Mistake` that says what is wrong with it.
    """
    sets, k = case
    if not isinstance(got, Instance):
        return False
    _require_the_right_form(got, sets)
    most_sets = min(k, len(sets))  # in a cover
    _require_room_for(got, most_sets)
    for count in range(1, most_sets + 1):
        _require_the_same_values(got, sets, count)
    return True


def _require_the_right_form(instance: Instance, sets: list[set]) -> None:
    """There must be a seminar per set, all with the same fixed size, and only the profits 0 and 1."""
    n = len(instance.students)
    if len(instance.sizes) != len(sets):
        seminars = counted(len(instance.sizes), "seminar")
        raise Mistake(
            f"Your instance has {seminars} for {counted(len(sets), 'set')}. Each set needs one seminar."
        )
    if len({frozenset(allowed) for allowed in instance.sizes}) != 1:
        raise Mistake("Your seminars have different allowed sizes. Give them all the same fixed size.")
    if not set(instance.profits.flat) <= {0, 1}:
        raise Mistake("Some of your profits are neither 0 nor 1.")
    open_sizes = [k for k in instance.sizes[0].up_to(n) if k > 0]
    if not open_sizes:
        raise Mistake(
            f"No seminar can run, since no allowed size fits your class of {counted(n, 'student')}."
        )
    if len(open_sizes) > 1:
        raise Mistake(
            "Your seminars can run at several sizes. A set is chosen or not, so allow only one besides 0."
        )


def _require_room_for(instance: Instance, most_sets: int) -> None:
    """As many seminars must be able to run at once as a cover can have sets."""
    n = len(instance.students)
    size = instance.sizes[0].largest(n)
    most_running = min(n // size, len(instance.seminars))
    if most_running != most_sets:
        raise Mistake(
            f"With {counted(n, 'student')} and seminars of size {size}, your instance can run "
            f"{counted(most_running, 'seminar')} at once. "
            f"But a cover has up to {counted(most_sets, 'set')}."
        )


def _require_the_same_values(instance: Instance, sets: list[set], count: int) -> None:
    """The ways to run `count` seminars must earn what the ways to choose `count` sets cover, in any order."""
    profits = []
    for S in product(*instance.sizes):
        if sum(S) <= len(instance.students) and len(paper.opened(S)) == count:
            profits.append(round(paper.profit_of(instance, S)))
    profits.sort()
    coverages = sorted(len(set.union(*cover)) for cover in combinations(sets, count))
    if profits != coverages:
        raise Mistake(
            f"The ways to run {counted(count, 'seminar')} earn {profits}, but the ways to choose "
            f"{counted(count, 'set')} cover {coverages} elements. Seminars must earn what their sets cover."
        )


def _missing_dummies(sets: Sequence[set], k: int) -> Verdict:
    """Passes if the best cover needs more fillers than there are dummies."""
    record = theorem1(sets, k)
    n = len(record.elements)
    cover = record.best_cover
    dummies = n * (k - 1)
    fillers = n * len(cover) - len(record.covered(cover))
    return below("The number of dummies", dummies, "the number of fillers needed", fillers)


CHECKERS: dict[str, Checker] = {
    "class size": Prediction(
        compute=_class_size,
        nudge="Count both the students for the elements and the dummies.",
        why="There are n students for the elements and n(k − 1) dummies.",
    ),
    "reduction": implementation(_coverage_cases, _reduction, accepts=_reduces, expecting=FOR_EXAMPLE),
    "missing dummies": construction("sets, k", _missing_dummies),
}
