"""The editor's table: a text box for each name, each profit and each seminar's sizes."""

from collections.abc import Callable
from typing import Any

from ..engine.markup import Action, Element, button, element, row, text_box
from .instance_text import InstanceText

MOST_WIDE_COLUMNS = 4  # with more seminars than this, the boxes are narrower


def instance_table(typed: InstanceText, use: Callable[[InstanceText], Any]) -> Element:
    """A row per student and a column per seminar. Every edit calls `use` with the changed text."""
    seminars = range(len(typed.seminars))

    def action(edit: Callable[..., InstanceText], *place: int) -> Action:
        """The action that edits the table at a place. A text box passes its text, and a button nothing."""
        return lambda *text: use(edit(*place, *text))

    def student_box(i: int) -> Element:
        rename = action(typed.with_student_name, i)
        return text_box(f"Name of student {i + 1}", typed.students[i], rename, class_="name")

    def seminar_box(b: int) -> Element:
        rename = action(typed.with_seminar_name, b)
        return text_box(f"Name of seminar {b + 1}", typed.seminars[b], rename, class_="name")

    def sizes_box(b: int) -> Element:
        label = f"Sizes of {typed.seminars[b]}"
        change = action(typed.with_sizes, b)
        return text_box(label, typed.sizes[b], change, key=f"sizes {b}", class_="sizes")

    def profit_box(i: int, b: int) -> Element:
        label = f"Profit of {typed.students[i]} in {typed.seminars[b]}"
        change = action(typed.with_profit, i, b)
        return text_box(label, typed.profits[i][b], change, key=f"profit {i} {b}", inputmode="decimal")

    def remove_student(i: int) -> Element:
        return button("×", action(typed.without_student, i), label=f"Remove student {i + 1}")

    def remove_seminar(b: int) -> Element:
        return button("×", action(typed.without_seminar, b), label=f"Remove seminar {b + 1}")

    rows = [
        _table_row(["", *map(seminar_box, seminars)], key="names"),
        _table_row(["sizes", *map(sizes_box, seminars)], key="sizes"),
    ]
    for i in range(len(typed.students)):
        profit_boxes = [profit_box(i, b) for b in seminars]
        rows.append(_table_row([student_box(i), *profit_boxes, remove_student(i)], key=f"row {i}"))
    rows.append(_table_row(["", *map(remove_seminar, seminars)], key="remove"))

    style = "editor many" if len(seminars) > MOST_WIDE_COLUMNS else "editor"
    table = element("table", element("tbody", *rows), class_=style)
    add_student = button("Add a student", action(typed.with_student))
    add_seminar = button("Add a seminar", action(typed.with_seminar))
    return element("div", row("add", add_student, add_seminar), table, key="editor", class_="panel")


def _table_row(cells: list[Element | str], key: str) -> Element:
    return element("tr", *(element("td", cell) for cell in cells), key=key)
