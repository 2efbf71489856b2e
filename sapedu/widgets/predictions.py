"""Guess first, then see."""

from __future__ import annotations

import json
import math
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
from ..draw.engine.canvas import Picture, paint, saved
from ..draw.engine.scene import Scene
from ..draw.engine.style import GREY, WIDTH
from .engine.activity import Activity, Page
from .engine.markup import Element, as_markup, element, grid, link_to_frame, row, sentence, text_box
from .engine.player import Player

MOST_ROWS = 30
MEDIA_TYPES = {"png": "image/png", "svg": "image/svg+xml"}
LONGEST_GUESS = 40  # characters
ASKING, TELLING, FIRST_VERDICT = range(3)  # the indices of a prediction's frames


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
    is_finite_number = _is_number(answer) and math.isfinite(float(answer))
    if not choices and not is_finite_number:
        raise ValueError(f"The answer {answer!r} is not a number, so give the choices to pick from")
    if not (isinstance(tolerance, Real) and float(tolerance) >= 0):
        raise ValueError(f"tolerance must be a number, at least 0, not {tolerance!r}")
    state = Predicting(
        question=isolated(question),
        answer=answer,
        explanation=isolated(explanation),
        choices=choices,
        tolerance=tolerance,
        result=_result_elements(result),
        picture=result if isinstance(result, Picture) else None,
    )
    return Player(state)


@dataclass(frozen=True, eq=False)
class Predicting(Activity):
    """Frame 0 asks, frame 1 tells the answer, and each later frame tells it after one of the guesses."""

    question: str
    answer: float | str
    explanation: str
    choices: Sequence[float | str]
    tolerance: float
    result: list[Element]
    picture: Picture | None = None  # what `result` shows, if that is a picture
    typed: float | None = None
    judged_by_script: bool = False  # whether the script must judge a typed guess, with no Python

    height = 0
    stepped = False

    def guess(self, text: str) -> Predicting | None:
        """Read a number such as 12, 0.5 or 3/4."""
        if not text.strip():
            return None
        refusal = f"{text.strip()!r} is not a number. Write it like 12, 0.5 or 3/4."
        if "e" in text.lower() or len(text) > LONGEST_GUESS:  # Fraction would work 1e999999999 out
            raise ValueError(refusal)
        try:
            typed = float(Fraction(text.replace("−", "-")))
        except (ValueError, ZeroDivisionError):
            raise ValueError(refusal) from None
        return replace(self, typed=typed, land_on=FIRST_VERDICT)

    def frames(self) -> list[Page]:
        answers = row("answers", *self._inputs(), link_to_frame("Show me", TELLING))
        asking = Page(self._panel(answers))
        telling = self._reveal(verdict="")
        after_guesses = [self._reveal(verdict) for verdict in self._verdicts()]
        return [asking, telling, *after_guesses]

    def published(self) -> Predicting:
        """On a page, the script judges a guess, and the picture is an SVG, which is sharp at any size."""
        result = self.result
        if self.picture:
            result = [_image(self.picture, kind="svg")]
        return replace(self, result=result, judged_by_script=True)

    def still(self) -> Picture:
        lines = wrap(f"Predict: {self.question}", width=100)
        offer = self._offer()
        line_height = 0.25

        def drawing(scene: Scene) -> str:
            for index, line in enumerate(lines):
                scene.text(0.1, 0.2 + line_height * index, line)
            scene.text(0.1, 0.2 + line_height * len(lines), offer, ink=GREY)
            return f"Predict: {self.question} {offer}"

        return paint(drawing, width=WIDTH, height=0.45 + line_height * len(lines))

    def folded(self) -> str:
        question = element("p", element("b", "Predict: "), *sentence(f"{self.question} {self._offer()}"))
        answer = element("p", *sentence(self._answer()))
        fold = element("details", element("summary", "Show me"), *self.result, answer)
        return as_markup(element("div", question, fold, class_="tex2jax_ignore mathjax_ignore"))

    def _inputs(self) -> list[Element]:
        """A button for each choice or, if there are no choices, a box for a number."""
        if self.choices:
            labels = [as_text(_in_words(choice)) for choice in self.choices]
            return [link_to_frame(label, index) for index, label in enumerate(labels, start=FIRST_VERDICT)]
        box = text_box("Your prediction", value="", action=self.guess, class_="guess")
        if self.judged_by_script:
            lowest, highest = self._right_range()
            right_guesses = json.dumps([lowest, highest, _in_words(self.answer)])
            box = Element("input", box.attributes | {"data-right": right_guesses})
        return [box, element("button", "Check", key="check", class_="check")]

    def _verdicts(self) -> list[str]:
        """What each frame after a guess says about that guess."""
        if self.choices:
            return [self._verdict(choice) for choice in self.choices]
        if self.judged_by_script:
            return ["Your guess is right. ", "Not quite. "]
        if self.typed is None:
            return []
        return [self._verdict(self.typed)]

    def _offer(self) -> str:
        if not self.choices:
            return "Answer with a number."
        return "Choose: " + " · ".join(_in_words(choice) for choice in self.choices)

    def _answer(self) -> str:
        return f"The answer is {_in_words(self.answer)}. {self.explanation}".strip()

    def _right_range(self) -> tuple[float, float]:
        """The lowest and the highest right guess."""
        slack = self.tolerance * (1 + 1e-9)
        return float(self.answer) - slack, float(self.answer) + slack

    def _is_right(self, guess: float | str) -> bool:
        if self.choices:
            return guess == self.answer
        lowest, highest = self._right_range()
        is_typed_as_shown = _in_words(guess) == _in_words(self.answer)
        return lowest <= float(guess) <= highest or is_typed_as_shown

    def _verdict(self, guess: float | str) -> str:
        judgement = "right" if self._is_right(guess) else "not quite"
        return f"You said {_in_words(guess)}: {judgement}. "

    def _reveal(self, verdict: str) -> Page:
        again = row("answers", link_to_frame("Ask again", ASKING))
        return Page(self._panel(again, *self.result), caption=verdict + self._answer())

    def _panel(self, *parts: Element) -> Element:
        question = element("p", element("b", "Predict: "), *sentence(self.question), key="question")
        return element("div", question, *parts, key="prediction", class_="panel")


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _in_words(value: Any) -> str:
    """A guess or an answer, ready for a sentence."""
    return number(float(value)) if _is_number(value) else isolated(value)


def _result_elements(result: Picture | pd.DataFrame | None) -> list[Element]:
    if result is None:
        return []
    if isinstance(result, Picture):
        return [_image(result, kind="png")]
    if isinstance(result, pd.DataFrame) and len(result) <= MOST_ROWS:
        return [_table(result)]
    raise ValueError(f"result must be a picture from sapedu.draw, or a table of at most {MOST_ROWS} rows")


def _image(picture: Picture, kind: str) -> Element:
    encoded = b64encode(saved(picture, kind)).decode()
    address = f"data:{MEDIA_TYPES[kind]};base64,{encoded}"
    return element("img", key="result", src=address, alt=as_text(picture.text))


def _table(table: pd.DataFrame) -> Element:
    """A table with its index as the first column, unless the index only numbers the rows."""
    only_numbers_the_rows = table.index.name is None and isinstance(table.index, pd.RangeIndex)
    if not only_numbers_the_rows:
        table = table.reset_index()
    rows = []
    for values in table.itertuples(index=False):
        rows.append([number(value) if isinstance(value, float) else value for value in values])
    return grid(list(table.columns), rows)
