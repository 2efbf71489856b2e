"""The class widget's controls for the arguments of `read_class`, apart from the roles of the columns."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from textwrap import shorten
from typing import Any

from ...classfiles.errors import as_arguments
from ...classfiles.keywords import changes_for
from ...classfiles.rating_values import OWN_POINTS
from ...classfiles.ratings import answers_in
from ...classfiles.reading import Reading
from ...classfiles.tables import Table
from ..engine.markup import Element, button, element, menu, row, text_box
from .column_choices import Arguments

Change = Callable[[Arguments], Any]  # reads the files again with these arguments. None withdraws one.

MOST_ANSWERS = 12  # with more different answers than this, there are no boxes for their points
MOST_BUTTON_LETTERS = 120  # of the arguments on a button. The message above it has them in full.

# For each argument that has two values: the label of its menu, and the name of each value.
MENUS = {
    "numbers": (
        "How to read a grid of numbers",
        {"points": "Numbers are points", "ranks": "Numbers are ranks"},
    ),
    "lists": ("How to read lists", {"ranked": "Lists are ranked", "ticked": "Lists are ticks"}),
    "repeats": ("Who answered twice", {"last": "Keep the last row", "first": "Keep the first row"}),
}


def as_call(files: Sequence[str], arguments: Arguments) -> str:
    """The code that reads the class in the same way."""
    parts = [json.dumps(name, ensure_ascii=False) for name in files]
    keywords = as_arguments(arguments)
    if keywords:
        parts.append(keywords)
    return f"read_class({', '.join(parts)})"


def problems_and_fixes(reading: Reading, change: Change) -> Element:
    """The fault or the warnings of a reading, and a button for each fix that the reader suggests."""
    problems = reading.found.warnings if reading.found else [reading.fault]
    paragraphs = [element("p", problem, class_="alarm") for problem in problems]
    buttons = []
    for condition, fix in reading.fixes.items():
        if condition == OWN_POINTS:
            continue  # this fix has blanks, which are filled in with `scale_boxes`
        # The condition is what tells the buttons apart, so it is never cut.
        code = shorten(as_arguments(fix), width=MOST_BUTTON_LETTERS, placeholder=" …")
        use_fix = partial(change, changes_for(fix))
        buttons.append(button(f"{code} {condition}", use_fix, label=f"Use: {condition}"))
    return element("div", *paragraphs, row("fixes", *buttons), key="alarms")


def reading_menus(arguments: Arguments, change: Change) -> list[Element]:
    """A menu for each argument that has two values."""

    def choose(keyword: str, value: str | None) -> Any:
        if keyword == "numbers":  # which takes the place of a scale
            return change({"numbers": value, "scale": None})
        return change({keyword: value})

    menus = []
    for keyword, (label, value_names) in MENUS.items():
        options: dict[str | None, str] = {None: f"{keyword.title()}: not said"}
        options.update(value_names.items())
        menus.append(menu(label, options, arguments.get(keyword), partial(choose, keyword)))
    return menus


def scale_boxes(table: Table, arguments: Arguments, change: Change) -> list[Element]:
    """A row with a box for the points of each answer, if the answers are few."""
    answers = sorted(answers_in(table))
    if all(answer.isdecimal() for answer in answers):
        answers.sort(key=int)
    if not 1 <= len(answers) <= MOST_ANSWERS:
        return []
    scale = arguments.get("scale", {})

    def set_points(answer: str, text: str) -> Any:
        """An empty box takes the answer out of the scale."""
        new_scale = {other: points for other, points in scale.items() if other != answer}
        if text.strip():
            new_scale[answer] = _read_points(answer, text)
        return change({"scale": new_scale or None, "numbers": None})

    boxes = []
    for answer in answers:
        points = str(scale.get(answer, ""))
        box = text_box(f"Points for {answer}", points, partial(set_points, answer), size=2)
        boxes.append(element("label", f"{answer} =", box))
    return [row("scale", "Your own points:", *boxes)]


def _read_points(answer: str, text: str) -> float:
    """The number that was typed, with a decimal point or a decimal comma."""
    try:
        points = float(text.replace(",", "."))
    except ValueError:
        raise ValueError(f"The points for {answer!r} must be a number, not {text!r}.") from None
    return int(points) if points.is_integer() else points
