"""An overlay of two matchings, pulled apart: each path or cycle lies straight in a row of its own.

All lengths are in inches.
"""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx

from ...matching import Matching, Seat, weight
from ...model import Instance
from ..engine.scene import BANDS, Edge, Line, Look, Point, Scene
from ..engine.style import BLUE, FONT, GREY, INK, PAPER, SMALL, colour, figures, letters, short
from .board import BAND_WIDTH, DASHED, HEADINGS_Y, SOLID, TOP, Vertex, seat_node, student_node
from .tables import rows_to_show

Bands = Mapping[int, Look]  # for some components, the ink and alpha of their highlight

MOST_COMPONENTS = 13
MOST_VERTICES = 27  # in one component
LEFT_MARGIN = 1.0  # for a component's number and its tag
RIGHT_MARGIN = 1.95  # for the columns of weights, or for the buttons
BUTTON_WIDTH = 0.45
LOWEST_NAMED_ROW = 0.36  # only a higher row has room for names above its vertices
CYCLE_DEPTH = 0.17  # the last edge of a cycle goes round this far below the others


def group_of(k: int) -> str:
    """The group of all shapes of component k, which light up together."""
    return f"component {k}"


def walk(part: Matching, special: Container[Seat] = ()) -> list[Any]:
    """A component's vertices in order, from an end if it has one.

    The walk starts at a special seat if it can, and otherwise at any seat if it can.
    """
    graph = nx.Graph(sorted(part))
    ends = [v for v in graph if graph.degree[v] == 1]
    candidates = ends or list(graph)  # a cycle has no end
    special_seats = [v for v in candidates if v in special]
    seats = [v for v in candidates if isinstance(v, Seat)]
    start = (special_seats or seats or candidates)[0]
    return list(nx.dfs_preorder_nodes(graph, source=start))


def kind_of_component(part: Matching, first: Matching, second: Matching) -> str:
    """Whether a component of two matchings is a shared edge, a cycle or a path."""
    if part <= first & second:
        return "shared edge"
    seats = {seat for seat, _ in part}
    students = {i for _, i in part}
    # A cycle has as many vertices as edges, and a path has one more.
    return "cycle" if len(seats) + len(students) == len(part) else "path"


@dataclass(frozen=True)
class ComponentRows:
    """The components `parts` of two `named` matchings, of which the first is solid and the second dashed.

    `tags` label the special seats, at which a path starts. In a widget, each vertex comes from its place in
    `origins`.
    """

    scene: Scene
    instance: Instance
    parts: Sequence[Matching]
    named: Mapping[str, Matching]
    tags: Mapping[Seat, str]
    origins: Mapping[Vertex, Point]

    def weighed(self, heading: str, bands: Bands, notes: tuple[str, Sequence[str]] | None = None) -> None:
        """Draw the rows, and end each in the weight that either matching has there.

        `notes` are the heading of one more column, and its text for each component.
        """
        scene = self.scene
        y_of, bottom = self._draw_rows(heading, bands, wrong=())
        total_y = bottom + 0.15
        column_ends = (scene.width - 1.55, scene.width - 1.0)
        for x, (name, edges) in zip(column_ends, self.named.items()):
            weights = {y: self._weigh(self.parts[k] & edges) for k, y in y_of.items()}
            self._draw_column(x, name, weights)
            scene.text(x, total_y, self._weigh(edges), align="right", size=FONT - 1)
        if notes:
            notes_heading, note_of = notes
            self._draw_column(scene.width - 0.12, notes_heading, {y: note_of[k] for k, y in y_of.items()})

        scene.line((0.1, bottom), (scene.width - 0.1, bottom), ink=GREY, width=0.8)
        left_out = len(self.parts) - len(y_of)
        scene.text(0.15, total_y, f"total, with {left_out} more" if left_out else "total")

    def choices(
        self,
        question: str,
        options: Sequence[Mapping[Any, str]],
        chosen: Mapping[int, Any],
        bands: Bands,
        wrong: Container[Seat],
    ) -> None:
        """Draw the rows, and end each in a button for each owner to whom the component can be dealt.

        `options[k]` maps the possible owners of component k to their names, and `chosen[k]` is its owner.
        """
        right = self.scene.width - 0.1
        y_of, _ = self._draw_rows("You deal", bands, wrong)
        self._draw_column(right, question, cells={})
        for k, y in y_of.items():
            for place, (owner, name) in enumerate(options[k].items()):
                x = right - BUTTON_WIDTH * (len(options[k]) - place)
                self._draw_button(x, y, k, owner, name, is_pressed=chosen.get(k) == owner)

    def _draw_button(self, x: float, y: float, k: int, owner: Any, name: str, is_pressed: bool) -> None:
        """Draw the button that deals component k to an owner. A pressed button is white on black."""
        scene = self.scene
        area = (x + 0.02, y - 0.11, BUTTON_WIDTH - 0.04, 0.22)
        outline = INK if is_pressed else GREY
        fill = INK if is_pressed else PAPER
        text_colour = PAPER if is_pressed else INK
        scene.box(*area, ink=outline, fill=fill, radius=0.05, layer=BANDS)
        scene.text(x + BUTTON_WIDTH / 2, y, short(name, 4), align="center", size=SMALL, ink=text_colour)
        scene.spot(*area, what=("deal", k, owner), label=f"Give #{k + 1} to {name}", pressed=is_pressed)

    def _draw_rows(
        self, heading: str, bands: Bands, wrong: Container[Seat]
    ) -> tuple[dict[int, float], float]:
        """Draw the components that fit. Returns the y of each of them, and the y below the last one."""
        self.scene.title(heading)
        shown = rows_to_show(len(self.parts), MOST_COMPONENTS, marked=bands)
        height = min(0.6, (self.scene.height - 0.95) / max(1, len(shown)))
        has_names = height > LOWEST_NAMED_ROW
        right = self.scene.width - RIGHT_MARGIN
        y_of = {}
        for row, k in enumerate(shown):
            top = TOP + height * row
            y = top + height / 2
            if has_names:
                y += 0.05
            y_of[k] = y

            scene = self.scene.using(group=group_of(k))
            scene.text(0.1, y, f"#{k + 1}", size=FONT - 1)
            scene.box(0.1, top, scene.width - 0.2, height, fill=BLUE, alpha=0.55, shown="lit")
            area = (0.1, top, right - 0.1, height)
            scene.spot(*area, what=("component", k), label=f"Component {k + 1}", tell=self._caption(k))
            self._draw_component(scene, self.parts[k], y, right - 0.2, has_names, bands.get(k), wrong)
        return y_of, 0.62 + height * len(shown)

    def _caption(self, k: int) -> str:
        """What a widget says while component k is pointed at."""
        part = self.parts[k]
        kind = kind_of_component(part, *self.named.values())
        weights = [f"{self._weigh(part & edges)} in {name}" for name, edges in self.named.items()]
        return f"#{k + 1} is a {kind}. It weighs {' and '.join(weights)}."

    def _draw_component(
        self,
        scene: Scene,
        part: Matching,
        y: float,
        right: float,
        has_names: bool,
        band: Look | None,
        wrong: Container[Seat],
    ) -> None:
        """Draw one component on the level y, no further than `right`."""
        vertices = walk(part, special=self.tags)
        if len(vertices) > MOST_VERTICES:
            scene.text(LEFT_MARGIN, y, f"{len(part)} edges, too many to draw", ink=GREY)
            return
        spacing = min(0.85, (right - LEFT_MARGIN) / (len(vertices) - 1))
        position = {v: (LEFT_MARGIN + spacing * k, y) for k, v in enumerate(vertices)}

        if band:
            scene.line(position[vertices[0]], position[vertices[-1]], width=BAND_WIDTH, layer=BANDS, **band)
        tag = self.tags.get(vertices[0])
        if tag:
            scene.text(LEFT_MARGIN - 0.16, y, tag, align="right", size=SMALL, bold=True)
        for seat, i in sorted(part):
            self._draw_edge(scene, seat, i, position, spacing)
        for v in vertices:
            self._draw_vertex(scene, v, position[v], is_wrong=v in wrong)
            if has_names:
                self._draw_name(scene, v, position[v], spacing)

    def _draw_edge(
        self, scene: Scene, seat: Seat, i: int, position: Mapping[Vertex, Point], spacing: float
    ) -> None:
        """Draw an edge once for each matching that has it, and write its weight on it."""
        seat_x, y = position[seat]
        student_x, _ = position[i]
        closes_cycle = abs(seat_x - student_x) > 1.5 * spacing  # its ends are not next to each other
        middle_y = y + CYCLE_DEPTH if closes_cycle else y

        solid, dashed = self.named.values()
        is_shared = (seat, i) in solid and (seat, i) in dashed
        for edges, style in [(solid, SOLID), (dashed, DASHED)]:
            if (seat, i) not in edges:
                continue
            shift = style.shift if is_shared else 0.0
            look = {"ink": style.ink, "dash": style.dash, "width": 1.8, "key": f"edge {seat} {i} {shift}"}
            if closes_cycle:
                points = [(seat_x, y), (seat_x, middle_y), (student_x, middle_y), (student_x, y)]
                scene.add(Line, points, origin=self._origin(seat, seat, i, i), **look)
            else:
                points = [(seat_x, y + shift), (student_x, y + shift)]
                scene.add(Edge, points, origin=self._origin(seat, i), **look)

        profit = figures(self.instance.profits[i, seat.seminar])
        if len(profit) <= letters(spacing - 0.12, SMALL):
            scene.text(
                (seat_x + student_x) / 2,
                middle_y,
                profit,
                align="center",
                size=SMALL,
                backed=True,
                key=f"weight {seat} {i}",
                origin=self._origin(i),
            )

    def _draw_vertex(self, scene: Scene, v: Vertex, at: Point, is_wrong: bool) -> None:
        start = self.origins.get(v)
        if isinstance(v, Seat):
            ink = colour(v.seminar)
            seat_node(scene, at, side=0.12, wrong=is_wrong, ink=ink, fill=ink, start=start, key=f"{v}")
        else:
            student_node(scene, at, start=start, key=f"{v}")

    def _draw_name(self, scene: Scene, v: Vertex, at: Point, spacing: float) -> None:
        """Write a vertex's name above it, if there is room."""
        x, y = at
        name = self._name(v, spacing)
        if name:
            look = {"align": "center", "size": SMALL, "ink": GREY}
            scene.text(x, y - 0.18, name, key=f"name of {v}", origin=self._origin(v), **look)

    def _name(self, v: Vertex, spacing: float) -> str:
        """A vertex's name, cut to fit. Where vertices are close, the students take the seats' room too."""
        room = letters(spacing - 0.03, SMALL)
        is_crowded = room < 5
        if not isinstance(v, Seat):
            if is_crowded:
                room = letters(2 * spacing, SMALL)
            return short(self.instance.students[v], min(8, room))
        if is_crowded:
            return ""
        seminar = self.instance.seminars[v.seminar]
        has_one_seat = self.instance.sizes[v.seminar].after(1) is None
        if has_one_seat:
            return short(seminar, min(8, room))
        return f"{short(seminar, min(6, room - 2))} {v.number + 1}"

    def _origin(self, *vertices: Vertex) -> tuple[Point, ...]:
        """The points from which a shape on these vertices comes. There are none if there is no board."""
        return tuple(self.origins[v] for v in vertices if v in self.origins)

    def _draw_column(self, right: float, heading: str, cells: Mapping[float, str]) -> None:
        """Write a column that ends at `right`. `cells` has the text for each y."""
        self.scene.text(right, HEADINGS_Y, heading, align="right", ink=GREY, size=FONT - 1)
        for y, cell in cells.items():
            self.scene.text(right, y, cell, align="right", size=FONT - 1)

    def _weigh(self, edges: Matching) -> str:
        """The weight of some edges, as a label."""
        return figures(weight(self.instance, edges))
