"""Exercises whose answer is one number or name."""

from __future__ import annotations

import math
import re
from typing import Any

from .. import examples, proofs
from ..algorithms import count_seeds, greedy
from ..knapsack import count_starts
from ..matching import best_assignment
from ..model import Instance
from ..proofs.claims import SHARPER, TIGHT
from ..proofs.values import grabbing
from .checking import Checker, Verdict, prediction
from .implementations import points, promise


def _p(**sizes: int) -> float:
    return best_assignment(examples.running(), sizes).profit


def _after_drama() -> str:
    instance = examples.running()
    before, after = greedy(instance, {"Drama": 4}).steps[:2]
    return next(
        name for name, old, new in zip(instance.seminars, before.selection, after.selection) if new > old
    )


def _first_after_drama(answer: Any) -> Verdict:
    """An increment such as "Drama → 4" names its seminar too."""
    nudge, why = (
        "Give a seminar's name in quotes. Compare gain per seat.",
        "increments(example, {'Drama': 4}) lists every density.",
    )
    name = re.split("→|->", answer)[0] if isinstance(answer, str) else answer
    return prediction(_after_drama, nudge, why)(name)


def _slack() -> float:
    return _p(Robotics=4) + _p(Botany=2) - _p(Robotics=4, Botany=2)


def _lazy_evaluations(ceilings: list[float], densities: list[float]) -> int:
    looked_at = set()
    while (leader := ceilings.index(max(ceilings))) not in looked_at:
        ceilings[leader] = densities[leader]
        looked_at.add(leader)
    return len(looked_at)


CHECKERS: dict[str, Checker] = {
    "guarantee": prediction(
        lambda: math.ceil(200 * TIGHT),
        "The profit must be whole, and may not fall below the promised share.",
        "Round (1 − 1/e) × 200 up, since profits are whole.",
    ),
    "drama alone": prediction(
        lambda: _p(Drama=4),
        "How many students does Drama take, and who earns most there?",
        "With one seminar, take the largest entries of its column.",
    ),
    "two pairs": prediction(
        lambda: _p(Robotics=2, Botany=2),
        "Does any student appear in both of your pairs? Try them in each.",
        "Both seminars want Fay, and only one can have her.",
    ),
    "after drama": _first_after_drama,
    "slack": prediction(
        _slack,
        "Regroup the terms into the gain of Y alone and the gain of Y after X.",
        "Apart, X and Y both use Fay and Gus. Together, they must share them.",
    ),
    "starts": prediction(
        lambda: count_starts(dict(enumerate([1, 2, 2, 3, 4])), 5),
        "Did you count the empty set, and treat items of equal cost as different?",
        "They are the empty set, and the single items, pairs and triples that cost at most 5.",
    ),
    "two steps": prediction(
        lambda: 100 * promise([5, 2], 10),
        "The second step closes a share of what the first one left.",
        "The steps leave at most 5/10 and then 8/10 of the gap.",
    ),
    "count seeds": prediction(
        lambda: count_seeds(Instance([[0] * 3] * 6, [[2, 4]] * 3), 2),
        "Did you count the empty seed, and leave out those that need too many students?",
        "The empty seed counts, and two seminars of size 4 do not fit.",
    ),
    "seats paid twice": prediction(
        lambda: [round(100 * promise([1] * 11, budget)) for budget in (100, 10)],
        "Give a pair of whole percentages of the gap that is closed, not of what is left.",
        "The same eleven steps close far more of the gap once the seed's seats leave the budget.",
    ),
    "class size": prediction(
        lambda: len(proofs.theorem1([range(4), range(3, 7), range(2), range(5, 7)], 3).instance.students),
        "Count both kinds of student.",
        "There are n students for the elements and n(k − 1) dummies.",
    ),
    "short list": prediction(
        lambda: points([list("ABCD"), list("CA")], list("ABCD"))[1][0],
        "Whose list decides what a first choice is worth?",
        "Points count down from the length of the longest list in the class, not of one's own.",
    ),
    "lazy": prediction(
        lambda: _lazy_evaluations([9, 7, 6, 4], [5, 6.5, 6, 4]),
        "After each evaluation, ask who leads now.",
        "It stops as soon as a fresh density is as high as every other ceiling.",
    ),
    "grab": prediction(
        lambda: grabbing(Instance([[9], [2], [1], [4]], [[3, 4]]), [3, 4, 0, 7]).gains[0],
        "Sort the surpluses, and try each allowed size.",
        "It would like two students, but must take three, and so it swallows a loss of 2.",
    ),
    "sharper": prediction(
        lambda: math.ceil(1000 * SHARPER),
        "Find the least R with R ≥ (1 − 1/e)(1000 − R), and mind that profits are whole.",
        "Theorem 4 as it stands would promise only 317.",
    ),
}
