"""The exercises of lesson 9."""

import random
from collections.abc import Iterator
from itertools import product

from .. import Instance
from .checking import Checker, construction, implementation
from .counterexamples import below, best_profit
from .predictions import Prediction
from .verdicts import Verdict


def _points(rankings: list[list[str]], seminars: list[str]) -> list[list[int]]:
    """Rankings as points, by the rule that `read_class` uses."""
    longest = max(len(ranking) for ranking in rankings)
    rows = []
    for ranking in rankings:
        points = {seminar: longest - position for position, seminar in enumerate(ranking)}
        rows.append([points.get(seminar, 0) for seminar in seminars])
    return rows


def _short_list() -> int:
    """The points for a second choice, from a student who ranks two seminars where another ranks four."""
    seminars = ["A", "B", "C", "D"]
    _, short_row = _points(rankings=[seminars, ["C", "A"]], seminars=seminars)
    return short_row[seminars.index("A")]


def _ranking_cases() -> Iterator[tuple]:
    """Pairs of n rankings of any length, and the m seminars in a random order."""
    rng = random.Random(0)
    names = ["Art", "Artistry", "Film", "jazz", "Poetry"]
    for n, m in product(range(1, 4), range(1, 5)):
        for _ in range(4):
            seminars = rng.sample(names, k=m)
            rankings = [rng.sample(seminars, k=rng.randint(0, m)) for _ in range(n)]
            yield rankings, seminars


def _useful_filler(instance: Instance) -> Verdict:
    """Passes if forbidding fillers costs more than half the optimum."""
    without_fillers = best_profit(instance, wanted_only=True)
    optimum = best_profit(instance)
    return below("The best profit without fillers", without_fillers, "the optimum", optimum, share=0.5)


CHECKERS: dict[str, Checker] = {
    "short list": Prediction(
        compute=_short_list,
        nudge="Which ranking decides how much a first choice is worth?",
        why="Every student's points count down from the length of the longest ranking in the class.",
    ),
    "points": implementation(_ranking_cases, _points),
    "useful filler": construction("instance", _useful_filler),
}
