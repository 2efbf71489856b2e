"""In place of a board that could not be read: a tile per seminar, which fills up as its seats do.

All lengths are in inches.
"""

import math
from collections import Counter
from collections.abc import Container, Sequence
from typing import Any

from ...matching import Matching, Move, Seat, moves
from ...model import Instance
from ..engine.scene import BANDS, LINES, NODES, Point, Scene
from ..engine.style import BLUE, FONT, GREY, MARKER, SMALL, colour, letters, short
from .board import moving_name

Way = tuple[int | None, int | None]  # the seminar that students leave, and the one they join (None: unplaced)

MOST_ARROWS = 12
MARGIN = 0.1  # on either side of the tiles
TOP = 0.6  # where the tiles begin
TILE_SHAPE = 1.6  # a tile is about this many times as wide as it is high
LINE_HEIGHT = 0.18  # of the text on a tile


class Tiles:
    """A summary with the methods of a `Board`. Students who move are arrows between the tiles."""

    def __init__(self, scene: Scene, instance: Instance) -> None:
        self.scene = scene
        self.instance = instance
        count = max(1, len(instance.seminars))
        width = scene.width - 2 * MARGIN
        height = scene.height - 1.15  # the rest is for the headings and the bar of unplaced students
        self.columns = math.ceil(math.sqrt(count * width / height / TILE_SHAPE))
        rows = math.ceil(count / self.columns)
        self.tile_width = width / self.columns
        self.tile_height = height / rows
        self.padding = min(0.03, self.tile_height / 10)  # between a tile's edge and its outline
        self.unplaced_top = scene.height - 0.4

    def single(self, heading: str, edges: Matching, open_seats: Container[Seat] = (), role: str = "") -> None:
        """Draw how full each seminar is, and how many students are unplaced."""
        scene = self.scene
        scene.title(heading)
        remark = "summary: a tile per seminar"
        scene.text(scene.width / 2, 0.44, remark, align="center", ink=GREY, size=FONT - 1)
        sizes = Counter(seat.seminar for seat, _ in edges)
        for b in range(len(self.instance.seminars)):
            self._draw_tile(b, sizes[b])

        unplaced = len(self.instance.students) - len(edges)
        bar_width = scene.width - 2 * MARGIN - 2 * self.padding
        scene.box(MARGIN + self.padding, self.unplaced_top, bar_width, 0.3, ink=GREY, width=0.8)
        scene.text(scene.width / 2, scene.height - 0.25, f"{unplaced} unplaced", align="center")

    def change(self, heading: str, old: Matching, now: Matching, role: str = "") -> None:
        """Draw the matching `now`, with an arrow for each way that students have gone since `old`."""
        self.single(heading, now)
        for beat, (way, students) in enumerate(_students_by_way(moves(old, now)).items()):
            start, end = self._draw_arrow(way, highlight=MARKER, shown="idle", beat=beat)
            if len(students) == 1:
                name = short(self.instance.students[students[0]])
            else:
                name = f"{len(students)} students"
            moving_name(self.scene.using(beat=beat), name, start, end)

    def preview(self, changes: Sequence[Move], group: str) -> None:
        """Show the ways that these moves would take, for as long as `group` is pointed at."""
        for way in _students_by_way(changes):
            self._draw_arrow(way, highlight=BLUE, shown="lit", group=group)

    def _corner(self, b: int) -> Point:
        """The top left corner of seminar b's tile."""
        row, column = divmod(b, self.columns)
        return MARGIN + self.tile_width * column, TOP + self.tile_height * row

    def _draw_tile(self, b: int, size: int) -> None:
        """Draw seminar b's tile, which is full at the seminar's largest size."""
        scene = self.scene
        x, y = self._corner(b)
        left, top = x + self.padding, y + self.padding
        width = self.tile_width - 2 * self.padding
        height = self.tile_height - 2 * self.padding
        largest_size = self.instance.sizes[b].largest(len(self.instance.students))
        level = height * min(1, size / max(1, largest_size))
        level_y = top + height - level
        scene.box(left, level_y, width, level, fill=colour(b), alpha=0.4, layer=LINES, key=f"level {b}")
        scene.box(left, top, width, height, ink=colour(b), width=0.8, layer=LINES)

        name = self.instance.seminars[b]
        lines = self._lines_that_fit(name, size, width)
        for k, line in enumerate(lines):
            lines_below_middle = k - (len(lines) - 1) / 2
            line_y = y + self.tile_height / 2 + LINE_HEIGHT * lines_below_middle
            scene.text(x + self.tile_width / 2, line_y, line, align="center", size=SMALL)
        scene.spot(x, y, self.tile_width, self.tile_height, what=("tile", b), label=f"{name}: {size}")

    def _lines_that_fit(self, name: str, size: int, width: float) -> list[str]:
        """A seminar's name and its size, as far as a tile with an outline of this width has room for them."""
        lines = []
        letters_for_name = letters(
            self.tile_width - 0.3, SMALL
        )  # a margin keeps the arrows clear of the name
        if self.tile_height > 0.42 and letters_for_name >= 4:
            lines.append(short(name, letters_for_name))
        if self.tile_height > 0.2 and letters(width, SMALL) >= len(str(size)):
            lines.append(str(size) if size else "")
        return lines

    def _draw_arrow(self, way: Way, highlight: str, **fields: Any) -> tuple[Point, Point]:
        """Draw an arrow for a way, and highlight the arrow and the tile at its head. Returns its ends."""
        scene = self.scene.using(**fields)
        _, target = way
        if target is not None:
            scene.box(*self._corner(target), self.tile_width, self.tile_height, fill=highlight, layer=BANDS)
        route = self._route(way)
        scene.line(*route, ink=highlight, width=7, layer=BANDS)
        scene.line(*route[:-1], layer=NODES)
        scene.arrow(route[-2], route[-1], layer=NODES)
        return route[0], route[-1]

    def _route(self, way: Way) -> list[Point]:
        """The corners of an arrow. It runs in the gaps between the tiles, so that it crosses no label."""
        source, target = way
        if source is None:
            return self._route((target, None))[::-1]
        if target is None:
            start, (gap_x, y) = self._exit(source, to_the_right=False)
            return [start, (gap_x, y), (gap_x, self.unplaced_top)]

        # The arrow leaves and enters at the sides that face each other. In one column, it takes the left.
        source_row, source_column = divmod(source, self.columns)
        target_row, target_column = divmod(target, self.columns)
        start, first_turn = self._exit(source, to_the_right=source_column < target_column)
        end, last_turn = self._exit(target, to_the_right=target_column < source_column)
        if abs(source_column - target_column) <= 1:  # one gap runs past both tiles
            return [start, first_turn, last_turn, end]
        first_x, _ = first_turn
        last_x, _ = last_turn
        crossing_y = TOP + self.tile_height * (min(source_row, target_row) + 1)  # below the upper tile
        return [start, first_turn, (first_x, crossing_y), (last_x, crossing_y), last_turn, end]

    def _exit(self, b: int, to_the_right: bool) -> tuple[Point, Point]:
        """A point in seminar b's tile, beside its size, and the nearest point in the gap at that side."""
        left, top = self._corner(b)
        y = top + 0.75 * self.tile_height
        inset = min(0.2, self.tile_width / 4)
        if to_the_right:
            right = left + self.tile_width
            return (right - inset, y), (right, y)
        return (left + inset, y), (left, y)


def _students_by_way(changes: Sequence[Move]) -> dict[Way, list[int]]:
    """The students who go each way between two seminars. Only the first few ways are kept."""
    students_of: dict[Way, list[int]] = {}
    for move in changes:
        source, target = move.way
        if source == target:
            continue
        if move.way in students_of or len(students_of) < MOST_ARROWS:
            students_of.setdefault(move.way, []).append(move.student)
    return students_of
