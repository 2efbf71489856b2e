"""The role editor: a file's first rows under the role of each column. A change becomes an argument."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import Any

from ..._support.wording import counted, isolated, listing, number
from ...classfiles.errors import as_arguments
from ...classfiles.keywords import SIZE_ROLES
from ...classfiles.ratings import answers_in
from ...classfiles.tables import Table
from ...model import Instance
from ..engine.markup import Element, element, menu, row, text_box, tick

Say = Callable[[dict[str, Any]], Any]  # takes keywords of read_class, where None withdraws one
FIRST_ROWS, MOST_ANSWERS, MOST_PLACES = 4, 12, 20
NUMBERS = "points", "ranks"
ROLE_NAMES = {"student": "student", "mark": "e-mail or ID", "spare": "spare name"}
MENUS = {
    "numbers": ("How to read a grid of numbers", {kind: f"Numbers are {kind}" for kind in NUMBERS}),
    "lists": ("How to read lists", {"ranked": "Lists are ranked", "ticked": "Lists are ticks"}),
    "repeats": ("Who answered twice", {"last": "Keep the last row", "first": "Keep the first row"}),
}
SEMINAR_ROLES = ("ignored", "seminar", "title", "min", "max", "sizes", "active", "closed")


def as_call(files: Sequence[str], said: Mapping[str, Any]) -> str:
    """The code that reads the class in the same way."""
    paths = [json.dumps(name, ensure_ascii=False) for name in files]
    return f"read_class({', '.join(filter(None, [*paths, as_arguments(said)]))})"


def wishes_in_words(instance: Instance, i: int) -> str:
    """What one student was understood to want."""
    student, seminars = isolated(instance.students[i]), map(isolated, instance.seminars)
    wanted = sorted(zip(instance.profits[i], seminars), key=lambda wish: -wish[0])
    levels = [
        f"{listing(name for _, name in equal)} ({number(points)})"
        for points, equal in groupby(wanted, key=lambda wish: wish[0])
        if points
    ]
    if not levels:
        return f"{student} chose nothing."
    rest = f", and other seminars at {counted(len(levels) - 4, 'lower level')}" if len(levels) > 4 else ""
    return f"{student} most wants {', then '.join(levels[:4])}{rest}."


def reading_menus(said: Mapping[str, Any], say: Say) -> list[Element]:
    """A menu for each keyword that has two values."""

    def choose(name: str, value: str | None) -> Any:
        return say({name: value, "scale": None} if name == "numbers" else {name: value})

    return [
        menu(label, {None: f"{name.title()}: not said", **options}, said.get(name), partial(choose, name))
        for name, (label, options) in MENUS.items()
    ]


def scale_boxes(table: Table, said: Mapping[str, Any], say: Say) -> list[Element]:
    """A box for the points of each answer, if the answers are few."""
    answers, scale = sorted(answers_in(table)), said.get("scale", {})

    def typed(answer: str, text: str) -> Any:
        try:
            points = {answer: float(text.replace(",", "."))} if text.strip() else {}
        except ValueError:
            raise ValueError(f"The points for {answer!r} must be a number, not {text!r}.") from None
        whole = {a: int(p) if p.is_integer() else p for a, p in points.items()}
        others = {a: p for a, p in scale.items() if a != answer}
        return say({"scale": (others | whole) or None, "numbers": None})

    boxes = []
    for answer in answers[:MOST_ANSWERS]:
        box = text_box(f"Points for {answer}", str(scale.get(answer, "")), partial(typed, answer), size=2)
        boxes.append(element("label", f"{answer} =", box))
    return [row("scale", "Your own points:", *boxes)] if 0 < len(answers) <= MOST_ANSWERS else []


def preference_columns(table: Table, say: Say, carried: Sequence[str], carry: Callable) -> Element:
    """The preferences under their roles. A column that holds no answers can be carried into the list."""
    students, answers = table.having("student"), [*table.having("choice"), *table.having("rating")]
    ordered = not table.having("rating") and len(answers) < MOST_PLACES
    places = [f"choice {k + 1}" for k in range(len(answers) + 1)] if ordered else ["answer"]

    def give(c: int, role: str) -> Any:
        named = [other for other in students if other != c] + ([c] if role == "student" else [])
        chosen = [other for other in answers if other != c]
        if role in places:
            chosen.insert(places.index(role) if ordered else len(chosen), c)
        if answers and not chosen:
            raise ValueError("Some column must hold the answers. Choose another one first.")
        changes = {"answers": table.named(chosen)} if chosen != answers else {}
        if named != students or table.roles.get(c) in ("mark", "spare"):
            changes["student"] = table.named(sorted(named))
        return say(changes)

    menus, ticks, plain = [], [], {*table.unused(), *table.having("student", "mark", "spare")}
    for c, heading in enumerate(table.headings):
        role = ROLE_NAMES.get(table.roles.get(c, ""))
        if c in answers:
            role = places[answers.index(c) if ordered else 0]
        options = ["ignored", "student", *places, role or "ignored"]
        menus.append(_role_menu(f"Role of {heading}", options, role, partial(give, c)))
        box = tick("carry along", heading in carried, partial(carry, heading), f"Carry {heading} along")
        ticks.append(box if c in plain else "")
    return _under_roles(table, menus, [ticks])


def seminar_columns(table: Table, said: Mapping[str, Any], say: Say) -> Element:
    """The seminars file under its roles."""

    def give(c: int, role: str) -> Any:
        columns = {r: table.headings[other] for other, r in table.roles.items() if other != c}
        columns |= {} if role == "ignored" else {role: table.headings[c]}
        code = columns.pop("seminar", None)
        title = columns.pop("title", code)
        if role == "seminar" and len(others := table.having("seminar", "title")) == 1 and others != [c]:
            title = table.headings[others[0]]
        # A role that has lost its column is said to have none, or else it would be found again.
        had = [*said.get("sizes", {}), *(table.roles[other] for other in table.having(*SIZE_ROLES))]
        sizes = dict.fromkeys(had) | columns
        return say({"seminar": [code or title, title] if title else None, "sizes": sizes or None})

    menus = []
    for c, heading in enumerate(table.headings):
        label = f"Role of {heading} among the seminars"
        menus.append(_role_menu(label, SEMINAR_ROLES, table.roles.get(c), partial(give, c)))
    return _under_roles(table, menus, [])


def _role_menu(label: str, options: Sequence[str], role: str | None, action: Callable) -> Element:
    return menu(label, {option: option for option in options}, role or "ignored", action)


def _under_roles(table: Table, menus: list[Element], under: list[list[Element | str]]) -> Element:
    def line(tag: str, cells: Sequence[Element | str]) -> Element:
        shown = [cell if isinstance(cell, Element) else element("span", cell, title=cell) for cell in cells]
        marks = ("" if c in table.roles else "faint" for c in range(len(cells)))
        return element("tr", *(element(tag, cell, class_=mark) for cell, mark in zip(shown, marks)))

    first: list = [[cell[:200] for cell in each.cells] for each in table.rows[:FIRST_ROWS]]
    lines = [line("td", menus), line("th", table.headings), *(line("td", cells) for cells in first + under)]
    return element("div", element("table", element("tbody", *lines)), key="roles", class_="roles")
