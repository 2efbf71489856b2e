"""The seminar b* of Theorems 4 and 5: the room that it leaves, and what makes up for its loss."""

import math

from ...proofs.claims import SHARPER, TIGHT
from ...proofs.theorems_4_and_5 import Guarantee
from ..engine.scene import Scene
from ..engine.style import ACCENT, BLUE, FONT, GREY, INK, MARKER, PALE, VIOLET, figures, letters
from .plot import Plot

# The two bars of seats in `draw_room`, in inches.
MARGIN = 0.3
BAR_HEIGHT = 0.6
UPPER_BAR_TOP = 1.0
LOWER_BAR_TOP = 2.35


def draw_room(scene: Scene, record: Guarantee) -> None:
    """Draw the optimum's seats above Greedy's. Until step r, the seats of b* are room for any piece."""
    progress = record.progress
    students = len(record.opt.instance.students)
    other_seats = sum(progress.t)  # c(OPT′)
    seats_set_aside = sum(record.opt.selection) - other_seats
    before_r = max(progress.r - 1, 0)
    greedy_seats = sum(progress.run.steps[before_r].selection)
    seat_width = (scene.width - 2 * MARGIN) / max(students, 1)

    def draw_bar(top: float, heading: str, parts: list[tuple[str, int, str]]) -> None:
        """Each part has a name, a number of seats and a colour."""
        x = MARGIN
        scene.text(x, top - 0.2, heading, size=FONT - 1, backed=True)
        for name, seats, fill in parts:
            width = seat_width * seats
            scene.box(x, top, width, BAR_HEIGHT, fill=fill, ink=INK)
            written_name = name.replace("⟨", "").replace("⟩", "")
            if len(written_name) <= letters(width):
                scene.text(x + width / 2, top + BAR_HEIGHT / 2, name, align="center")
            x += width

    def draw_mark(name: str, seats: int, y: float) -> None:
        """Draw a dashed line across both bars, with its label on the side that has more room."""
        x = MARGIN + seat_width * seats
        label = f"{name} = {seats}"
        scene.line((x, UPPER_BAR_TOP), (x, y + 0.1), ink=GREY, dash="dashed")
        if 2 * seats > students:
            scene.text(x - 0.08, y, label, align="right", size=FONT - 1)
        else:
            scene.text(x + 0.08, y, label, align="left", size=FONT - 1)

    scene.title("Up to c(OPT′) seats, every piece fits")
    optimum_parts = [("OPT′", other_seats, PALE), ("b*", seats_set_aside, MARKER)]
    greedy_parts = [(f"S⟨{before_r}⟩", greedy_seats, PALE), ("added seats", seats_set_aside, BLUE)]
    draw_bar(UPPER_BAR_TOP, "The optimum's seats", optimum_parts)
    draw_bar(LOWER_BAR_TOP, "Greedy's seats before step r", greedy_parts)
    draw_mark("c(OPT′)", other_seats, y=3.3)
    draw_mark("|I|", students, y=3.7)


def draw_payment(scene: Scene, record: Guarantee) -> str:
    """Draw the optimum's profit from left to right, each part as high as the share that is surely earned."""
    optimum = record.progress.goal + record.set_aside
    plot = Plot(
        scene,
        "Area is profit",
        across=("the optimum's profit, part by part", 0, optimum or 1),
        up=("share that is earned", 0, 1.08),
        right=3.5,
    )
    caption = _draw_areas_with_seed(plot, record) if record.depth else _draw_areas_of_a1_and_a2(plot, record)
    plot.level("1 − 1/e", TIGHT, dash="dashed", ink=ACCENT)
    plot.legend()
    return caption


def _draw_areas_with_seed(plot: Plot, record: Guarantee) -> str:
    """In Theorem 5, all of the seed's profit is earned, and this surplus makes up for the loss of b*."""
    seed_profit = record.progress.profits[0]
    goal = record.progress.goal  # p(OPT′)
    optimum = goal + record.set_aside
    _draw_area(plot, "surplus, p(S*)/e", across=(0, seed_profit), up=(TIGHT, 1), fill=BLUE)
    _draw_area(plot, "shortfall, (1 − 1/e) p⟨opt⟩(b*)", across=(goal, optimum), up=(0, TIGHT), fill=MARKER)
    _draw_area(plot, "(1 − 1/e) p(OPT′)", across=(0, goal), up=(0, TIGHT), fill=PALE)
    plot.scene.line(plot.at(seed_profit, 0), plot.at(seed_profit, TIGHT), width=1)
    _name_part(plot, "S*", 0, seed_profit)
    _name_part(plot, "the rest of OPT′", seed_profit, goal)
    _name_part(plot, "b*", goal, optimum)

    surplus = seed_profit / math.e
    shortfall = TIGHT * record.set_aside
    covers = "covers" if surplus >= shortfall else "does not cover"
    return f"A1 earns at least the grey and blue areas. The blue surplus {covers} the yellow shortfall."


def _draw_areas_of_a1_and_a2(plot: Plot, record: Guarantee) -> str:
    """In Theorem 4, A1 earns a share of OPT′, and A2 earns as much as b*."""
    goal = record.progress.goal  # p(OPT′)
    optimum = goal + record.set_aside
    _draw_area(plot, "A1 earns at least", across=(0, goal), up=(0, TIGHT), fill=PALE)
    _draw_area(plot, "A2 earns at least", across=(goal, optimum), up=(0, 1), fill=MARKER)
    _name_part(plot, "OPT′", 0, goal)
    _name_part(plot, "b*", goal, optimum)
    return (
        "Together the two blocks cover the whole area under the dashed line, so one of the blocks has at "
        "least half of that area."
    )


def _draw_area(
    plot: Plot, label: str, across: tuple[float, float], up: tuple[float, float], fill: str
) -> None:
    """Draw a rectangle, and give its area in the legend."""
    start, end = across
    low, high = up
    left, bottom = plot.at(start, low)
    right, top = plot.at(end, high)
    plot.scene.box(left, top, right - left, bottom - top, fill=fill, ink=INK)
    plot.swatch(f"{label}: {figures((end - start) * (high - low))}", fill)


def _name_part(plot: Plot, name: str, start: float, end: float) -> None:
    """Write the name of a part of the optimum just above the horizontal scale, if it fits."""
    left, bottom = plot.at(start, 0)
    right, _ = plot.at(end, 0)
    if len(name) < letters(right - left):
        plot.scene.text((left + right) / 2, bottom - 0.2, name, align="center")


def draw_crossing(scene: Scene, record: Guarantee) -> str:
    """Draw what A1 and A2 are sure to earn, against the share of the optimum that lies in b*."""
    plot = Plot(
        scene,
        "The better of two promises",
        across=("percentage of the optimum that b* earns", 0, 100),
        up=("share of the optimum", 0, 1.05),
        right=3.1,
    )
    crossing = (100 * SHARPER, SHARPER)
    scene.line(plot.at(0, TIGHT), plot.at(*crossing), plot.at(100, 1), ink=MARKER, width=9)
    plot.curve("A1 earns at least", [(0, TIGHT), (100, 0)])
    plot.curve("A2 earns at least", [(0, 0), (100, 1)], ink=VIOLET, dash="dashdot")
    plot.curve("their average (Theorem 4)", [(0, TIGHT / 2), (100, 1 / 2)], ink=GREY, dash="dotted")
    plot.curve(f"the crossing: {SHARPER:.3f}", [crossing], ink=ACCENT, dash="", marker="square", side=0.14)

    optimum = record.opt.profit or 1
    percentage_set_aside = 100 * record.set_aside / optimum
    ratio = record.progress.run.assignment.profit / optimum
    plot.curve("Greedy on this instance", [(percentage_set_aside, ratio)], dash="", marker="dot", side=0.12)
    plot.legend()
    return "Greedy returns the better of A1 and A2, so it is never below the yellow line."
