"""Showing what a student's own function does, without stopping the lesson if it fails."""

from collections.abc import Callable
from copy import deepcopy
from typing import Any

import numpy as np

from .attempts import PLAIN_NUMBERS, SECONDS, attempt, checked_limit
from .placeholders import untouched
from .showing import briefly, name_of
from .tracebacks import error_sentence, place_of
from .verdicts import Verdict, as_code


def watch(
    function: Callable[..., Any],
    *arguments: Any,
    show: Callable[[Any], Any],
    time_limit: float | None = SECONDS,
) -> Any:
    """Call a function that may be wrong, with the guards of `check`, and show its result.

    Parameters
    ----------
    function
        The student's function.
    arguments
        What to call it with. It gets copies, so it cannot change them.
    show
        Takes the function's result, and draws it or returns something to display.
    time_limit
        Seconds for the call, as in `check`.

    Returns
    -------
    object
        What `show` returns. If the function is untouched or fails, or if `show` cannot use its result, then a
        `Verdict` that says so. Nothing is raised.

    Examples
    --------
    >>> from sapedu.exercises import watch
    >>> watch(sorted, [3, 1, 2], show=str)
    '[1, 2, 3]'
    >>> watch(max, [], show=str).passed
    False
    """
    seconds = checked_limit(time_limit)
    if function is ... or untouched(function):
        return Verdict(None, "This cell shows your own result, once you have done the exercise above.")
    if not callable(function):
        return Verdict(False, f"This cell needs your function, but it got {briefly(function)}.")

    name = f"`{name_of(function)}`"
    with np.printoptions(legacy=PLAIN_NUMBERS):
        outcome = attempt(function, deepcopy(arguments), seconds)
        if outcome.ending != "returned":
            message = f"There is nothing to show, since {name} {outcome.failure}"
            return Verdict(False, outcome.with_prints(message))
        if outcome.value is None:
            return Verdict(False, outcome.with_prints(f"{name} returned None. Is a `return` missing?"))
        try:
            display = show(outcome.value)
        except KeyboardInterrupt:
            return Verdict(False, "You pressed the stop button before the result was drawn.")
        except Exception as error:
            message = (
                f"{name} returned\n{as_code(briefly(outcome.value))}\n"
                f"That cannot be drawn: {error_sentence(error)}{place_of(error)}\n"
                "Mend the function until the exercise above passes, and then run this cell again. If it "
                "passes already, a variable of yours may have replaced one of the lesson's: give yours "
                "another name, and choose Run → Run All Cells."
            )
            return Verdict(False, outcome.with_prints(message))
    if outcome.printed:
        print(outcome.printed)
    return display
