"""The exercises of lesson 8."""

import random
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import Any

from .. import Instance, paper
from .._support.wording import counted
from ..proofs import theorem1
from .checking import FOR_EXAMPLE, Checker, Judgement, Mistake, construction, implementation
from .counterexamples import below
from .predictions import Prediction


def _coverages() -> Iterator[tuple]:
    rng = random.Random(0)
    for n, m, k in product(range(1, 5), range(1, 6), range(1, 5)):
        yield [set(rng.sample(range(2, 3 * n, 3), rng.randint(1, max(1, n - 1)))) for _ in range(m)], k


def _reduces(got: Any, _: Instance, case: tuple) -> bool:
    """True if the feasible selections are the covers, and earn what those cover. Else a `Mistake`."""
    sets, k = case
    if not isinstance(got, Instance):
        return False
    n = len(got.students)
    if len(got.sizes) != len(sets):
        seminars = counted(len(got.sizes), "seminar")
        raise Mistake(
            f"Your instance has {seminars} for {counted(len(sets), 'set')}. Each set needs one seminar."
        )
    if len({frozenset(allowed) for allowed in got.sizes}) != 1:
        raise Mistake("Your seminars have different allowed sizes. Give them all the same fixed size.")
    if not set(got.profits.flat) <= {0, 1}:
        raise Mistake("Some of your profits are neither 0 nor 1.")
    sizes = got.sizes[0].up_to(n)[1:]
    if not sizes:
        raise Mistake(
            f"No seminar can run, since no allowed size fits your class of {counted(n, 'student')}."
        )
    if len(sizes) > 1:
        raise Mistake(
            "Your seminars can run at several sizes. A set is chosen or not, so allow only one besides 0."
        )

    most_running = min(n // sizes[0], len(sets))
    most_chosen = min(k, len(sets))
    if most_running != most_chosen:
        raise Mistake(
            f"With {counted(n, 'student')} and seminars of size {sizes[0]}, your instance can run "
            f"{counted(most_running, 'seminar')} at once. "
            f"But a cover has up to {counted(most_chosen, 'set')}."
        )
    feasible = [S for S in product(*got.sizes) if sum(S) <= n]
    for count in range(1, most_chosen + 1):
        earned = sorted(round(paper.profit_of(got, S)) for S in feasible if len(paper.opened(S)) == count)
        covered = sorted(len(set().union(*cover)) for cover in combinations(sets, count))
        if earned != covered:
            raise Mistake(
                f"The ways to run {counted(count, 'seminar')} earn {earned}, but the ways to choose "
                f"{counted(count, 'set')} cover {covered} elements. Seminars must earn what their sets cover."
            )
    return True


def _missing_dummies(sets: Sequence[set], k: int) -> Judgement:
    record = theorem1(sets, k)
    n, cover = len(record.elements), record.best_cover
    fillers = n * len(cover) - len(record.covered(cover))
    return below(1, "The number of dummies", n * (k - 1), "the number of fillers needed", fillers)


CHECKERS: dict[str, Checker] = {
    "class size": Prediction(
        lambda: len(theorem1([range(4), range(3, 7), range(2), range(5, 7)], 3).instance.students),
        "Count both the students for the elements and the dummies.",
        "There are n students for the elements and n(k − 1) dummies.",
    ),
    "reduction": implementation(_coverages, lambda *case: theorem1(*case).instance, _reduces, FOR_EXAMPLE),
    "missing dummies": construction("sets, k", _missing_dummies),
}
