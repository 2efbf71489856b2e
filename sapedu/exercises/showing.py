"""Values and calls, written as code that a student can paste into a cell."""

import inspect
from typing import Any

import numpy as np

from .._support.wording import kind_of, number
from ..model import Instance

MOST_CHARACTERS = 600  # of something that the student's code made, which may be of any length
DIGITS = 12  # enough to tell two results apart, and few enough to hide rounding


def shown(value: Any) -> str:
    """A value as code."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, Instance):
        rows = ", ".join(_row(row) for row in value.profits)
        sizes = [list(allowed)[1:] for allowed in value.sizes]  # without the 0 that each begins with
        return f"Instance(profits=[{rows}], sizes={sizes})"
    if isinstance(value, tuple) and len(value) > 1:
        parts = ", ".join(shown(part) for part in value)
        return f"({parts})"
    if isinstance(value, float):
        return number(value, DIGITS)
    return repr(value)


def _row(profits: np.ndarray) -> str:
    numbers = ", ".join(number(profit, DIGITS) for profit in profits)
    return f"[{numbers}]"


def briefly(value: Any) -> str:
    """A value of the student's as code, on one line and cut short if it is long."""
    try:
        lines = shown(value).splitlines()
    except Exception:  # Python refuses to write a number of thousands of digits, for one
        return f"{kind_of(value)} that cannot be written out"
    return cut_short(" ".join(line.strip() for line in lines))


def cut_short(text: str) -> str:
    """The beginning of a text that is too long for a verdict."""
    if len(text) <= MOST_CHARACTERS:
        return text
    return f"{text[:MOST_CHARACTERS]} …"


def call(function: Any, case: tuple) -> str:
    """A call as code. Each argument has the name that the function gives it, which says what it is."""
    arguments = [shown(value) for value in case]
    names = _parameter_names(function)
    if len(names) >= len(arguments):
        arguments = [f"{name}={argument}" for name, argument in zip(names, arguments)]
    return f"{name_of(function)}({', '.join(arguments)})"


def name_of(function: Any) -> str:
    """What to call a function in a verdict. A lambda has no name that could be pasted."""
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() else "f"


def _parameter_names(function: Any) -> list[str]:
    """The names of a function's first parameters, as far as they can be given both by place and by name."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # some built-in functions do not tell
        return []
    names = []
    for parameter in parameters:
        if parameter.kind != parameter.POSITIONAL_OR_KEYWORD:
            break
        names.append(parameter.name)
    return names
