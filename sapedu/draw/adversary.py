"""The triangle of the optimum's two largest sizes: where Greedy is weakest, and the boxes of the proof."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from .._support.wording import counted
from ..proofs.adversary import LowerBound
from .engine.scene import FRONT, Drawing, Look, Point, Scene
from .engine.style import ACCENT, BLUE, GREY, INK, RED
from .parts.plot import Plot, stairs

Pair = tuple[int, int]  # the two largest sizes, a and b
Programs = Mapping[Pair, tuple[float, Sequence[float]]]  # a pair's lowest R, and its staircase's densities

# The colour for R below each number. These colours are translucent, so they suit a dark theme too.
SHADES = {0.45: "#0072b2ff", 0.47: "#0072b2a0", 0.5: "#0072b250", math.inf: "#0072b21a"}
ZOOM = 1 / 32  # how far the close-up reaches on each side


def draw_valley(programs: Programs, scene: Scene) -> str:
    """A map with a square per pair. Pointing at a square shows its staircase in place of the worst one."""
    ratios = {pair: ratio for pair, (ratio, _) in programs.items()}
    worst = min(ratios, key=lambda pair: ratios[pair])
    _, worst_densities = programs[worst]
    n = len(worst_densities) - 1
    top_density = 2 * worst_densities[0] or 1
    half_side = _spacing(programs) / 2

    left, right = scene.panels(map=5.6, stairs=4.4)
    ratio_map = Plot(
        left,
        "The lowest R for each pair",
        across=("a, the largest size", 0, n + half_side),
        up=("b, the second largest", 0, n / 2 + half_side),
    )
    staircase_plot = Plot(
        right,
        "The worst staircase",
        across=("seats used, x", 0, n),
        up=("density, × n", 0, n * top_density),
    )

    for (a, b), (ratio, densities) in programs.items():
        square = _area(ratio_map, (a - half_side, b + half_side), (a + half_side, b - half_side))
        group = f"{a} {b}"
        caption = _pair_caption(programs, (a, b), top_density)
        left.box(*square, fill=_shade(ratio))
        left.spot(*square, ("pair", a, b), f"a = {a}, b = {b}", group=group, tell=caption)

        looks: list[Look] = [{"shown": "lit", "group": group}]
        if (a, b) == worst:
            looks.append({"shown": "idle"})  # for as long as no square is pointed at
        for look in looks:
            left.box(*square, ink=ACCENT, width=2.5, layer=FRONT - 1, **look)
            _draw_staircase(staircase_plot, a, densities, top_density, look)

    for limit, shade in SHADES.items():
        ratio_map.swatch("higher" if limit == math.inf else f"below {limit}", shade)
    ratio_map.legend(inside=True)
    return (
        f"{_pair_caption(programs, worst, top_density)} No pair on the map has a lower R. "
        "Past the dashed line, the largest piece may not fit."
    )


def _spacing(programs: Programs) -> int:
    """The smallest distance between two columns of the map."""
    columns = sorted({a for a, _ in programs})
    return min((right - left for left, right in pairwise(columns)), default=1)


def _shade(ratio: float) -> str:
    return next(shade for limit, shade in SHADES.items() if ratio < limit)


def _area(plot: Plot, top_left: Point, bottom_right: Point) -> tuple[float, float, float, float]:
    """A rectangle between two points of a plot, as the corner and the size that `Scene.box` takes."""
    left, top = plot.at(*top_left)
    right, bottom = plot.at(*bottom_right)
    return left, top, right - left, bottom - top


def _draw_staircase(plot: Plot, a: int, densities: Sequence[float], top_density: float, look: Look) -> None:
    """A staircase, cut off at the top of the plot, and the deadline of the piece with a seats."""
    n = len(densities) - 1
    outline = [plot.at(x, n * min(density, top_density)) for x, density in stairs(densities[:-1])]
    plot.scene.line(*outline, ink=ACCENT, width=2, **look)
    deadline = n - a
    plot.scene.line(plot.at(deadline, 0), plot.at(deadline, n * top_density), ink=GREY, dash="dashed", **look)


def _pair_caption(programs: Programs, pair: Pair, top_density: float) -> str:
    a, b = pair
    ratio, densities = programs[pair]
    students = counted(len(densities) - 1, "student")
    caption = f"With {students}, a = {a} and b = {b}, the adversary gets R = {ratio:.4f}."
    if densities[0] > top_density:
        caption += " The staircase starts above the top of the picture."
    return caption


class Region(NamedTuple):
    """The pairs with a0 ≤ a ≤ a1 and b0 ≤ b ≤ b1, where a and b are shares of the class."""

    a0: float
    a1: float
    b0: float
    b1: float


def bound_stages(record: LowerBound) -> dict[str, Drawing]:
    """The one stage of the proof by linear programs."""
    return {"boxes": partial(_boxes_stage, record)}


def _boxes_stage(record: LowerBound, scene: Scene) -> str:
    """All the boxes, beside a close-up of the smallest box, or of the place where the search stopped."""
    boxes = [Region(*map(float, box)) for box in record.boxes]
    a, b = record.failed_at or _centre_of_smallest(boxes)

    left, right = scene.panels(whole=6, close=4)
    whole = _plot_boxes(left, "Each box has its own program", boxes, view=Region(0, 1, 0, 0.5))
    whole.curve("b ≤ a, a + b ≤ 1", [(0, 0), (50, 50), (100, 0)], ink=ACCENT, dash="dashed")
    if record.failed_at:
        _draw_cross(whole, a, b)
    close_up = _plot_boxes(right, "Close up", boxes, view=Region(a - ZOOM, a + ZOOM, b - ZOOM, b + ZOOM))
    if record.failed_at:
        _draw_cross(close_up, a, b)

    place = f"a = {a:.2f}, b = {b:.2f}"
    ratio = float(record.ratio)
    if record.proved:
        return (
            f"{len(boxes)} boxes cover the triangle, and in each box the ratio {ratio} is proved. "
            f"The smallest box is at {place}."
        )
    if record.failed_at:
        return f"The ratio {ratio} is not proved. The search is stuck at the cross, at {place}."
    return f"The ratio {ratio} is not proved."


def _centre_of_smallest(boxes: Sequence[Region]) -> Point:
    if not boxes:
        return 0.5, 0.5
    smallest = min(boxes, key=lambda box: (box.a1 - box.a0) * (box.b1 - box.b0))
    return (smallest.a0 + smallest.a1) / 2, (smallest.b0 + smallest.b1) / 2


def _plot_boxes(scene: Scene, heading: str, boxes: Sequence[Region], view: Region) -> Plot:
    """The part of each box that lies in the view, on scales in per cent."""
    plot = Plot(
        scene,
        heading,
        across=("a, in % of the class", 100 * view.a0, 100 * view.a1),
        up=("b, in %", 100 * view.b0, 100 * view.b1),
    )
    for box in boxes:
        left = max(box.a0, view.a0)
        right = min(box.a1, view.a1)
        bottom = max(box.b0, view.b0)
        top = min(box.b1, view.b1)
        if left < right and bottom < top:
            area = _area(plot, (100 * left, 100 * top), (100 * right, 100 * bottom))
            scene.box(*area, fill=BLUE, ink=INK, width=0.5)
    return plot


def _draw_cross(plot: Plot, a: float, b: float) -> None:
    plot.curve("stuck", [(100 * a, 100 * b)], ink=RED, dash="", marker="cross", side=0.14)
