"""Exercises whose answer is a number, a name or a pair.

An exercise's rules are plain data, so that a web page with no Python can apply them too.
"""

import re
import sys
from ast import literal_eval
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from .._support.wording import listing
from .checking import same
from .showing import shown
from .verdicts import Verdict

SAID = "{said}"  # stands for the answer in a verdict
ARROW = "→|->"  # an increment such as "Drama → 4" names its seminar too
AROUND_A_NAME = r"""^[\s"'“‘]+|[\s"'”’.,;!?]+$"""  # spaces, quotes, and the end of a sentence
FORMS = {"number": "a number", "name": "a name", "pair": "two numbers with a comma between them"}


class Rule(NamedTuple):
    """The verdict on an answer that equals `value`, or differs from it by less than `within`.

    A rule with no value applies to every answer.
    """

    verdict: Verdict
    value: Any = None
    within: float = 0

    def fits(self, answer: Any) -> bool:
        """Whether the rule applies to an answer of the right form."""
        if self.within:
            return abs(answer - self.value) < self.within
        return self.value is None or same(answer, self.value)


@dataclass(frozen=True)
class Prediction:
    """A checker for an answer that must equal what `compute` returns.

    Attributes
    ----------
    compute
        Works out the right answer.
    nudge
        The hint for a wrong answer. It never gives the right one away.
    why
        The explanation that follows a right answer.
    slips
        Some wrong answers that the usual nudge would not help, each with a nudge of its own.
    seminars
        The names of all the seminars, if the answer is one of them.
    """

    compute: Callable[[], Any]
    nudge: str
    why: str
    slips: Mapping[Any, str] = field(default_factory=dict)
    seminars: Sequence[str] = ()

    def __call__(self, answer: Any, seconds: float = 0) -> Verdict:
        """The verdict on an answer. No code of the student's runs, so the seconds do not matter."""
        if isinstance(answer, str) and _is_quoted(answer, self.form()):
            return Verdict(False, f"{self.misshapen().detail} Write it without quotes.")
        reading = _read(answer)
        if reading.form != self.form():
            return self.misshapen()
        verdict = next(rule.verdict for rule in self.rules() if rule.fits(reading.value))
        answer_text = reading.value if reading.form == "name" else shown(reading.value)
        return Verdict(verdict.passed, verdict.detail.replace(SAID, answer_text))

    @cached_property
    def expected(self) -> Any:
        """The right answer, which is worked out once."""
        return self.compute()

    def form(self) -> str:
        """Which of the `FORMS` an answer must have."""
        return _read(self.expected).form

    def misshapen(self) -> Verdict:
        """The verdict on anything that does not have that form."""
        return Verdict(False, f"The answer should be {FORMS[self.form()]}.")

    def rules(self) -> list[Rule]:
        """The rules in order. The first that fits an answer gives the verdict, and the last fits any."""
        rules = [Rule(Verdict(True, self.why), value=self.expected)]
        if isinstance(self.expected, int):
            not_whole = _wrong("Give a whole number, and mind which way to round.")
            rules.append(Rule(not_whole, value=self.expected, within=1))
        for slip, nudge in self.slips.items():
            rules.append(Rule(_wrong(nudge), value=slip))
        if self.seminars:
            for name in self.seminars:
                rules.append(Rule(_wrong(self.nudge), value=name))
            last_nudge = f"There is no seminar of that name. The seminars are {listing(self.seminars)}."
        else:
            last_nudge = self.nudge
        rules.append(Rule(_wrong(last_nudge)))
        return rules


def _wrong(nudge: str) -> Verdict:
    return Verdict(False, f"You said {SAID}. {nudge}")


def _is_finite(value: Any) -> bool:
    """Unlike `math.isfinite`, this does not raise for a whole number that is too large for a float."""
    return abs(value) <= sys.float_info.max


def _is_quoted(text: str, form: str) -> bool:
    """Whether a text would be a number or a pair, as the form asks, without its quotes."""
    if form == "name":
        return False
    try:
        return _read(literal_eval(text)).form == form
    except (ValueError, SyntaxError, TypeError):
        return False


class _Reading(NamedTuple):
    """An answer's form, which is one of the `FORMS` or else "", and its value as plain Python."""

    form: str
    value: Any


def _read(answer: Any) -> _Reading:
    if isinstance(answer, np.ndarray | np.generic):
        answer = answer.tolist()
    match answer:
        case Real() if _is_finite(answer):
            return _Reading("number", answer)
        case [Real() as first, Real() as second] if _is_finite(first) and _is_finite(second):
            return _Reading("pair", (first, second))
        case str():
            before_arrow = re.split(ARROW, answer)[0]
            name = re.sub(AROUND_A_NAME, "", before_arrow)
            if name:
                return _Reading("name", name)
    return _Reading(form="", value=None)
