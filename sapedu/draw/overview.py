"""A map of the course's results, and a view of the library's source code."""

import inspect
from collections.abc import Sequence
from pkgutil import resolve_name
from typing import NamedTuple

import networkx as nx
from IPython.display import Markdown
from matplotlib.axes import Axes
from matplotlib.text import Text

from .engine.canvas import Picture, blank, inches, write
from .engine.style import GREY, INK


class Result(NamedTuple):
    """A box on the map: its place, what the result says, where it is taught, and what its proof uses."""

    column: int
    row: int
    summary: str
    lesson: str
    uses: Sequence[str] = ()


COLUMNS, ROWS = 4, 4
RESULTS = {
    "Theorem 2": Result(0, 0, "knapsacks (quoted)", "lesson 5"),
    "Theorem 3": Result(1, 0, "fixed sizes: 1 − 1/e", "lesson 5", ["Lemmas 1 and 2", "Theorem 2"]),
    "An item per size": Result(2, 0, "extends Theorem 3", "lesson 5", ["Theorem 3"]),
    "Corollary 1": Result(3, 0, "any sizes: 1 − 1/e", "lessons 5 and 7", ["An item per size", "Theorem 5"]),
    "Lemmas 1 and 2": Result(0, 1, "diminishing returns", "lessons 2 and 4"),
    "Lemma 3": Result(1, 1, "gains cover the gap", "lesson 6", ["Lemmas 1 and 2"]),
    "Lemmas 4 and 5": Result(2, 1, "the gap shrinks", "lesson 6", ["Lemma 3"]),
    "Theorem 5": Result(3, 1, "the right seed: 1 − 1/e", "lesson 7", ["Lemmas 4 and 5"]),
    "Equal costs": Result(0, 2, "where e comes from", "lesson 5", ["Lemmas 1 and 2"]),
    "Greedy, exactly": Result(1, 2, "0.4294", "lesson 13", ["Lemmas 1 and 2"]),
    "greedy_plus": Result(2, 2, "exactly ½", "lesson 11", ["Lemma 3"]),
    "Theorem 4": Result(3, 2, "Greedy: ½(1 − 1/e)", "lesson 6", ["Lemmas 4 and 5"]),
    "Maximum Coverage": Result(0, 3, "is hard (quoted)", "lesson 8"),
    "Theorem 1": Result(1, 3, "1 − 1/e is the limit", "lesson 8", ["Maximum Coverage"]),
}


def roadmap(ax: Axes | None = None) -> Picture:
    """Which result of the course rests on which.

    Parameters
    ----------
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw
    >>> draw.roadmap().text.split(". ")[0]
    'An arrow leads from a result to one that uses it'
    """
    ax = blank(ax, height=5)
    boxes = {name: _draw_box(ax, name, result) for name, result in RESULTS.items()}
    graph = nx.DiGraph()
    for name, result in RESULTS.items():
        for premise in result.uses:
            graph.add_edge(premise, name)
    for premise, name in graph.edges:
        _draw_arrow(ax, boxes[premise], boxes[name])
    return Picture(
        ax,
        "An arrow leads from a result to one that uses it. Corollary 1 has two proofs, which both start "
        "from Lemmas 1 and 2. The upper proof quotes Theorem 2. The lower proof goes through Lemmas 3 to 5 "
        "and Theorem 5, and quotes nothing. Theorem 1 uses only the hardness of Maximum Coverage.",
    )


def _draw_box(ax: Axes, name: str, result: Result) -> Text:
    """A result in its box. The outline is dashed if the course quotes the result without a proof."""
    width, height = inches(ax)
    x = width * (result.column + 0.5) / COLUMNS
    y = height * (result.row + 0.5) / ROWS
    box = {
        "boxstyle": "round,pad=0.4",
        "facecolor": "white",
        "edgecolor": GREY,
        "linestyle": "--" if "quoted" in result.summary else "-",
    }
    return write(ax, x, y, f"{name}\n{result.summary}\n{result.lesson}", ha="center", bbox=box)


def _draw_arrow(ax: Axes, start: Text, end: Text) -> None:
    """An arrow from the outline of one box to the outline of another."""
    arrow = {
        "arrowstyle": "-|>",
        "color": INK,
        "mutation_scale": 18,
        "linewidth": 1.5,
        "patchA": start.get_bbox_patch(),
        "patchB": end.get_bbox_patch(),
    }
    ax.annotate("", xy=end.get_position(), xytext=start.get_position(), arrowprops=arrow, zorder=4)


def source(name: str) -> Markdown:
    """Show the real code of one of the library's functions.

    Parameters
    ----------
    name
        Its dotted name within `sapedu`.

    Returns
    -------
    Markdown
        A block of code, which a notebook highlights.

    Examples
    --------
    >>> from sapedu import draw
    >>> draw.source("algorithms.climb").data.splitlines()[1]
    'def climb(seating: Seating, work: Counter[str]) -> Iterator[Seating]:'
    """
    function = resolve_name(f"sapedu.{name}")
    code = inspect.getsource(function)
    return Markdown(f"```python\n{code}```")
