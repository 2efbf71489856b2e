"""The stages of Sviridenko's algorithm."""

from collections.abc import Sequence
from functools import partial

from .._support.wording import counted, listing
from ..knapsack import Packing
from ..proofs.claims import TIGHT
from ..proofs.theorems_2_and_3 import Search
from .engine.scene import Drawing, Scene
from .engine.style import ACCENT, GREY, INK, figures, short
from .parts.plot import Plot, blocks
from .parts.tables import table


def named(record: Search, packing: Packing) -> str:
    """A set's items in words."""
    return listing((short(a) for a, _ in record.costs if a in packing.items), 6, "nothing")


def search_stages(record: Search, trail: Sequence[Packing] | None = None) -> dict[str, Drawing]:
    """The steps from one start, by default the winner's, and then the results of all starts."""
    winners = [t for t in record.trails if t[-1].value == record.best.value]
    trail = trail or max(winners, key=len)
    steps = {f"step {i}": partial(_step, record, trail, i) for i in range(len(trail))}
    return {**steps, "all": partial(_all, record)}


def _step(record: Search, trail: Sequence[Packing], i: int, scene: Scene) -> str:
    left, right = scene.panels(knapsack=6, rest=4)
    costs, f, here = dict(record.costs), record.f, trail[i]
    added = [a for before, after in zip(trail, trail[1:]) for a in after.items - before.items]
    order = [a for a in costs if a in trail[0].items] + added
    gains = [f(frozenset(order[: k + 1])) - f(frozenset(order[:k])) for k in range(len(order))]
    highest = 1.1 * max((g / costs[a] for a, g in zip(order, gains) if costs[a]), default=0)
    across = f"cost (budget {figures(record.budget)})", 0, record.budget or 1
    plot = Plot(left, f"The knapsack: value {figures(here.value)}", across, ("density", 0, highest or 1))
    blocks(plot, [(record.colour_index(a), a, costs[a], g) for a, g in zip(order, gains) if a in here.items])

    rest = [a for a in costs if a not in here.items]
    rows = []
    for a in rest:
        gain = f(here.items | {a}) - here.value
        density = figures(gain / costs[a]) if costs[a] else "free"
        if here.cost + costs[a] > record.budget:
            density = "no room"
        rows.append([short(a), figures(gain), figures(costs[a]), density])
    last = i == len(trail) - 1
    marked = [] if last else [rest.index(added[i])]
    table(right, "What is left", {"item": 2, "gain": 1, "cost": 1, "density": 1.7}, rows, marked)
    did = f"Start from {named(record, here)}"
    if i > 0:
        did = f"Add {short(added[i - 1])}, the densest item that fits"
    end = " No other item fits." if len(here.items) >= 3 else " A start of under three items is not extended."
    then = end if last else f" Next comes {short(rest[marked[0]])}, which is marked."
    return f"{did}. The knapsack has value {figures(here.value)} and cost {figures(here.cost)}.{then}"


def _all(record: Search, scene: Scene) -> str:
    optimum = record.optimum
    ends = sorted((trail[-1].value, len(trail[0].items) == 3) for trail in record.trails)
    across = "starts, from worst to best", 0, len(ends) + 1
    plot = Plot(scene, "Where every start ends", across, ("value", 0, 1.05 * optimum or 1), right=2.8)
    for completed, marker, ink, label in [
        (True, "dot", INK, "three items, completed"),
        (False, "cross", ACCENT, "up to two items"),
    ]:
        points = [(k + 1, value) for k, (value, kind) in enumerate(ends) if kind == completed]
        plot.curve(label, points, ink=ink, dash="", marker=marker, side=0.06)
    plot.level(f"optimum {figures(optimum)}", optimum, ink=GREY, dash="dashed")
    plot.level("(1 − 1/e) × optimum", TIGHT * optimum, ink=GREY, dash="dotted")
    plot.legend()
    best = f"{named(record, record.best)}, with value {figures(record.best.value)}"
    tried = f"The algorithm tries {counted(len(ends), 'start')}"
    return f"{tried}, and its best result is {best}. The optimum is {figures(optimum)}."
