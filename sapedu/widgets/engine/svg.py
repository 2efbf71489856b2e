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
from ...draw.engine.scene import BROAD, Box, Line, Point, Scene, Shape, Spot, Text
from .markup import Action, Element, element, packed, sentence

SCALE = 72  # SVG units to the inch, which makes them points
DASHES = {"solid": (), "dashed": (3.7, 1.6), "dotted": (1, 1.65), "dashdot": (6.4, 1.6, 1, 1.6)}
ANCHORS = {"left": None, "center": "middle", "right": "end"}
THEMED = {  # the colours that the style sheet replaces in a dark theme, and their variables there
    style.INK: "--ink",
    style.GREY: "--grey",
    style.PALE: "--pale",
    style.PAPER: "--paper",
    style.RED: "--red",
    style.MARKER: "--marker",
    style.BLUE: "--blue",
    style.VIOLET: "--violet",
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
    """The shapes of a scene. `touch` says what each of its spots does."""
    cuts = sorted(scene.cuts)
    contents: list[list[Element]] = [[] for _ in range(len(cuts) + 1)]  # the elements of each panel
    key_counts: Counter[str] = Counter()
    has_controls = False
    for shape in sorted(scene.shapes, key=lambda shape: shape.layer):
        attributes = _shared_attributes(shape, key_counts)
        if isinstance(shape, Spot):
            drawn = _spot(shape, touch(shape.what), attributes)
        else:
            drawn = _visible(shape, attributes)
        if "tabindex" in drawn.attributes:
            has_controls = True
        centre_x = fmean(x for x, _ in shape.points)
        contents[bisect(cuts, centre_x)].append(drawn)

    return element(
        "div",
        *panels(contents, cuts, scene.width, scene.height),
        key="drawing",
        class_="drawing",
        style=f"--share:{scene.width / style.WIDTH:g}",
        role="group" if has_controls else "img",
        aria_label=as_text(caption),
    )


def panels(
    contents: Sequence[Sequence[Element]], cuts: Sequence[float], width: float, height: float
) -> list[Element]:
    """A picture as one SVG for each panel, so that a style sheet can stack the panels on a phone.

    The contents of all panels use the coordinates of the whole picture. The other arguments are in inches.
    """
    svgs = []
    for content, (left, right) in zip(contents, pairwise([0, *cuts, width])):
        inches = right - left
        svg = element(
            "svg",
            *content,
            viewBox=f"{left * SCALE:g} 0 {inches * SCALE:g} {height * SCALE:g}",
            style=f"--inches:{inches:g}",
            class_="broad" if inches > BROAD else None,
            role="none",
        )
        svgs.append(svg)
    return svgs


def _shared_attributes(shape: Shape, key_counts: Counter[str]) -> dict[str, Any]:
    """The attributes that every kind of shape has. `key_counts` counts the keys so far, and is updated."""
    geometry = _geometry(shape, shape.points)
    key = shape.key
    if not key:  # such a shape is known by its kind and its place
        description = [type(shape).__name__, shape.shown, *geometry.values()]
        key = " ".join(str(word) for word in description)
    key_counts[key] += 1
    if key_counts[key] > 1:
        key = f"{key} {key_counts[key]}"
    return geometry | {
        "key": key,
        "class_": None if shape.shown == "always" else shape.shown,
        "data_group": shape.group or None,
        "beat": shape.beat or None,
        "origin": _geometry(shape, shape.origin) if shape.origin else None,
    }


def _geometry(shape: Shape, points: Sequence[Point]) -> dict[str, Any]:
    """The attributes that put a shape at these points."""
    scaled = [(_in_units(x), _in_units(y)) for x, y in points]
    if isinstance(shape, Line):
        return {"points": " ".join(f"{x},{y}" for x, y in scaled)}
    left, top = scaled[0]
    if isinstance(shape, Text):
        return {"x": left, "y": top}
    right, bottom = scaled[-1]
    width = max(0, round(right - left, 1))
    height = max(0, round(bottom - top, 1))
    return {"x": left, "y": top, "width": width, "height": height}


def _in_units(inches: float) -> float:
    return round(float(inches) * SCALE, 1)


def _colour(ink: str | None) -> str:
    if ink in THEMED:
        return f"var({THEMED[ink]},{ink})"
    return ink or "none"


def _opacity(shape: Shape) -> float | None:
    return None if shape.alpha == 1 else round(float(shape.alpha), 2)


def _visible(shape: Shape, attributes: dict[str, Any]) -> Element:
    """The element for any shape but a spot."""
    if isinstance(shape, Line):
        return _line(shape, attributes)
    if isinstance(shape, Box):
        return _box(shape, attributes)
    assert isinstance(shape, Text)
    return _text(shape, attributes)


def _line(line: Line, attributes: dict[str, Any]) -> Element:
    dashes = " ".join(f"{length * line.width:.1f}" for length in DASHES[line.dash])
    return element(
        "polyline",
        stroke=_colour(line.ink),
        stroke_width=line.width,
        stroke_dasharray=dashes or None,
        stroke_opacity=_opacity(line),
        **attributes,
    )


def _box(box: Box, attributes: dict[str, Any]) -> Element:
    return element(
        "rect",
        fill=_colour(box.fill),
        fill_opacity=_opacity(box),
        rx=_in_units(box.radius) or None,
        stroke=_colour(box.ink) if box.ink else None,
        stroke_width=box.width if box.ink else None,
        **attributes,
    )


def _text(text: Text, attributes: dict[str, Any]) -> Element:
    return element(
        "text",
        *_subscripted(text.words),
        fill=_colour(text.ink),
        font_size=text.size,
        font_weight="bold" if text.bold else None,
        text_anchor=ANCHORS[text.align],
        transform=f"rotate(-90 {attributes['x']} {attributes['y']})" if text.upright else None,
        stroke=_colour(style.PAPER) if text.backed else None,
        **attributes,
    )


def _subscripted(words: str) -> list[Element | str]:
    """SVG lowers the rest of the line with a subscript, so the text after it raises the line again."""
    spans: list[Element | str] = []
    for piece, is_subscript in pieces(words):
        if is_subscript:
            spans.append(element("tspan", piece, dy=3, font_size="75%"))
        elif spans:
            spans.append(element("tspan", piece, dy=-3))
        else:
            spans.append(piece)
    return spans


def _spot(spot: Spot, touch: Touch, attributes: dict[str, Any]) -> Element:
    """An unseen rectangle that does what `touch` says."""
    attributes["class_"] = "spot"
    if spot.tell:
        caption = [packed(part, actions={}) for part in sentence(spot.tell)]
        attributes["data_tell"] = json.dumps(caption)
    tooltip = element("title", spot.label)

    if isinstance(touch, Inert):
        tooltip = element("title", f"{spot.label}: needs Python")
        return element("rect", tooltip, aria_hidden=True, data_inert=True, **attributes)
    if isinstance(touch, Drag):
        return element("rect", tooltip, data_drag=touch.value, **attributes)
    if isinstance(touch, Drop):
        return element("rect", tooltip, action=touch.action, data_drop=True, **attributes)
    if not touch and not spot.tell:
        return element("rect", tooltip, aria_hidden=True, **attributes)

    # The keyboard can reach a spot that acts on a click, or that has a caption of its own.
    attributes["tabindex"] = 0
    attributes["aria_label"] = spot.label
    attributes["aria_description"] = as_text(spot.tell) or None
    if touch:
        return element("rect", action=touch, role="button", aria_pressed=spot.pressed, **attributes)
    return element("rect", role="note", **attributes)
