"""The board: seats on the left under their seminar, students on the right, and matchings between them."""

from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any

from ..._support.wording import isolated
from ...matching import Matching, Move, Seat, all_seats, moves
from ...model import Instance
from ..engine.scene import BANDS, FRONT, Edge, Look, Point, Scene
from ..engine.style import (
    ACCENT,
    BLUE,
    FONT,
    GREY,
    INK,
    LETTER,
    MARKER,
    PALE,
    PAPER,
    RED,
    SMALL,
    colour,
    figures,
    length,
    short,
)

MOST_SEATS, MOST_STUDENTS, MOST_SEMINARS = 36, 15, 12
MOST_TO_CLICK = 20  # seats; more are too small for a label or a finger
CHIP = 0.22  # inches
PAIR = [("solid", INK, -0.025), ("dashed", ACCENT, 0.025)]  # two matchings: dash, ink, shift of a shared edge


def all_fit(instance: Instance, most_seats: int = MOST_SEATS) -> bool:
    """Whether a board has room for all of an instance's seats and students."""
    n = len(instance.students)
    sizes = [size for allowed in instance.sizes if (size := allowed.largest(n))]
    return n <= MOST_STUDENTS and sum(sizes) <= most_seats and len(sizes) <= MOST_SEMINARS


def seat_name(instance: Instance, seat: Seat) -> str:
    """'Poetry seat 2'."""
    return f"{isolated(instance.seminars[seat.seminar])} seat {seat.number + 1}"


class Board:
    """Fixed places on a scene for these seats and students.

    Each of `sets` gets a column of chips that show which seats are in it. A narrow board has no column of
    figures beside the students.
    """

    def __init__(
        self,
        scene: Scene,
        instance: Instance,
        seats: Iterable[Seat],
        students: Sequence[int],
        sets: Mapping[str, Container[Seat]] | None = None,
        narrow: bool = False,
    ) -> None:
        self.scene, self.instance, self.students, self.sets = scene, instance, students, sets or {}
        self.narrow, self.font = narrow, FONT - 1 if narrow else FONT
        self.seats = sorted(seats)
        self.groups = [list(group) for _, group in groupby(self.seats, key=lambda seat: seat.seminar)]
        seminars = [instance.seminars[group[0].seminar] for group in self.groups]
        self.name_x = 0.13 + self._width(map(short, seminars))
        self.left = self.name_x + 0.2 + CHIP * len(self.sets)
        column = 0.1 + max(0.3, self._width(map(figures, set(instance.profits[list(students)].flat))))
        self.right = scene.width - 0.27 - (0 if narrow else column) - self._width(map(self._name, students))
        top, room = 0.6, scene.height - 0.7
        gap = 0.08 if len(self.seats) <= MOST_TO_CLICK else 0.13
        self.pitch = (room - gap * (len(self.groups) - 1)) / max(1, len(self.seats))
        self.position: dict[Any, Point] = {}
        for g, group in enumerate(self.groups):
            for seat in group:
                self.position[seat] = self.left, top + self.pitch * (len(self.position) + 0.5) + gap * g
        for k, i in enumerate(students):
            self.position[i] = self.right, top + room * (k + 0.5) / len(students)

    def single(self, heading: str, edges: Matching, open_seats: Container[Seat], role: str = "") -> None:
        """One matching with its weights. `role` tells a widget whose seats these are."""
        self._matching(heading, edges, open_seats, role, {})

    def change(self, heading: str, old: Matching, now: Matching, role: str = "") -> None:
        """The matching `now`. The paths from `old` are marked, and their students move in turn."""
        changes = moves(old, now)
        for beat, (i, source, target) in enumerate(changes):
            idle = self.scene.using(beat=beat, shown="idle")
            for seat in filter(None, (source, target)):
                self.edge(idle, seat, i, ink=MARKER, width=10, layer=BANDS)
            if source:
                self.edge(idle, source, i, ink=GREY, width=1.4, dash="dashed")
            start, end = (self.position[seat or i] for seat in (source, target))
            moving_name(self.scene.using(beat=beat), self._name(i), start, end)
        beats = {node: beat for beat, move in enumerate(changes) for node in (move.student, move.target)}
        self._matching(heading, now, {seat for seat, _ in now}, role, beats)

    def preview(self, changes: Sequence[Move], group: str) -> None:
        """The paths that these moves would take, for as long as `group` is pointed at."""
        lit = self.scene.using(group=group, shown="lit")
        for i, source, target in changes:
            for seat in filter(None, (source, target)):
                self.edge(lit, seat, i, ink=BLUE, width=10, layer=BANDS)
            if target:
                self.edge(lit, target, i, ink=INK, width=2, dash="dotted")

    def nodes(
        self,
        heading: str,
        open_seats: Container[Seat],
        role: str = "",
        beats: Mapping[Any, int] | None = None,
        wrong: Container[Seat] = (),
    ) -> None:
        """The heading, the seminars, the seats (hollow unless open) and the students (bold if they move)."""
        scene, beats = self.scene, beats or {}
        scene.title(heading)
        for group in self.groups:
            b, first, last = group[0].seminar, self.position[group[0]][1], self.position[group[-1]][1]
            strip = self.left - 0.12, first - self.pitch / 2, 0.24, last - first + self.pitch
            scene.box(*strip, fill=colour(b), alpha=0.2)
            name = short(self.instance.seminars[b])
            scene.text(self.name_x, (first + last) / 2, name, align="right", size=self.font)
        side = min(0.13, self.pitch - 0.025)
        for seat in self.seats:
            (x, y), is_open, ink = self.position[seat], seat in open_seats, colour(seat.seminar)
            look: Look = {"ink": ink, "fill": ink if is_open else PAPER}
            seat_node(scene, (x, y), side, seat in wrong, key=f"{seat}", beat=beats.get(seat, 0), **look)
            area = x - 0.14, y - self.pitch / 2, 0.36, self.pitch
            scene.spot(*area, ("seat", role, seat), seat_name(self.instance, seat), pressed=is_open)
        for i in self.students:
            scene.node(self.position[i], 0.1, round=True, ink=INK, fill=INK, key=f"student {i}")
            look = {"bold": i in beats, "beat": beats.get(i, 0), "size": self.font, "key": f"name {i}"}
            scene.text(self.right + 0.12, self.position[i][1], self._name(i), **look)
        self._chips()

    def edge(self, scene: Scene, seat: Seat, i: int, shift: float = 0.0, **fields: Any) -> None:
        """An edge on a variant of the board's scene, moved down by `shift` inches."""
        scene.add(Edge, [(x, y + shift) for x, y in (self.position[seat], self.position[i])], **fields)

    def band(self, edges: Matching, ink: str, **fields: Any) -> None:
        """Highlight edges."""
        for seat, i in sorted(edges):
            self.edge(self.scene, seat, i, **{"ink": ink, "width": 10, "layer": BANDS, **fields})

    def pair(self, solid: Matching, dashed: Matching, **fields: Any) -> None:
        """Two matchings at once. An edge in both is drawn twice, side by side."""
        for edges, (dash, ink, shift) in zip((solid, dashed), PAIR):
            for seat, i in sorted(edges):
                look: Look = {"ink": ink, "dash": dash, "width": 1.8, "key": f"{dash} edge {i}"}
                self.edge(self.scene, seat, i, shift if (seat, i) in solid & dashed else 0, **look, **fields)

    def column(self, heading: str, values: Mapping[int, str], beats: Mapping[Any, int] | None = None) -> None:
        """The column of figures beside the students' names."""
        x = self.scene.width - 0.15
        self.scene.text(x, 0.48, heading, align="right", ink=GREY, size=FONT - 1)
        for i, value in values.items():
            self.scene.text(x, self.position[i][1], value, align="right", beat=(beats or {}).get(i, 0))

    def _matching(
        self, heading: str, edges: Matching, open_seats: Container[Seat], role: str, beats: Mapping[Any, int]
    ) -> None:
        for seat, i in sorted(edges):
            growing = self.scene.using(origin=(self.position[i], self.position[i]), beat=beats.get(i, 0))
            self.edge(growing, seat, i, ink=colour(seat.seminar), width=2.2, key=f"solid edge {i}")
        self.nodes(heading, open_seats, role, beats)
        if not self.narrow:
            self.column("p", {i: figures(self.instance.profits[i, seat.seminar]) for seat, i in edges}, beats)

    def _chips(self) -> None:
        tall = min(self.pitch, CHIP)
        for k, (letter, members) in enumerate(self.sets.items()):
            x = self.name_x + 0.06 + CHIP * k
            self.scene.text(x + CHIP / 2, 0.48, letter, align="center", ink=GREY, size=FONT - 1)
            for seat in self.seats:
                y, inside = self.position[seat][1], seat in members
                look = {"ink": GREY if inside else PALE, "fill": PALE if inside else PAPER, "radius": 0.03}
                self.scene.box(x + 0.015, y - tall / 2 + 0.01, CHIP - 0.03, tall - 0.02, **look)
                if inside:
                    self.scene.text(x + CHIP / 2, y, letter, align="center", size=SMALL)
                label = f"{seat_name(self.instance, seat)} in {letter}"
                area = x, y - self.pitch / 2, CHIP, self.pitch
                self.scene.spot(*area, ("chip", letter, seat), label, pressed=inside)

    def _name(self, i: int) -> str:
        return short(self.instance.students[i])

    def _width(self, labels: Iterable[str]) -> float:
        return LETTER * self.font / FONT * max(map(length, labels), default=0)


def board_for(
    scene: Scene,
    instance: Instance,
    needed: Iterable[Seat],
    edges: Matching,
    sets: Mapping[str, Container[Seat]] | None = None,
    narrow: bool = False,
) -> Board | None:
    """A board for everyone, or else for the `needed` seats and the students of `edges`, if those fit."""
    n, most = len(instance.students), MOST_TO_CLICK if sets else MOST_SEATS
    seats = set(all_seats(instance) if all_fit(instance, MOST_TO_CLICK) else needed)
    students = range(n) if n <= MOST_STUDENTS else sorted({i for _, i in edges})
    if len(seats) > most or len(students) > MOST_STUDENTS or len({s.seminar for s in seats}) > MOST_SEMINARS:
        return None
    return Board(scene, instance, seats, students, sets, narrow)


def seat_node(scene: Scene, at: Point, side: float, wrong: bool, **fields: Any) -> None:
    """A seat. One that breaks a rule is red, larger and ringed."""
    if wrong:
        scene.node(at, side + 0.12, round=True, ink=RED, width=2)
        side, fields = side + 0.02, fields | {"ink": RED, "fill": RED}
    scene.node(at, side, **fields)


def moving_name(scene: Scene, name: str, start: Point, end: Point) -> None:
    """A student's name on its way from one place to another, which only a widget shows."""
    half = LETTER * length(name) / 2 + 0.09

    def corners(x: float, y: float) -> tuple[Point, Point]:
        return (x - half, y - 0.13), (x + half, y + 0.13)

    way = f"{name} {start} {end}"
    moving = scene.using(shown="moving", layer=FRONT)
    look = {"ink": INK, "fill": MARKER, "radius": 0.12, "origin": corners(*start), "key": f"chip of {way}"}
    moving.box(*corners(*end)[0], 2 * half, 0.26, **look)
    moving.text(*end, name, align="center", bold=True, size=FONT - 1, origin=(start,), key=way)
