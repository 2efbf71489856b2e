"""Tables on a scene: of figures, and of an instance's profits."""

from collections.abc import Container, Mapping, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from ...model import Instance
from ..engine.scene import LINES, Scene
from ..engine.style import FONT, GREY, INK, LETTER, MARKER, SMALL, colour, figures, length, letters, short

ROW = 0.27  # inches
MOST_PRINTED = 15  # students


class TextTable:
    """Rows under a heading. `columns` maps the columns' headings to their relative widths."""

    def __init__(self, scene: Scene, heading: str, columns: Mapping[str, float]) -> None:
        self.scene = scene
        self.capacity = int((scene.height - 0.5) / ROW) - 1  # in rows
        widths = columns.values()
        self.ends = [0.15 + (scene.width - 0.3) * x / sum(widths) for x in accumulate(widths)]
        scene.title(heading)
        self.row(-1, list(columns), ink=GREY, size=FONT - 1)
        self.rule(0)

    def area(self, k: int) -> tuple[float, float, float, float]:
        """The corner and the size of row k."""
        return 0.1, 0.755 + ROW * k, self.scene.width - 0.2, ROW

    def row(self, k: int, cells: Sequence[str], **fields: Any) -> None:
        """Write row k: its first cell to the left, and the others to the right of their columns."""
        y = self.area(k)[1] + ROW / 2
        for column, cell in enumerate(cells):
            x, align = (self.ends[column], "right") if column else (0.15, "left")
            self.scene.text(x, y, cell, align=align, **fields)

    def rule(self, k: int) -> None:
        """A line above row k."""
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
    """A whole table. Rows that do not fit are counted."""
    grid = TextTable(scene, heading, columns)
    shown = most_of(len(rows), grid.capacity - (1 if footer else 0), marked)
    for position, k in enumerate(shown):
        if k in marked:
            scene.box(*grid.area(position), fill=MARKER, key="marked row")
        grid.row(position, rows[k], bold=k in marked)
    used = len(shown)
    if used < len(rows):
        grid.row(used, [f"and {len(rows) - used} more"], ink=GREY)
        used += 1
    if footer:
        grid.rule(used)
        grid.row(used, footer)


def most_of(count: int, capacity: int, marked: Container[int]) -> list[int]:
    """Which of `count` rows to show. If not all fit, the marked come first, and one row is left free."""
    if count <= capacity:
        return list(range(count))
    return sorted(sorted(range(count), key=lambda k: k not in marked)[: capacity - 1])


def printable(scene: Scene, instance: Instance) -> bool:
    """Whether there is capacity for every profit as a number."""
    n, m = instance.profits.shape
    return n <= MOST_PRINTED and m <= _columns_that_fit(scene, instance, range(n))


def _names_width(instance: Instance, students: Sequence[int]) -> float:
    return 0.2 + LETTER * max((length(short(instance.students[i])) for i in students), default=0)


def _columns_that_fit(scene: Scene, instance: Instance, students: Sequence[int]) -> int:
    longest = max((len(figures(p)) for p in np.unique(instance.profits[list(students)])), default=0)
    return int((scene.width - _names_width(instance, students) - 0.1) / (0.08 + LETTER * max(2, longest)))


def profit_table(
    scene: Scene,
    instance: Instance,
    places: Mapping[int, int | None],
    students: Sequence[int] | None = None,
    seminars: Sequence[int] | None = None,
) -> None:
    """The profits, with each student's place boxed. It shows as many of the given rows and columns as fit."""
    n, m = instance.profits.shape
    rows = sorted((range(n) if students is None else students)[:MOST_PRINTED])
    columns = sorted((range(m) if seminars is None else seminars)[: _columns_that_fit(scene, instance, rows)])
    left = _names_width(instance, rows)
    across = min(1.1, (scene.width - left - 0.1) / max(len(columns), 1))
    down = min(0.4, (scene.height - 0.8) / max(len(rows), 1))
    scene.title("Profit p(i, b)" + ("" if (len(rows), len(columns)) == (n, m) else ", in part"))
    font = FONT if across > 0.85 else SMALL
    for k, b in enumerate(columns):
        name = short(instance.seminars[b], letters(across, font))
        scene.text(left + across * (k + 0.5), 0.55, name, align="center", size=font)
    top = instance.profits.max(initial=0) or 1
    for j, i in enumerate(rows):
        y = 0.72 + down * j
        scene.text(left - 0.08, y + down / 2, short(instance.students[i]), align="right")
        for k, b in enumerate(columns):
            x, value = left + across * k, instance.profits[i, b]
            cell = x + 0.02, y + 0.02, across - 0.04, down - 0.04
            scene.box(*cell, fill=colour(b), alpha=0.05 + 0.45 * value / top)
            scene.text(x + across / 2, y + down / 2, figures(value), align="center")
            label = f"{instance.students[i]} in {instance.seminars[b]}, profit {figures(value)}"
            scene.spot(x, y, across, down, ("cell", i, b), label, pressed=places.get(i) == b)
            if places.get(i) == b:
                scene.box(*cell, ink=INK, width=2.2, layer=LINES, key=f"place of {i}")
