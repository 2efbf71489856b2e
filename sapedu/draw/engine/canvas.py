"""Pictures as matplotlib figures: painting a scene, and the axes of charts that no widget shows."""

import io
import re
import uuid
import warnings
from base64 import b64encode
from dataclasses import dataclass
from functools import cached_property
from html import escape
from itertools import groupby
from typing import Any

import matplotlib.text
import networkx as nx
import numpy as np
from IPython.display import display
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import FancyBboxPatch
from matplotlib.ticker import MaxNLocator

from ..._support.wording import Piece, as_html, as_text, bare, pieces, right_to_left
from .scene import Box, Drawing, Edge, Line, Node, Scene, Shape, Text
from .style import FONT, HEIGHT, INK, PAPER, WIDTH

LOW_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
KNOWS_DIRECTIONS = matplotlib.__version_info__ >= (3, 11)  # earlier ones set all text from left to right
DPI = 100  # pixels to the inch, in a PNG
POINTS_PER_INCH = 72
LACKING = "In this still picture, characters that matplotlib's font lacks appear as boxes."


@dataclass(frozen=True, repr=False)
class Picture:
    """A drawing, and a description of it in words. As the last line of a cell, it shows both.

    Attributes
    ----------
    ax
        The matplotlib axes that hold the drawing.
    text
        What the drawing shows. Subscripts are written as in S⟨1⟩; `str(picture)` has S_1.
    cuts
        Where one panel ends and the next begins, in inches from the left.

    Examples
    --------
    >>> from sapedu import draw, examples
    >>> picture = draw.profits(examples.running())
    >>> picture.text, picture.figure.axes == [picture.ax]
    ('The profits of 8 students in 4 seminars. A deeper shade means a higher profit.', True)
    """

    ax: Axes
    text: str
    cuts: tuple[float, ...] = ()

    @property
    def figure(self) -> Figure:
        """The whole figure, for `savefig`."""
        figure: Any = self.ax.figure
        return figure.figure  # a subfigure's figure is the whole one, and so is a figure's

    @cached_property
    def svg(self) -> str:
        """The figure as an element for a web page, with ids that no other picture has."""
        svg = saved(self, "svg").decode()
        view_box = re.findall(r'viewBox="[^"]*"', svg)[0]
        body = svg[svg.index('<g id="figure_1">') :]
        prefix = f"p{uuid.uuid4().hex[:6]}"
        body = re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}", body)  # the ids, and what refers to them
        label = escape(as_text(self.text))
        style = "display:block;width:100%;height:100%;background:white;stroke-linejoin:round"
        return f'<svg {view_box} role="img" aria-label="{label}" style="{style}">{body}'

    def __repr__(self) -> str:
        return as_text(self.text)

    def _ipython_display_(self) -> None:
        data, metadata = as_output(self)
        display(data, metadata=metadata, raw=True)
        display(caption_output(self), raw=True)


def as_output(picture: Picture) -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and the metadata with which a cell shows a picture."""
    data = {"image/png": b64encode(saved(picture, "png")).decode(), "text/plain": "<picture>"}
    metadata = {"image/png": {"alt": repr(picture)}}
    return data, metadata


def caption_output(picture: Picture) -> dict[str, str]:
    """The data with which a cell shows a picture's description under it."""
    text = picture.text
    labels: list[Any] = picture.figure.findobj(matplotlib.text.Text)
    if lacks_glyphs("".join(label.get_text() for label in labels)):
        text = f"{text} {LACKING}"
    html = f'<p class="tex2jax_ignore mathjax_ignore"><em>{as_html(text)}</em></p>'
    return {"text/html": html, "text/plain": as_text(text)}


def saved(picture: Picture, kind: str) -> bytes:
    """A picture as a file of this kind, such as "png" or "svg"."""
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        # matplotlib would warn once for each missing character. `LACKING` says it once for all.
        warnings.filterwarnings("ignore", message="Glyph .* missing from")
        warnings.filterwarnings("ignore", message="Matplotlib currently does not support")
        picture.figure.savefig(buffer, format=kind, dpi=DPI, facecolor=PAPER)
    return buffer.getvalue()


def paint(drawing: Drawing, ax: Axes | None = None, width: float = WIDTH, height: float = HEIGHT) -> Picture:
    """Paint a drawing on `ax`, or on a new figure of this size. Graphs are painted by networkx."""
    ax = blank(ax, width, height)
    scene = Scene(*inches(ax))
    text = drawing(scene)

    at_rest = [shape for shape in scene.shapes if shape.shown in ("always", "idle")]
    at_rest.sort(key=lambda shape: shape.layer)
    for zorder, (_, batch) in enumerate(groupby(at_rest, key=_batch_key)):
        _paint_batch(ax, list(batch), zorder)

    blank(ax)  # painting has changed the limits of the axes
    return Picture(ax, text, cuts=tuple(sorted(scene.cuts)))


def _batch_key(shape: Shape) -> tuple:
    """What shapes must have in common to be painted in one call."""
    dash = shape.dash if isinstance(shape, Line) else None
    is_round = isinstance(shape, Box) and shape.radius != 0
    return type(shape), shape.alpha, dash, is_round


def _paint_batch(ax: Axes, shapes: list[Any], zorder: int) -> None:
    """Paint shapes that have the same `_batch_key`."""
    if isinstance(shapes[0], Edge):
        _paint_edges(ax, shapes, zorder)
    elif isinstance(shapes[0], Node):
        _paint_nodes(ax, shapes, zorder)
    else:
        for shape in shapes:
            if isinstance(shape, Line):
                _paint_line(ax, shape, zorder)
            elif isinstance(shape, Box):
                _paint_box(ax, shape, zorder)
            elif isinstance(shape, Text) and shape.words:
                _paint_text(ax, shape, zorder)


def _paint_edges(ax: Axes, edges: list[Edge], zorder: int) -> None:
    ends = [edge.points for edge in edges]
    graph = nx.Graph(ends)  # each vertex is named by its own position
    painted = nx.draw_networkx_edges(
        graph,
        pos={point: point for point in graph},
        edgelist=ends,
        width=[edge.width for edge in edges],
        edge_color=[edge.ink for edge in edges],
        style=edges[0].dash,
        alpha=edges[0].alpha,
        ax=ax,
        hide_ticks=False,
    )
    painted.set_zorder(zorder)


def _paint_nodes(ax: Axes, nodes: list[Node], zorder: int) -> None:
    painted = nx.draw_networkx_nodes(
        nx.empty_graph(len(nodes)),
        pos={index: np.mean(node.points, axis=0) for index, node in enumerate(nodes)},
        node_size=[_area_in_points(node) for node in nodes],
        node_shape="o" if nodes[0].radius else "s",
        node_color=[node.fill or "none" for node in nodes],
        edgecolors=[node.ink or "none" for node in nodes],
        linewidths=[node.width for node in nodes],
        ax=ax,
        hide_ticks=False,
    )
    painted.set_zorder(zorder)


def _area_in_points(node: Node) -> float:
    """The area of the square around a node, which is how networkx measures its size."""
    (left, _), (right, _) = node.points
    return (POINTS_PER_INCH * (right - left)) ** 2


def _paint_line(ax: Axes, line: Line, zorder: int) -> None:
    xs, ys = zip(*line.points)
    ax.plot(
        xs, ys, color=line.ink, linewidth=line.width, linestyle=line.dash, alpha=_alpha(line), zorder=zorder
    )


def _paint_box(ax: Axes, box: Box, zorder: int) -> None:
    left, top = box.points[0]
    right, bottom = box.points[-1]
    patch = FancyBboxPatch(
        (left, top),
        width=right - left,
        height=bottom - top,
        boxstyle=f"round,pad=0,rounding_size={box.radius}",
        facecolor=box.fill or "none",
        edgecolor=box.ink or "none",
        linewidth=box.width,
        alpha=_alpha(box),
        zorder=zorder,
    )
    ax.add_artist(patch)  # add_patch would also work out new limits for the axes, which is slow


def _paint_text(ax: Axes, text: Text, zorder: int) -> None:
    x, y = text.points[0]
    backing = {"facecolor": PAPER, "linewidth": 0, "pad": 1} if text.backed else None
    write(
        ax,
        x,
        y,
        text.words,
        ha=text.align,
        color=text.ink,
        fontsize=text.size,
        fontweight="bold" if text.bold else "normal",
        rotation=90 if text.upright else 0,
        rotation_mode="anchor",
        bbox=backing,
        alpha=_alpha(text),
        zorder=zorder,
    )


def _alpha(shape: Shape) -> float | None:
    """A shape's opacity for matplotlib, to which 1 would overrule a colour's own transparency."""
    return None if shape.alpha == 1 else shape.alpha


def inches(ax: Axes) -> tuple[float, float]:
    """The width and height of an axes."""
    dpi = ax.figure.dpi
    return float(ax.bbox.width / dpi), float(ax.bbox.height / dpi)


def blank(ax: Axes | None, width: float = WIDTH, height: float = HEIGHT) -> Axes:
    """An area whose coordinates are inches from its top left corner: `ax`, or a new figure."""
    if ax is None:
        figure = Figure(figsize=(width, height))
        ax = figure.add_axes((0, 0, 1, 1))
    ax.set_axis_off()
    width, height = inches(ax)
    ax.set(xlim=(0, width), ylim=(height, 0))
    return ax


def chart(ax: Axes, heading: str, xlabel: str, left: float, right: float = 0.2) -> Axes:
    """Axes with scales, inside a blank area. `left` and `right` are the margins in inches."""
    width, height = inches(ax)
    write(ax, width / 2, 0.19, heading, ha="center", fontweight="bold")

    below = 0.58  # inches for the scale and its label
    above_and_below = 1.03
    inner_width = 1 - (left + right) / width  # `inset_axes` takes shares of the whole area
    inner_height = 1 - above_and_below / height
    inner = ax.inset_axes((left / width, below / height, inner_width, inner_height))
    inner.spines[["top", "right"]].set_visible(False)
    inner.tick_params(labelsize=FONT - 1)
    inner.xaxis.set_major_locator(MaxNLocator(nbins=5, integer=True))
    inner.yaxis.set_major_locator(MaxNLocator(nbins=5, steps=[1, 2, 5, 10]))
    inner.set_xlabel(xlabel, fontsize=FONT - 1, parse_math=False)
    return inner


def write(ax: Axes, x: float, y: float, text: str, **style: Any) -> matplotlib.text.Text:
    """Write text. A dollar sign stays a dollar sign, and M⟨X⟩ gets its subscript."""
    parts = _with_low_digits(text)
    # Other subscripts take mathtext, which is slow, and can set neither every script nor every direction.
    has_subscript = any(part.is_subscript for part in parts)
    use_mathtext = has_subscript and not right_to_left(text) and not lacks_glyphs(text)
    label = _as_mathtext(parts) if use_mathtext else _with_underscores(parts)
    if not KNOWS_DIRECTIONS:
        label = bare(label)
    usual_style: dict[str, Any] = {"fontsize": FONT, "color": INK, "va": "center"}
    return ax.text(x, y, label, parse_math=use_mathtext, **(usual_style | style))


def _with_low_digits(text: str) -> list[Piece]:
    """The pieces of a text. A subscript of digits becomes ordinary text, since Unicode has low digits."""
    parts = []
    for piece in pieces(text):
        if piece.is_subscript and piece.text.isdigit():
            parts.append(Piece(piece.text.translate(LOW_DIGITS), is_subscript=False))
        else:
            parts.append(piece)
    return parts


def _as_mathtext(parts: list[Piece]) -> str:
    label = ""
    for text, is_subscript in parts:
        if is_subscript:
            label += r"$_{\mathregular{" + text + "}}$"
        else:
            label += text.replace("$", r"\$")
    return label


def _with_underscores(parts: list[Piece]) -> str:
    return "".join(f"_{text}" if is_subscript else text for text, is_subscript in parts)


def lacks_glyphs(text: str) -> bool:
    """Whether a text has a character that is in none of matplotlib's fonts, as they are set now."""
    font_files = [findfont(FontProperties(family=[name])) for name in rcParams["font.family"]]
    fonts = [get_font(file) for file in font_files]
    for letter in set(text):
        is_in_a_font = any(font.get_char_index(ord(letter)) != 0 for font in fonts)
        if letter.isprintable() and not is_in_a_font:
            return True
    return False
