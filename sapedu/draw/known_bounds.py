"""Every guarantee and every trap of the course, on one number line."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from matplotlib.axes import Axes

from ..proofs.claims import SHARPER, TIGHT
from .engine.canvas import Picture, paint
from .engine.scene import Look, Scene
from .engine.style import ACCENT, FONT, GREY, INK, MARKER, PAPER, VIOLET, short


class Mark(NamedTuple):
    """A ratio on the line, what it is the ratio of, and where the result comes from."""

    ratio: float
    label: str
    source: str


# The sources of the results, as the legend names them.
PAPERS = "the paper's"
KNAPSACKS = "carried over from knapsacks"
FOLKLORE = "probably known"
OURS = "worked out in this course"
LOOKS: dict[str, Look] = {
    PAPERS: {"round": True, "ink": INK, "fill": INK},
    KNAPSACKS: {"ink": VIOLET, "fill": VIOLET},
    FOLKLORE: {"ink": GREY, "fill": PAPER, "width": 2},
    OURS: {"round": True, "ink": ACCENT, "fill": PAPER, "width": 2},
}

GREEDY = 0.4294  # what proofs.guarantee_at_least proves with 80 cells
LOWEST_TRAP = 0.42944  # the limit of examples.three_lectures(large, 0.182 × large)
FIRST_TRAP = 1 / (1 + 2 / math.sqrt(math.e))  # the limit of examples.below_half(k)
SEEDED_PLUS = 0.6174  # (3 − ln 4) / (4 − ln 4), rounded down
WRITTEN_IN_FULL = (GREEDY, LOWEST_TRAP, SEEDED_PLUS)  # three digits would not do for these

# The guarantees, from the top row down.
PROMISED = [
    Mark(TIGHT, "Greedy from all seeds of three seminars", PAPERS),
    Mark(TIGHT, "Greedy from all seeds of two", KNAPSACKS),
    Mark(SEEDED_PLUS, "greedy_plus from all seeds of one", KNAPSACKS),
    Mark(1 / 2, "greedy_plus", KNAPSACKS),
    Mark(1 / 2, "Greedy from all seeds of one", OURS),
    Mark(GREEDY, "Greedy, by linear programs", OURS),
    Mark(0.427, "Fixed sizes (Feldman et al.)", KNAPSACKS),
    Mark(0.405, "Fixed sizes (Tang et al.)", KNAPSACKS),
    Mark(SHARPER, "Greedy, sharper proof", FOLKLORE),
    Mark(0.357, "Fixed sizes, stop early (Wolsey)", KNAPSACKS),
    Mark(TIGHT / 2, "Theorem 4", PAPERS),
]
# The upper bounds. A family of traps approaches its number as the traps grow, and need not reach it.
LIMITED = [
    Mark(LOWEST_TRAP, "Greedy on three_lectures, in the limit", KNAPSACKS),
    Mark(FIRST_TRAP, "Greedy on below_half(k), in the limit", OURS),
    Mark(1 / 2, "greedy_plus, or Greedy from seeds of one, on near_half(k), in the limit", OURS),
    Mark(TIGHT, "Greedy on the grid, with equal costs, in the limit", KNAPSACKS),
    Mark(TIGHT, "Every polynomial-time algorithm, unless P = NP (Theorem 1, with Feige's theorem)", PAPERS),
]

LOW, HIGH = 0.2, 0.66  # the ratios at the ends of the line
ROW_HEIGHT = 0.27  # inches
AXIS_Y = 0.35 + ROW_HEIGHT * (len(PROMISED) + 1)


def number_line(ratios: Mapping[str, float] | None = None, ax: Axes | None = None) -> Picture:
    """The course's ratios on one line: guarantees above it, and upper bounds on them below it.

    Parameters
    ----------
    ratios
        Measured ratios of your own to add, by name. Each must be from 0.2 to 0.66.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw
    >>> draw.number_line({"my trap": 0.47}).text.split(". ")[0]
    "Greedy's guarantee is 0.4294 to four digits"
    """
    marks_below = list(LIMITED)
    for name, ratio in dict(ratios or {}).items():
        if not LOW <= ratio <= HIGH:
            raise ValueError(f"The ratio of {name!r} is {ratio:.3f}, and the line runs from {LOW} to {HIGH}")
        marks_below.append(Mark(ratio, short(name, most=28), OURS))
    marks_below.sort(key=lambda mark: mark.ratio)
    height = AXIS_Y + 0.9 + ROW_HEIGHT * len(marks_below)
    return paint(partial(_draw_number_line, marks_below), ax, height=height)


def _draw_number_line(marks_below: Sequence[Mark], scene: Scene) -> str:
    scene.text(0.15, 0.2, "Guarantees: never less than this", bold=True)
    _draw_axis(scene)
    _draw_marks(scene, PROMISED, top=0.45)
    _draw_marks(scene, marks_below, top=AXIS_Y + 0.6)
    _draw_legend(scene)
    footer = "Upper bounds: that rule's guarantee is no higher. (On spoiler(n), A1's ratio tends to 0.)"
    scene.text(0.15, AXIS_Y + 0.65 + ROW_HEIGHT * len(marks_below), footer, bold=True)
    return (
        f"Greedy's guarantee is {GREEDY} to four digits. The guarantee is exactly 1/2 for greedy_plus, "
        "and for Greedy from all seeds of one seminar. With larger seeds it is 1 − 1/e. "
        "Yellow marks the places where a guarantee meets its upper bound."
    )


def _x_of(scene: Scene, ratio: float) -> float:
    return 0.2 + (scene.width - 0.4) * (ratio - LOW) / (HIGH - LOW)


def _draw_axis(scene: Scene) -> None:
    """The line with its ticks. It is yellow where a guarantee meets its upper bound."""
    for ratio in (GREEDY, 1 / 2, TIGHT):
        scene.box(_x_of(scene, ratio) - 0.13, AXIS_Y - 0.13, 0.26, 0.26, fill=MARKER)
    scene.line((_x_of(scene, LOW), AXIS_Y), (_x_of(scene, HIGH), AXIS_Y))
    for tick in (0.2, 0.3, 0.6):
        x = _x_of(scene, tick)
        scene.line((x, AXIS_Y), (x, AXIS_Y + 0.06))
        scene.text(x, AXIS_Y + 0.2, str(tick), align="center", size=FONT - 1, ink=GREY)


def _draw_marks(scene: Scene, marks: Sequence[Mark], top: float) -> None:
    """A row per mark, with a stem that leads to the mark's place on the line."""
    for row, mark in enumerate(marks):
        x = _x_of(scene, mark.ratio)
        y = top + ROW_HEIGHT * row
        scene.line((x, y), (x, AXIS_Y), ink=GREY, width=0.8)
        scene.node((x, y), 0.12, **LOOKS[mark.source])
        digits = f"{mark.ratio}" if mark.ratio in WRITTEN_IN_FULL else f"{mark.ratio:.3f}"
        scene.text(x - 0.14, y, f"{mark.label}: {digits}", align="right", size=FONT - 1)


def _draw_legend(scene: Scene) -> None:
    for row, (source, look) in enumerate(LOOKS.items()):
        y = 0.5 + 0.24 * row
        scene.node((0.25, y), 0.12, **look)
        scene.text(0.4, y, source, size=FONT - 1, ink=GREY)
