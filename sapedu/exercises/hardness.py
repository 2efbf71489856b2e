"""The exercises of lesson 8."""

import random
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import Any

from .. import Instance, paper
from ..proofs import theorem1
from .checking import FOR_EXAMPLE, construction, implementation
from .counterexamples import Judgement, below
from .predictions import Prediction


def _coverages() -> Iterator[tuple]:
    rng = random.Random(0)
    for n, m, k in product(range(1, 5), range(1, 6), range(1, 5)):
        yield [set(rng.sample(range(2, 3 * n, 3), rng.randint(1, max(1, n - 1)))) for _ in range(m)], k


def _reduces(got: Any, _: Instance, case: tuple) -> bool:
    """Whether the feasible selections are the covers, and earn what those cover."""
    (sets, k), n = case, len(got.students)
    if len(got.sizes) != len(sets) or len({frozenset(allowed) for allowed in got.sizes}) != 1:
        return False
    earned = [(len(paper.opened(s)), paper.profit_of(got, s)) for s in product(*got.sizes) if sum(s) <= n]
    covered = [(len(c), len(set().union(*c))) for size in range(k + 1) for c in combinations(sets, size)]
    return set(got.profits.flat) <= {0, 1} and sorted(earned) == sorted(covered)


def _missing_dummies(sets: Sequence[set], k: int) -> Judgement:
    record = theorem1(sets, k)
    n, cover = len(record.elements), record.best_cover
    fillers = n * len(cover) - len(record.covered(cover))
    return below(1, "The number of dummies", n * (k - 1), "the number of fillers needed", fillers)


CHECKERS = {
    "class size": Prediction(
        lambda: len(theorem1([range(4), range(3, 7), range(2), range(5, 7)], 3).instance.students),
        "Count both kinds of student.",
        "There are n students for the elements and n(k − 1) dummies.",
    ),
    "reduction": implementation(_coverages, lambda *case: theorem1(*case).instance, _reduces, FOR_EXAMPLE),
    "missing dummies": construction("sets, k", _missing_dummies),
}
