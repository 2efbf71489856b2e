"""Charts on a scene: bars with labels, and curves between two scales."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from matplotlib.ticker import MaxNLocator

from ..engine.scene import BACK, Look, Point, Scene
from ..engine.style import FONT, GREY, INK, LETTER, PAPER, colour, figures, letters, short

MOST_POINTS = 80  # on one curve; more are thinned out
NARROWEST = 3.3  # inches beside a legend. With less, the legend goes below the plot,
LEGEND_BELOW = 0.72  # where it has this much height


def draw_bars(scene: Scene, heading: str, values: Mapping[str, float], full: float = 0.0) -> None:
    """Labelled horizontal bars, one per value. Charts that are given the same `full` share a scale."""
    scene.title(heading)
    pitch = min(0.95, (scene.height - 0.5) / max(len(values), 1))
    longest = max([full, *values.values()]) or 1
    for k, (label, value) in enumerate(values.items()):
        y, length = 0.55 + pitch * k, (scene.width - 0.4) * max(value, 0) / longest
        scene.text(0.2, y, f"{label}: {figures(value)}")
        scene.box(0.2, y + 0.15, length, pitch * 0.35, fill=GREY, key=f"bar {k}")


def _ticks(low: float, high: float, whole: bool) -> list[float]:
    found = MaxNLocator(5, steps=[1, 2, 5, 10], integer=whole).tick_values(low, high)
    return [tick for tick in found if low <= tick <= high]


class Plot:
    """Two scales on a scene. `right` is the margin that is kept for a legend, in inches."""

    def __init__(
        self,
        scene: Scene,
        heading: str,
        across: tuple[str, float, float],
        up: tuple[str, float, float],
        right: float = 0.25,
        categories: Sequence[str] = (),
    ) -> None:
        """`across` and `up` give each scale's label and ends. `categories` name the places 0, 1, 2, ..."""
        self.scene, x_label, y_label, self.across, self.up = scene, across[0], up[0], across[1:], up[1:]
        y_ticks = _ticks(*self.up, whole=False)
        self.left = 0.2 + (0.28 if y_label else 0) + LETTER * max(len(figures(tick)) for tick in y_ticks)
        self.legend_below = right > 1 and scene.width - right < NARROWEST
        right, below = (0.25, LEGEND_BELOW) if self.legend_below else (right, 0)
        self.right, self.top, self.bottom = scene.width - right, 0.45, scene.height - below - 0.58
        self.keys: list[tuple[str, Look]] = []
        scene.title(heading)
        scene.line((self.left, self.top), (self.left, self.bottom), (self.right, self.bottom), width=0.8)
        small = scene.using(size=FONT - 1)
        small.text((self.left + self.right) / 2, self.bottom + 0.42, x_label, align="center")
        small.text(0.17, (self.top + self.bottom) / 2, y_label, align="center", upright=True)
        for tick in y_ticks:
            y = self.at(0, tick)[1]
            scene.line((self.left - 0.05, y), (self.left, y), width=0.8)
            small.text(self.left - 0.09, y, figures(tick), align="right")
        x_ticks = [(tick, figures(tick)) for tick in _ticks(*self.across, whole=True)]
        if (self.right - self.left) / len(x_ticks) < LETTER * (len(x_ticks[-1][1]) + 0.5):
            x_ticks = x_ticks[::2]
        for tick, label in list(enumerate(categories)) or x_ticks:
            x = self.at(tick, 0)[0]
            scene.line((x, self.bottom), (x, self.bottom + 0.05), width=0.8)
            for k, line in enumerate(label.splitlines()):
                small.text(x, self.bottom + 0.18 + 0.2 * k, line, align="center")

    def at(self, x: float, y: float) -> Point:
        """Where two values meet on the scene."""
        (x0, x1), (y0, y1) = self.across, self.up
        return (
            self.left + (self.right - self.left) * (x - x0) / (x1 - x0),
            self.bottom - (self.bottom - self.top) * (y - y0) / (y1 - y0),
        )

    def curve(self, label: str, points: Sequence[Point], **look: Any) -> None:
        """A line through the points, a marker at each, or both, as `look` says. See `_trace`."""
        most = MOST_POINTS * (1 if look.get("dash", "solid") else 4)
        kept = [*points[: -1 : 1 + len(points) // most], *points[-1:]]
        self._trace([self.at(*point) for point in kept], **look)
        self.keys.append((label, look))

    def level(self, label: str, y: float, **look: Any) -> None:
        """A horizontal line."""
        self.curve(label, [(x, y) for x in self.across], **look)

    def block(self, x: float, width: float, height: float, /, **fields: Any) -> None:
        """A box that stands on the level 0."""
        (left, low), (right, high) = self.at(x, 0), self.at(x + width, height)
        self.scene.box(left, min(low, high), right - left, abs(low - high), **{"layer": BACK, **fields})

    def swatch(self, label: str, fill: str) -> None:
        """Name the colour of an area in the legend."""
        self.keys.append((label, {"dash": "", "marker": "square", "side": 0.16, "fill": fill}))

    def legend(self, inside: bool = False) -> None:
        """Name the curves, in the margin or in the top left corner."""
        x, y = (self.left if inside else self.right) + 0.15, self.top + 0.1
        column = [(x, y + 0.24 * k) for k in range(len(self.keys))]
        for (x, y), (label, look) in zip(self._in_rows() if self.legend_below else column, self.keys):
            line: Look = {**look, "marker": ""}
            self._trace([(x, y), (x + 0.3, y)], **line)
            self._trace([(x + 0.15, y)], **look)
            self.scene.text(x + 0.38, y, label, size=FONT - 1)

    def _in_rows(self) -> list[Point]:
        """Places below the plot for the keys, with as many in a row as fit."""
        places: list[Point] = []
        x, y = 0.2, self.bottom + 0.7
        for label, _ in self.keys:
            width = 0.6 + 0.8 * LETTER * len(label)
            if places and x + width > self.scene.width:
                x, y = 0.2, y + 0.23
            places.append((x, y))
            x += width
        return places

    def _trace(
        self,
        places: Sequence[Point],
        ink: str = INK,
        dash: str = "solid",
        marker: str = "",
        side: float = 0.08,
        fill: str = PAPER,
        width: float = 1.5,
    ) -> None:
        """An empty `dash` draws no line. The marker is "dot", "square" or "cross"."""
        if dash and len(places) > 1:
            self.scene.line(*places, ink=ink, dash=dash, width=width)
        for place in places:
            if marker == "dot":
                self.scene.node(place, side, round=True, ink=ink, fill=ink)
            elif marker == "square":
                self.scene.node(place, side, ink=ink, fill=fill)
            elif marker == "cross":
                x, y = place
                for tilt in (-side / 2, side / 2):
                    ends = (x - side / 2, y - tilt), (x + side / 2, y + tilt)
                    self.scene.line(*ends, ink=ink, width=20 * side)


def stairs(heights: Sequence[float]) -> list[Point]:
    """The corners of a staircase whose step from x to x + 1 has the height `heights[x]`."""
    points, x = list[Point](), 0
    for height, alike in groupby(heights):
        points += [(x, height), (x := x + len(list(alike)), height)]
    return points


def blocks(plot: Plot, items: Sequence[tuple[int | None, str, float, float]], labelled: bool = True) -> None:
    """(colour number, name, cost, gain) side by side, each as wide as its cost and as high as its density.

    One with no colour number is grey.
    """
    x = 0.0
    for b, name, cost, gain in items:
        if cost:
            plot.block(
                x,
                cost,
                gain / cost,
                fill=GREY if b is None else colour(b),
                alpha=0.5,
                ink=INK,
                key=f"block {name}",
            )
            (left, floor), (right, _) = plot.at(x, 0), plot.at(x + cost, 0)
            label, middle = f"{short(name)} +{figures(gain)}", (left + right) / 2
            if labelled and letters(right - left) > len(label):
                plot.scene.text(middle, floor - 0.18, label, align="center")
            elif labelled and right - left > 0.22:
                plot.scene.text(middle, floor - 0.08, label, upright=True)
        x += cost
