"""The exercises of lesson 9."""

import random
from collections.abc import Iterator
from itertools import product

from .. import Instance
from .checking import Checker, Judgement, construction, implementation
from .counterexamples import below, best_profit
from .predictions import Prediction


def _points(lists: list[list[str]], seminars: list[str]) -> list[list[int]]:
    """Rankings as points, by the rule that `read_class` uses."""
    longest = max(map(len, lists))
    return [[longest - ranking.index(b) if b in ranking else 0 for b in seminars] for ranking in lists]


def _rankings() -> Iterator[tuple]:
    rng = random.Random(0)
    for n, m, _ in product(range(1, 4), range(1, 5), range(4)):
        seminars = rng.sample(["Art", "Artistry", "Film", "jazz", "Poetry"], m)
        yield [rng.sample(seminars, rng.randint(0, m)) for _ in range(n)], seminars


def _useful_filler(instance: Instance) -> Judgement:
    wanted, free = best_profit(instance, wanted_only=True), best_profit(instance)
    return below(0.5, "The best profit without fillers", wanted, "the optimum", free)


CHECKERS: dict[str, Checker] = {
    "short list": Prediction(
        lambda: _points([list("ABCD"), list("CA")], list("ABCD"))[1][0],
        "Which ranking decides how much a first choice is worth?",
        "Every student's points count down from the length of the longest ranking in the class.",
    ),
    "points": implementation(_rankings, _points),
    "useful filler": construction("instance", _useful_filler),
}
