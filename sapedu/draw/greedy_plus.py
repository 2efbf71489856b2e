"""The stages of the proof that `greedy_plus` earns half of the optimum."""

from functools import partial

from .._support.wording import counted
from ..proofs.greedy_plus import Half
from .engine.scene import Drawing, Scene
from .engine.style import ACCENT, GREY, figures
from .parts.plot import Plot, blocks

CROWDED = 20  # a curve with this many points has no markers


def half_stages(record: Half) -> dict[str, Drawing]:
    """The candidates that `greedy_plus` compares, and the area that Greedy's steps must cover."""
    return {"candidates": partial(_candidates_stage, record), "area": partial(_area_stage, record)}


def _candidates_stage(record: Half, scene: Scene) -> str:
    opt = record.setting.opt
    run = record.setting.progress.run
    greedy_points = [(sum(step.selection), step.profit) for step in run.steps]
    candidate_points = []
    for (seats, profit), options in zip(greedy_points, record.options):
        best = max(options, key=lambda option: option.gain)
        candidate_points.append((seats + best.cost, profit + best.gain))

    plot = Plot(
        scene,
        "The increments that Greedy sees",
        across=("seats used", 0, len(opt.instance.students) + 0.5),
        up=("profit", 0, 1.05 * opt.profit or 1),
        right=2.6,
    )
    plot.level(f"optimum {figures(opt.profit)}", opt.profit, ink=GREY, dash="dashed")
    plot.level(f"R = {figures(record.result)}", record.result, ink=ACCENT, dash="dotted")
    for start, end in zip(greedy_points, candidate_points):
        scene.line(plot.at(*start), plot.at(*end), ink=ACCENT, width=0.8)
    plot.curve("Greedy's S⟨i⟩", greedy_points, marker="dot" if len(greedy_points) < CROWDED else "")
    plot.curve("best of inc(S⟨i⟩)", candidate_points, ink=ACCENT, dash="", marker="square", side=0.12)
    plot.legend()
    return (
        "Before step r, a thin line leads from each S⟨i⟩ to its most profitable increment. "
        f"Greedy returns {figures(run.assignment.profit)}, "
        f"and greedy_plus returns R = {figures(record.result)}."
    )


def _area_stage(record: Half, scene: Scene) -> str:
    progress = record.setting.progress
    names = record.setting.opt.instance.seminars
    top_density = max((step.density for step in record.taken), default=0)

    plot = Plot(
        scene,
        "Greedy's steps: area is profit",
        across=("seats used", 0, progress.spent[-1] or 1),
        up=("density", 0, 1.1 * top_density or 1),
        right=3.0,
    )
    blocks(plot, [(step.seminar, names[step.seminar], step.cost, step.gain) for step in record.taken])
    budget = progress.budget
    if budget == 0:
        return "The optimum runs at most one seminar, so it is one of the candidates of greedy_plus."

    height = record.missing / budget
    dashed_box = [(0, height), (budget, height), (budget, 0)]
    plot.curve(f"area p(OPT) − R = {figures(record.missing)}", dashed_box, dash="dashed")
    plot.legend()
    return (
        f"The dashed box is C = {counted(budget, 'seat')} wide and (p(OPT) − R) / C high. Greedy's "
        f"steps cover the box, so R ≥ p(S⟨r⟩) = {figures(progress.profits[-1])} ≥ {figures(record.missing)}."
    )
