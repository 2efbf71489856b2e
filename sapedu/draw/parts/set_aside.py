"""The seminar b* of Theorems 4 and 5: the room that it leaves, and who pays for it."""

import math

from ...proofs.claims import SHARPER, TIGHT
from ...proofs.theorems_4_and_5 import Guarantee
from ..engine.scene import Scene
from ..engine.style import ACCENT, BLUE, FONT, GREY, INK, MARKER, PALE, VIOLET, figures, letters
from .plot import Plot


def draw_room(scene: Scene, record: Guarantee) -> None:
    """The optimum's seats above Greedy's. Until step r, the seats of b* are room for any piece."""
    track, students = record.progress, len(record.opt.instance.students)
    rest, largest = sum(track.t), sum(record.opt.selection) - sum(track.t)
    last = max(track.r - 1, 0)
    used, unit = sum(track.run.steps[last].selection), (scene.width - 0.6) / max(students, 1)
    rows = {
        "The optimum's seats": [("OPT′", rest, PALE), ("b*", largest, MARKER)],
        "Greedy's seats before step r": [(f"S⟨{last}⟩", used, PALE), ("added seats", largest, BLUE)],
    }
    scene.title("Up to c(OPT′) seats, every piece fits")
    for row, (heading, parts) in enumerate(rows.items()):
        x, y = 0.3, 1.0 + 1.35 * row
        scene.text(x, y - 0.2, heading, size=FONT - 1, backed=True)
        for name, seats, fill in parts:
            scene.box(x, y, unit * seats, 0.6, fill=fill, ink=INK)
            if letters(unit * seats) >= len(name.replace("⟨", "").replace("⟩", "")):
                scene.text(x + unit * seats / 2, y + 0.3, name, align="center")
            x += unit * seats
    for seats, name, y in [(rest, "c(OPT′)", 3.3), (students, "|I|", 3.7)]:
        x = 0.3 + unit * seats
        scene.line((x, 1.0), (x, y + 0.1), ink=GREY, dash="dashed")
        side, away = ("right", -0.08) if 2 * seats > students else ("left", 0.08)
        scene.text(x + away, y, f"{name} = {seats}", align=side, size=FONT - 1)


def draw_payment(scene: Scene, record: Guarantee) -> str:
    """The optimum's profit from left to right, each part as high as the share of it that is surely earned."""
    seed, goal, aside = record.progress.profits[0], record.progress.goal, record.set_aside
    across = "the optimum's profit, part by part", 0, goal + aside or 1
    plot = Plot(scene, "Area is profit", across, ("share that is earned", 0, 1.08), right=3.5)

    def area(label: str, start: float, end: float, low: float, high: float, fill: str) -> None:
        (left, bottom), (right, top) = plot.at(start, low), plot.at(end, high)
        scene.box(left, top, right - left, bottom - top, fill=fill, ink=INK)
        plot.swatch(f"{label}: {figures((end - start) * (high - low))}", fill)

    if record.depth:
        area("surplus, p(S*)/e", 0, seed, TIGHT, 1, BLUE)
        area("shortfall, (1 − 1/e) p⟨opt⟩(b*)", goal, goal + aside, 0, TIGHT, MARKER)
        area("(1 − 1/e) p(OPT′)", 0, goal, 0, TIGHT, PALE)
        scene.line(plot.at(seed, 0), plot.at(seed, TIGHT), width=1)
        parts = [("S*", 0, seed), ("the rest of OPT′", seed, goal), ("b*", goal, goal + aside)]
        covers = "covers" if seed / math.e >= TIGHT * aside else "does not cover"
        told = f"A1 earns at least the grey and blue areas. The blue surplus {covers} the yellow shortfall."
    else:
        area("A1 earns at least", 0, goal, 0, TIGHT, PALE)
        area("A2 earns at least", goal, goal + aside, 0, 1, MARKER)
        parts = [("OPT′", 0, goal), ("b*", goal, goal + aside)]
        told = (
            "Together the two blocks cover the whole area under the dashed line, so one of the blocks has at "
            "least half of that area."
        )
    for name, start, end in parts:
        (left, floor), (right, _) = plot.at(start, 0), plot.at(end, 0)
        if letters(right - left) > len(name):
            scene.text((left + right) / 2, floor - 0.2, name, align="center")
    plot.level("1 − 1/e", TIGHT, dash="dashed", ink=ACCENT)
    plot.legend()
    return told


def draw_crossing(scene: Scene, record: Guarantee) -> str:
    """What A1 and A2 are sure to earn, against the share of the optimum that lies in b*."""
    best, run = record.opt.profit or 1, record.progress.run
    across, up = ("percentage of the optimum that b* earns", 0, 100), ("share of the optimum", 0, 1.05)
    plot = Plot(scene, "The better of two promises", across, up, right=3.1)
    crossing = 100 * SHARPER, SHARPER
    scene.line(plot.at(0, TIGHT), plot.at(*crossing), plot.at(100, 1), ink=MARKER, width=9)
    plot.curve("A1 earns at least", [(0, TIGHT), (100, 0)])
    plot.curve("A2 earns at least", [(0, 0), (100, 1)], ink=VIOLET, dash="dashdot")
    plot.curve("their average (Theorem 4)", [(0, TIGHT / 2), (100, 1 / 2)], ink=GREY, dash="dotted")
    plot.curve(f"the crossing: {SHARPER:.3f}", [crossing], ink=ACCENT, dash="", marker="square", side=0.14)
    here = 100 * record.set_aside / best, run.assignment.profit / best
    plot.curve("Greedy on this instance", [here], dash="", marker="dot", side=0.12)
    plot.legend()
    return "Greedy returns the better of A1 and A2, so it is never below the yellow line."
