"""The exercises' checkers. `check(name, answer)` never raises for a wrong or missing answer."""

from typing import Any

from . import (
    assignments,
    augmenting_paths,
    certificates,
    greedy,
    greedy_plus,
    guarantees,
    hardness,
    knapsack,
    matchings,
    overview,
    own_class,
    parts,
    seeds,
    staircases,
    submodularity,
)
from .checking import NO_RETURN, Checker, Verdict

__all__ = ["Verdict", "check", "parts"]

TOPICS = [overview, assignments, matchings, greedy, submodularity, knapsack, guarantees]  # lessons 0 to 6
TOPICS += [seeds, hardness, own_class, augmenting_paths, greedy_plus, certificates, staircases]  # 7 to 13
CHECKERS: dict[str, Checker] = {name: checker for topic in TOPICS for name, checker in topic.CHECKERS.items()}


def check(name: str, answer: Any) -> Verdict:
    """Judge an answer to an exercise of the lessons.

    Parameters
    ----------
    name
        The exercise, as its cell names it.
    answer
        A number, a name, a function or an example, as the exercise asks. `...` stands for no answer yet.

    Returns
    -------
    Verdict
        Whether the answer passed, and why. A wrong answer raises nothing.

    Raises
    ------
    ValueError
        If there is no exercise of that name.

    Examples
    --------
    >>> from sapedu.exercises import check
    >>> check("drama alone", 20)
    Not yet. You said 20. How many students does Drama take, and who earns most there?
    """
    if name not in CHECKERS:
        raise ValueError(f"There is no exercise {name!r}; the exercises are {sorted(CHECKERS)}")
    if answer is ...:
        return Verdict(None)
    if answer is None:
        return Verdict(None, f"The answer is None. {NO_RETURN}")
    return CHECKERS[name](answer)
