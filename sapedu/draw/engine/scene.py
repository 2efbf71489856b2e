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
Look = dict[str, Any]  # some fields of a shape, by their names

# The layers, from the bottom up. A shape hides the shapes on lower layers.
BACK = 0
BANDS = 1  # highlights behind the lines
LINES = 2
NODES = 3
WORDS = 4
FRONT = 5

BROAD = 7.2  # inches. A wider panel could not be read if it shrank to fit a phone, so it scrolls there.
TITLE_Y = 0.19
ARROW_HEAD_LENGTH = 0.12
ARROW_HEAD_ANGLE = 0.5  # radians between the shaft and each side of the head


@dataclass(kw_only=True)
class Shape:
    """What all shapes have. `ink` is the colour of a line or a text, and `alpha` is its opacity."""

    points: tuple[Point, ...]
    layer: int
    ink: str | None = INK
    alpha: float = 1.0

    # The other fields serve the widgets. A figure shows the shapes that are shown "always" or "idle".

    # Shapes with the same key in two frames are one thing, which moves from one place to the other.
    key: str = ""
    # When shapes move one after another, those with beat 0 go first, then those with beat 1, and so on.
    beat: int = 0
    # A shape that is new in a frame comes from these points.
    origin: tuple[Point, ...] = ()
    # Pointing at any shape of a group lights the whole group.
    group: str = ""
    # A "lit" shape is shown only while its group is lit, an "idle" shape only while no group is lit,
    # and a "moving" shape only while it is on its way.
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
    radius: float = 0.0  # of the rounded corners


@dataclass(kw_only=True)
class Node(Box):
    """A vertex of a graph: a square, or a circle if it has a radius."""

    layer: int = NODES


@dataclass(kw_only=True)
class Text(Shape):
    """One line of text, in which M⟨X⟩ stands for M with the subscript X."""

    words: str
    layer: int = WORDS
    size: float = FONT
    align: Literal["left", "center", "right"] = "left"
    bold: bool = False
    upright: bool = False  # whether the text runs from the bottom up
    backed: bool = False  # whether the text hides the lines behind it


@dataclass(kw_only=True)
class Spot(Shape):
    """An unseen rectangle that says what is drawn there, so that a widget can give it an action."""

    what: tuple  # such as ("seat", "S", Seat(0, 1))
    label: str  # what a screen reader calls the spot
    layer: int = FRONT
    pressed: bool | None = None  # whether the spot is switched on, if it is a switch
    tell: str = ""  # the caption for as long as the spot is pointed at


@dataclass(frozen=True)
class Scene:
    """A rectangle of a picture to draw on. All scenes of one picture add to the same list of shapes."""

    width: float = WIDTH
    height: float = HEIGHT
    corner: Point = (0.0, 0.0)  # where the scene's top left corner is in the whole picture
    name: str = ""
    shapes: list[Shape] = field(default_factory=list)
    defaults: Look = field(default_factory=dict)  # see `using`
    cuts: set[float] = field(default_factory=set)  # the x at which panels meet, so a phone can stack them

    def part(self, name: str, x: float, y: float, width: float, height: float) -> Scene:
        """A scene inside this one. Its name keeps its keys apart from those of other parts."""
        return replace(self, width=width, height=height, corner=self.place(x, y), name=f"{self.name}{name}/")

    def panels(self, **shares: float) -> list[Scene]:
        """Named scenes side by side, with widths in proportion to their shares."""
        width_per_share = self.width / sum(shares.values())
        panels = []
        x = 0.0
        for name, share in shares.items():
            width = share * width_per_share
            panels.append(self.part(name, x, 0, width, self.height))
            x += width
        for panel in panels[1:]:
            left, _ = panel.corner
            self.cuts.add(left)
        return panels

    def using(self, **defaults: Any) -> Scene:
        """The same scene, on which every shape gets these fields unless told otherwise."""
        return replace(self, defaults=self.defaults | defaults)

    def place(self, x: float, y: float) -> Point:
        """Where a point of this scene is in the whole picture."""
        left, top = self.corner
        return left + x, top + y

    def add(self, kind: type[Shape], points: Iterable[Point], **fields: Any) -> None:
        """Add a shape. Its points and its origin are measured on this scene."""
        placed_points = tuple(self.place(x, y) for x, y in points)
        shape = kind(points=placed_points, **(self.defaults | fields))
        shape.origin = tuple(self.place(x, y) for x, y in shape.origin)
        if shape.key:
            shape.key = self.name + shape.key
        self.shapes.append(shape)

    def line(self, *points: Point, **fields: Any) -> None:
        """Add a `Line`."""
        self.add(Line, points, **fields)

    def arrow(self, start: Point, end: Point, **fields: Any) -> None:
        """Add a line with an arrowhead at its end."""
        start_x, start_y = start
        end_x, end_y = end
        backwards = math.atan2(start_y - end_y, start_x - end_x)

        def head_corner(angle: float) -> Point:
            return end_x + ARROW_HEAD_LENGTH * math.cos(angle), end_y + ARROW_HEAD_LENGTH * math.sin(angle)

        one_corner = head_corner(backwards - ARROW_HEAD_ANGLE)
        other_corner = head_corner(backwards + ARROW_HEAD_ANGLE)
        self.line(start, end, one_corner, end, other_corner, **fields)

    def box(self, x: float, y: float, width: float, height: float, /, **fields: Any) -> None:
        """Add a `Box` by its top left corner."""
        self.add(Box, [(x, y), (x + width, y + height)], **fields)

    def node(
        self, at: Point, side: float, *, round: bool = False, start: Point | None = None, **fields: Any
    ) -> None:
        """Add a `Node` by its centre. In a widget, a new node comes from the centre `start`."""

        def corners(x: float, y: float) -> tuple[Point, Point]:
            return (x - side / 2, y - side / 2), (x + side / 2, y + side / 2)

        origin = corners(*start) if start else ()
        radius = side / 2 if round else 0.0
        self.add(Node, corners(*at), radius=radius, origin=origin, **fields)

    def text(self, x: float, y: float, words: str, **fields: Any) -> None:
        """Add a `Text`, with y at its middle."""
        self.add(Text, [(x, y)], words=words, **fields)

    def title(self, words: str) -> None:
        """Add the scene's heading."""
        self.text(self.width / 2, TITLE_Y, words, align="center", bold=True, key="title")

    def spot(
        self, x: float, y: float, width: float, height: float, what: tuple, label: str, **fields: Any
    ) -> None:
        """Add a `Spot` by its top left corner."""
        self.add(Spot, [(x, y), (x + width, y + height)], what=what, label=label, key=repr(what), **fields)


# A drawing is a function that adds shapes to a scene and returns a caption.
Drawing = Callable[[Scene], str]
