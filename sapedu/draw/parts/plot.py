"""Charts on a scene: bars with labels, and curves between two scales. All lengths are in inches."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from matplotlib.ticker import MaxNLocator

from ..engine.scene import Look, Point, Scene
from ..engine.style import FONT, GREY, INK, LETTER, PAPER, colour, figures, letters, short

Scale = tuple[str, float, float]  # a label, the lowest value and the highest value

# A curve with more points than these is thinned out.
MOST_POINTS_ON_A_LINE = 80
MOST_POINTS_WITHOUT_A_LINE = 320

MARGIN = 0.25  # to the right of a plot that has no legend there
NARROWEST = 3.3  # if a legend in the margin would leave less width than this, it goes below the plot
LEGEND_HEIGHT = 0.72  # of a legend below the plot
TICK_LENGTH = 0.05
AXIS_WIDTH = 0.8  # in points


def draw_bars(scene: Scene, heading: str, values: Mapping[str, float], full: float = 0.0) -> None:
    """Draw a labelled horizontal bar for each value. Charts that are given the same `full` share a scale."""
    scene.title(heading)
    row_height = min(0.95, (scene.height - 0.5) / max(len(values), 1))
    full_width = scene.width - 0.4
    largest = max([full, *values.values()]) or 1
    for k, (label, value) in enumerate(values.items()):
        y = 0.55 + row_height * k
        width = full_width * max(value, 0) / largest
        scene.text(0.2, y, f"{label}: {figures(value)}")
        scene.box(0.2, y + 0.15, width, row_height * 0.35, fill=GREY, key=f"bar {k}")


def _ticks(low: float, high: float, whole: bool) -> list[float]:
    """A few round values from `low` to `high`, which are whole numbers if `whole` is set."""
    locator = MaxNLocator(nbins=5, steps=[1, 2, 5, 10], integer=whole)
    return [tick for tick in locator.tick_values(low, high) if low <= tick <= high]


class Plot:
    """Two scales on a scene, and what is drawn between them.

    `right` is the margin that is kept for a legend. `categories` are names for the places 0, 1, 2, ... of the
    horizontal scale, which are written instead of numbers.
    """

    def __init__(
        self,
        scene: Scene,
        heading: str,
        across: Scale,
        up: Scale,
        right: float = MARGIN,
        categories: Sequence[str] = (),
    ) -> None:
        x_label, x_low, x_high = across
        y_label, y_low, y_high = up
        self.scene = scene
        self.across = (x_low, x_high)
        self.up = (y_low, y_high)
        self.legend_entries: list[tuple[str, Look]] = []

        # The four sides of the area between the scales.
        y_ticks = _ticks(y_low, y_high, whole=False)
        y_label_width = 0.28 if y_label else 0
        self.left = 0.2 + y_label_width + LETTER * max(len(figures(tick)) for tick in y_ticks)
        self.top = 0.45
        has_room_for_legend = right > 1
        self.legend_is_below = has_room_for_legend and scene.width - right < NARROWEST
        if self.legend_is_below:
            self.right = scene.width - MARGIN
            self.bottom = scene.height - LEGEND_HEIGHT - 0.58
        else:
            self.right = scene.width - right
            self.bottom = scene.height - 0.58

        scene.title(heading)
        self._draw_axes(x_label, y_label)
        self._draw_y_ticks(y_ticks)
        self._draw_x_ticks(categories)

    def at(self, x: float, y: float) -> Point:
        """Where the point with these two values is on the scene."""
        x_low, x_high = self.across
        y_low, y_high = self.up
        return (
            self.left + (self.right - self.left) * (x - x_low) / (x_high - x_low),
            self.bottom - (self.bottom - self.top) * (y - y_low) / (y_high - y_low),
        )

    def curve(self, label: str, points: Sequence[Point], **look: Any) -> None:
        """Draw a line through the points, a marker at each, or both. `look` has the options of `_trace`."""
        has_line = look.get("dash") != ""
        most_points = MOST_POINTS_ON_A_LINE if has_line else MOST_POINTS_WITHOUT_A_LINE
        stride = 1 + len(points) // most_points
        kept_points = [*points[:-1:stride], *points[-1:]]  # the last point is always kept
        self._trace([self.at(x, y) for x, y in kept_points], **look)
        self.legend_entries.append((label, look))

    def level(self, label: str, y: float, **look: Any) -> None:
        """Draw a horizontal line."""
        self.curve(label, [(x, y) for x in self.across], **look)

    def block(self, x: float, width: float, height: float, /, **fields: Any) -> None:
        """Draw a box that stands on the level 0, or hangs from it if the height is negative."""
        left, base_y = self.at(x, 0)
        right, end_y = self.at(x + width, height)
        self.scene.box(left, min(base_y, end_y), right - left, abs(base_y - end_y), **fields)

    def swatch(self, label: str, fill: str) -> None:
        """Name the colour of an area in the legend."""
        self.legend_entries.append((label, {"dash": "", "marker": "square", "side": 0.16, "fill": fill}))

    def legend(self, inside: bool = False) -> None:
        """Name the curves. The legend goes into the margin, or with `inside` into the top left corner."""
        places = self._legend_rows() if self.legend_is_below else self._legend_column(inside)
        for (x, y), (label, look) in zip(places, self.legend_entries):
            # Each sample is a short line with one marker in its middle.
            without_marker: Look = look | {"marker": ""}
            self._trace([(x, y), (x + 0.3, y)], **without_marker)
            self._trace([(x + 0.15, y)], **look)
            self.scene.text(x + 0.38, y, label, size=FONT - 1)

    def _legend_column(self, inside: bool) -> list[Point]:
        """Places for the legend's entries, one under another."""
        x = (self.left if inside else self.right) + 0.15
        top = self.top + 0.1
        return [(x, top + 0.24 * k) for k in range(len(self.legend_entries))]

    def _legend_rows(self) -> list[Point]:
        """Places below the plot for the legend's entries, with as many in a row as fit."""
        row_start = 0.2
        places: list[Point] = []
        x, y = row_start, self.bottom + 0.7
        for label, _ in self.legend_entries:
            width = 0.6 + 0.8 * LETTER * len(label)
            if places and x + width > self.scene.width:
                x, y = row_start, y + 0.23
            places.append((x, y))
            x += width
        return places

    def _draw_axes(self, x_label: str, y_label: str) -> None:
        corners = [(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)]
        self.scene.line(*corners, width=AXIS_WIDTH)
        labels = self.scene.using(size=FONT - 1, align="center")
        labels.text((self.left + self.right) / 2, self.bottom + 0.42, x_label)
        labels.text(0.17, (self.top + self.bottom) / 2, y_label, upright=True)

    def _draw_y_ticks(self, ticks: Sequence[float]) -> None:
        for tick in ticks:
            _, y = self.at(0, tick)
            self.scene.line((self.left - TICK_LENGTH, y), (self.left, y), width=AXIS_WIDTH)
            self.scene.text(self.left - 0.09, y, figures(tick), align="right", size=FONT - 1)

    def _draw_x_ticks(self, categories: Sequence[str]) -> None:
        labelled_ticks = enumerate(categories) if categories else self._numbered_x_ticks()
        for tick, label in labelled_ticks:
            x, _ = self.at(tick, 0)
            self.scene.line((x, self.bottom), (x, self.bottom + TICK_LENGTH), width=AXIS_WIDTH)
            for k, line in enumerate(label.splitlines()):
                self.scene.text(x, self.bottom + 0.18 + 0.2 * k, line, align="center", size=FONT - 1)

    def _numbered_x_ticks(self) -> list[tuple[float, str]]:
        """Round values with their labels. Every second one is left out if the labels would touch."""
        ticks = _ticks(*self.across, whole=True)
        room = (self.right - self.left) / len(ticks)
        widest_label = figures(ticks[-1])
        if room < LETTER * (len(widest_label) + 0.5):
            ticks = ticks[::2]
        return [(tick, figures(tick)) for tick in ticks]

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
        """Draw a line through places on the scene, unless `dash` is empty, and a marker at each place.

        The marker is "dot", "square", "cross" or none. `side` is its size, and `fill` is a square's colour.
        """
        if dash and len(places) > 1:
            self.scene.line(*places, ink=ink, dash=dash, width=width)
        for x, y in places:
            if marker == "dot":
                self.scene.node((x, y), side, round=True, ink=ink, fill=ink)
            elif marker == "square":
                self.scene.node((x, y), side, ink=ink, fill=fill)
            elif marker == "cross":
                half = side / 2
                self.scene.line((x - half, y + half), (x + half, y - half), ink=ink, width=20 * side)
                self.scene.line((x - half, y - half), (x + half, y + half), ink=ink, width=20 * side)


def stairs(heights: Sequence[float]) -> list[Point]:
    """The corners of a staircase whose step from x to x + 1 has the height `heights[x]`."""
    corners: list[Point] = []
    x = 0
    for height, equal_steps in groupby(heights):
        corners.append((x, height))
        x += len(list(equal_steps))
        corners.append((x, height))
    return corners


def blocks(plot: Plot, items: Sequence[tuple[int | None, str, float, float]], labelled: bool = True) -> None:
    """Draw a block for each item, side by side. Each is as wide as its cost and as high as its density.

    An item is (colour number, name, cost, gain). An item whose colour number is None is grey.
    """
    x = 0.0
    for colour_number, name, cost, gain in items:
        if cost == 0:
            continue
        fill = GREY if colour_number is None else colour(colour_number)
        plot.block(x, cost, gain / cost, fill=fill, alpha=0.5, ink=INK, key=f"block {name}")
        if labelled:
            _label_block(plot, x, x + cost, f"{short(name)} +{figures(gain)}")
        x += cost


def _label_block(plot: Plot, start: float, end: float, label: str) -> None:
    """Write a label at the foot of a block: across if it fits, or else upright if that fits."""
    left, base_y = plot.at(start, 0)
    right, _ = plot.at(end, 0)
    middle = (left + right) / 2
    if letters(right - left) > len(label):
        plot.scene.text(middle, base_y - 0.18, label, align="center")
    elif right - left > 0.22:
        plot.scene.text(middle, base_y - 0.08, label, upright=True)
