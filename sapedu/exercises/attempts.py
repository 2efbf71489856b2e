"""Calling a student's function so that nothing escapes, and saying in her terms what went wrong."""

import math
from collections.abc import Callable, Iterator
from dataclasses import FrozenInstanceError, dataclass
from itertools import islice
from numbers import Real
from typing import Any, Final, Literal

from .._support.wording import number
from .console import AskedForInput, Printed, own_console
from .tracebacks import error_sentence, place_of
from .verdicts import as_code
from .watchdog import MOST_MEGABYTES, Stopped, Watchdog

SECONDS = 5  # for one call, unless the student asks for more
MOST_YIELDED = 100_000  # items that are taken from a generator
PLAIN_NUMBERS: Final = "1.25"  # print as this version of numpy does, with 1 for np.int64(1)

Ending = Literal["returned", "raised", "stopped", "interrupted"]


@dataclass(frozen=True)
class Attempt:
    """How one call ended. Unless it returned, `failure` says why, in words that follow "it"."""

    ending: Ending
    value: Any = None
    failure: str = ""
    printed: str = ""

    @property
    def was_cut_short(self) -> bool:
        """Whether a limit or the stop button ended the call."""
        return self.ending in ("stopped", "interrupted")

    def with_prints(self, message: str) -> str:
        """A message about this call, followed by what the call printed."""
        if not self.printed:
            return message
        return f"{message}\nDuring this call it printed:\n{as_code(self.printed)}"


def checked_limit(time_limit: float | None) -> float:
    """The seconds that one call may take. None stands for no limit."""
    if time_limit is None:
        return math.inf
    if not isinstance(time_limit, Real) or not float(time_limit) > 0:
        raise ValueError(f"time_limit must be a number of seconds above 0, or None, not {time_limit!r}")
    return float(time_limit)


def attempt(function: Callable[..., Any], arguments: tuple, seconds: float) -> Attempt:
    """Call a function with limits on its time and memory, and with a console of its own."""

    def call() -> Any:
        value = function(*arguments)
        if isinstance(value, Iterator):  # a generator's code runs only when its items are taken
            return list(islice(value, MOST_YIELDED))
        return value

    printed = Printed()
    watchdog = Watchdog(seconds)
    ending: Ending
    try:
        with own_console(printed):
            value = watchdog.run(call)
        if not watchdog.exceeded:
            return Attempt("returned", value, printed=printed.beginning())
        # A bare `except:` caught the stop, so the value is not what the function would have returned.
        ending = "stopped"
        failure = _why_stopped(watchdog, seconds, place="")
    except Stopped as error:
        if not watchdog.exceeded:
            raise  # an attempt that this one is a part of went past its limit
        ending = "stopped"
        failure = _why_stopped(watchdog, seconds, place_of(error))
    except KeyboardInterrupt as error:
        ending = "interrupted"
        failure = f"was still running when you pressed the stop button.{place_of(error)}"
    except BaseException as error:  # the student's own, and part of the verdict
        ending = "raised"
        failure = _why_raised(error)
    return Attempt(ending, failure=failure, printed=printed.beginning())


def _why_stopped(watchdog: Watchdog, seconds: float, place: str) -> str:
    if watchdog.exceeded == "memory":
        return (
            f"took more than {MOST_MEGABYTES} MB of memory, and was stopped.{place}\n"
            "Look for a loop that adds to a list and never ends."
        )
    return (
        f"was still running at its time limit of {number(seconds)} s, and was stopped.{place}\n"
        "Look for a loop that never ends. If your code is right but slow, give it more seconds: "
        f"add `time_limit={number(10 * seconds)}` as the last argument of this cell's `check` or `watch`."
    )


def _why_raised(error: BaseException) -> str:
    place = place_of(error)
    if isinstance(error, SystemExit):
        return f"tried to exit Python.{place}\nUse `return` to end a function and hand back its result."
    if isinstance(error, AskedForInput):
        return (
            f"asked for input.{place}\n"
            "Nobody can type while a function is checked. All that it needs is in its arguments."
        )
    failure = f"raised {error_sentence(error)}{place}"
    if isinstance(error, ValueError) and "read-only" in str(error):
        failure += (
            "\n`instance.profits` cannot be changed, and neither can a row or a column of it. "
            "Change a copy: `profits = instance.profits.copy()`."
        )
    if isinstance(error, FrozenInstanceError):
        failure += "\nAn instance cannot be changed. Make a new one: `Instance(profits, sizes)`."
    return failure
