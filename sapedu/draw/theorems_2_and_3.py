"""The stages of Sviridenko's algorithm."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from .._support.wording import counted, listing
from ..knapsack import Packing
from ..proofs.claims import TIGHT
from ..proofs.theorems_2_and_3 import Search
from .engine.scene import Drawing, Scene
from .engine.style import ACCENT, GREY, INK, figures, short
from .parts.plot import Plot, blocks
from .parts.tables import table

FULL_START = 3  # the algorithm completes only the starts that have this many items


def named(record: Search, packing: Packing) -> str:
    """A set's items in words."""
    names = [short(item) for item, _ in record.costs if item in packing.items]
    return listing(names, most=6, empty="nothing")


def search_stages(record: Search, trail: Sequence[Packing] | None = None) -> dict[str, Drawing]:
    """The steps from one start, by default the winner's, and then the results of all starts."""
    trail = trail or _longest_winning_trail(record)
    stages: dict[str, Drawing] = {}
    for i in range(len(trail)):
        stages[f"step {i}"] = partial(_step_stage, record, trail, i)
    stages["all"] = partial(_all_starts_stage, record)
    return stages


def _longest_winning_trail(record: Search) -> Sequence[Packing]:
    best_value = record.best.value
    winners = [trail for trail in record.trails if trail[-1].value == best_value]
    return max(winners, key=len)


def _step_stage(record: Search, trail: Sequence[Packing], i: int, scene: Scene) -> str:
    packing = trail[i]
    start_items = [item for item, _ in record.costs if item in trail[0].items]
    added_items: list[Any] = []
    for before, after in pairwise(trail):
        added_items.extend(after.items - before.items)
    next_items = added_items[i : i + 1]  # empty at the last step

    left, right = scene.panels(knapsack=6, rest=4)
    _draw_knapsack(left, record, packing, order=start_items + added_items)
    _draw_items_left(right, record, packing, marked_items=next_items)

    if i == 0:
        caption = f"Start from {named(record, packing)}."
    else:
        caption = f"Add {short(added_items[i - 1])}, the densest item that fits."
    caption += f" The knapsack has value {figures(packing.value)} and cost {figures(packing.cost)}."
    if next_items:
        return f"{caption} Next comes {short(next_items[0])}, which is marked."
    if len(packing.items) < FULL_START:
        return f"{caption} A start of under three items is not extended."
    return f"{caption} No other item fits."


def _draw_knapsack(scene: Scene, record: Search, packing: Packing, order: Sequence[Any]) -> None:
    """A block per item in the packing. The scales hold all the trail's items, which `order` lists."""
    costs = dict(record.costs)
    gains = {}
    for k, item in enumerate(order):
        value_before = record.f(frozenset(order[:k]))
        value_after = record.f(frozenset(order[: k + 1]))
        gains[item] = value_after - value_before
    top_density = max((gains[item] / costs[item] for item in order if costs[item]), default=0)

    plot = Plot(
        scene,
        f"The knapsack: value {figures(packing.value)}",
        across=(f"cost (budget {figures(record.budget)})", 0, record.budget or 1),
        up=("density", 0, 1.1 * top_density or 1),
    )
    packed = [item for item in order if item in packing.items]
    blocks(plot, [(record.colour_index(item), item, costs[item], gains[item]) for item in packed])


def _draw_items_left(scene: Scene, record: Search, packing: Packing, marked_items: Sequence[Any]) -> None:
    """A table of the items that are not in the packing."""
    rows: list[list[str]] = []
    marked_rows = []
    for item, cost in record.costs:
        if item in packing.items:
            continue
        gain = record.f(packing.items | {item}) - packing.value
        if packing.cost + cost > record.budget:
            density = "no room"
        elif cost == 0:
            density = "free"
        else:
            density = figures(gain / cost)
        if item in marked_items:
            marked_rows.append(len(rows))
        rows.append([short(item), figures(gain), figures(cost), density])
    columns = {"item": 2, "gain": 1, "cost": 1, "density": 1.7}
    table(scene, "What is left", columns, rows, marked_rows)


def _all_starts_stage(record: Search, scene: Scene) -> str:
    optimum = record.optimum
    # From worst to best. Of two trails that end at the same value, a completed one comes last.
    trails = sorted(record.trails, key=lambda trail: (trail[-1].value, _is_completed(trail)))
    completed = []
    not_completed = []
    for rank, trail in enumerate(trails, start=1):
        point = rank, trail[-1].value
        if _is_completed(trail):
            completed.append(point)
        else:
            not_completed.append(point)

    plot = Plot(
        scene,
        "Where every start ends",
        across=("starts, from worst to best", 0, len(trails) + 1),
        up=("value", 0, 1.05 * optimum or 1),
        right=2.8,
    )
    plot.curve("three items, completed", completed, ink=INK, dash="", marker="dot", side=0.06)
    plot.curve("up to two items", not_completed, ink=ACCENT, dash="", marker="cross", side=0.06)
    plot.level(f"optimum {figures(optimum)}", optimum, ink=GREY, dash="dashed")
    plot.level("(1 − 1/e) × optimum", TIGHT * optimum, ink=GREY, dash="dotted")
    plot.legend()
    return (
        f"The algorithm tries {counted(len(trails), 'start')}, and its best result is "
        f"{named(record, record.best)}, with value {figures(record.best.value)}. "
        f"The optimum is {figures(optimum)}."
    )


def _is_completed(trail: Sequence[Packing]) -> bool:
    return len(trail[0].items) == FULL_START
