"""In place of a board that could not be read: a tile per seminar, which fills up as its seats do."""

import math
from collections import Counter
from collections.abc import Container, Sequence
from typing import Any

from ...matching import Matching, Move, Seat, moves
from ...model import Instance
from ..engine.scene import BANDS, LINES, NODES, Point, Scene
from ..engine.style import BLUE, FONT, GREY, MARKER, SMALL, colour, letters, short
from .board import moving_name

MOST_ARROWS = 12


class Tiles:
    """A summary with the methods of a `Board`. Students who move are arrows between the tiles."""

    def __init__(self, scene: Scene, instance: Instance) -> None:
        self.scene, self.instance = scene, instance
        m, width, height = max(1, len(instance.seminars)), scene.width - 0.2, scene.height - 1.15
        self.columns = math.ceil(math.sqrt(m * width / height / 1.6))
        self.across, self.down = width / self.columns, height / math.ceil(m / self.columns)

    def single(self, heading: str, edges: Matching, open_seats: Container[Seat] = (), role: str = "") -> None:
        """How full each seminar is, and how many students are unplaced."""
        scene, n = self.scene, len(self.instance.students)
        filled = Counter(seat.seminar for seat, _ in edges)
        scene.title(heading)
        remark = "summary: a tile per seminar"
        scene.text(scene.width / 2, 0.44, remark, align="center", ink=GREY, size=FONT - 1)
        room = letters(self.across - 0.3, SMALL)  # arrows pass beside the names
        gap = min(0.03, self.down / 10)
        for b, name in enumerate(self.instance.seminars):
            x, y = self._corner(b)
            width, height = self.across - 2 * gap, self.down - 2 * gap
            level = height * min(1, filled[b] / max(1, self.instance.sizes[b].largest(n)))
            tile = scene.using(layer=LINES)
            bottom = y + gap + height
            tile.box(x + gap, bottom - level, width, level, fill=colour(b), alpha=0.4, key=f"level {b}")
            tile.box(x + gap, y + gap, width, height, ink=colour(b), width=0.8)
            lines = [short(name, room)] if self.down > 0.42 and room >= 4 else []
            if self.down > 0.2 and letters(width, SMALL) >= len(str(filled[b])):
                lines.append(str(filled[b] or ""))
            for k, line in enumerate(lines):
                middle = y + self.down / 2 + 0.18 * (k - (len(lines) - 1) / 2)
                scene.text(x + self.across / 2, middle, line, align="center", size=SMALL)
            scene.spot(x, y, self.across, self.down, ("tile", b), f"{name}: {filled[b]}")
        scene.box(0.1 + gap, scene.height - 0.4, scene.width - 0.2 - 2 * gap, 0.3, ink=GREY, width=0.8)
        scene.text(scene.width / 2, scene.height - 0.25, f"{n - len(edges)} unplaced", align="center")

    def change(self, heading: str, old: Matching, now: Matching, role: str = "") -> None:
        """The matching `now`, with an arrow for each way that students have gone since `old`."""
        self.single(heading, now)
        for beat, (way, students) in enumerate(self._ways(moves(old, now)).items()):
            start, end = self._arrow(*way, MARKER, shown="idle", beat=beat)
            first = short(self.instance.students[students[0]])
            name = first if len(students) == 1 else f"{len(students)} students"
            moving_name(self.scene.using(beat=beat), name, start, end)

    def preview(self, changes: Sequence[Move], group: str) -> None:
        """The ways that these moves would take, for as long as `group` is pointed at."""
        for way in self._ways(changes):
            self._arrow(*way, BLUE, shown="lit", group=group)

    def _corner(self, b: int) -> Point:
        return 0.1 + self.across * (b % self.columns), 0.6 + self.down * (b // self.columns)

    def _ways(self, changes: Sequence[Move]) -> dict[tuple[int | None, int | None], list[int]]:
        ways: dict[tuple[int | None, int | None], list[int]] = {}
        for move in changes:
            if move.way[0] != move.way[1] and (move.way in ways or len(ways) < MOST_ARROWS):
                ways.setdefault(move.way, []).append(move.student)
        return ways

    def _arrow(self, source: int | None, target: int | None, band: str, **fields: Any) -> tuple[Point, Point]:
        """An arrow between two tiles, where None is the unplaced. Returns its ends."""
        scene = self.scene.using(**fields)

        def anchor(b: int | None, other: int | None) -> Point:
            x, y = self._corner(b if b is not None else other or 0)
            inset = min(0.11, self.across / 5)  # to the side of the tile's label
            return x + inset, scene.height - 0.4 if b is None else y + self.down * 0.87

        start, end = anchor(source, target), anchor(target, source)
        if target is not None:
            scene.box(*self._corner(target), self.across, self.down, fill=band, layer=BANDS)
        scene.line(start, end, ink=band, width=7, layer=BANDS)
        scene.arrow(start, end, layer=NODES)
        return start, end
