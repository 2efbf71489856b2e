"""Tables on a scene: of figures, and of an instance's profits. All lengths are in inches."""

from collections.abc import Container, Mapping, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from ...model import Instance
from ..engine.scene import LINES, Scene
from ..engine.style import FONT, GREY, INK, LETTER, MARKER, SMALL, colour, figures, length, letters, short

Area = tuple[float, float, float, float]  # the x and y of the top left corner, the width and the height

ROW_HEIGHT = 0.27
FIRST_ROW_TOP = 0.755
MARGIN = 0.15  # on either side of a table's text
MANY_COLUMNS = 10
MOST_PRINTED = 15  # students in a table of profits


class TextTable:
    """Rows under a heading. `columns` maps the columns' headings to their relative widths."""

    def __init__(self, scene: Scene, heading: str, columns: Mapping[str, float]) -> None:
        self.scene = scene
        # How many rows fit under the row of the columns' headings.
        self.capacity = int((scene.height - 0.5) / ROW_HEIGHT) - 1
        width = scene.width - 2 * MARGIN
        total = sum(columns.values())
        self.column_ends = [MARGIN + width * so_far / total for so_far in accumulate(columns.values())]

        scene.title(heading)
        self.row(-1, list(columns), ink=GREY, size=FONT - 1)  # the headings stand above row 0
        self.rule(0)

    def area(self, k: int) -> Area:
        """The rectangle of row k."""
        return 0.1, FIRST_ROW_TOP + ROW_HEIGHT * k, self.scene.width - 0.2, ROW_HEIGHT

    def row(self, k: int, cells: Sequence[str], **fields: Any) -> None:
        """Write row k. Its first cell is aligned to the left, and the others to the right."""
        _, top, _, _ = self.area(k)
        y = top + ROW_HEIGHT / 2
        for column, cell in enumerate(cells):
            if column == 0:
                self.scene.text(MARGIN, y, cell, align="left", **fields)
            else:
                self.scene.text(self.column_ends[column], y, cell, align="right", **fields)

    def rule(self, k: int) -> None:
        """Draw a line above row k."""
        x, y, width, _ = self.area(k)
        self.scene.line((x, y), (x + width, y), ink=GREY, width=0.8)


def table(
    scene: Scene,
    heading: str,
    columns: Mapping[str, float],
    rows: Sequence[Sequence[str]],
    marked: Container[int] = (),
    footer: Sequence[str] = (),
) -> None:
    """Draw a whole table. If some rows do not fit, one more row says how many they are."""
    text_table = TextTable(scene, heading, columns)
    capacity = text_table.capacity - 1 if footer else text_table.capacity
    shown = rows_to_show(len(rows), capacity, marked)
    for position, k in enumerate(shown):
        if k in marked:
            scene.box(*text_table.area(position), fill=MARKER, key="marked row")
        text_table.row(position, rows[k], bold=k in marked)

    next_position = len(shown)
    left_out = len(rows) - len(shown)
    if left_out:
        text_table.row(next_position, [f"and {left_out} more"], ink=GREY)
        next_position += 1
    if footer:
        text_table.rule(next_position)
        text_table.row(next_position, footer)


def rows_to_show(count: int, capacity: int, marked: Container[int]) -> list[int]:
    """Which of `count` rows to show. If not all fit, marked rows are preferred, and one row is left free."""
    if count <= capacity:
        return list(range(count))
    marked_rows = [k for k in range(count) if k in marked]
    other_rows = [k for k in range(count) if k not in marked]
    return sorted((marked_rows + other_rows)[: capacity - 1])


def printable(scene: Scene, instance: Instance) -> bool:
    """Whether the scene has room for every profit as a number."""
    n, m = instance.profits.shape
    return n <= MOST_PRINTED and m <= _columns_that_fit(scene, instance, range(n))


def _names_width(instance: Instance, students: Sequence[int]) -> float:
    """The width of the column of these students' names."""
    lengths = [length(short(instance.students[i])) for i in students]
    return 0.2 + LETTER * max(lengths, default=0)


def _columns_that_fit(scene: Scene, instance: Instance, students: Sequence[int]) -> int:
    """How many columns of profits fit beside these students' names."""
    profits = np.unique(instance.profits[list(students)])
    most_letters = max((len(figures(profit)) for profit in profits), default=0)
    column_width = 0.08 + LETTER * max(2, most_letters)
    room = scene.width - _names_width(instance, students) - 0.1
    return int(room / column_width)


def profit_table(
    scene: Scene,
    instance: Instance,
    places: Mapping[int, int | None],
    students: Sequence[int] | None = None,
    seminars: Sequence[int] | None = None,
) -> None:
    """Draw the profits, with a frame around each student's place.

    If not all of the `students` or `seminars` fit, the table has those that are given first.
    """
    n, m = instance.profits.shape
    students = range(n) if students is None else students
    seminars = range(m) if seminars is None else seminars
    rows = sorted(students[:MOST_PRINTED])
    columns = sorted(seminars[: _columns_that_fit(scene, instance, rows)])
    is_whole = len(rows) == n and len(columns) == m
    scene.title("Profit p(i, b)" if is_whole else "Profit p(i, b), in part")

    left = _names_width(instance, rows)
    width = min(1.1, (scene.width - left - 0.1) / max(len(columns), 1))  # of a cell
    height = min(0.4, (scene.height - 0.8) / max(len(rows), 1))
    font = FONT if width > 0.85 else SMALL
    name_letters = letters(width, font)
    if len(columns) >= MANY_COLUMNS:  # the names are then abbreviated, mostly to wide capitals and digits
        name_letters = letters(0.82 * width, font)
    for column, b in enumerate(columns):
        name = short(instance.seminars[b], name_letters)
        scene.text(left + width * (column + 0.5), 0.55, name, align="center", size=font)

    largest_profit = instance.profits.max(initial=0) or 1
    for row, i in enumerate(rows):
        y = 0.72 + height * row
        scene.text(left - 0.08, y + height / 2, short(instance.students[i]), align="right")
        for column, b in enumerate(columns):
            area = (left + width * column, y, width, height)
            shade = 0.05 + 0.45 * instance.profits[i, b] / largest_profit
            _draw_profit(scene, area, instance, i, b, shade, is_placed=places.get(i) == b)


def _draw_profit(
    scene: Scene, area: Area, instance: Instance, i: int, b: int, shade: float, is_placed: bool
) -> None:
    """Draw the cell of student i and seminar b."""
    x, y, width, height = area
    inner_area = (x + 0.02, y + 0.02, width - 0.04, height - 0.04)
    profit = figures(instance.profits[i, b])
    scene.box(*inner_area, fill=colour(b), alpha=shade)
    scene.text(x + width / 2, y + height / 2, profit, align="center")
    label = f"{instance.students[i]} in {instance.seminars[b]}, profit {profit}"
    scene.spot(*area, what=("cell", i, b), label=label, pressed=is_placed)
    if is_placed:
        scene.box(*inner_area, ink=INK, width=2.2, layer=LINES, key=f"place of {i}")
