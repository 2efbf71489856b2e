"""The exercises that ask for code: a function, an experiment, or an example with a property."""

import math
from collections.abc import Callable, Iterable, Iterator
from copy import deepcopy
from functools import cache
from numbers import Real
from typing import Any

import numpy as np

from ..model import Instance
from .attempts import SECONDS, Attempt, attempt
from .forms import misshapen, wrong_number_of_parts
from .placeholders import untouched, unwritten_helpers
from .showing import briefly, call, cut_short, shown
from .verdicts import Verdict, as_code

FOR_EXAMPLE = "Expected something like"  # where several answers are right
NO_RETURN = "If it came from a function, is a `return` missing?"
SECONDS_TO_JUDGE = 30  # for an example, whose optimum may take longer than a student's function does
TOLERANCE = 1e-9  # a smaller difference is put down to rounding

Checker = Callable[[Any, float], Verdict]  # it takes the answer, and the seconds that one call may take
Accepts = Callable[[Any, Any, tuple], bool]  # it takes the student's result, the expected one, and the case


class Mistake(Exception):
    """Raised while a result is judged, to say what is wrong with it in place of showing a right one."""


def same(got: Any, expected: Any) -> bool:
    """Equality that forgives rounding, letter case, and a list or array in place of a tuple."""
    if isinstance(got, np.ndarray | np.generic):
        got = got.tolist()
    if isinstance(expected, str):
        return isinstance(got, str) and got.strip().lower() == expected.lower()
    if isinstance(expected, list | tuple):
        if not isinstance(got, list | tuple) or len(got) != len(expected):
            return False
        return all(same(part, expected_part) for part, expected_part in zip(got, expected))
    return isinstance(got, Real) and math.isclose(got, expected, rel_tol=TOLERANCE, abs_tol=1e-12)


def _same_result(got: Any, expected: Any, case: tuple) -> bool:
    return same(got, expected)


def implementation(
    cases: Callable[[], Iterable[tuple]],
    reference: Callable[..., Any],
    accepts: Accepts = _same_result,
    expecting: str = "Expected",
) -> Checker:
    """The answer is a function that must agree with `reference` on all cases, tried from the smallest up.

    Each case is a tuple of arguments. Where several results are right, `accepts` judges the student's, and
    `expecting` has the words with which a verdict introduces the result of `reference`.
    """

    def fault(outcome: Attempt, case: tuple) -> str:
        """What is wrong with the student's attempt at one case, or "" if nothing is."""
        if outcome.was_cut_short:
            return f"It {outcome.failure}"
        expected = reference(*case)
        if outcome.ending == "raised":
            return f"{expecting} {shown(expected)}, but it {outcome.failure}"
        try:
            if accepts(outcome.value, expected, case):
                return ""
        except Mistake as mistake:
            return f"It returned {briefly(outcome.value)}.\n{cut_short(str(mistake))}"
        except Exception:
            pass  # the result has the wrong form, and the expected one shows the right form
        hint = " Is a `return` missing?" if outcome.value is None else ""
        return f"{expecting} {shown(expected)}, but it returned {briefly(outcome.value)}.{hint}"

    def checker(answer: Any, seconds: float = SECONDS) -> Verdict:
        if not callable(answer):
            return Verdict(False, "Hand over the function itself, without calling it.")
        if untouched(answer):
            return Verdict(None)
        ordered_cases = sorted(cases(), key=_written_length)
        note = ""
        for case in ordered_cases:
            outcome = attempt(answer, deepcopy(case), seconds)
            message = fault(outcome, case)
            if message:
                return _failing_verdict(answer, case, outcome, message)
            if outcome.printed:
                note = " What it prints is shown only for a case that fails."
        return Verdict(True, f"It passes all {len(ordered_cases)} cases.{note}")

    return checker


def _failing_verdict(answer: Any, case: tuple, outcome: Attempt, message: str) -> Verdict:
    """The verdict on a case that failed: the call, what is wrong, and what the call printed."""
    opening = "The case was" if outcome.ending == "interrupted" else "The smallest failing case found is"
    lines = [opening, as_code(call(answer, case)), message]
    for helper in unwritten_helpers(answer):
        lines.append(f"It uses `{helper}`, which you have not written yet.")
    return Verdict(False, outcome.with_prints("\n".join(lines)))


def _written_length(case: tuple) -> int:
    return sum(len(shown(argument)) for argument in case)


def experiment(sides: Callable[[Instance], tuple], instances: Callable[[], Iterable[Instance]]) -> Checker:
    """The answer is a function that computes both sides of a claim left ≥ right, as `sides` does.

    The verdict on a right answer says how the claim fared on the instances.
    """
    cached_sides = cache(sides)

    def cases() -> Iterator[tuple]:
        for instance in instances():
            yield (instance,)

    check_function = implementation(cases, cached_sides)

    def checker(answer: Any, seconds: float = SECONDS) -> Verdict:
        verdict = check_function(answer, seconds)
        if not verdict:
            return verdict
        ratios = []
        for instance in instances():
            left, right = cached_sides(instance)
            if right != 0:
                ratios.append(left / right)
        at_least_one = [ratio for ratio in ratios if ratio >= 1 - TOLERANCE]
        return Verdict(
            True,
            f"The first side was at least the second on {len(at_least_one)} of {len(ratios)} instances, "
            f"and between {min(ratios):.2f} and {max(ratios):.2f} times as large. "
            "That is evidence; now prove it.",
        )

    return checker


def construction(form: str, judge: Callable[..., Verdict]) -> Checker:
    """The answer is an example, which `judge` accepts or not. `form` names its parts, from `forms.PARTS`."""
    names = form.split(", ")

    def checker(answer: Any, seconds: float = SECONDS) -> Verdict:
        has_several_parts = len(names) > 1 and isinstance(answer, tuple | list)
        parts = list(answer) if has_several_parts else [answer]
        if any(part is ... or untouched(part) for part in parts):
            return Verdict(None)
        if any(part is None for part in parts):
            return Verdict(False, f"A part of the answer is None. {NO_RETURN}")
        if len(parts) != len(names):
            return Verdict(False, wrong_number_of_parts(names))

        named_parts = dict(zip(names, parts))
        if "instance" in named_parts and not isinstance(named_parts["instance"], Instance):
            return Verdict(False, misshapen(named_parts))
        outcome = attempt(_judge_safely, (judge, named_parts), max(seconds, SECONDS_TO_JUDGE))
        if outcome.ending == "returned":
            return outcome.value
        if outcome.ending == "interrupted":
            raise KeyboardInterrupt  # `check` has the verdict for that
        return Verdict(
            False, "This example is too large to be judged. Try a smaller one, or raise `time_limit`."
        )

    return checker


def _judge_safely(judge: Callable[..., Verdict], named_parts: dict[str, Any]) -> Verdict:
    """The verdict of `judge`. A malformed example is a wrong answer, and not a crash."""
    try:
        return judge(*named_parts.values())
    except Mistake as mistake:
        return Verdict(False, str(mistake))
    except Exception as error:
        unusable = f"The answer ({', '.join(named_parts)}) could not be used: {cut_short(str(error))}"
        return Verdict(False, misshapen(named_parts) or unusable)
