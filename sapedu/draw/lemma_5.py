"""The stages of Lemma 5."""

import math
from functools import partial

import numpy as np

from .._support.wording import counted
from ..proofs.lemma_5 import Progress
from .engine.scene import BANDS, Drawing, Scene
from .engine.style import ACCENT, GREY, MARKER, RED, VIOLET, figures
from .parts.plot import Plot
from .parts.tables import table


def progress_stages(record: Progress, goal: str = "T", aside: str = "") -> dict[str, Drawing]:
    """One stage per step, each with the gap that is left."""
    return {f"step {i}": partial(_gap, record, goal, aside, i) for i in range(record.r + 1)}


def _gap(record: Progress, goal: str, aside: str, i: int, scene: Scene) -> str:
    left, right = scene.panels(gaps=3.7, chart=6.3)
    spent, profits, promises, top = record.spent, record.profits, record.promises(), record.goal
    rows = []
    for k in range(max(0, i - 9), i + 1):  # the last ten steps
        name = f"{k} = r" if k == record.r else str(k)
        rows.append([name, str(spent[k]), figures(top - profits[k]), figures(top - promises[k])])
    columns = {
        "step i": 1,
        "added" if any(record.run.steps[0].selection) else "seats": 1,
        "gap": 1,
        "at most": 1.3,
    }
    table(left, f"The gap p({goal}) − p(S⟨i⟩)", columns, rows, [len(rows) - 1])

    _gap_chart(right, record, goal, aside, i)

    gap = figures(top - profits[i])
    if i == 0:
        budget = counted(record.budget, "seat")
        text = f"The gap to p({goal}) starts at {gap}, and the budget is C = {budget}."
    else:
        cost = spent[i] - spent[i - 1]
        closes = f"at least {cost}/{record.budget}" if cost < record.budget else "all"
        text = (
            f"Step {i} costs {counted(cost, 'seat')}, so it closes {closes} of any gap that is left. "
            f"Lemma 5 promises a gap of at most {figures(top - promises[i])}, and the actual gap is {gap}."
        )
    return text + (" This is step r, the last to which we apply Lemma 5." if i == record.r else "")


def _gap_chart(scene: Scene, record: Progress, goal: str, aside: str, i: int) -> None:
    spent, profits, top = record.spent, record.profits, record.goal
    printed = list(zip(spent, record.promises(clipped=False)))
    overshoot = [k for k, (_, promise) in enumerate(printed) if promise > max(profits[k], top)]
    end, highest = max(spent[-1], record.budget, 1), max(top, *profits, *(printed[k][1] for k in overshoot))
    lowest = min(profits[0], top)
    span = highest - lowest or 1
    across = "seats added since the start", -0.03 * end, 1.08 * end
    up = "profit", lowest - 0.04 * span, highest + 0.1 * span
    plot, few = Plot(scene, f"Greedy against {goal}{aside}", across, up, right=2.0), record.r < 20
    plot.level(f"p({goal}) = {figures(top)}", top, ink=GREY, dash="dashed")
    plot.curve(f"budget C = {record.budget}", [(record.budget, y) for y in plot.up], ink=GREY, dash="dashdot")
    promised = list(zip(spent[: i + 1], record.promises()))
    plot.curve(
        "product bound", promised, ink=ACCENT, dash="dashed", marker="square" if few else "", side=0.15
    )
    plot.curve("Greedy", list(zip(spent[: i + 1], profits)), marker="dot" if few else "")
    if record.budget:
        curve = [(x, top - (top - profits[0]) * math.exp(-x / record.budget)) for x in np.linspace(0, end)]
        plot.curve("e⁻ˣ bound", curve, ink=VIOLET, dash="dotted")
    if false := [printed[k] for k in overshoot if k <= i]:
        plot.curve("unclipped", false, ink=RED, dash="", marker="cross", side=0.14)
    ends = plot.at(spent[i], min(profits[i], top)), plot.at(spent[i], top)
    scene.line(*ends, ink=MARKER, width=9, layer=BANDS, key="gap")
    if i == record.r:
        x, y = plot.at(spent[i], profits[i])
        scene.text(x + 0.12, y - 0.1, "r", bold=True, backed=True)
    plot.legend()
