"""A scene as SVG elements: lines, rectangles and text, each with the key by which it is moved."""

import json
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import Any

from ..._support.wording import as_text, pieces
from ...draw.engine import style
from ...draw.engine.scene import BROAD, Box, Line, Look, Point, Scene, Shape, Spot, Text
from .markup import Action, Element, element, packed, sentence

SCALE = 72  # SVG units to the inch, which makes them points
DASHES = {"solid": (), "dashed": (3.7, 1.6), "dotted": (1, 1.65), "dashdot": (6.4, 1.6, 1, 1.6)}
ANCHORS = {"left": None, "center": "middle", "right": "end"}
THEMED = {  # the colours that the style sheet replaces in a dark theme
    getattr(style, name): f"var(--{name.lower()},{getattr(style, name)})"
    for name in ("INK", "GREY", "PALE", "PAPER", "RED", "MARKER", "BLUE", "VIOLET")
}


@dataclass(frozen=True)
class Drag:
    """A spot that can be dragged. `value` goes to the `Drop` on which it lands."""

    value: int


@dataclass(frozen=True)
class Drop:
    """A spot on which others can be dropped."""

    action: Action


class Inert:
    """A spot that would do something if Python were there. It greys what is under it."""


Touch = Action | Drag | Drop | Inert | None  # what a spot does; an action is called on a click


def as_svg(scene: Scene, caption: str, touch: Callable[[tuple], Touch]) -> Element:
    """The shapes of a scene. `touch` says what each of its spots does.

    Each panel is an SVG of its own, so that the style sheet can stack them. All use the scene's coordinates.
    """
    seen: Counter[str] = Counter()
    cuts = sorted(scene.cuts)
    panels: list[list[Element]] = [[] for _ in range(len(cuts) + 1)]
    for shape in sorted(scene.shapes, key=lambda shape: shape.layer):
        geometry = _geometry(shape, shape.points)
        key = shape.key or " ".join(map(str, [type(shape).__name__, shape.shown, *geometry.values()]))
        seen[key] += 1
        common = geometry | {
            "key": key if seen[key] == 1 else f"{key} {seen[key]}",
            "class_": None if shape.shown == "always" else shape.shown,
            "data_group": shape.group or None,
            "beat": shape.beat or None,
            "origin": _geometry(shape, shape.origin) if shape.origin else None,
        }
        drawn = _spot(shape, touch(shape.what), common) if isinstance(shape, Spot) else _seen(shape, common)
        panels[bisect(cuts, fmean(x for x, _ in shape.points))].append(drawn)
    spans = pairwise([0, *cuts, scene.width])
    return element(
        "div",
        *(_panel(shapes, *span, scene.height) for shapes, span in zip(panels, spans)),
        key="drawing",
        class_="drawing",
        style=f"--share:{scene.width / style.WIDTH:g}",
        role="group" if any("tabindex" in e.attributes for shapes in panels for e in shapes) else "img",
        aria_label=as_text(caption),
    )


def _panel(shapes: list[Element], left: float, right: float, height: float) -> Element:
    width = right - left
    return element(
        "svg",
        *shapes,
        viewBox=f"{left * SCALE:g} 0 {width * SCALE:g} {height * SCALE:g}",
        style=f"--inches:{width:g}",
        class_="broad" if width > BROAD else None,
        role="none",
    )


def _geometry(shape: Shape, points: Sequence[Point]) -> dict[str, Any]:
    scaled = [(round(float(x) * SCALE, 1), round(float(y) * SCALE, 1)) for x, y in points]
    (x, y), (x2, y2) = scaled[0], scaled[-1]
    if isinstance(shape, Line):
        return {"points": " ".join(f"{x},{y}" for x, y in scaled)}
    if isinstance(shape, Text):
        return {"x": x, "y": y}
    return {"x": x, "y": y, "width": max(0, round(x2 - x, 1)), "height": max(0, round(y2 - y, 1))}


def _colour(ink: str | None) -> str:
    return THEMED.get(ink, ink or "none")


def _seen(shape: Shape, common: dict[str, Any]) -> Element:
    ink, alpha = _colour(shape.ink), None if shape.alpha == 1 else round(float(shape.alpha), 2)
    if isinstance(shape, Line):
        dashes = " ".join(f"{length * shape.width:.1f}" for length in DASHES[shape.dash]) or None
        look: Look = {"stroke_width": shape.width, "stroke_dasharray": dashes, "stroke_opacity": alpha}
        return element("polyline", stroke=ink, **look, **common)
    if isinstance(shape, Box):
        look = {"stroke": ink, "stroke_width": shape.width} if shape.ink else {}
        radius = round(shape.radius * SCALE, 1) or None
        return element("rect", fill=_colour(shape.fill), fill_opacity=alpha, rx=radius, **look, **common)
    assert isinstance(shape, Text)
    return element(
        "text",
        *_subscripted(shape.words),
        fill=ink,
        font_size=shape.size,
        font_weight="bold" if shape.bold else None,
        text_anchor=ANCHORS[shape.align],
        transform=f"rotate(-90 {common['x']} {common['y']})" if shape.upright else None,
        stroke=_colour(style.PAPER) if shape.backed else None,
        **common,
    )


def _subscripted(words: str) -> list[Element | str]:
    """SVG lowers the line for good, so the text after a subscript raises it again."""
    spans: list[Element | str] = []
    for piece, low in pieces(words):
        if low:
            spans.append(element("tspan", piece, dy=3, font_size="75%"))
        else:
            spans.append(element("tspan", piece, dy=-3) if spans else piece)
    return spans


def _spot(spot: Spot, touch: Touch, common: dict[str, Any]) -> Element:
    name = element("title", spot.label)
    told = json.dumps([packed(part, {}) for part in sentence(spot.tell)]) if spot.tell else None
    common |= {"class_": "spot", "data_tell": told}
    if isinstance(touch, Inert):
        why = element("title", f"{spot.label}: needs Python")
        return element("rect", why, aria_hidden=True, data_inert=True, **common)
    if isinstance(touch, Drag):
        return element("rect", name, data_drag=touch.value, **common)
    if isinstance(touch, Drop):
        return element("rect", name, action=touch.action, data_drop=True, **common)
    if touch or spot.tell:
        common |= {"tabindex": 0, "aria_label": spot.label, "aria_description": as_text(spot.tell) or None}
    if touch:
        return element("rect", action=touch, role="button", aria_pressed=spot.pressed, **common)
    if spot.tell:
        return element("rect", role="note", **common)
    return element("rect", name, aria_hidden=True, **common)
