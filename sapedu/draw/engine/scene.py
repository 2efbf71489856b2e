"""A picture as a list of shapes. `canvas` paints it with matplotlib, and a widget shows it in the browser.

All places are in inches from the top left corner. Line widths and type sizes are in points.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from .style import FONT, HEIGHT, INK, WIDTH

Point = tuple[float, float]
Look = dict[str, Any]  # some fields of a shape
BACK, BANDS, LINES, NODES, WORDS, FRONT = range(6)  # layers, from the bottom up
BROAD = 7.2  # inches: a wider panel could not be read if it shrank to fit a phone, so it scrolls there


@dataclass(kw_only=True)
class Shape:
    """What all shapes have. The fields from `key` on matter only in a widget."""

    points: tuple[Point, ...]
    layer: int
    ink: str | None = INK
    alpha: float = 1.0
    key: str = ""  # shapes with the same key in two frames are one thing, which moves
    beat: int = 0  # its turn, when things move one after another
    origin: tuple[Point, ...] = ()  # where it comes from when it first appears
    group: str = ""  # pointing at any shape of a group lights the group
    # "lit": only while its group is lit. "idle": only while none is. "moving": only on its way.
    shown: Literal["always", "lit", "idle", "moving"] = "always"


@dataclass(kw_only=True)
class Line(Shape):
    """A line through its points."""

    layer: int = LINES
    width: float = 1.5
    dash: Literal["solid", "dashed", "dotted", "dashdot"] = "solid"


@dataclass(kw_only=True)
class Edge(Line):
    """An edge of a graph."""


@dataclass(kw_only=True)
class Box(Shape):
    """A rectangle between two corners, outlined in `ink`."""

    layer: int = BACK
    ink: str | None = None
    fill: str | None = None
    width: float = 1.0
    radius: float = 0.0


@dataclass(kw_only=True)
class Node(Box):
    """A vertex of a graph: a square, or with a radius a circle."""

    layer: int = NODES


@dataclass(kw_only=True)
class Text(Shape):
    """One line of text, in which M⟨X⟩ has a subscript. `backed` text hides the lines behind it."""

    words: str
    layer: int = WORDS
    size: float = FONT
    align: Literal["left", "center", "right"] = "left"
    bold: bool = False
    upright: bool = False
    backed: bool = False


@dataclass(kw_only=True)
class Spot(Shape):
    """An unseen rectangle that says what is drawn there, so that a widget can give it an action."""

    what: tuple  # such as ("seat", "S", Seat(0, 1))
    label: str
    layer: int = FRONT
    pressed: bool | None = None
    tell: str = ""  # a caption for as long as it is pointed at


@dataclass(frozen=True)
class Scene:
    """A rectangle of a picture to draw on. All scenes of one picture add to the same list of shapes."""

    width: float = WIDTH
    height: float = HEIGHT
    corner: Point = (0.0, 0.0)
    name: str = ""
    shapes: list[Shape] = field(default_factory=list)
    defaults: Look = field(default_factory=dict)
    cuts: set[float] = field(default_factory=set)  # where the panels meet; a phone stacks them

    def part(self, name: str, x: float, y: float, width: float, height: float) -> Scene:
        """A scene inside this one. Its name keeps its keys apart from those of other parts."""
        return replace(self, width=width, height=height, corner=self.place(x, y), name=f"{self.name}{name}/")

    def panels(self, **shares: float) -> list[Scene]:
        """Named scenes side by side, with widths in proportion to their shares."""
        unit, x, parts = self.width / sum(shares.values()), 0.0, []
        for name, share in shares.items():
            parts.append(self.part(name, x, 0, share * unit, self.height))
            x += share * unit
        self.cuts.update(part.corner[0] for part in parts[1:])
        return parts

    def using(self, **defaults: Any) -> Scene:
        """The same scene, on which every shape gets these fields unless told otherwise."""
        return replace(self, defaults=self.defaults | defaults)

    def place(self, x: float, y: float) -> Point:
        """A point of this scene, in the whole picture."""
        return self.corner[0] + x, self.corner[1] + y

    def add(self, kind: type[Shape], points: Iterable[Point], **fields: Any) -> None:
        """Add a shape. Its points and its origin are measured on this scene."""
        shape = kind(points=tuple(self.place(*point) for point in points), **self.defaults | fields)
        shape.origin = tuple(self.place(*point) for point in shape.origin)
        shape.key = shape.key and self.name + shape.key
        self.shapes.append(shape)

    def line(self, *points: Point, **fields: Any) -> None:
        """Add a `Line`."""
        self.add(Line, points, **fields)

    def arrow(self, start: Point, end: Point, **fields: Any) -> None:
        """Add a line with a head."""
        back = math.atan2(start[1] - end[1], start[0] - end[0])
        wings = [(end[0] + 0.12 * math.cos(a), end[1] + 0.12 * math.sin(a)) for a in (back - 0.5, back + 0.5)]
        self.line(start, end, wings[0], end, wings[1], **fields)

    def box(self, x: float, y: float, width: float, height: float, /, **fields: Any) -> None:
        """Add a `Box` by its top left corner."""
        self.add(Box, [(x, y), (x + width, y + height)], **fields)

    def node(
        self, at: Point, side: float, *, round: bool = False, start: Point | None = None, **fields: Any
    ) -> None:
        """Add a `Node` by its centre. `start` is the centre of its origin."""

        def corners(x: float, y: float) -> tuple[Point, Point]:
            return (x - side / 2, y - side / 2), (x + side / 2, y + side / 2)

        origin = corners(*start) if start else ()
        self.add(Node, corners(*at), radius=side / 2 if round else 0.0, origin=origin, **fields)

    def text(self, x: float, y: float, words: str, **fields: Any) -> None:
        """Add a `Text`, with y at its middle."""
        self.add(Text, [(x, y)], words=words, **fields)

    def title(self, words: str) -> None:
        """Add the scene's heading."""
        self.text(self.width / 2, 0.19, words, align="center", bold=True, key="title")

    def spot(
        self, x: float, y: float, width: float, height: float, what: tuple, label: str, **fields: Any
    ) -> None:
        """Add a `Spot` by its top left corner."""
        self.add(Spot, [(x, y), (x + width, y + height)], what=what, label=label, key=repr(what), **fields)


Drawing = Callable[[Scene], str]  # draws on a scene, and returns a caption
