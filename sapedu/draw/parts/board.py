"""The board: seats on the left under their seminar, students on the right, and matchings between them.

All lengths are in inches.
"""

from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from ..._support.wording import isolated
from ...matching import Matching, Move, Seat, all_seats, moves
from ...model import Instance
from ..engine.scene import BANDS, FRONT, Edge, Point, Scene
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

Vertex = Seat | int  # a seat or a student
Beats = Mapping[Vertex, int]  # for each vertex that takes part in a move, the turn of that move

# What a board has room for.
MOST_SEATS = 36
MOST_STUDENTS = 15
MOST_SEMINARS = 12
MOST_TO_CLICK = 20  # with more seats than this, each is too small for a label or a finger

HEADINGS_Y = 0.48  # of the columns' headings
TOP = 0.6  # where the seats and the students begin
CHIP_WIDTH = 0.22  # a chip is a small box beside a seat, which shows whether the seat is in a set
STUDENT_DIAMETER = 0.1
BAND_WIDTH = 10  # in points. A band is a highlight behind an edge.


class EdgeStyle(NamedTuple):
    """How the edges of one of two overlaid matchings look."""

    dash: str
    ink: str
    shift: float  # an edge that is in both matchings moves down by this much, so that both can be seen


SOLID = EdgeStyle(dash="solid", ink=INK, shift=-0.025)
DASHED = EdgeStyle(dash="dashed", ink=ACCENT, shift=0.025)


def all_fit(instance: Instance, most_seats: int = MOST_SEATS) -> bool:
    """Whether a board has room for all of an instance's seats and students."""
    n = len(instance.students)
    largest_sizes = [allowed.largest(n) for allowed in instance.sizes]
    seminars_with_seats = sum(size > 0 for size in largest_sizes)
    return n <= MOST_STUDENTS and sum(largest_sizes) <= most_seats and seminars_with_seats <= MOST_SEMINARS


def seat_name(instance: Instance, seat: Seat) -> str:
    """A name such as 'Poetry seat 2'."""
    return f"{isolated(instance.seminars[seat.seminar])} seat {seat.number + 1}"


class Board:
    """Fixed places on a scene for these seats and students.

    From left to right, a board has the seminars' names, a column of chips for each of the `sets`, the seats,
    the students, their names, and a column of figures. A narrow board has no column of figures.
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
        self.scene = scene
        self.instance = instance
        self.seats = sorted(seats)
        self.students = students
        self.sets = sets or {}
        self.narrow = narrow
        self.font = FONT - 1 if narrow else FONT
        self.seats_of = {b: list(group) for b, group in groupby(self.seats, key=lambda seat: seat.seminar)}

        # The places from left to right.
        seminar_names = [short(instance.seminars[b]) for b in self.seats_of]
        student_names = [self._student_name(i) for i in students]
        self.seminar_names_end = 0.13 + self._widest(seminar_names)
        self.seats_x = self.seminar_names_end + 0.2 + CHIP_WIDTH * len(self.sets)
        self.students_x = scene.width - 0.27 - self._figures_width() - self._widest(student_names)

        # The places from top to bottom.
        height = scene.height - 0.7
        gap = 0.08 if len(self.seats) <= MOST_TO_CLICK else 0.13  # between two seminars
        self.seat_height = (height - gap * (len(self.seats_of) - 1)) / max(1, len(self.seats))
        self.position: dict[Vertex, Point] = {}
        seats_above = 0
        for seminars_above, its_seats in enumerate(self.seats_of.values()):
            for seat in its_seats:
                y = TOP + self.seat_height * (seats_above + 0.5) + gap * seminars_above
                self.position[seat] = (self.seats_x, y)
                seats_above += 1
        for students_above, i in enumerate(students):
            y = TOP + height * (students_above + 0.5) / len(students)
            self.position[i] = (self.students_x, y)

    def single(self, heading: str, edges: Matching, open_seats: Container[Seat], role: str = "") -> None:
        """Draw one matching with its weights. `role` tells a widget whose seats these are."""
        self._draw_matching(heading, edges, open_seats, role, beats={})

    def change(self, heading: str, old: Matching, now: Matching, role: str = "") -> None:
        """Draw the matching `now`. The paths from `old` are marked, and their students move in turn."""
        beats: dict[Vertex, int] = {}
        for beat, move in enumerate(moves(old, now)):
            self._draw_move(move, beat)
            beats[move.student] = beat
            if move.target is not None:
                beats[move.target] = beat
        filled_seats = {seat for seat, _ in now}
        self._draw_matching(heading, now, filled_seats, role, beats)

    def preview(self, changes: Sequence[Move], group: str) -> None:
        """Show the paths that these moves would take, for as long as `group` is pointed at."""
        while_lit = self.scene.using(group=group, shown="lit")
        for move in changes:
            self._highlight_move(while_lit, move, ink=BLUE)
            if move.target is not None:
                self._draw_edge(while_lit, move.target, move.student, ink=INK, width=2, dash="dotted")

    def nodes(
        self,
        heading: str,
        open_seats: Container[Seat],
        role: str = "",
        beats: Beats | None = None,
        wrong: Container[Seat] = (),
    ) -> None:
        """Draw the heading, the seminars, the seats, the students and the chips."""
        self.scene.title(heading)
        self._draw_seminars()
        self._draw_seats(open_seats, role, beats or {}, wrong)
        self._draw_students(beats or {})
        for column, (set_name, members) in enumerate(self.sets.items()):
            self._draw_chips(column, set_name, members)

    def band(self, edges: Matching, ink: str, width: float = BAND_WIDTH, **fields: Any) -> None:
        """Highlight edges."""
        for seat, i in sorted(edges):
            self._draw_edge(self.scene, seat, i, ink=ink, width=width, layer=BANDS, **fields)

    def pair(self, solid: Matching, dashed: Matching, **fields: Any) -> None:
        """Draw two matchings at once. An edge that is in both is drawn twice, side by side."""
        shared = solid & dashed
        for edges, style in [(solid, SOLID), (dashed, DASHED)]:
            scene = self.scene.using(ink=style.ink, dash=style.dash, width=1.8, **fields)
            for seat, i in sorted(edges):
                shift = style.shift if (seat, i) in shared else 0.0
                self._draw_edge(scene, seat, i, shift=shift, key=f"{style.dash} edge {i}")

    def column(self, heading: str, values: Mapping[int, str], beats: Beats | None = None) -> None:
        """Write the column of figures beside the students' names."""
        beats = beats or {}
        x = self.scene.width - 0.15
        self.scene.text(x, HEADINGS_Y, heading, align="right", ink=GREY, size=FONT - 1)
        for i, value in values.items():
            _, y = self.position[i]
            self.scene.text(x, y, value, align="right", beat=beats.get(i, 0))

    def _draw_matching(
        self, heading: str, edges: Matching, open_seats: Container[Seat], role: str, beats: Beats
    ) -> None:
        for seat, i in sorted(edges):
            self._draw_edge(
                self.scene,
                seat,
                i,
                ink=colour(seat.seminar),
                width=2.2,
                key=f"solid edge {i}",
                origin=(self.position[i], self.position[i]),  # a new edge grows out of its student
                beat=beats.get(i, 0),
            )
        self.nodes(heading, open_seats, role, beats)
        if not self.narrow:
            profits = {i: figures(self.instance.profits[i, seat.seminar]) for seat, i in edges}
            self.column("p", profits, beats)

    def _draw_move(self, move: Move, beat: int) -> None:
        """Highlight a move, dash the edge that it gives up, and send the student's name on its way."""
        i = move.student
        while_idle = self.scene.using(beat=beat, shown="idle")
        self._highlight_move(while_idle, move, ink=MARKER)
        if move.source is not None:
            self._draw_edge(while_idle, move.source, i, ink=GREY, width=1.4, dash="dashed")
        # The name of a student who has no seat is at the student's own node.
        start = self.position[move.source or i]
        end = self.position[move.target or i]
        moving_name(self.scene.using(beat=beat), self._student_name(i), start, end)

    def _highlight_move(self, scene: Scene, move: Move, ink: str) -> None:
        """Highlight the edge that a student gives up, and the edge that they take."""
        for seat in (move.source, move.target):
            if seat is not None:
                self._draw_edge(scene, seat, move.student, ink=ink, width=BAND_WIDTH, layer=BANDS)

    def _draw_edge(self, scene: Scene, seat: Seat, i: int, shift: float = 0.0, **fields: Any) -> None:
        """Draw an edge, moved down by `shift`. The scene is the board's own, perhaps with other defaults."""
        seat_x, seat_y = self.position[seat]
        student_x, student_y = self.position[i]
        scene.add(Edge, [(seat_x, seat_y + shift), (student_x, student_y + shift)], **fields)

    def _draw_seminars(self) -> None:
        """Draw each seminar's name, and a strip in its colour behind its seats."""
        for b, its_seats in self.seats_of.items():
            _, first_y = self.position[its_seats[0]]
            _, last_y = self.position[its_seats[-1]]
            top = first_y - self.seat_height / 2
            height = last_y - first_y + self.seat_height
            self.scene.box(self.seats_x - 0.12, top, 0.24, height, fill=colour(b), alpha=0.2)
            name = short(self.instance.seminars[b])
            middle = (first_y + last_y) / 2
            self.scene.text(self.seminar_names_end, middle, name, align="right", size=self.font)

    def _draw_seats(
        self, open_seats: Container[Seat], role: str, beats: Beats, wrong: Container[Seat]
    ) -> None:
        """An open seat is filled with its seminar's colour, and a closed seat is hollow."""
        side = min(0.13, self.seat_height - 0.025)
        for seat in self.seats:
            x, y = self.position[seat]
            is_open = seat in open_seats
            ink = colour(seat.seminar)
            seat_node(
                self.scene,
                (x, y),
                side,
                wrong=seat in wrong,
                ink=ink,
                fill=ink if is_open else PAPER,
                key=f"{seat}",
                beat=beats.get(seat, 0),
            )
            area = (x - 0.14, y - self.seat_height / 2, 0.36, self.seat_height)
            label = seat_name(self.instance, seat)
            self.scene.spot(*area, what=("seat", role, seat), label=label, pressed=is_open)

    def _draw_students(self, beats: Beats) -> None:
        """The name of a student who moves is bold."""
        for i in self.students:
            x, y = self.position[i]
            student_node(self.scene, (x, y), key=f"student {i}")
            self.scene.text(
                x + 0.12,
                y,
                self._student_name(i),
                bold=i in beats,
                size=self.font,
                key=f"name {i}",
                beat=beats.get(i, 0),
            )

    def _draw_chips(self, column: int, set_name: str, members: Container[Seat]) -> None:
        """Draw a chip beside each seat. The chips of the set's members bear the set's name."""
        left = self.seminar_names_end + 0.06 + CHIP_WIDTH * column
        middle = left + CHIP_WIDTH / 2
        height = min(self.seat_height, CHIP_WIDTH)
        self.scene.text(middle, HEADINGS_Y, set_name, align="center", ink=GREY, size=FONT - 1)
        for seat in self.seats:
            _, y = self.position[seat]
            is_member = seat in members
            chip = (left + 0.015, y - height / 2 + 0.01, CHIP_WIDTH - 0.03, height - 0.02)
            if is_member:
                self.scene.box(*chip, ink=GREY, fill=PALE, radius=0.03)
                self.scene.text(middle, y, set_name, align="center", size=SMALL)
            else:
                self.scene.box(*chip, ink=PALE, fill=PAPER, radius=0.03)
            area = (left, y - self.seat_height / 2, CHIP_WIDTH, self.seat_height)
            label = f"{seat_name(self.instance, seat)} in {set_name}"
            self.scene.spot(*area, what=("chip", set_name, seat), label=label, pressed=is_member)

    def _student_name(self, i: int) -> str:
        return short(self.instance.students[i])

    def _figures_width(self) -> float:
        """The width of the column of figures, which has room for any profit of the board's students."""
        if self.narrow:
            return 0
        profits = set(self.instance.profits[list(self.students)].flat)
        return 0.1 + max(0.3, self._widest(map(figures, profits)))

    def _widest(self, labels: Iterable[str]) -> float:
        """The width of the longest of these labels."""
        return LETTER * self.font / FONT * max(map(length, labels), default=0)


def board_for(
    scene: Scene,
    instance: Instance,
    needed: Iterable[Seat],
    edges: Matching,
    sets: Mapping[str, Container[Seat]] | None = None,
    narrow: bool = False,
) -> Board | None:
    """A board for everyone, or else for the `needed` seats and the students of `edges`.

    If even those do not fit, the result is None.
    """
    n = len(instance.students)
    seats = set(all_seats(instance) if all_fit(instance, MOST_TO_CLICK) else needed)
    students = range(n) if n <= MOST_STUDENTS else sorted({i for _, i in edges})
    seminars = {seat.seminar for seat in seats}
    most_seats = MOST_TO_CLICK if sets else MOST_SEATS  # chips need room for their labels
    if len(seats) > most_seats or len(students) > MOST_STUDENTS or len(seminars) > MOST_SEMINARS:
        return None
    return Board(scene, instance, seats, students, sets, narrow)


def seat_node(scene: Scene, at: Point, side: float, wrong: bool, **fields: Any) -> None:
    """Draw a seat as a square. A seat that breaks a rule is red and larger, and has a ring around it."""
    if wrong:
        scene.node(at, side + 0.12, round=True, ink=RED, width=2)
        side += 0.02
        fields |= {"ink": RED, "fill": RED}
    scene.node(at, side, **fields)


def student_node(scene: Scene, at: Point, **fields: Any) -> None:
    """Draw a student as a dot."""
    scene.node(at, STUDENT_DIAMETER, round=True, ink=INK, fill=INK, **fields)


def moving_name(scene: Scene, name: str, start: Point, end: Point) -> None:
    """Draw a student's name in a yellow box, on its way from `start` to `end`. Only a widget shows it."""
    half_width = LETTER * length(name) / 2 + 0.09
    half_height = 0.13

    def corners(x: float, y: float) -> tuple[Point, Point]:
        return (x - half_width, y - half_height), (x + half_width, y + half_height)

    key = f"{name} {start} {end}"
    while_moving = scene.using(shown="moving", layer=FRONT)
    top_left, _ = corners(*end)
    while_moving.box(
        *top_left,
        2 * half_width,
        2 * half_height,
        ink=INK,
        fill=MARKER,
        radius=0.12,
        origin=corners(*start),
        key=f"chip of {key}",
    )
    while_moving.text(*end, name, align="center", bold=True, size=FONT - 1, origin=(start,), key=key)
