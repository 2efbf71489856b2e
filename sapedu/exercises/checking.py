"""Verdicts, and the exercises that ask for code: a function, an experiment, or an example with a property."""

import dis
import math
from collections.abc import Callable, Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass
from functools import cache
from itertools import islice
from numbers import Real
from typing import Any

import numpy as np

from .._support.wording import number
from ..model import Instance

MOST_YIELDED = 100_000  # items that are taken from a generator
FOR_EXAMPLE = "Expected something like"  # where several answers are right
NO_RETURN = "If it came from a function, is a `return` missing?"


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `check` says about an answer.

    Attributes
    ----------
    passed
        True or False, or None while the exercise is untouched.
    detail
        Why the answer is right, or a hint at what to do next.

    Examples
    --------
    >>> from sapedu.exercises import check, parts
    >>> check("best single", ...).passed, check("best single", parts.best_single).passed
    (None, True)
    """

    passed: bool | None
    detail: str = "Fill in the ... above and run this cell again when you are ready."

    def __repr__(self) -> str:
        return {None: "Not tried yet. ", True: "Correct. ", False: "Not yet. "}[self.passed] + self.detail


Checker = Callable[[Any], Verdict]


def same(got: Any, expected: Any) -> bool:
    """Equality that forgives rounding, letter case, and a list or array in place of a tuple."""
    if isinstance(got, np.ndarray | np.generic):
        got = got.tolist()
    if isinstance(expected, str):
        return isinstance(got, str) and got.strip().lower() == expected.lower()
    if isinstance(expected, list | tuple):
        return isinstance(got, list | tuple) and len(got) == len(expected) and all(map(same, got, expected))
    return isinstance(got, Real) and math.isclose(got, expected, rel_tol=1e-9, abs_tol=1e-12)


def shown(value: Any) -> str:
    """A value as code that a student can paste."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, Instance):
        rows = ", ".join(f"[{', '.join(number(p, 12) for p in row)}]" for row in value.profits)
        return f"Instance([{rows}], {[list(allowed)[1:] for allowed in value.sizes]})"
    if isinstance(value, tuple) and len(value) > 1:
        return f"({', '.join(map(shown, value))})"
    return number(value, 12) if isinstance(value, float) else repr(value)


def untouched(function: Any) -> bool:
    """Whether a function's body is still a placeholder: `...`, `pass`, or `raise NotImplementedError`."""
    if not hasattr(function, "__code__"):
        return False
    steps = list(dis.get_instructions(function))
    if any(step.argval == "NotImplementedError" for step in steps[:3]):
        return True
    idle = {"RESUME", "NOP", "LOAD_CONST", "RETURN_CONST", "RETURN_VALUE"}
    return all(
        step.opname in idle and (step.argval in (None, ...) or "CONST" not in step.opname) for step in steps
    )


class Mistake(Exception):
    """Raised while a result is judged, to say what is wrong with it in place of showing a right one."""


def implementation(
    cases: Callable[[], Iterable[tuple]],
    reference: Callable[..., Any],
    accepts: Callable[[Any, Any, tuple], bool] = lambda got, expected, case: same(got, expected),
    expecting: str = "Expected",
) -> Checker:
    """The answer is a function that must agree with `reference` on all cases, tried from the smallest up."""

    def checker(answer: Any) -> Verdict:
        if not callable(answer):
            return Verdict(False, "Hand over the function itself, without calling it.")
        if untouched(answer):
            return Verdict(None)
        ordered = sorted(cases(), key=lambda case: sum(len(shown(argument)) for argument in case))
        for case in ordered:
            expected = reference(*case)
            try:
                got = answer(*deepcopy(case))
                got = list(islice(got, MOST_YIELDED)) if isinstance(got, Iterator) else got
                if _accepted(accepts, got, expected, case):
                    continue
                hint = " Is a `return` missing?" if got is None else ""
                failure = f"{expecting} {shown(expected)}, but it returned {shown(got)}.{hint}"
            except Mistake as mistake:
                failure = f"It returned {shown(got)}.\n{mistake}"
            except Exception as error:  # the student's own, and part of the verdict
                failure = f"{expecting} {shown(expected)}, but it raised {type(error).__name__}: {error}."
            return Verdict(False, f"The smallest failing case found is\n  {call(answer, case)}\n{failure}")
        return Verdict(True, f"It passes all {len(ordered)} cases.")

    return checker


def call(function: Any, case: tuple) -> str:
    """A call as code that a student can paste."""
    return f"{getattr(function, '__name__', 'f')}({', '.join(map(shown, case))})"


def _accepted(accepts: Callable[[Any, Any, tuple], bool], got: Any, expected: Any, case: tuple) -> bool:
    try:
        return accepts(got, expected, case)
    except (TypeError, ValueError, AttributeError, LookupError):  # an answer of the wrong shape
        return False


def experiment(sides: Callable[[Instance], tuple], instances: Callable[[], Iterable[Instance]]) -> Checker:
    """The answer computes both sides of a claim left ≥ right, as `sides` does. It is told how that fared."""
    known = cache(sides)
    agrees = implementation(lambda: ((instance,) for instance in instances()), known)

    def checker(answer: Any) -> Verdict:
        if not (verdict := agrees(answer)).passed:
            return verdict
        ratios = [left / right for left, right in map(known, instances()) if right]
        held = sum(ratio >= 1 - 1e-9 for ratio in ratios)
        told = f"The first side was at least the second on {held} of {len(ratios)} instances"
        spread = f"between {min(ratios):.2f} and {max(ratios):.2f} times as large"
        return Verdict(True, f"{told}, and {spread}. That is evidence; now prove it.")

    return checker


def construction(form: str, judge: Callable[..., tuple[bool, str]]) -> Checker:
    """The answer is an example, which `judge` accepts or not, with its reason. `form` names its parts."""

    def checker(answer: Any) -> Verdict:
        parts = answer if "," in form and isinstance(answer, tuple | list) else (answer,)
        if any(part is ... or untouched(part) for part in parts):
            return Verdict(None)
        if any(part is None for part in parts):
            return Verdict(False, f"A part of the answer is None. {NO_RETURN}")
        names = form.split(", ")
        if len(parts) != len(names) or (names[0] == "instance" and not isinstance(parts[0], Instance)):
            return Verdict(False, f"The answer should have the form: {form}.")
        try:
            passed, reason = judge(*parts)
        except Exception as error:  # a malformed example is a wrong answer, not a crash
            return Verdict(False, f"The answer ({form}) could not be used: {error}")
        return Verdict(bool(passed), reason)

    return checker
