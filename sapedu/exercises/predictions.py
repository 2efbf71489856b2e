"""Exercises whose answer is a number, a name or a pair. Their rules are data, which a page applies too."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from .checking import Verdict, same, shown

SAID = "{said}"  # stands for the answer in a verdict
ARROW = "→|->"  # an increment such as "Drama → 4" names its seminar too
FORMS = {"number": "a number", "name": "a name", "pair": "two numbers with a comma between them"}


class Rule(NamedTuple):
    """The verdict on an answer that is `value`, or less than `within` from it. With no value, on any."""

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
    """The answer must equal what `compute` returns. A wrong one gets a `nudge`, and never the answer.

    `slips` gives a nudge of their own to wrong answers that the usual one would not help.
    """

    compute: Callable[[], Any]
    nudge: str
    why: str
    slips: Mapping[Any, str] = field(default_factory=dict)

    def __call__(self, answer: Any) -> Verdict:
        form, answer = _read(answer)
        if form != self.form():
            return self.misshapen()
        verdict = next(rule.verdict for rule in self.rules() if rule.fits(answer))
        said = answer if form == "name" else shown(answer)
        return replace(verdict, detail=verdict.detail.replace(SAID, said))

    @cached_property
    def expected(self) -> Any:
        """The right answer, which is worked out once."""
        return self.compute()

    def form(self) -> str:
        """Which of the `FORMS` an answer must have."""
        return _read(self.expected)[0]

    def misshapen(self) -> Verdict:
        """The verdict on anything that does not have that form."""
        return Verdict(False, f"The answer should be {FORMS[self.form()]}.")

    def rules(self) -> list[Rule]:
        """The first rule that fits an answer gives its verdict."""
        expected = self.expected
        rounding = Rule(_wrong("Give a whole number, and mind which way to round."), expected, within=1)
        return [
            Rule(Verdict(True, self.why), expected),
            *([rounding] if isinstance(expected, int) else []),
            *(Rule(_wrong(nudge), slip) for slip, nudge in self.slips.items()),
            Rule(_wrong(self.nudge)),
        ]


def _wrong(nudge: str) -> Verdict:
    return Verdict(False, f"You said {SAID}. {nudge}")


def _read(answer: Any) -> tuple[str, Any]:
    """An answer's form, or "" if it has none, and its plain value."""
    match answer.tolist() if isinstance(answer, np.ndarray | np.generic) else answer:
        case Real() as value:
            return "number", value
        case [Real(), Real()] as pair:
            return "pair", tuple(pair)
        case str(text) if name := re.split(ARROW, text)[0].strip():
            return "name", name
    return "", None
