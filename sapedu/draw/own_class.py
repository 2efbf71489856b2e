"""Pictures of how a real class fares."""

from collections.abc import Iterable, Mapping
from functools import partial

import pandas as pd
from matplotlib.axes import Axes

from .._support.wording import counted, isolated, number
from ..model import Assignment, Result, assignment_of
from ..report import choices
from .engine.canvas import Picture, paint
from .engine.scene import Scene
from .engine.style import FONT, GREY, INK, LETTER, PALE, PAPER, SMALL, short
from .parts.plot import Plot

FILLS = [PAPER, GREY, PALE, INK]
MOST_CHOICES = 8  # groups of bars for choices; the last group also holds all later choices


def ranks(assignments: Mapping[str, Assignment | Result], ax: Axes | None = None) -> Picture:
    """How many students got their first, second, ... choice under each named assignment.

    Parameters
    ----------
    assignments
        Maps each label to an `Assignment`, a `Run` or a `Solution`.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples, greedy
    >>> draw.ranks({"Greedy": greedy(examples.running())})
    The class has 8 students. Greedy gives a first choice to 6 and leaves 0 unplaced.
    """
    if not assignments:
        raise ValueError("There are no assignments to compare")
    by_name = {name: assignment_of(result) for name, result in assignments.items()}
    return paint(partial(draw_ranks, by_name), ax, height=3.2)


def draw_ranks(assignments: Mapping[str, Assignment], scene: Scene) -> str:
    """A group of bars per choice, with a bar for each assignment."""
    counts = _merge_late_choices(choices(**assignments))
    tallest = max(1, counts.max(axis=None))
    top = (1.25 + 0.15 * len(assignments)) * tallest  # with room for the legend
    categories = [category.replace(" asked", "\nasked") for category in counts.index]
    plot = Plot(
        scene,
        "Who got which choice",
        across=("", -0.5, len(counts) - 0.5),
        up=("students", 0, top),
        categories=categories,
    )

    bar_width = 0.8 / len(assignments)
    labels = []
    for name, assignment in assignments.items():
        labels.append(f"{short(name, most=30)}: profit {number(assignment.profit)}")
    legend_x = plot.right - 0.3 - LETTER * max(map(len, labels))
    for k, name in enumerate(assignments):
        fill = FILLS[k % len(FILLS)]
        scene.box(legend_x, plot.top + 0.24 * k, 0.22, 0.16, ink=INK, fill=fill)
        scene.text(legend_x + 0.3, plot.top + 0.08 + 0.24 * k, labels[k], size=FONT)
        _draw_counts(plot, counts[name], k, bar_width, fill)
    return _caption(counts)


def _merge_late_choices(counts: pd.DataFrame) -> pd.DataFrame:
    """The table of `choices`, with the late choices summed in one row if there are too many."""
    by_choice = counts.iloc[:-2]
    without_a_choice = counts.iloc[-2:]  # those in a seminar that they did not ask for, and the unplaced
    if len(by_choice) <= MOST_CHOICES:
        return counts
    merged = by_choice.iloc[: MOST_CHOICES - 1].copy()
    merged.loc[f"{MOST_CHOICES} or later"] = by_choice.iloc[MOST_CHOICES - 1 :].sum()
    return pd.concat([merged, without_a_choice])


def _draw_counts(plot: Plot, counts: Iterable[int], k: int, bar_width: float, fill: str) -> None:
    """The k-th bar of every group, each with its count above it."""
    for group, count in enumerate(counts):
        left = group - 0.4 + bar_width * k
        plot.block(left, bar_width, count, ink=INK, fill=fill)
        x, y = plot.at(left + bar_width / 2, count)
        plot.scene.text(x, y - 0.11, str(count), align="center", size=SMALL)


def _caption(counts: pd.DataFrame) -> str:
    summaries = []
    for name, column in counts.items():
        first_choice = column.iloc[0]
        unplaced = column.iloc[-1]
        summaries.append(
            f"{isolated(name)} gives a first choice to {first_choice} and leaves {unplaced} unplaced"
        )
    students = counts.iloc[:, 0].sum()  # every column counts each student once
    return f"The class has {counted(students, 'student')}. {'; '.join(summaries)}."
