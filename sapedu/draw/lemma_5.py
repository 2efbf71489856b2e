"""The stages of Lemma 5."""

import math
from functools import partial

import numpy as np

from .._support.wording import counted
from ..proofs.lemma_5 import Progress
from .engine.scene import BANDS, Drawing, Point, Scene
from .engine.style import ACCENT, GREY, MARKER, RED, VIOLET, figures
from .parts.plot import Plot
from .parts.tables import table

MOST_ROWS = 10  # steps in the table
CROWDED = 20  # the curves of a run with this many steps have no markers


def progress_stages(record: Progress, target: str = "T", remark: str = "") -> dict[str, Drawing]:
    """One stage per step, each with the gap that is left.

    `target` is the name of the selection that Greedy is measured against. In the chart's heading, `remark`
    follows that name.
    """
    return {f"step {i}": partial(_step_stage, record, target, remark, i) for i in range(record.r + 1)}


def _step_stage(record: Progress, target: str, remark: str, i: int, scene: Scene) -> str:
    left, right = scene.panels(gaps=3.7, chart=6.3)
    _draw_table(left, record, target, i)
    plot = _empty_plot(right, record, heading=f"Greedy against {target}{remark}")
    _draw_goal_and_budget(plot, record, target)
    _draw_curves(plot, record, i)
    _mark_gap(plot, record, i)
    plot.legend()
    return _caption(record, target, i)


def _draw_table(scene: Scene, record: Progress, target: str, i: int) -> None:
    """The gap and its bound after each of the latest steps. The last row is step i, and is marked."""
    promises = record.promises()
    rows = []
    for k in range(i + 1)[-MOST_ROWS:]:
        name = f"{k} = r" if k == record.r else str(k)
        gap = record.goal - record.profits[k]
        bound = record.goal - promises[k]
        rows.append([name, str(record.spent[k]), figures(gap), figures(bound)])

    has_seed = any(record.run.steps[0].selection)
    seats_heading = "added" if has_seed else "seats"
    columns = {"step i": 1, seats_heading: 1, "gap": 1, "at most": 1.3}
    table(scene, f"The gap p({target}) − p(S⟨i⟩)", columns, rows, marked=[len(rows) - 1])


def _false_promises(record: Progress) -> dict[int, Point]:
    """By step, the points at which the bound with unclipped factors lies above both Greedy and the goal."""
    points: dict[int, Point] = {}
    for k, promise in enumerate(record.promises(clipped=False)):
        if promise > max(record.profits[k], record.goal):
            points[k] = record.spent[k], promise
    return points


def _most_seats(record: Progress) -> int:
    """How far the curves reach to the right."""
    return max(record.spent[-1], record.budget, 1)


def _empty_plot(scene: Scene, record: Progress, heading: str) -> Plot:
    """Scales that hold all the steps, so that nothing shifts from one stage to the next."""
    false_promises = [promise for _, promise in _false_promises(record).values()]
    highest = max(record.goal, *record.profits, *false_promises)
    lowest = min(record.profits[0], record.goal)
    span = highest - lowest or 1
    most_seats = _most_seats(record)
    return Plot(
        scene,
        heading,
        across=("seats added since the start", -0.03 * most_seats, 1.08 * most_seats),
        up=("profit", lowest - 0.04 * span, highest + 0.1 * span),
        right=2.0,
    )


def _draw_goal_and_budget(plot: Plot, record: Progress, target: str) -> None:
    plot.level(f"p({target}) = {figures(record.goal)}", record.goal, ink=GREY, dash="dashed")
    bottom, top = plot.up
    budget_line = [(record.budget, bottom), (record.budget, top)]
    plot.curve(f"budget C = {record.budget}", budget_line, ink=GREY, dash="dashdot")


def _draw_curves(plot: Plot, record: Progress, i: int) -> None:
    """Greedy's profit as far as step i, and the lower bounds on that profit."""
    spent = record.spent[: i + 1]
    promises = list(zip(spent, record.promises()))
    profits = list(zip(spent, record.profits))
    has_markers = record.r < CROWDED
    square = "square" if has_markers else ""
    plot.curve("product bound", promises, ink=ACCENT, dash="dashed", marker=square, side=0.15)
    plot.curve("Greedy", profits, marker="dot" if has_markers else "")

    if record.budget:
        first_gap = record.goal - record.profits[0]
        seats = np.linspace(0, _most_seats(record))
        exponential = [(x, record.goal - first_gap * math.exp(-x / record.budget)) for x in seats]
        plot.curve("e⁻ˣ bound", exponential, ink=VIOLET, dash="dotted")

    false_so_far = [point for k, point in _false_promises(record).items() if k <= i]
    if false_so_far:
        plot.curve("unclipped", false_so_far, ink=RED, dash="", marker="cross", side=0.14)


def _mark_gap(plot: Plot, record: Progress, i: int) -> None:
    """Highlight the gap after step i, and label that step if it is step r."""
    seats = record.spent[i]
    profit = record.profits[i]
    bottom = plot.at(seats, min(profit, record.goal))
    top = plot.at(seats, record.goal)
    plot.scene.line(bottom, top, ink=MARKER, width=9, layer=BANDS, key="gap")
    if i == record.r:
        x, y = plot.at(seats, profit)
        plot.scene.text(x + 0.12, y - 0.1, "r", bold=True, backed=True)


def _caption(record: Progress, target: str, i: int) -> str:
    gap = figures(record.goal - record.profits[i])
    if i == 0:
        budget = counted(record.budget, "seat")
        caption = f"The gap to p({target}) starts at {gap}, and the budget is C = {budget}."
    else:
        cost = record.spent[i] - record.spent[i - 1]
        share = f"at least {cost}/{record.budget}" if cost < record.budget else "all"
        bound = figures(record.goal - record.promises()[i])
        caption = (
            f"Step {i} costs {counted(cost, 'seat')}, so it closes {share} of any gap that is left. "
            f"Lemma 5 promises a gap of at most {bound}, and the actual gap is {gap}."
        )
    if i == record.r:
        caption += " This is step r, the last to which we apply Lemma 5."
    return caption
