"""An overlay of two matchings, pulled apart: each path or cycle lies straight in a row of its own."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx

from ...matching import Matching, Seat, weight
from ...model import Instance
from ..engine.scene import BANDS, Edge, Line, Look, Point, Scene
from ..engine.style import BLUE, FONT, GREY, INK, PAPER, SMALL, colour, figures, letters, short
from .board import PAIR, seat_node
from .tables import most_of

Bands = Mapping[int, Look]  # for some components, the ink and alpha of their highlight

MOST_COMPONENTS, MOST_NODES = 13, 27
START, MARGIN = 1.0, 1.95  # inches to the left and to the right of the components
CHOICE = 0.45  # inches, for one of the buttons with which a component is dealt


def group_of(k: int) -> str:
    """What all shapes of component k share, so that they light up together."""
    return f"component {k}"


def walk(part: Matching, special: Container[Seat] = ()) -> list[Any]:
    """A component's vertices in order: from an end if it has one, and from a special seat if it can."""
    graph = nx.Graph(sorted(part))
    start = min(graph, key=lambda v: (graph.degree[v], v not in special, not isinstance(v, Seat)))
    return list(nx.dfs_preorder_nodes(graph, start))


def kind(part: Matching, first: Matching, second: Matching) -> str:
    """What sort of component this is."""
    if part <= first & second:
        return "shared edge"
    return "cycle" if len({v for edge in part for v in edge}) == len(part) else "path"


@dataclass(frozen=True)
class ComponentRows:
    """The components `parts` of two named matchings, the first solid and the second dashed.

    `tags` label the special seats, at which a path starts. `origins` says where on the scene each vertex
    comes from.
    """

    scene: Scene
    instance: Instance
    parts: Sequence[Matching]
    named: Mapping[str, Matching]
    tags: Mapping[Seat, str]
    origins: Mapping[Any, Point]

    def weighed(self, heading: str, bands: Bands, notes: tuple[str, Sequence[str]] | None = None) -> None:
        """Each row ends in the weight that either matching has there, and a note."""
        scene = self.scene
        rows, end = self._rows(heading, bands, ())
        for x, (name, edges) in zip((scene.width - 1.55, scene.width - 1.0), self.named.items()):
            self._column(x, name, {y: self._weigh(self.parts[k] & edges) for k, y in rows.items()})
            scene.text(x, end + 0.15, self._weigh(edges), align="right", size=FONT - 1)
        if notes:
            title, cells = notes
            self._column(scene.width - 0.12, title, {y: cells[k] for k, y in rows.items()})
        scene.line((0.1, end), (scene.width - 0.1, end), ink=GREY, width=0.8)
        hidden = len(self.parts) - len(rows)
        scene.text(0.15, end + 0.15, "total" + (f", with {hidden} more" if hidden else ""))

    def choices(
        self,
        question: str,
        options: Sequence[Mapping[Any, str]],
        chosen: Mapping[int, Any],
        bands: Bands,
        wrong: Container[Seat],
    ) -> None:
        """Each row ends in a button for each of its options, which maps a value to its name."""
        scene = self.scene
        last = scene.width - 0.1
        rows, _ = self._rows("You deal", bands, wrong)
        self._column(last, question, {})
        for k, y in rows.items():
            for place, (value, name) in enumerate(options[k].items(), -len(options[k])):
                x, on = last + CHOICE * place, chosen.get(k) == value
                area = x + 0.02, y - 0.11, CHOICE - 0.04, 0.22
                scene.box(*area, ink=INK if on else GREY, fill=INK if on else PAPER, radius=0.05, layer=BANDS)
                ink = PAPER if on else INK
                scene.text(x + CHOICE / 2, y, short(name, 4), align="center", size=SMALL, ink=ink)
                scene.spot(*area, ("deal", k, value), f"Give #{k + 1} to {name}", pressed=on)

    def _rows(self, heading: str, bands: Bands, wrong: Container[Seat]) -> tuple[dict[int, float], float]:
        """Draw the components. Returns the height of each, and of the end of the last."""
        scene, right = self.scene, self.scene.width - MARGIN
        shown = most_of(len(self.parts), MOST_COMPONENTS, bands)
        down = min(0.6, (scene.height - 0.95) / max(1, len(shown)))
        scene.title(heading)
        rows = {}
        for row, k in enumerate(shown):
            top, part, pointed = 0.6 + down * row, self.parts[k], scene.using(group=group_of(k))
            rows[k] = y = top + down / 2 + (0.05 if down > 0.36 else 0)
            pointed.text(0.1, y, f"#{k + 1}", size=FONT - 1)
            pointed.box(0.1, top, scene.width - 0.2, down, fill=BLUE, alpha=0.55, shown="lit")
            weights = " and ".join(f"{self._weigh(part & m)} in {name}" for name, m in self.named.items())
            tell = f"#{k + 1} is a {kind(part, *self.named.values())}. It weighs {weights}."
            pointed.spot(0.1, top, right - 0.1, down, ("component", k), f"Component {k + 1}", tell=tell)
            self._component(pointed, part, y, right - 0.2, down > 0.36, bands.get(k), wrong)
        return rows, 0.62 + down * len(shown)

    def _component(
        self,
        scene: Scene,
        part: Matching,
        y: float,
        right: float,
        labelled: bool,
        band: Look | None,
        wrong: Container[Seat],
    ) -> None:
        vertices = walk(part, self.tags)
        if len(vertices) > MOST_NODES:
            scene.text(START, y, f"{len(part)} edges, too many to draw", ink=GREY)
            return
        pitch = min(0.85, (right - START) / (len(vertices) - 1))
        at = {v: (START + pitch * k, y) for k, v in enumerate(vertices)}
        if band:
            scene.line(at[vertices[0]], at[vertices[-1]], width=10, layer=BANDS, **band)
        if tag := self.tags.get(vertices[0]):
            scene.text(START - 0.16, y, tag, align="right", size=SMALL, bold=True)
        self._edges(scene, part, at, pitch)
        for v, place in at.items():
            moving: Look = {"start": self.origins.get(v), "key": f"{v}"}
            if isinstance(v, Seat):
                ink = colour(v.seminar)
                seat_node(scene, place, 0.12, v in wrong, ink=ink, fill=ink, **moving)
            else:
                scene.node(place, 0.1, round=True, ink=INK, fill=INK, **moving)
            if labelled and (name := self._label(v, pitch)):
                look = {"align": "center", "size": SMALL, "ink": GREY, "origin": self._from(v)}
                scene.text(place[0], y - 0.18, name, key=f"name of {v}", **look)

    def _edges(self, scene: Scene, part: Matching, at: Mapping[Any, Point], pitch: float) -> None:
        solid, dashed = self.named.values()
        for seat, i in sorted(part):
            (x, y), (x2, _) = at[seat], at[i]
            closing = abs(x - x2) > 1.5 * pitch  # the last edge of a cycle goes round below the others
            around = [(x, y), (x, y + 0.17), (x2, y + 0.17), (x2, y)]
            for edges, (dash, ink, shift) in zip((solid, dashed), PAIR):
                if (seat, i) in edges:
                    shift = shift if (seat, i) in solid & dashed else 0.0
                    points = around if closing else [(x, y + shift), (x2, y + shift)]
                    origin = tuple(end for end in self._from(seat, i) for _ in range(len(points) // 2))
                    look = {"ink": ink, "dash": dash, "width": 1.8, "key": f"edge {seat} {i} {shift}"}
                    scene.add(Line if closing else Edge, points, origin=origin, **look)
            value = figures(self.instance.profits[i, seat.seminar])
            if letters(pitch - 0.12, SMALL) >= len(value):
                look = {"align": "center", "size": SMALL, "backed": True, "origin": self._from(i)}
                scene.text((x + x2) / 2, y + 0.17 if closing else y, value, key=f"weight {seat} {i}", **look)

    def _from(self, *vertices: Any) -> tuple[Point, ...]:
        return tuple(self.origins[v] for v in vertices if v in self.origins)

    def _label(self, v: Any, pitch: float) -> str:
        """A vertex's name. Where there is little room, only the students keep theirs."""
        room = letters(pitch - 0.03, SMALL)
        if not isinstance(v, Seat):
            return short(self.instance.students[v], min(8, room if room >= 5 else letters(2 * pitch, SMALL)))
        if room < 5:
            return ""
        name = self.instance.seminars[v.seminar]
        if self.instance.sizes[v.seminar].after(1) is None:
            return short(name, min(8, room))
        return f"{short(name, min(6, room - 2))} {v.number + 1}"

    def _column(self, x: float, heading: str, cells: Mapping[float, str]) -> None:
        self.scene.text(x, 0.48, heading, align="right", ink=GREY, size=FONT - 1)
        for y, cell in cells.items():
            self.scene.text(x, y, cell, align="right", size=FONT - 1)

    def _weigh(self, edges: Matching) -> str:
        return figures(weight(self.instance, edges))
