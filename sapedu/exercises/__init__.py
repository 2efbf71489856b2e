"""The exercises' checkers. `check(name, answer)` never raises for a wrong or missing answer."""

from typing import Any

from . import constructions, experiments, implementations, parts, predictions
from .checking import Checker, Verdict

__all__ = ["Verdict", "check", "parts"]

CHECKERS: dict[str, Checker] = (
    predictions.CHECKERS | implementations.CHECKERS | constructions.CHECKERS | experiments.CHECKERS
)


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
        return Verdict(None, "The answer is None. If it came from a function, is a `return` missing?")
    return CHECKERS[name](answer)
