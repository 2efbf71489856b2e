"""The exercises' checkers. `check(name, answer)` never raises for a wrong or missing answer."""

from typing import Any

import numpy as np

from . import (
    lesson_00,
    lesson_01,
    lesson_02,
    lesson_03,
    lesson_04,
    lesson_05,
    lesson_06,
    lesson_07,
    lesson_08,
    lesson_09,
    lesson_10,
    lesson_11,
    lesson_12,
    lesson_13,
    parts,
)
from .attempts import PLAIN_NUMBERS, SECONDS, checked_limit
from .checking import NO_RETURN, Checker
from .verdicts import Verdict
from .watching import watch

__all__ = ["Verdict", "check", "parts", "watch"]

CHECKERS: dict[str, Checker] = {
    **lesson_00.CHECKERS,
    **lesson_01.CHECKERS,
    **lesson_02.CHECKERS,
    **lesson_03.CHECKERS,
    **lesson_04.CHECKERS,
    **lesson_05.CHECKERS,
    **lesson_06.CHECKERS,
    **lesson_07.CHECKERS,
    **lesson_08.CHECKERS,
    **lesson_09.CHECKERS,
    **lesson_10.CHECKERS,
    **lesson_11.CHECKERS,
    **lesson_12.CHECKERS,
    **lesson_13.CHECKERS,
}
HAND_OVER_THE_FUNCTION = "If the exercise asks for a function, hand over its name, without calling it."


def check(name: str, answer: Any, *, time_limit: float | None = SECONDS) -> Verdict:
    """Judge an answer to an exercise of the lessons.

    Parameters
    ----------
    name
        The exercise, as its cell names it.
    answer
        A number, a name, a function or an example, as the exercise asks. `...` stands for no answer yet.
    time_limit
        The seconds that a function may take on one case, or None for no limit. They are seconds of the
        processor's time, so other programs on a busy laptop do not use them up.

    Returns
    -------
    Verdict
        Whether the answer passed, and why. It is true only if the answer passed. A wrong answer raises
        nothing, and neither does a function that fails, never ends, exits or asks for input.

    Raises
    ------
    ValueError
        If there is no exercise of that name, or the time limit is no number above 0.

    Examples
    --------
    >>> from sapedu.exercises import check
    >>> check("drama alone", 20)
    Not yet. You said 20. How many students does Drama take, and who earns most there?
    """
    if name not in CHECKERS:
        raise ValueError(f"There is no exercise {name!r}; the exercises are {sorted(CHECKERS)}")
    seconds = checked_limit(time_limit)
    if answer is ...:
        return Verdict(None)
    if answer is None:
        return Verdict(None, f"The answer is None. {NO_RETURN} {HAND_OVER_THE_FUNCTION}")
    try:
        with np.printoptions(legacy=PLAIN_NUMBERS):
            return CHECKERS[name](answer, seconds)
    except KeyboardInterrupt:
        return Verdict(False, "You pressed the stop button before the check had finished.")
