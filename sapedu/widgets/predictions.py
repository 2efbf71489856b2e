"""Guess first, then see."""

from __future__ import annotations

import json
import math
import os
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Real
from textwrap import wrap
from typing import Any

import pandas as pd
from ipywidgets import Widget

from .._support.wording import as_text, isolated, number
from ..draw.engine.canvas import PUBLISHING, Picture, paint, saved
from ..draw.engine.scene import Scene
from ..draw.engine.style import GREY, WIDTH
from .engine.activity import Activity, Page
from .engine.markup import Element, as_markup, element, grid, link_to_frame, row, sentence, text_box
from .engine.player import Player

MOST_ROWS = 30


def predict(
    question: str,
    answer: float | str,
    explanation: str = "",
    *,
    choices: Sequence[float | str] = (),
    tolerance: float = 0.0,
    result: Picture | pd.DataFrame | None = None,
) -> Widget:
    """Ask a question, and show the answer and its explanation only after a guess or "Show me".

    Parameters
    ----------
    question, explanation
        Plain text, with no formulas.
    answer
        One of the `choices` or, if there are none, a number.
    choices
        What can be picked. Without them, the guess is typed.
    tolerance
        How far a typed guess may be from the answer, and still be right.
    result
        A picture, or a table of at most 30 rows, to show with the answer.

    Examples
    --------
    >>> from sapedu import widgets
    >>> widget = widgets.predict("Does Greedy find the optimum?", "no", choices=["yes", "no"])
    """
    if isinstance(choices, str):
        raise ValueError(f"choices must be a list, not {choices!r}")
    choices = list(choices)
    if choices and choices.count(answer) != 1:
        raise ValueError(f"The answer {answer!r} must be exactly one of the choices {choices}")
    is_number = isinstance(answer, Real) and not isinstance(answer, bool) and math.isfinite(answer)
    if not choices and not is_number:
        raise ValueError(f"The answer {answer!r} is not a number, so give the choices to pick from")
    if not (isinstance(tolerance, Real) and float(tolerance) >= 0):
        raise ValueError(f"tolerance must be a number, at least 0, not {tolerance!r}")
    question, explanation = isolated(question), isolated(explanation)
    return Player(Predicting(question, answer, explanation, choices, tolerance, _shown(result)))


@dataclass(frozen=True, eq=False)
class Predicting(Activity):
    """Frame 0 asks, frame 1 tells, and each later frame tells after one of the guesses."""

    question: str
    answer: float | str
    explanation: str
    choices: Sequence[float | str]
    tolerance: float
    result: list[Element]
    typed: float | None = None
    alone: bool = False  # whether the script must judge a typed guess, with no Python

    height, stepped = 0, False

    def guess(self, text: str) -> Predicting | None:
        """Read a number such as 12, 0.5 or 3/4."""
        if not text.strip():
            return None
        try:
            if "e" in text.lower() or len(text) > 40:  # Fraction would work 1e999999999 out
                raise ValueError
            return replace(self, typed=float(Fraction(text.replace("−", "-"))), land_on=2)
        except (ValueError, ZeroDivisionError):
            raise ValueError(f"{text.strip()!r} is not a number. Write it like 12, 0.5 or 3/4.") from None

    def frames(self) -> list[Page]:
        if self.choices:
            inputs = [link_to_frame(as_text(_said(c)), k) for k, c in enumerate(self.choices, 2)]
            verdicts = list(map(self._verdict, self.choices))
        else:
            box = text_box("Your prediction", "", self.guess, class_="guess")
            if self.alone:
                box = Element("input", box.attributes | {"data-right": json.dumps(self._right())})
                verdicts = ["Your guess is right. ", "Not quite. "]
            else:
                verdicts = [] if self.typed is None else [self._verdict(self.typed)]
            inputs = [box, element("button", "Check", key="check", class_="check")]
        asking = Page(self._panel(row("answers", *inputs, link_to_frame("Show me", 1))))
        return [asking, *map(self._reveal, ["", *verdicts])]

    def published(self) -> Predicting:
        return replace(self, alone=True)

    def still(self) -> Picture:
        lines = wrap(f"Predict: {self.question}", 100)
        offered = self._offer()

        def drawing(scene: Scene) -> str:
            for k, line in enumerate(lines):
                scene.text(0.1, 0.2 + 0.25 * k, line)
            scene.text(0.1, 0.2 + 0.25 * len(lines), offered, ink=GREY)
            return f"Predict: {self.question} {offered}"

        return paint(drawing, width=WIDTH, height=0.45 + 0.25 * len(lines))

    def folded(self) -> str:
        asked = element("p", element("b", "Predict: "), *sentence(f"{self.question} {self._offer()}"))
        answer = element("p", *sentence(self._answer()))
        told = element("details", element("summary", "Show me"), *self.result, answer)
        return as_markup(element("div", asked, told, class_="tex2jax_ignore mathjax_ignore"))

    def _offer(self) -> str:
        return f"Choose: {' · '.join(map(_said, self.choices))}" if self.choices else "Answer with a number."

    def _answer(self) -> str:
        return f"The answer is {_said(self.answer)}. {self.explanation}".strip()

    def _right(self) -> tuple[float, float, str]:
        """The lowest and the highest right guess, and the answer as it is shown."""
        slack = self.tolerance * (1 + 1e-9)
        return float(self.answer) - slack, float(self.answer) + slack, _said(self.answer)

    def _verdict(self, guess: float | str) -> str:
        if self.choices:
            right = guess == self.answer
        else:  # an answer that is typed as it is shown counts too
            low, high, _ = self._right()
            right = low <= float(guess) <= high or _said(guess) == _said(self.answer)
        return f"You said {_said(guess)}: {'right' if right else 'not quite'}. "

    def _reveal(self, verdict: str) -> Page:
        again = row("answers", link_to_frame("Ask again", 0))
        return Page(self._panel(again, *self.result), verdict + self._answer())

    def _panel(self, *parts: Element) -> Element:
        asked = element("p", element("b", "Predict: "), *sentence(self.question), key="question")
        return element("div", asked, *parts, key="prediction", class_="panel")


def _said(value: Any) -> str:
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    return number(float(value)) if is_number else isolated(value)


def _shown(result: Picture | pd.DataFrame | None) -> list[Element]:
    if result is None:
        return []
    if isinstance(result, Picture):
        kind, mime = ("svg", "image/svg+xml") if os.environ.get(PUBLISHING) else ("png", "image/png")
        address = f"data:{mime};base64,{b64encode(saved(result, kind)).decode()}"
        return [element("img", key="result", src=address, alt=as_text(result.text))]
    if isinstance(result, pd.DataFrame) and len(result) <= MOST_ROWS:
        numbered = result.index.name is None and isinstance(result.index, pd.RangeIndex)
        table = result if numbered else result.reset_index()
        rows = table.itertuples(index=False)
        cells = ([number(cell) if isinstance(cell, float) else cell for cell in row] for row in rows)
        return [grid(list(table.columns), cells)]
    raise ValueError(f"result must be a picture from sapedu.draw, or a table of at most {MOST_ROWS} rows")
