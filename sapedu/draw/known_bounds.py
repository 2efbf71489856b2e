"""Every guarantee and every trap of the course, on one number line."""

import math
from collections.abc import Mapping

from matplotlib.axes import Axes

from ..proofs.claims import SHARPER, TIGHT
from .engine.canvas import Picture, paint
from .engine.scene import Look, Scene
from .engine.style import ACCENT, FONT, GREY, INK, MARKER, PAPER, VIOLET, short

PAPERS, KNAPSACKS, OURS = "the paper's", "carried over from knapsacks", "worked out in this course"
LOOKS: dict[str, Look] = {
    PAPERS: {"round": True, "ink": INK, "fill": INK},
    KNAPSACKS: {"ink": VIOLET, "fill": VIOLET},
    OURS: {"round": True, "ink": ACCENT, "fill": PAPER, "width": 2},
}
LOWEST_TRAP = 1 / (1 + 2 / math.sqrt(math.e))  # the limit of examples.below_half(k)
PROMISED = [  # ratio, label and source, from the top line down
    (TIGHT, "Greedy from all seeds of three seminars", PAPERS),
    (TIGHT, "Greedy from all seeds of two", KNAPSACKS),
    (1 / 2, "greedy_plus", KNAPSACKS),
    (1 / 2, "Greedy from all seeds of one", OURS),
    (0.427, "Greedy, fixed sizes only", KNAPSACKS),
    (SHARPER, "Greedy, sharper proof", OURS),
    (TIGHT / 2, "Theorem 4", PAPERS),
]
LIMITED = [
    (LOWEST_TRAP, "Greedy on below_half(k)", OURS),
    (1 / 2, "greedy_plus, and seeds of one, on near_half(k)", OURS),
    (TIGHT, "Greedy on the grid, with equal costs", KNAPSACKS),
    (TIGHT, "every fast algorithm, unless P = NP (Theorem 1)", PAPERS),
]
LOW, HIGH, ROW = 0.2, 0.66, 0.27


def number_line(ratios: Mapping[str, float] | None = None, ax: Axes | None = None) -> Picture:
    """The course's ratios on one line: guarantees above it, and limits below it.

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
    >>> draw.number_line({"my trap": 0.47}).text.split(", ")[0]
    "Greedy's true guarantee is somewhere from 0.387 to 0.452"
    """
    own = dict(ratios or {})
    for name, ratio in own.items():
        if not LOW <= ratio <= HIGH:
            raise ValueError(f"The ratio of {name!r} is {ratio:.3f}, and the line runs from {LOW} to {HIGH}")
    added = [(ratio, short(name, 28), OURS) for name, ratio in own.items()]
    below = sorted([*LIMITED, *added], key=lambda mark: mark[0])  # by ratio
    axis = 0.35 + ROW * (len(PROMISED) + 1)

    def drawing(scene: Scene) -> str:
        def x_of(ratio: float) -> float:
            return 0.2 + (scene.width - 0.4) * (ratio - LOW) / (HIGH - LOW)

        scene.text(0.15, 0.2, "Guarantees: never less than this", bold=True)
        scene.box(x_of(SHARPER), axis - 0.13, x_of(LOWEST_TRAP) - x_of(SHARPER), 0.26, fill=MARKER)
        scene.text(x_of((SHARPER + LOWEST_TRAP) / 2), axis + 0.27, "open", align="center", bold=True)
        scene.line((x_of(LOW), axis), (x_of(HIGH), axis))
        for tick in (0.2, 0.3, 0.6):
            scene.line((x_of(tick), axis), (x_of(tick), axis + 0.06))
            scene.text(x_of(tick), axis + 0.2, str(tick), align="center", size=FONT - 1, ink=GREY)
        for top, marks in [(0.45, PROMISED), (axis + 0.6, below)]:
            for row, (ratio, label, source) in enumerate(marks):
                x, y = x_of(ratio), top + ROW * row
                scene.line((x, y), (x, axis), ink=GREY, width=0.8)
                scene.node((x, y), 0.12, **LOOKS[source])
                scene.text(x - 0.14, y, f"{label}: {ratio:.3f}", align="right", size=FONT - 1)
        for row, (source, look) in enumerate(LOOKS.items()):
            scene.node((0.25, 0.5 + 0.24 * row), 0.12, **look)
            scene.text(0.4, 0.5 + 0.24 * row, source, size=FONT - 1, ink=GREY)
        foot = "Limits: no guarantee can be higher. (A1 alone falls to 0 on spoiler(n).)"
        scene.text(0.15, axis + 0.65 + ROW * len(below), foot, bold=True)
        return (
            f"Greedy's true guarantee is somewhere from {SHARPER:.3f} to {LOWEST_TRAP:.3f}, which is marked "
            "as open. For greedy_plus and for seeds of one seminar it is exactly 1/2, and for larger seeds "
            "it is 1 − 1/e."
        )

    return paint(drawing, ax, height=axis + 0.9 + ROW * len(below))
