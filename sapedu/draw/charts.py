"""Plain charts: bars, curves and distributions."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from .._support.wording import isolated, listing
from ..proofs.claims import TIGHT
from .engine.canvas import Picture, blank, chart, inches, paint, write
from .engine.scene import Scene
from .engine.style import ACCENT, FONT, GREY, INK, VIOLET, figures
from .parts.plot import draw_bars

MOST_NAMED = 8  # bars that a caption names
CROWDED = 40  # a curve with this many points has no markers
# The line style, marker and ink of each curve in turn.
CURVE_STYLES = [("-", "o", INK), ("--", "s", ACCENT), (":", "^", VIOLET), ("-.", "D", GREY)]
LEVEL_STYLES = ["--", ":", "-."]
GUARANTEES = {"½(1 − 1/e), no seed": TIGHT / 2, "1 − 1/e, with seeds": TIGHT}


def bars(values: Mapping[str, float], heading: str = "", ax: Axes | None = None) -> Picture:
    """Labelled horizontal bars, one per value.

    Parameters
    ----------
    values
        Maps each label to its number.
    heading
        The chart's title.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw
    >>> draw.bars({"Greedy": 53, "optimum": 58}, "Profit")
    Profit. Greedy: 53; optimum: 58.
    """
    values = {isolated(label): value for label, value in values.items()}
    drawing = partial(_draw_bar_chart, values, isolated(heading))
    return paint(drawing, ax, width=7, height=0.6 + 0.6 * len(values))


def _draw_bar_chart(values: Mapping[str, float], heading: str, scene: Scene) -> str:
    draw_bars(scene, heading, values)
    if not values:
        return _caption(heading, "There are no bars.")
    entries = [f"{label}: {figures(value)}" for label, value in values.items()]
    extra = len(entries) - MOST_NAMED
    if extra > 1:  # "and 1 more" would be no shorter than the entry itself
        entries = [*entries[:MOST_NAMED], f"and {extra} more"]
    return _caption(heading, "; ".join(entries) + ".")


def curves(
    x: Sequence[float],
    series: Mapping[str, Sequence[float]],
    heading: str = "",
    xlabel: str = "",
    *,
    levels: Mapping[str, float] | None = None,
    log: bool = False,
    ax: Axes | None = None,
) -> Picture:
    """One curve per series, over the same x.

    Parameters
    ----------
    x
        The positions along the horizontal axis.
    series
        Maps each label to a number per position.
    heading, xlabel
        The titles of the chart and of the horizontal axis.
    levels
        Maps labels to the heights of horizontal lines.
    log
        Whether the vertical scale is logarithmic.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw
    >>> draw.curves([0, 1, 2], {"Greedy": [0, 9, 25]}, "Profit", "step", levels={"optimum": 58})
    Profit. From left to right, “Greedy” goes from 0 to 25.
    """
    _refuse_empty(series)
    heading = isolated(heading)
    ax = blank(ax, height=3.3)
    width, _ = inches(ax)
    plot = chart(ax, heading, xlabel, left=0.8, right=0.33 * width)
    has_markers = len(x) < CROWDED
    for (label, y), (style, marker, ink) in zip(series.items(), cycle(CURVE_STYLES)):
        plot.plot(x, y, linestyle=style, marker=marker if has_markers else "", color=ink, label=label)
    levels = levels or {}
    for (label, level), style in zip(levels.items(), cycle(LEVEL_STYLES)):
        plot.axhline(level, color=GREY, linestyle=style, label=label)
    if log:
        plot.set_yscale("log")
    legend = plot.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, fontsize=FONT)
    for text in legend.get_texts():
        text.set_parse_math(False)  # so that a dollar sign in a label stays a dollar sign

    trends = []
    for label, y in series.items():
        trends.append(f"“{isolated(label)}” goes from {figures(y[0])} to {figures(y[-1])}")
    return Picture(ax, _caption(heading, f"From left to right, {listing(trends)}."))


def ratios(families: Mapping[str, Sequence[float]], ax: Axes | None = None) -> Picture:
    """Greedy's ratio to the optimum, one dot per instance, against the two guarantees.

    Parameters
    ----------
    families
        Maps each row's label to its ratios. The scale runs from 0.25 to just past 1.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw
    >>> draw.ratios({"mine": [0.8, 0.95, 1.0]})
    Each dot is one instance. For “mine”, the worst ratio is 0.800 and the median is 0.950.
    """
    _refuse_empty(families)
    families = {isolated(label): values for label, values in families.items()}
    ax = blank(ax)
    plot = chart(ax, "Greedy's ratio to the optimum", "ratio", left=2.3)
    for row, (label, values) in enumerate(families.items()):
        offsets = np.linspace(-0.25, 0.25, len(values))  # so that equal ratios do not hide each other
        plot.scatter(values, row + offsets, s=22, color=INK, alpha=0.55)
        write(plot, 0.235, row, label, ha="right")
    for label, guarantee in GUARANTEES.items():
        plot.axvline(guarantee, color=GREY, linestyle="--")
        write(plot, guarantee + 0.006, -0.65, label, fontsize=FONT - 1)
    plot.set(xlim=(0.25, 1.02), ylim=(len(families) - 0.5, -0.9), yticks=[])
    plot.xaxis.set_major_locator(MaxNLocator(nbins=8, steps=[1, 10]))

    summaries = [
        f"For “{label}”, the worst ratio is {min(values):.3f} and the median is {np.median(values):.3f}."
        for label, values in families.items()
    ]
    return Picture(ax, "Each dot is one instance. " + " ".join(summaries))


def _caption(heading: str, sentence: str) -> str:
    return f"{heading}. {sentence}" if heading else sentence


def _refuse_empty(series: Mapping[str, Sequence[float]]) -> None:
    empty = [repr(label) for label, values in series.items() if len(values) == 0]
    if empty:
        raise ValueError(f"There are no numbers to draw for {listing(empty)}")
